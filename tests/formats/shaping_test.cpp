// Repairs, roles and parts.
#include <cmath>
#include <numbers>

#include "formats/support.hpp"

namespace windrow::test {
namespace {

const std::string square = "(0 0,10 0,10 10,0 10,0 0)";
const std::string lot = "POLYGON(" + square + ")";

/// Shapes with roles, one machine width to the metre.
Reading read_roles(const std::vector<std::pair<std::string, std::string>>& shapes, ReadOptions options = {}) {
  std::ostringstream table("wkt;role;depth\n", std::ios::ate);
  for (const auto& [role, wkt] : shapes) table << wkt << ';' << role << '\n';
  options.width = 1;
  return read("site.csv", table.str(), options);
}

struct Untidy {
  const char* name;
  std::string rings;
  double area;
  size_t holes;
  double obstacles;
  const char* warning;
};

void PrintTo(const Untidy& shape, std::ostream* out) { *out << shape.name; }

class Repair : public testing::TestWithParam<Untidy> {};

TEST_P(Repair, GivesTheShapeThatWasMeantAndSaysWhere) {
  const Reading reading = read("a.wkt", "POLYGON(" + GetParam().rings + ")");
  const Polygon& ground = reading.site().ground;
  EXPECT_NEAR(area_of(ground), GetParam().area, 1e-9);
  EXPECT_GT(signed_area(ground.outer), 0);
  EXPECT_EQ(ground.holes.size(), GetParam().holes);
  EXPECT_NEAR(area_of(reading.site().obstacles), GetParam().obstacles, 1e-9);
  EXPECT_THAT(warnings(reading), HasSubstr(GetParam().warning));
}

INSTANTIATE_TEST_SUITE_P(
    Shapes, Repair,
    testing::Values(
        Untidy{"Clockwise", "(0 0,0 10,10 10,10 0,0 0)", 100, 0, 0, "runs clockwise near (0, 0)"},
        Untidy{"Unclosed", "(0 0,10 0,10 10,0 10)", 100, 0, 0, "does not end where it starts near (0, 10)"},
        Untidy{"RepeatedPoints", "(0 0,10 0,10 0,10 10,0 10,0 0)", 100, 0, 0, "repeated near (10, 0)"},
        Untidy{"Overshoot", "(-0.5 0,10 0,10 10,0 10,0 -0.5,-0.5 0)", 100, 0, 0,
               "crosses or touches itself near (0, 0)"},
        Untidy{"EndLapsOverTheStart", "(2 0.5,4 0,10 0,10 10,0 10,0 0,3 0,5 1,2 0.5)", 100 - 1.0 / 12, 0, 0,
               "crosses or touches itself"},
        Untidy{"HoleInTheSameStroke", "(0 0,10 0,10 10,0 10,0 0,2 2,4 2,4 4,2 4,2 2,0 0)", 96, 1, 4,
               "touches itself"},
        Untidy{"LoopFromACorner", "(0 0,10 0,10 10,0 10,0 0,3 1,3 2,0 0)", 98.5, 1, 1.5, "touches itself"},
        Untidy{"Spike", "(0 0,10 0,15 0,10 0,10 10,0 10,0 0)", 100, 0, 0, "crosses or touches itself"},
        Untidy{"FlatHole", square + ",(2 2,4 4,2 2)", 100, 0, 0, "encloses nothing near (2, 2)"},
        Untidy{"HoleOnTheOutline", square + ",(0 2,2 2,2 4,0 4,0 2)", 96, 0, 4,
               "hole touches the outline near (1, 3)"},
        Untidy{"HoleAcrossTheOutline", square + ",(9 2,14 2,14 4,9 4,9 2)", 98, 0, 10,
               "hole crosses the outline near (9.5, 3)"},
        Untidy{"HoleLargerThanTheLot", square + ",(9 -5,29 -5,29 15,9 15,9 -5)", 90, 0, 400,
               "hole crosses the outline"},
        Untidy{"OverlappingHoles", square + ",(2 2,5 2,5 5,2 5,2 2),(4 4,7 4,7 7,4 7,4 4)", 83, 1, 17,
               "holes overlap near (4.5, 4.5)"},
        Untidy{"HolesSideBySide", square + ",(2 2,4 2,4 4,2 4,2 2),(4 2,6 2,6 4,4 4,4 2)", 92, 1, 8,
               "holes touch"},
        Untidy{"IslandInAHole", square + ",(2 2,8 2,8 8,2 8,2 2),(4 4,6 4,6 6,4 6,4 4)", 64, 1, 32,
               "island lies in a hole near (4, 4)"},
        Untidy{"HoleFirst", "(2 2,4 2,4 4,2 4,2 2)," + square, 96, 1, 4, "hole comes before its outline"}),
    testing::PrintToStringParamName());

TEST(Jitter, OfAWalkMakesNoObstacles) {
  std::ostringstream text("x,y\n", std::ios::ate);
  for (int i = 0; i < 3200; ++i) {
    text << 10 * std::cos(i / 500.0) + 0.04 * std::sin(i * i) << ','
         << 10 * std::sin(i / 500.0) + 0.04 * std::sin(3.0 * i * i) << '\n';
  }
  const Reading reading = read("walk.csv", text.str());
  EXPECT_NEAR(ground_area(reading), 100 * std::numbers::pi, 1);
  EXPECT_EQ(reading.parts.size(), 1);
  EXPECT_EQ(reading.site().obstacles.size(), 0);
}

TEST(Thinning, DropsAPointEvery2cmAndMovesTheOutlineLittle) {
  constexpr double radius = 20, width = 0.5;
  constexpr int points = 6283;
  std::ostringstream text("x,y\n", std::ios::ate);
  for (int i = 0; i < points; ++i)
    text << radius * std::cos(2 * std::numbers::pi * i / points) << ','
         << radius * std::sin(2 * std::numbers::pi * i / points) << '\n';
  const Reading reading = read("walk.csv", text.str(), with([&](auto& o) { o.width = width; }));
  const Ring& ring = reading.site().ground.outer;
  EXPECT_LT(ring.size(), 600);
  for (size_t i = 1; i < ring.size(); ++i)
    EXPECT_NEAR(std::hypot(ring[i].x + ring[i - 1].x, ring[i].y + ring[i - 1].y) / 2, radius, 0.01 * width);
  EXPECT_THAT(warnings(reading), HasSubstr("of 6283 are kept"));
}

TEST(Roles, MixObstacleAndCliffHolesInOneLot) {
  const std::vector<std::pair<std::string, std::string>> shapes = {
      {"lot", "POLYGON(" + square + ",(1 1,1 2,2 2,2 1,1 1),(3 3,3 5,5 5,5 3,3 3),(6 6,6 9,9 9,9 6,6 6))"},
      {"Obstacle", "POLYGON((1 1,2 1,2 2,1 2,1 1))"},
      {"cliff", "POLYGON((3.01 3,5 3,5 5,3 5,3.01 3))"}};
  const Site walls = read_roles(shapes).site();
  EXPECT_NEAR(area_of(walls.obstacles), 1 + 9, 1e-9);
  EXPECT_NEAR(area_of(walls.cliffs), 4, 1e-9);
  const Site cliffs = read_roles(shapes, with([](auto& o) { o.holes = Edge::cliff; })).site();
  EXPECT_NEAR(area_of(cliffs.obstacles), 1, 1e-9);
  EXPECT_NEAR(area_of(cliffs.cliffs), 4 + 9, 1e-9);
}

TEST(Roles, KeepAWallThatOnlyTouchesTheOutline) {
  const Site site = read_roles({{"lot", lot}, {"wall", "POLYGON((10 0,15 0,15 10,10 10,10 0))"}},
                               with([](auto& o) { o.outside = Edge::wall; }))
                        .site();
  EXPECT_EQ(area_of(site.ground), 100);
  EXPECT_EQ(area_of(site.obstacles), 50);
  EXPECT_EQ(site.outside, Edge::wall);
}

TEST(Roles, MakeAHoleOfAPolygonWithNoneInsideAnother) {
  const std::string inner = "POLYGON((2 2,4 2,4 4,2 4,2 2))";
  EXPECT_EQ(ground_area(read_roles({{"", lot}, {"", inner}})), 96);
  EXPECT_EQ(ground_area(read_roles({{"lot", lot}, {"lot", inner}})), 100);
}

TEST(Roles, JoinNeighboursWithoutACrack) {
  const Site site =
      read_roles({{"lot", lot}, {"lot", "POLYGON((10 0,20 0,20 10,10 10,10.0001 5,10 0))"}}).site();
  EXPECT_EQ(area_of(site.ground), 200);
  EXPECT_TRUE(site.obstacles.empty());
}

TEST(Roles, GiveBanksACapacityByAttributeOrByLayer) {
  const auto with_bank = [](const std::string& properties) {
    return R"({"type":"FeatureCollection","features":[
      {"type":"Feature","properties":{"role":"lot"},
       "geometry":{"type":"Polygon","coordinates":[[[0,0],[20,0],[20,10],[0,10],[0,0]]]}},
      {"type":"Feature","properties":)" +
           properties + R"(,
       "geometry":{"type":"Polygon","coordinates":[[[0,8],[5,8],[5,14],[0,14],[0,8]]]}}]})";
  };
  const ReadOptions metres = with([](auto& o) { o.metres_per_unit = 1; });
  for (const char* properties :
       {R"({"role":"bank","capacity_m3":12.5})", R"({"layer":"Snow bank 12,5 m3"})"}) {
    const Site site = read("a.geojson", with_bank(properties), metres).site();
    EXPECT_EQ(site.banks.at(0).capacity_m3, 12.5) << properties;
    EXPECT_EQ(area_of(site.ground), 190) << properties;
  }
  EXPECT_THAT(refusal("a.geojson", with_bank(R"({"role":"bank"})"), metres), HasSubstr("no capacity"));
  EXPECT_THAT(refusal("a.geojson", with_bank(R"({"role":"bank","capacity_m3":-1})"), metres),
              HasSubstr("-1"));
  const Site doorway = read("a.geojson", with_bank(R"({"layer":"NO_THROW"})"), metres).site();
  EXPECT_EQ(area_of(doorway.no_throw), 30);
  EXPECT_EQ(area_of(doorway.ground), 200);
}

