<?xml version="1.0"?>
<farm xmlns:gml="http://www.opengis.net/gml">
  <field><name>North</name><shape><gml:Polygon>
    <gml:exterior><gml:LinearRing><gml:posList>0 0 30 0 30 20 0 20 0 0</gml:posList></gml:LinearRing></gml:exterior>
    <gml:interior><gml:LinearRing><gml:coordinates>5,5 9,5 9,9 5,5</gml:coordinates></gml:LinearRing></gml:interior>
  </gml:Polygon></shape></field>
  <tree><place><gml:Point><gml:pos>20 10</gml:pos></gml:Point></place></tree>
</farm>
