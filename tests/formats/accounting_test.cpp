// Choosing among a file's shapes, and that none of the others is lost.
#include <random>

#include "formats/support.hpp"
#include "windrow/linework.hpp"
#include "windrow/plane.hpp"

namespace windrow::test {
namespace {

struct Shape {
  std::string layer;
  std::string name;
  double x0, y0, x1, y1;

  Polygon polygon() const { return Extent{{x0, y0}, {x1, y1}}.polygon(); }
  /// Each corner as x, `within`, y, and the first again.
  std::string corners(const std::string& within, const std::string& between, double scale = 1) const {
    std::ostringstream text;
    text.precision(12);
    for (const Point point : polygon().outer) text << point.x * scale << within << point.y * scale << between;
    text << x0 * scale << within << y0 * scale;
    return text.str();
  }
};

std::string as_geojson(const std::vector<Shape>& shapes) {
  std::string text;
  for (const Shape& shape : shapes) {
    text += std::string(text.empty() ? "[" : ",") + R"({"type":"Feature","properties":{"layer":")" +
            shape.layer + R"(","name":")" + shape.name +
            R"("},"geometry":{"type":"Polygon","coordinates":[[[)" + shape.corners(",", "],[") + "]]]}}";
  }
  return text + "]";
}

std::string as_csv(const std::vector<Shape>& shapes) {
  std::string text = "wkt,layer,name\n";
  for (const Shape& shape : shapes)
    text += "\"POLYGON((" + shape.corners(" ", ",") + "))\"," + shape.layer + "," + shape.name + "\n";
  return text;
}

std::string placemark(const Shape& shape, const std::string& more = "") {
  return "<Placemark><name>" + shape.name + "</name>" + more +
         "<Polygon><outerBoundaryIs><LinearRing><coordinates>" + shape.corners(",", " ") +
         "</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark>";
}

std::string folder(const std::string& name, const std::string& inside) {
  return "<Folder><name>" + name + "</name>" + inside + "</Folder>";
}
std::string kml(const std::string& inside) {
  return R"(<kml xmlns="http://www.opengis.net/kml/2.2"><Document>)" + inside + "</Document></kml>";
}

std::string as_kml(const std::vector<Shape>& shapes) {
  std::map<std::string, std::string> folders;
  for (const Shape& shape : shapes) folders[shape.layer] += placemark(shape);
  std::string text;
  for (const auto& [name, inside] : folders) text += folder(name, inside);
  return kml(text);
}

/// A drawing has no names, so each shape's is its layer.
std::string as_dxf(const std::vector<Shape>& shapes) {
  std::string text = "0\nSECTION\n2\nENTITIES\n";
  for (const Shape& shape : shapes)
    text += "0\nLWPOLYLINE\n8\n" + shape.name + "\n10\n" + shape.corners("\n20\n", "\n10\n") + "\n";
  return text + "0\nENDSEC\n0\nEOF\n";
}

ReadOptions choosing(std::vector<std::string> layers = {}) {
  return with([&](ReadOptions& options) {
    options.metres_per_unit = 1;
    options.layers = std::move(layers);
  });
}

TEST(Accounting, AShapeOnTheLotIsKeptOutOrNamedInEveryFormat) {
  constexpr const char* kNames[] = {"Pool", "Thing", "Stripes", "Gazebo", "Shed", "Veg", "Patio"};
  int kept_out = 0, driven_over = 0;
  for (unsigned seed = 0; seed < 120; ++seed) {
    std::mt19937 random(seed);
    const auto upto = [&](int most) { return static_cast<double>(random() % most); };
    std::vector<Shape> shapes{{"Garden", "Lawn", 10, 10, 50, 40}};
    for (const char* name : kNames) {
      const double x = upto(50), y = upto(40);
      if (random() % 2 == 0)
        shapes.push_back(
            {random() % 2 == 0 ? "Garden" : "Other", name, x, y, x + 2 + upto(9), y + 2 + upto(9)});
    }
    std::ranges::shuffle(shapes, random);
    const std::string text = std::array{as_geojson, as_csv, as_kml, as_dxf}[seed % 4](shapes);
    SCOPED_TRACE(text);
    const bool chooses = seed / 4 % 2 == 0;
    Reading reading;
    try {
      reading = read(seed % 4 == 1 ? "a.csv" : "a", text, chooses ? choosing({"lawn"}) : choosing());
    } catch (const InputError& refusal) {
      EXPECT_FALSE(chooses);
      EXPECT_THAT(refusal.what(), HasSubstr("--layer"));
      continue;
    }
    for (const Shape& shape : shapes) {
      if (shape.name == "Lawn" ||
          intersect({shape.polygon()}, {Extent{{10, 10}, {50, 40}}.polygon()}).empty())
        continue;
      const bool is_driven = area_of(intersect({shape.polygon()}, {reading.site().ground})) > 1e-6;
      ++(is_driven ? driven_over : kept_out);
      EXPECT_TRUE(shape.name == "Shed" ? !is_driven
                                       : warnings(reading).find('"' + shape.name + '"') != std::string::npos)
          << shape.name << ": " << warnings(reading);
      EXPECT_FALSE(is_driven && shape.name == "Pool");
    }
  }
  EXPECT_GT(kept_out, 100);
  EXPECT_GT(driven_over, 20);
}