TEST(Roles, GiveDriftsAWholeDepth) {
  const std::string drift = "POLYGON((0 0,5 0,5 5,0 0))";
  const Site site = read_roles({{"lot", lot}, {"drift;3", drift}}).site();
  EXPECT_EQ(site.drifts.at(0).depth, 3);
  EXPECT_EQ(area_of(site.drifts.at(0).area), 12.5);
  EXPECT_THAT(refusal_of([&] {
                read_roles({{"lot", lot}, {"drift;0.4", drift}});
              }),
              HasSubstr("line 3: a drift has the depth \"0.4\""));
  EXPECT_THAT(refusal_of([&] { read_roles({{"lot", lot}, {"drift", drift}}); }), HasSubstr("no depth"));
}

TEST(Roles, AreNotGuessed) {
  EXPECT_THAT(refusal_of([] {
                read_roles({{"obstcle", lot}});
              }),
              HasSubstr("the role \"obstcle\" is unknown"));
  EXPECT_THAT(refusal_of([] {
                read_roles({{"obstacle", lot}});
              }),
              HasSubstr("none of its shapes is the lot"));
  EXPECT_THAT(refusal_of([] {
                read_roles({{"lot", lot}, {"obstacle", lot}});
              }),
              HasSubstr("cover the whole lot"));
}

