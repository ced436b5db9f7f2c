#include <cmath>
#include <nlohmann/json.hpp>
#include <random>
#include <regex>

#include "plugins/writing.hpp"

namespace windrow::test {
namespace {

using namespace testing;

constexpr LonLat kOrigin = {24.94, 60.17};
const std::string kHostileName = "=1+1)(MSG,hi)<script>&\"?!~\n\xff\xc3\xa4";

Plan on_earth(Plan plan) {
  plan.georeference = with_origin({}, kOrigin);
  return plan;
}

/// Metres from the origin by the radii of the WGS 84 ellipsoid there: good to a centimetre within 300 m.
Point metres_from_origin(double latitude, double longitude) {
  const double radians = M_PI / 180;
  const double squared = 1 - 0.00669437999 * std::pow(std::sin(kOrigin.latitude * radians), 2);
  const double across = 6378137 / std::sqrt(squared);
  return {(longitude - kOrigin.longitude) * radians * across * std::cos(latitude * radians),
          (latitude - kOrigin.latitude) * radians * across * (1 - 0.00669437999) / squared};
}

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
              ElementsAre("x_m,y_m,heading_deg,tool,chute,throw_m,empty_bin,chute_deg,reverse", "0,0,,0,,,,,0", "2.5,0,90,1,right,0.5,,90,0", "3,0,90,0,,,,,0", "0,0,270,0,,,,,0"));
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
  for (const char* format : {"gpx", "wpl"})
    EXPECT_THAT([&] { written(small_plan(), format); }, refused_with("--origin LAT,LON"));
}

TEST(Markup, TakesNamesAsText) {
  Plan plan = on_earth(small_plan());
  plan.name = plan.machine.model = kHostileName;
  plan.report.leftovers = {{{2, 2}, {2, 2}, 1, kHostileName}};
  plan.report.ground.emplace().left = snow_at(plan, {{{2, 2}, 0.25}});
  for (const char* format : {"svg", "gpx"}) {
    EXPECT_THAT(written(plan, format), AllOf(Not(HasSubstr("<script")), Not(HasSubstr("\xff")),
                                             HasSubstr("&#60;script&#62;&#38;&#34;?!~  \xc3\xa4")));
  }
  EXPECT_THAT(written(plan, "csv"), Not(HasSubstr("=")));
}

/// Follows missions as a flight controller would, and notes the state in which each new place is reached.
class Rover {
 public:
  void run(const std::string& mission) {
    const std::vector<std::string> lines = split(mission);
    ASSERT_EQ(lines.at(0), "QGC WPL 110");
    outputs_.clear();
    for (std::size_t index = 0; index + 1 < lines.size(); ++index) {
      const std::vector<std::string> item = split(lines[index + 1], '\t');
      ASSERT_EQ(item.size(), 12U);
      ASSERT_EQ(item[0], std::to_string(index));
      if (item[3] != "16") outputs_[item[3] + " " + item[4]] = item[5];
      if (item[3] == "16" && index > 0) go_to(metres_from_origin(std::stod(item[8]), std::stod(item[9])));
    }
    EXPECT_EQ(outputs_["181 0"], "0") << "the tool is left on";
    EXPECT_EQ(split(lines.back(), '\t')[3], "16");
  }

  std::vector<Point> places;
  std::vector<std::string> states;

 private:
  void go_to(Point place) {
    if (!places.empty() && place == places.back()) return;
    places.push_back(place);
    const bool working = outputs_["181 0"] == "1";
    states.push_back(outputs_["178 1"] + " m/s" + (working ? ", chute " + outputs_["183 9"] : ""));
  }

  std::map<std::string, std::string> outputs_;
};

TEST(Wpl, SplitsIntoMissionsThatEachSetTheirOwnState) {
  Plan plan =
      on_earth(sample_plan(9, 2, "for i in 0 .. 20 { work(E, 8, S, 1) work(N, 1, W, 1) go(W, 8) go(S, 1) }"));
  plan.settings = {{"travel-speed", "1"}};
  EXPECT_EQ(written_files(plan, "wpl").size(), 1U);

  plan.settings["max-items"] = "17";
  Rover rover;
  for (const std::string& mission : written_files(plan, "wpl")) {
    EXPECT_LE(split(mission).size(), 1U + 17);
    rover.run(mission);
  }
  ASSERT_EQ(rover.places.size(), 81U);
  const Pixel corners[] = {{1, 1}, {9, 1}, {9, 2}, {1, 2}};
  const char* states[] = {"1 m/s", "0.5 m/s, chute 1750", "0.5 m/s, chute 1250", "1 m/s"};
  for (std::size_t i = 1; i < rover.places.size(); ++i) {
    expect_at(rover.places[i], plan, corners[i % 4], 0.02);
    EXPECT_EQ(rover.states[i], states[i % 4]) << i;
  }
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
