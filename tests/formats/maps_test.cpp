// Robots' maps, fences, GML, OpenStreetMap, units in titles, and what covers ground in a drawing.
#include <algorithm>
#include <numbers>

#include "formats/support.hpp"

namespace windrow::test {
namespace {

ReadOptions in_metres() {
  return with([](ReadOptions& options) {
    options.metres_per_unit = 1;
    options.width = 0.4;
  });
}

std::string feature(const std::string& properties, const std::string& type, const std::string& coordinates) {
  return R"({"type":"Feature","properties":{)" + properties + R"(},"geometry":{"type":")" + type +
         R"(","coordinates":)" + coordinates + "}}";
}

/// Two lawns of 100 and 40 m², a no-go zone of 6 m² across the edge of the first, a way between them, and a
/// dock on that.
TEST(Robots, EachVendorsWordsGiveTheSameGarden) {
  struct Vendor {
    std::string key, lawn, no_go, way, dock;
  };
  for (const Vendor& vendor : {Vendor{"type", "operation", "exclusion", "navigation", "docking_station"},
                               {"feature_type", "workarea", "obstacle", "navigation", "dock"},
                               {"type_name", "area", "obstacle", "path", "station"},
                               {"zone_type", "areas", "nogozones", "pathways", "charging"}}) {
    SCOPED_TRACE(vendor.key);
    const auto is = [&](const std::string& word, const char* name) {
      return '"' + vendor.key + "\":\"" + word + R"(","Name":")" + name + '"';
    };
    const Reading reading =
        read("a.json",
             "[" + feature(R"("type_name":"station","Name":"RTK Base")", "Point", "[3,30]") + "," +
                 feature(is(vendor.lawn, "Tree"), "Polygon", "[[[0,0],[10,0],[10,10],[0,10],[0,0]]]") + "," +
                 feature(is(vendor.lawn, ""), "Polygon", "[[[16,0],[24,0],[24,5],[16,5],[16,0]]]") + "," +
                 feature(is(vendor.no_go, "Lawn"), "Polygon", "[[[2,8],[5,8],[5,12],[2,12],[2,8]]]") + "," +
                 feature(is(vendor.way, ""), "LineString", "[[9,2],[17,2]]") + "," +
                 feature(is(vendor.dock, "Dock"), "Point", "[13,2]") + "]",
             in_metres());
    EXPECT_EQ(ground_area(reading), 94);
    EXPECT_EQ(area_of(reading.site().others), 40);
    EXPECT_EQ(reading.site().garage, (Point{13, 2}));
    EXPECT_EQ(warnings(reading), "");
  }
}

TEST(Robots, ABackupAndASunrayMapHaveTheirObstaclesAndTheirDock) {
  const std::string lawn = R"([{"X":0,"Y":0},{"X":9,"Y":0},{"X":9,"Y":6},{"X":0,"Y":6}])";
  const std::string bed = R"([{"X":7,"Y":2},{"X":12,"Y":2},{"X":12,"Y":4},{"X":7,"Y":4}])";
  const std::string way = R"([{"X":-5,"Y":0},{"X":1,"Y":0},{"X":1,"Y":2},{"X":-5,"Y":2}])";
  const std::string backup =
      R"({"WorkingArea":[{"Area":{"Points":)" + lawn + R"(},"Obstacles":[{"Points":)" + bed +
      R"(}]}],"DockX":-4,"DockY":1,"NavigationAreas":[{"Obstacles":null,"Area":{"Points":)" + way + "}}]}";
  const std::string sunray = R"([{"perimeter":[]},{"perimeter":)" + lawn + R"(,"exclusions":[)" + bed +
                             R"(],"dockpoints":[{"X":1,"Y":1},{"X":-4,"Y":1}]}])";
  for (const std::string& text : {backup, sunray}) {
    const Reading reading = read("a.json", text, in_metres());
    EXPECT_EQ(ground_area(reading), 50) << text;
    EXPECT_EQ(reading.site().garage, (Point{-4, 1})) << text;
  }
}

/// At 60° north, 0.001° of longitude is 55.80 m, and 0.0005° of latitude 55.71 m.
constexpr double kPlot = 55.80 * 55.71;