TEST(WallLine, AlongTheOutlineTakesNoGround) {
  for (const std::string& line : {std::string("LINESTRING(2 0,8 0)"), "LINESTRING" + square}) {
    const Site site = read_roles({{"lot", lot}, {"obstacle", line}}).site();
    EXPECT_EQ(area_of(site.ground), 100);
    EXPECT_TRUE(contains(site.obstacles, {5, -0.2}));
    EXPECT_FALSE(contains(site.obstacles, {5, 0.001}));
  }
}

TEST(WallLine, AcrossTheGroundIsAHairThatNoPixelForgives) {
  const Site site = read_roles({{"lot", lot}, {"obstacle", "LINESTRING(5 -1,5 6)"}}).site();
  EXPECT_NEAR(area_of(site.ground), 100, 0.15);
  for (const double x : {4.995, 5.005}) EXPECT_TRUE(contains(site.obstacles, {x, 3}));
  EXPECT_EQ(read_roles({{"lot", lot}, {"obstacle", "LINESTRING(5 0,5 10)"}}).parts.size(), 2);
}

/// Whether a whole pixel of the ground adjoins a cliff pixel, on the grid with this angle and shift.
bool can_dump(const Site& site, double angle, double shift) {
  const auto pixel = [&](int column, int row) {
    Polygon polygon;
    for (const Point corner : {Point{0.004, 0.004}, {0.996, 0.004}, {0.996, 0.996}, {0.004, 0.996}}) {
      const double u = column + corner.x + shift, v = row + corner.y + 2 * shift;
      polygon.outer.push_back(
          {u * std::cos(angle) - v * std::sin(angle), u * std::sin(angle) + v * std::cos(angle)});
    }
    return Area{polygon};
  };
  const auto is_whole = [&](int column, int row) {
    return subtract(pixel(column, row), {site.ground}).empty();
  };
  for (int row = -6; row <= 6; ++row) {
    for (int column = -6; column <= 6; ++column) {
      if (intersect(pixel(column, row), site.cliffs).empty() ||
          !intersect(pixel(column, row), site.obstacles).empty())
        continue;
      if (is_whole(column + 1, row) || is_whole(column - 1, row) || is_whole(column, row + 1) ||
          is_whole(column, row - 1))
        return true;
    }
  }
  return false;
}