TEST(Accounting, APoolIsKeptOutAndPaintIsDrivenOverUntilAnOptionSaysOtherwise) {
  const std::vector<Shape> shapes{{"", "Lawn", 0, 0, 20, 10}, {"", "Xyz", 18, 2, 24, 6}};
  const Reading map = read("a.json", as_geojson(shapes), choosing());
  EXPECT_EQ(ground_area(map), 192);
  EXPECT_THAT(warnings(map), AllOf(HasSubstr("kept out: \"Xyz\""), HasSubstr("--ignore-layer")));
  ReadOptions options = choosing({"Lawn"});
  const Reading drawing = read("a.dxf", as_dxf(shapes), options);
  EXPECT_EQ(ground_area(drawing), 200);
  EXPECT_THAT(warnings(drawing), AllOf(HasSubstr("driven over: \"Xyz\""), HasSubstr("--obstacle-layer")));
  options.ignored_layers = {"xyz"};
  EXPECT_EQ(ground_area(read("a.json", as_geojson(shapes), options)), 200);
}

TEST(Accounting, NamesPiecesOfGroundThatAreJoined) {
  const Reading reading =
      read("a.kml", as_kml({{"Home", "Lawn", 0, 0, 20, 10}, {"Home", "Terrace", 20, 0, 24, 10}}), choosing());
  EXPECT_EQ(ground_area(reading), 240);
  EXPECT_THAT(warnings(reading), HasSubstr("\"Lawn\" (200 m²), \"Terrace\" (40 m²) are joined"));
}

TEST(Choosing, TakesPatternsFoldersAndValuesAndSparesTheObstacles) {
  const std::string nested = kml(folder("East", folder("Grass", placemark({"", "a", 0, 0, 20, 10})) +
                                                    folder("Beds", placemark({"", "b", 2, 2, 4, 4}))) +
                                 folder("West", placemark({"", "c", 30, 0, 60, 10})));
  EXPECT_EQ(ground_area(read("a.kml", nested, choosing({"east"}))), 196);
  EXPECT_EQ(ground_area(read("a.kml", nested, choosing({"W?s*"}))), 300);
  const std::string site = as_dxf(
      {{"", "C-PVMT", 0, 0, 20, 10}, {"", "C-BLDG", 15, 0, 25, 4}, {"", "V-PROP-BOUNDARY", -9, -9, 40, 40}});
  EXPECT_EQ(ground_area(read("a.dxf", site, choosing({"c-*"}))), 180);
  EXPECT_EQ(ground_area(read("a.dxf", site, choosing())), 180);
  const std::string table =
      "wkt,surface\n\"POLYGON((0 0,9 0,9 9,0 9,0 0))\",gravel\n\"POLYGON((20 0,25 0,25 5,20 5,20 "
      "0))\",turf\n";
  for (const char* value : {"TURF", "surface=tu*"})
    EXPECT_EQ(ground_area(read("a.csv", table, choosing({value}))), 25) << value;
}

TEST(Choosing, AHiddenPlacemarkIsLeftOutAndNamedUntilItIsAskedFor) {
  const std::string text =
      kml(folder("Lawn", placemark({"", "now", 0, 0, 20, 10}) +
                             placemark({"", "old", 15, 0, 45, 10}, "<visibility>0</visibility>")));
  const Reading reading = read("a.kml", text, choosing());
  EXPECT_EQ(ground_area(reading), 200);
  EXPECT_THAT(warnings(reading), HasSubstr("hidden shapes overlap the lot and are driven over: \"old\""));
  EXPECT_EQ(ground_area(read("a.kml", text, choosing({"Lawn"}))), 200);
  EXPECT_EQ(ground_area(read("a.kml", text, choosing({"old"}))), 250);  // Less what "now" covers.
}

TEST(Smoothing, AWalkedOutlineGetsFewCornersAndNoGroundThatItLacked) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    std::mt19937 random(seed);
    std::normal_distribution<double> noise(0, 0.02);
    const Ring corners{{0, 0}, {24, 1}, {22, 14}, {11, 9}, {-1, 13}, {0, 0}};
    std::ostringstream text;
    for (size_t side = 1; side < corners.size(); ++side) {
      for (int step = 0; step < 120; ++step) {
        const Point place = between(corners[side - 1], corners[side], step / 120.0);
        text << place.x + noise(random) << ',' << place.y + noise(random) << '\n';
      }
    }
    const Polygon walked = read("a.csv", text.str()).site().ground;
    const Polygon smooth = read("a.csv", text.str(), with([](auto& o) { o.width = 0.3; })).site().ground;
    EXPECT_LT(smooth.outer.size(), 25U) << seed;
    EXPECT_LT(area_of(subtract({smooth}, {walked})), 1e-3) << seed;
    EXPECT_GT(area_of(smooth), 0.97 * area_of(walked)) << seed;
  }
}

}  // namespace
}  // namespace windrow::test