TEST(Fences, AreDegreesWithTheLatitudeFirst) {
  const std::string corners = "60 25\r\n60 25.001\r\n60.0005 25.001\r\n60.0005 25\r\n60 25\r\n";
  EXPECT_NEAR(ground_area(read("a.txt", "#saved by Mission Planner 1.3\r\n" + corners)), kPlot, 2);
  EXPECT_NEAR(ground_area(read("a.FEN", "60.0002 25.0005\n" + corners)), kPlot, 2);
  EXPECT_THAT(refusal("a.poly", "60 25\nsixty 25\n"), HasSubstr("line 2"));

  std::string items = "QGC WPL 110\n0 0 0 5000 0 0 0 0 60.0001 25.0001 0 1\n";
  for (const char* corner : {"60 25", "60 25.001", "60.0005 25.001", "60.0005 25"})
    items += std::string("1 0 0 5001 4 0 0 0 ") + corner + " 0 1\n";
  const std::string plan =
      R"({"fileType":"Plan","geoFence":{"polygons":[{"inclusion":true,"polygon":[[60,25],[60,25.001],[60.0005,25.001],[60.0005,25]]}],)"
      R"("circles":[{"inclusion":false,"circle":{"center":[60.0002,25.0005],"radius":10}}]}})";
  for (const std::string& text : {items + "5 0 0 5004 10 0 0 0 60.0002 25.0005 0 1\n", plan})
    EXPECT_NEAR(ground_area(read("a", text)), kPlot - 100 * std::numbers::pi, 2) << text;
  EXPECT_NEAR(ground_area(read("a", items + "5 0 0 5003 10 0 0 0 60 25 0 1\n")), 25 * std::numbers::pi, 0.2);
  EXPECT_THAT(refusal("a", items + "5 0 0 5002 3 0 0 0 60.0002 25.0005 0 1\n"), HasSubstr("fewer corners"));
  EXPECT_THAT(refusal("a", "QGC WPL 110\n0 1 0 16 0 0 0 0 60 25 0 1\n"), HasSubstr("no fence"));
}

TEST(Gml, IsFoundInOtherXmlInEitherOrderOfAxes) {
  const auto document = [](const std::string& system, const std::string& points) {
    return R"(<farm xmlns:g="http://www.opengis.net/gml"><Field><shape><g:Polygon srsName=")" + system +
           R"("><g:exterior><g:LinearRing>)" + points +
           "</g:LinearRing></g:exterior></g:Polygon></shape></Field></farm>";
  };
  for (const std::string& text :
       {document("EPSG:4326",
                 "<g:coordinates>25,60,7 25.001,60,7 25.001,60.0005,7 25,60.0005,7 25,60,7</g:coordinates>"),
        document("urn:ogc:def:crs:EPSG::4258",
                 "<g:posList>60 25 60 25.001 60.0005 25.001 60.0005 25 60 25</g:posList>")})
    EXPECT_NEAR(ground_area(read("a.xml", text)), kPlot, 2) << text;
  EXPECT_THAT(refusal("a.xml", document("EPSG:4326", "<g:Arc/>")), HasSubstr("g:Arc"));
  EXPECT_THAT(refusal("a.xml", repeated("<a>", 100) + repeated("</a>", 100)), HasSubstr("nesting"));
}

TEST(OpenStreetMap, TagsTellTheCarParkFromWhatStandsOnIt) {
  const std::string nodes =
      R"(<osm><node id="1" lat="60" lon="25"/><node id="2" lat="60" lon="25.001"/><node id="3" lat="60.0005" lon="25.001"/>
    <node id="4" lat="60.0005" lon="25"/><node id="5" lat="60.00025" lon="25.0005"/>)";
  const std::string rest =
      R"(<way id="7"><nd ref="1"/><nd ref="2"/><nd ref="3"/></way><way id="8"><nd ref="3"/><nd ref="4"/><nd ref="1"/></way>
    <way id="9"><nd ref="1"/><nd ref="2"/><nd ref="5"/><nd ref="1"/><tag k="building" v="garages"/></way>
    <way id="10"><nd ref="3"/><nd ref="4"/><nd ref="5"/><nd ref="3"/><tag k="highway" v="service"/></way>
    <relation id="1"><member type="way" ref="7" role="outer"/><member type="way" ref="8" role="outer"/>
    <tag k="type" v="multipolygon"/><tag k="amenity" v="parking"/></relation></osm>)";
  EXPECT_NEAR(ground_area(read("a.osm", nodes + rest)), 0.75 * kPlot, 2);
  EXPECT_THAT(refusal("a.osm", "<osm>" + rest), HasSubstr("is missing"));
}

