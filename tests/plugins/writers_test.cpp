#include <cmath>
#include <nlohmann/json.hpp>
#include <random>
#include <regex>

#include "plugins/writing.hpp"

namespace windrow::test {
namespace {

using namespace testing;

const std::string kHostileName = "=1+1)(MSG,hi)<script>&\"?!~\n\xff\xc3\xa4";

void expect_at(Point point, const Plan& plan, Pixel pixel, double tolerance) {
  const Point expected = plan.frame.to_metres(centre(pixel));
  EXPECT_LT(std::hypot(point.x - expected.x, point.y - expected.y), tolerance) << pixel.x << "," << pixel.y;
}

TEST(Trace, HoldsTheRuleTheGridAndTheRuns) {
  Plan plan = small_plan();
  plan.outline.obstacles = {fine_box(0, 1, 1, 3)};
  EXPECT_EQ(
      written(plan, "trace"),
      "windrow-trace 1\nrule throw FLBR\ncapacity 4\nreach 1\nframe 100 200 0.4 0.3\ngarage 1 1\ngrid 5 4\n"
      "~~~~~\n#...~\n#0..~\n~~~~~\n"
      "moves\nE S 1 1\nE S 1 1\nN E 1 1\nW N 1 2\nS - 0 1\nend\n");
}

TEST(Trace, ShowsTheLotAsAResumedTourMeetsIt) {
  Plan plan = small_plan();
  plan.job.start = Stop{2, 0, "proc main() { go(E, 2) }"};
  EXPECT_THAT(written(plan, "trace"), HasSubstr("~...~\n~000~\n~~~~~\nmoves\nE - 0 2\nN E 1 1\n"));
}

TEST(Trace, LeavesOutALapButRefusesAGapBetweenRuns) {
  const std::string away = " glide(2560, 2560, 1, NONE, 0) ";
  const std::string home = " glide(1536, 1536, 1, NONE, 0) ";
  EXPECT_EQ(written(sample_plan(3, 2, "go(E, 1) go(W, 1)" + away + home), "moves"), "E - 0 1\nW - 0 1\n");
  for (const Plan& plan :
       {sample_plan(3, 2, away + "go(S, 1) go(W, 1)"), sample_plan(3, 2, "go(E, 1)" + home),
        sample_plan(3, 2, away + home, Handling::mulched)}) {
    EXPECT_THAT([&] { written(plan, "moves"); }, refused_with("--edge-laps 0"));
  }
}

TEST(Csv, MergesCollinearMovesButNotUTurns) {
  Plan plan =
      sample_plan(9, 2, "work(E, 2, S, 1) work(E, 1, S, 1) glide(6656, 1536, 1, RIGHT, 1) go(E, 1) go(W, 6)");
  plan.frame = {{-0.75, -0.75}, {0.5, 0}};
  EXPECT_THAT(split(written(plan, "csv")),
              ElementsAre("x_m,y_m,heading_deg,tool,chute,throw_m,empty_bin,chute_deg,reverse",
                          "0,0,,0,,,,,0", "2.5,0,90,1,right,0.5,,90,0", "3,0,90,0,,,,,0", "0,0,270,0,,,,,0"));
}

TEST(Csv, EmptiesTheBinAfterEachMoveThatSaysSo) {
  Plan plan = sample_plan(
      9, 1, "work(E, 2, NONE, 0) work(E, 2, S, 1) go(W, 4) glide(1536, 1536, 0, FRONT, 1)", Handling::binned);
  plan.frame = {{-0.75, -0.75}, {0.5, 0}};
  EXPECT_THAT(split(written(plan, "csv")),
              ElementsAre(_, _, "1.5,0,90,1,,,right,,0", "2,0,90,1,,,right,,0", "0,0,270,0,,,front,,0"));
}

TEST(GeoJson, IsAChainOfLinesInTheInputsUnit) {
  Plan plan = small_plan();
  plan.name = kHostileName;
  plan.georeference.metres_per_unit = 0.3048;
  const nlohmann::json features = nlohmann::json::parse(written(plan, "geojson"))["features"];
  const Pixel corners[] = {{1, 1}, {3, 1}, {3, 2}, {1, 2}, {1, 1}};
  std::size_t corner = 0;
  for (const nlohmann::json& feature : features) {
    for (const nlohmann::json& point : feature["geometry"]["coordinates"]) {
      expect_at({point[0].get<double>() * 0.3048, point[1].get<double>() * 0.3048}, plan, corners[corner++],
                1e-4);
    }
    --corner;
  }
  EXPECT_EQ(corner, 4U);
  EXPECT_EQ(features.front()["properties"],
            nlohmann::json::parse(R"({"working":true,"chute":"right","throw_m":0.5})"));
  EXPECT_EQ(features.back()["properties"], nlohmann::json::parse(R"({"working":false})"));
}

TEST(Degrees, AreWithinTwoCentimetres) {
  const Plan plan = on_earth(small_plan());
  const std::vector<std::string> row = split(split(written(plan, "csv")).at(2), ',');
  expect_at(metres_from_origin(std::stod(row[2]), std::stod(row[3])), plan, {3, 1}, 0.02);

  const std::vector<std::string> track_point = split(split(written(plan, "gpx")).at(5), '"');
  ASSERT_EQ(track_point[0], "<trkpt lat=");
  expect_at(metres_from_origin(std::stod(track_point[1]), std::stod(track_point[3])), plan, {3, 1}, 0.02);
}

TEST(Degrees, NeedAnOrigin) {
  for (const char* format : {"gpx", "wpl", "kml", "fence"})
    EXPECT_THAT([&] { written(small_plan(), format); }, refused_with("--origin LAT,LON"));
}

TEST(Markup, TakesNamesAsText) {
  Plan plan = on_earth(small_plan());
  plan.name = plan.machine.model = kHostileName;
  plan.report.leftovers = {{{2, 2}, {2, 2}, 1, kHostileName}};
  plan.report.ground.emplace().left = snow_at(plan, {{{2, 2}, 0.25}});
  for (const char* format : {"svg", "gpx", "kml"}) {
    EXPECT_THAT(written(plan, format), AllOf(Not(HasSubstr("<script")), Not(HasSubstr("\xff")),
                                             HasSubstr("&#60;script&#62;&#38;&#34;?!~  \xc3\xa4")));
  }
  EXPECT_THAT(written(plan, "csv"), Not(HasSubstr("=")));
}

/// The corners of the lines on a layer, and the centres of its circles.
std::vector<Point> on_layer(const std::string& dxf, const std::string& layer) {
  const std::vector<std::string> lines = split(dxf);
  std::vector<Point> points;
  for (std::size_t i = 0; i + 7 < lines.size(); i += 2) {
    if ((lines[i + 1] == "VERTEX" || lines[i + 1] == "CIRCLE") && lines[i + 3] == layer)
      points.push_back({std::stod(lines[i + 5]), std::stod(lines[i + 7])});
  }
  return points;
}

TEST(Dxf, HasLayersForWorkTravelAndWhatIsLeftInTheInputsUnit) {
  Plan plan = unsound_plan();
  plan.name = kHostileName;
  for (const auto& [unit, code] : {std::pair{0.3048, "2"}, {1200.0 / 3937, "21"}, {0.001, "4"}, {2.0, "0"}}) {
    plan.georeference.metres_per_unit = unit;
    const std::string dxf = written(plan, "dxf");
    EXPECT_THAT(dxf, AllOf(HasSubstr(std::string("$INSUNITS\n70\n") + code + "\n"), EndsWith("0\nEOF\n")));
    EXPECT_EQ(split(dxf).at(2), "0") << "the name has broken out of its comment";
    const auto expect_layer = [&, metres = unit](const char* layer, const std::vector<Pixel>& pixels) {
      const std::vector<Point> points = on_layer(dxf, layer);
      ASSERT_EQ(points.size(), pixels.size()) << layer;
      for (std::size_t i = 0; i < points.size(); ++i)
        expect_at({points[i].x * metres, points[i].y * metres}, plan, pixels[i], 1e-4);
    };
    expect_layer("WINDROW_WORK", {{1, 1}, {12, 1}});
    expect_layer("WINDROW_TRAVEL", {{12, 1}, {1, 1}});
    expect_layer("WINDROW_LEFT", {{6, 5}, {12, 8}});
  }
}

TEST(Kml, HasTheWorkAndThenTheTravelInDegrees) {
  const Plan plan = on_earth(unsound_plan());
  const std::string kml = written(plan, "kml");
  const std::regex place(R"((\d+\.\d+),(\d+\.\d+)\n)");
  std::vector<Point> points;
  for (std::sregex_iterator match(kml.begin(), kml.end(), place); match != std::sregex_iterator(); ++match)
    points.push_back(metres_from_origin(std::stod((*match)[2]), std::stod((*match)[1])));
  const std::vector<Pixel> pixels = {{1, 1}, {1, 1}, {12, 1}, {12, 1}, {1, 1}, {6, 5}, {12, 8}};
  ASSERT_EQ(points.size(), pixels.size());
  for (std::size_t i = 0; i < points.size(); ++i) expect_at(points[i], plan, pixels[i], 0.02);
  EXPECT_THAT(kml, ContainsRegex("Work.*Travel.*0.73 m²"));
}

TEST(GeoJson, GivesDegreesWhenAsked) {
  Plan plan = small_plan();
  plan.settings = {{"coordinates", "degrees"}};
  EXPECT_THAT([&] { written(plan, "geojson"); }, refused_with("--origin"));
  const auto first =
      nlohmann::json::parse(written(on_earth(plan), "geojson"))["features"][0]["geometry"]["coordinates"][1];
  expect_at(metres_from_origin(first[1], first[0]), plan, {3, 1}, 0.02);
}

TEST(Svg, ExplainsWhatItShowsAndNothingElse) {
  Plan plan = small_plan();
  EXPECT_THAT(written(plan, "svg"),
              AllOf(HasSubstr(">Cliff<"), HasSubstr("id=\"tour\""), HasSubstr("id=\"scale-bar\""),
                    Not(HasSubstr(">Wall<")), Not(HasSubstr("Voronoi"))));
  plan.outline.obstacles = {fine_box(0, 1, 1, 3)};
  plan.outline.drifts = {{{fine_box(2, 1, 3, 2)}, 3}};
  plan.pieces = {{Heading::south, 1, 3, {1}, {3}}};
  EXPECT_THAT(written(plan, "svg"),
              AllOf(HasSubstr(">Wall<"), HasSubstr("Drift of depth 3"), HasSubstr("Voronoi faces")));
}

struct Symbol {
  Point place;
  double size = 0;
};

/// Those on the map, and not the one in the legend.
std::vector<Symbol> symbols_in(const std::string& picture, const std::string& name) {
  const std::regex use("#" + name + R"re(" transform="translate\((\S+) (\S+)\)scale\((\S+)\))re");
  std::vector<Symbol> symbols;
  for (const std::string& line : split(picture)) {
    if (std::smatch found; line.starts_with("<use") && std::regex_search(line, found, use))
      symbols.push_back({{std::stod(found[1]), std::stod(found[2])}, std::stod(found[3])});
  }
  return symbols;
}

TEST(Svg, GivesEachFateOnTheTrueGroundItsSymbolAndItsFigure) {
  const std::string picture = written(unsound_plan(), "svg");
  for (const char* name : {"hit", "heap", "crumb", "packed", "peak"})
    EXPECT_EQ(symbols_in(picture, name).size(), 1U) << name;
  // Ten pixels along the grid are 5 m, at the angle of a 3-4-5 triangle.
  for (const char* words :
       {"Unsound on the true ground: of 24 m² of snow, 0.75 m² is left, 3.25 m² meets a wall",
        "0.5 m² is packed and the load reaches 1.75× capacity.", "Thrown at a wall: 3.25 m²",
        "Heaps left: 0.73 m²", "Crumbs left: 0.02 m²", "Packed: 0.5 m²",
        "Lands off the lot: 20 m², and 16 m² to a disc",
        "Peak load: 1.75× capacity, 4 m east and 3 m north of the garage", ">2.75×<", ">yardstick<"}) {
    EXPECT_THAT(picture, HasSubstr(words));
  }
  EXPECT_THAT(picture, AllOf(Not(HasSubstr(">lower bound<")), Not(HasSubstr("too long to replay"))));
}

TEST(Svg, HoldsWhereSnowLandsInDiscsWhoseAreasGoByTheAmount) {
  const std::string picture = written(unsound_plan(), "svg");
  std::smatch panel;
  const std::string clip = picture.substr(picture.find("id=\"panel\""), 100);
  ASSERT_TRUE(
      std::regex_search(clip, panel, std::regex(R"re(x="(\d+)" y="(\d+)" width="(\d+)" height="(\d+)")re")));
  const std::vector<Symbol> discs = symbols_in(picture, "gone");
  ASSERT_EQ(discs.size(), 2U);
  EXPECT_NEAR(discs[0].size / discs[1].size, std::sqrt(16 / 4.0), 0.01);
  for (const auto& [place, radius] : discs) {
    EXPECT_THAT(place.x - std::stod(panel[1]), AllOf(Gt(radius), Lt(std::stod(panel[3]) - radius)));
    EXPECT_THAT(place.y - std::stod(panel[2]), AllOf(Gt(radius), Lt(std::stod(panel[4]) - radius)));
  }
}

TEST(Svg, SpeaksOfGrassForAMower) {
  EXPECT_THAT(written(mown_plan(), "svg"),
              AllOf(HasSubstr(">On the true ground: of 24 m² of grass, 0.75 m² is uncut."),
                    HasSubstr("Uncut patches: 0.73 m²"),
                    Not(ContainsRegex("snow|a wall|Peak load|Flattened|Emptied"))));
}

TEST(Svg, GivesAReasonOnlyForPixelsThatStayUnclearedOnTheTrueGround) {
  Plan plan = unsound_plan();
  plan.report.leftovers = {{{6, 5}, {7, 5}, 2, "a dead end"}, {{12, 8}, {12, 8}, 1, "a nook"}};
  EXPECT_THAT(written(plan, "svg"), AllOf(HasSubstr("not cleared: a dead end"), Not(HasSubstr("a nook")),
                                          Not(HasSubstr("pixels are"))));
  plan.report.ground.reset();
  EXPECT_THAT(written(too_long_to_replay(plan), "svg"),
              AllOf(HasSubstr("2 pixels are not cleared: a dead end"), HasSubstr("id=\"leftovers\""),
                    HasSubstr("too long to replay"), Not(HasSubstr("yardstick"))));
}

TEST(Svg, ShowsAThrowThatFliesOverTheVergeIntoAWall) {
  //  #####
  //  ~~~~~
  //  ~G..~
  Plan plan = sample_plan(3, 1, "work(E, 2, N, 3) go(W, 2)");
  plan.machine.reach = plan.outline.margin = 3;
  EXPECT_THAT(symbols_in(written(plan, "svg"), "hit"), IsEmpty());
  plan.outline.obstacles = {fine_box(0, 3, 5, 4)};
  EXPECT_THAT(symbols_in(written(plan, "svg"), "hit"), Not(IsEmpty()));
}

TEST(Pictures, JoinCrowdedMarksAndKeepTheirSum) {
  Plan plan = sample_plan(100, 100, "");
  std::vector<std::pair<Pixel, double>> everywhere;
  for (Coord i = 0; i < 10'000; ++i) everywhere.emplace_back(Pixel{1 + i % 100, 1 + i / 100}, 0.25);
  GroundReport& ground = plan.report.ground.emplace();
  ground.left = snow_at(plan, everywhere);
  ground.mark_size = 0.5;
  const std::string picture = written(plan, "svg");
  EXPECT_THAT(symbols_in(picture, "heap").size(), AllOf(Gt(500U), Le(2000U)));
  EXPECT_THAT(picture, HasSubstr("Heaps left: 2,500 m²"));
  const std::string page = written(plan, "html");
  EXPECT_THAT(page, HasSubstr(R"("heaps":{"area":2500,)"));
  EXPECT_LT(page.size(), written(sample_plan(100, 100, ""), "html").size() + 30'000);
}

TEST(Svg, StaysUnderFiveMegabytesForHalfAMillionPiecesAndAnEndlessTour) {
  constexpr Coord side = 707;
  constexpr Coord size = 4'000'000;
  Plan plan = long_plan(1'000'000'000'000);
  plan.outline.columns = plan.outline.rows = side * size + 2;
  std::mt19937_64 random(1);
  plan.outline.ground = {fine_box(1, 1, side * size + 1, side * size + 1)};
  for (Coord x = 1; x < side * size; x += size) {
    for (Coord y = 1; y < side * size; y += size) {
      plan.pieces.push_back({kHeadings[1 + 2 * (random() % 2)],
                             x,
                             x + size - 1,
                             {y},
                             {y + size},
                             1,
                             static_cast<int>(plan.pieces.size())});
      if (random() % 10 == 0) plan.outline.obstacles.push_back(fine_box(x, y, x + size / 2, y + size / 2));
    }
  }
  const std::string picture = written(plan, "svg");
  EXPECT_LT(picture.size(), 5'000'000U);
  EXPECT_THAT(picture,
              AllOf(HasSubstr("id=\"faces\""), HasSubstr("too dense to draw"), EndsWith("</svg>\n")));
}

}  // namespace
}  // namespace windrow::test