TEST(Dump, CanBeReachedAtAnyAngleOfTheGrid) {
  for (const Point dump : {Point{0, 0}, {3, 0}, {2, -1.5}, {0.3, 0.4}, {3, 3}}) {
    const Site site =
        read_roles({{"lot", lot}, {"wall", "LINESTRING" + square}}, with([&](auto& o) { o.dumps = {dump}; }))
            .site();
    EXPECT_GT(area_of(site.ground), 99.4);
    for (int step = 0; step < 16; ++step)
      EXPECT_TRUE(can_dump(site, step * std::numbers::pi / 32, step * 0.37 - std::floor(step * 0.37)))
          << dump.x << ' ' << step;
  }
}

TEST(Dump, ComesFromACliffPointAndMustBeNearTheLot) {
  EXPECT_TRUE(contains(read_roles({{"lot", lot}, {"cliff", "POINT(5 5)"}}).site().cliffs, {5, 5}));
  EXPECT_THAT(refusal_of([] {
                read_roles({{"lot", lot}, {"cliff", "POINT(30 5)"}});
              }),
              HasSubstr("dump at (30, 5) is 20 m off the lot"));
}

const std::string two_parts = "MULTIPOLYGON(((20 0,24 0,24 4,20 4,20 0)),(" + square + "))";

TEST(Parts, AreLargestFirstAndTheOthersAreNamed) {
  const Reading reading = read("a.wkt", two_parts);
  ASSERT_EQ(reading.parts.size(), 2);
  EXPECT_EQ(ground_area(reading), 100);
  EXPECT_THAT(warnings(reading), HasSubstr("not 2 (16 m² at (20, 0)); pass --part N"));
}

TEST(Parts, AreChosenByTheGarageOrByNumber) {
  EXPECT_EQ(read("a.wkt", two_parts, with([](auto& o) { o.garage = Point{21, 1}; })).chosen, 1);
  EXPECT_EQ(read("a.wkt", two_parts, with([](auto& o) { o.part = 2; })).chosen, 1);
  EXPECT_THAT(refusal("a.wkt", two_parts, with([](auto& o) { o.part = 3; })), HasSubstr("no part 3"));
}

TEST(Garage, IsMovedOntoTheLotOnlyFromNearby) {
  EXPECT_EQ(read("a.wkt", lot, with([](auto& o) { o.garage = Point{-1, 5}; })).site().garage, (Point{0, 5}));
  EXPECT_THAT(refusal("a.wkt", lot, with([](auto& o) {
                        o.garage = Point{-30, 5};
                      })),
              HasSubstr("garage at (-30, 5) is 30 m off the lot"));
}

TEST(Lot, MustBeAsWideAsTheMachineSomewhere) {
  const std::string lane = "POLYGON((0 0,50 0,50 0.5,0 0.5,0 0))";
  EXPECT_EQ(ground_area(read("a.wkt", lane, with([](auto& o) { o.width = 0.5; }))), 25);
  EXPECT_THAT(refusal("a.wkt", lane, with([](auto& o) { o.width = 0.6; })),
              HasSubstr("narrower than the machine"));
}

}  // namespace
}  // namespace windrow::test