TEST(Titles, GiveTheUnitInWordsOrRefuseOneThatIsUnknown) {
  const auto area_under = [](const std::string& header) {
    return ground_area(read("a.csv", header + "\n0,0\n1000,0\n1000,1000\n0,1000\n"));
  };
  EXPECT_NEAR(area_under("Easting (U.S. survey feet),Northing (U.S. survey feet)"), 92'903.41, 0.01);
  EXPECT_NEAR(area_under("x in feet,y in feet"), 92'903.04, 0.01);
  EXPECT_NEAR(area_under("X【cm】,Y【cm】"), 100, 1e-9);
  EXPECT_EQ(area_under("x (UTM 32N),y (UTM 32N)"), 1e6);
  for (const char* header : {"x [fathoms],y [fathoms]", "x_links,y_links"})
    EXPECT_THAT(refusal_of([&] { area_under(header); }), HasSubstr("no unit that is known")) << header;
  EXPECT_THAT(refusal_of([&] { area_under("x (m),y (ft)"); }), HasSubstr("different units"));
  EXPECT_NEAR(
      ground_area(read("a.csv", "WKT\n\"POLYGON((25 60,25.001 60,25.001 60.0005,25 60.0005,25 60))\"\n")),
      kPlot, 2);
}

TEST(Formats, ThatAreNotReadAreRefusedByName) {
  EXPECT_THAT(refusal("a.txt", "$Boundary\nFalse\n3\n0,0,0\n"),
              AllOf(HasSubstr("AgOpenGPS"), HasSubstr("Field.kml")));
  EXPECT_THAT(refusal("a.xml", "<ISO11783_TaskData/>"), HasSubstr("ISOXML"));
  EXPECT_THAT(refusal("a", "<?xml version=\"1.0\"?><svg/>"), HasSubstr("SVG"));
}

/// A lot of 200 m² with more on it. Groups are parted by spaces.
double area_with(const std::string& entities, const std::string& before = "") {
  std::string text =
      before +
      "0 SECTION 2 ENTITIES 0 LWPOLYLINE 8 LOT 70 1 43 0.3 10 0 20 0 10 20 20 0 10 20 20 10 10 0 20 10 " +
      entities + " 0 ENDSEC 0 EOF ";
  std::ranges::replace(text, ' ', '\n');
  return ground_area(read("a.dxf", text, in_metres()));
}

TEST(Cad, EveryEntityThatCoversGroundIsCutOut) {
  EXPECT_NEAR(area_with("0 TRACE 8 SHED 10 2 20 2 11 6 21 2 12 2 22 5 13 6 23 5"), 188, 1e-6);
  EXPECT_NEAR(area_with("0 3DFACE 8 SHED 10 2 20 2 30 1 11 6 21 2 31 3 12 6 22 5 13 6 23 5"), 194, 1e-6);
  EXPECT_NEAR(area_with("0 MESH 8 SHED 92 4 10 2 20 2 10 6 20 2 10 6 20 5 10 2 20 5 93 8 90 3 90 0 90 1 90 2 "
                        "90 3 90 0 90 2 90 3 94 0"),
              188, 1e-6);
  EXPECT_NEAR(area_with("0 POLYLINE 8 SHED 70 64 0 VERTEX 70 192 10 2 20 2 0 VERTEX 70 192 10 6 20 2 0 "
                        "VERTEX 70 192 10 6 20 5 "
                        "0 VERTEX 70 128 71 1 72 -2 73 3 0 SEQEND"),
              194, 1e-6);
  EXPECT_NEAR(area_with("0 POLYLINE 8 SHED 70 16 71 2 72 2 0 VERTEX 70 64 10 2 20 2 0 VERTEX 70 64 10 6 20 2 "
                        "0 VERTEX 70 64 10 2 20 5 "
                        "0 VERTEX 70 64 10 6 20 5 0 SEQEND"),
              188, 1e-6);
  EXPECT_NEAR(area_with("0 LWPOLYLINE 8 WALL 43 1 10 3 20 3 10 9 20 3 10 9 20 7"), 190, 0.01);
  // A plane that leans 37° towards the south, 5 from the origin.
  EXPECT_NEAR(area_with("0 LWPOLYLINE 8 SHED 70 1 38 5 210 0 220 -0.6 230 0.8 10 2 20 2.5 10 6 20 2.5 10 6 "
                        "20 7.5 10 2 20 7.5"),
              188, 1e-6);
  // The tangents point north and south: the bulge is a fifth of the chord squared.
  EXPECT_NEAR(
      area_with(
          "0 SPLINE 8 POND 12 0 22 3 13 0 23 -3 11 4 21 2 11 14 21 2 0 LINE 8 POND 10 4 20 2 11 14 21 2"),
      180, 0.1);
}

TEST(Cad, WhatIsInvisibleFrozenOrOffFollowsTheProgramsRules) {
  const std::string tables =
      "0 SECTION 2 TABLES 0 LAYER 2 COLD 70 1 62 7 0 LAYER 2 DARK 70 0 62 -7 0 ENDSEC 0 SECTION 2 BLOCKS 0 "
      "BLOCK 2 HUT "
      "0 SOLID 8 SHED 10 2 20 2 11 6 21 2 12 2 22 5 13 6 23 5 0 ENDBLK 0 ENDSEC ";
  EXPECT_NEAR(area_with("0 INSERT 8 DARK 2 HUT", tables), 188, 1e-6);
  EXPECT_NEAR(area_with("0 INSERT 8 COLD 2 HUT", tables), 200, 1e-6);
  EXPECT_NEAR(area_with("0 INSERT 8 SHED 60 1 2 HUT", tables), 200, 1e-6);
}

}  // namespace
}  // namespace windrow::test
