// Opens written pages in Chromium, works their controls, and holds their depths against the engine's.
#include <random>

#include "browser.hpp"
#include "cli/program.hpp"
#include "judge/driver.hpp"
#include "judge/free_path.hpp"
#include "plugins/writing.hpp"
#include "windrow/plan_file.hpp"
#include "windrow/replay.hpp"

namespace windrow::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

/// The engine's replay, stopped after so many moves, of which each glide is one.
struct Oracle {
  Oracle(const Plan& plan, Coord moves)
      : lot(plan.job.start ? replay_first(plan, 0).lot : rasterize(plan.outline, plan.garage)),
        at(centre(plan.garage)) {
    Driver driver(lot, plan.garage, plan.machine);
    FreePathJudge free_path(plan.outline, plan.machine);
    for (Tour tour(plan); moves > 0;) {
      Step step = tour.next().value();
      if (Run* run = std::get_if<Run>(&step)) {
        run->count = std::min(run->count, moves);
        moves -= run->count;
        driver.drive(*run);
        at = centre(driver.at());
      } else {
        --moves;
        free_path.drive(lot, at, std::get<Glide>(step));
        at = std::get<Glide>(step).to;
        driver.place({at.x / kFine, at.y / kFine});
      }
    }
    load = driver.load();
  }

  /// As probe.js gives a box of the lot.
  std::vector<int> runs(const Json& box) const {
    std::vector<int> runs;
    const Pixel low{box["x"], box["y"]};
    const Pixel size{box["columns"], box["rows"]};
    for (Coord i = 0; i < size.x * size.y; ++i) {
      const int cell = lot[{low.x + i % size.x, low.y + i / size.x}];
      if (runs.empty() || runs[runs.size() - 2] != cell) runs.insert(runs.end(), {cell, 0});
      ++runs.back();
    }
    return runs;
  }

  Raster lot;
  FinePoint at;
  Coord load = 0;
};

class Page : public Program {
 protected:
  /// The arguments of `windrow plan`, in which `$LOTS` is the folder of the sample lots.
  Plan planned(const std::string& arguments) {
    EXPECT_THAT(shell("LOTS='" WINDROW_SOURCE_DIR "/data/lots'; windrow plan " + arguments + " -o lot.plan"),
                exits(0));
    return read_plan(files.folder() / "lot.plan");
  }

  /// The page starts paused, as it does for readers who ask for less motion.
  void show(Plan plan, const Settings& options = {}, const std::string& fragment = "") {
    for (const auto& [name, value] : options) plan.settings[name] = value;
    const std::string name = "page" + std::to_string(++pages_) + ".html";
    files.write(name, written(plan, "html"));
    browser.call("Emulation.setEmulatedMedia",
                 {{"features", Json::array({{{"name", "prefers-reduced-motion"}, {"value", "reduce"}}})}});
    browser.open("file://" + (files.folder() / name).string() + fragment);
    std::ostringstream probe;
    probe << std::ifstream(WINDROW_SOURCE_DIR "/tests/playback/probe.js").rdbuf();
    browser.evaluate("{" + probe.str() + "} drawn()");
    plan_ = std::move(plan);
  }

  Json ask(const std::string& script) { return browser.evaluate("drawn().then(() => " + script + ")"); }
  std::string text(const std::string& id) { return ask("document.getElementById('" + id + "').innerText"); }
  Coord move() { return ask("state().move"); }
  Coord last_move() { return ask("Number(document.getElementById('move').max)"); }
  void click(const std::string& id) { ask("document.getElementById('" + id + "').click()"); }

  /// Returns the oracle for the move that the page says it shows.
  Oracle expect_depths_of_the_replay() {
    const Json state = browser.evaluate("state()");
    Oracle oracle(plan_, state["move"]);
    EXPECT_TRUE(state["runs"].get<std::vector<int>>() == oracle.runs(state["box"]))
        << "at move " << state["move"];
    EXPECT_EQ(state["load"].get<Coord>(), oracle.load) << "at move " << state["move"];
    return oracle;
  }

  void expect_replay_after(Coord moves) {
    ask("typeMove(" + std::to_string(moves) + ")");
    EXPECT_EQ(move(), moves);
    const FinePoint at = expect_depths_of_the_replay().at;
    EXPECT_NEAR(ask("state().at.x").get<double>() * kFine, static_cast<double>(at.x), 1)
        << "at move " << moves;
    EXPECT_NEAR(ask("state().at.y").get<double>() * kFine, static_cast<double>(at.y), 1)
        << "at move " << moves;
  }

  /// Seeks far and near, forwards and backwards, within the stretch that begins after `first` moves.
  void expect_replay_after_seeks(Coord first = 0, int rounds = 3) {
    const Coord last = last_move();
    std::mt19937 random(1);
    expect_depths_of_the_replay();
    expect_replay_after(last);
    for (int round = 0; round < rounds; ++round) {
      const Coord moves = std::uniform_int_distribution<Coord>(first + 3, last - 7)(random);
      for (const Coord near : {0, 7, -3}) expect_replay_after(moves + near);
    }
    expect_replay_after(first);
  }

  Browser browser;

 private:
  Plan plan_;
  int pages_ = 0;
};

TEST_F(Page, HasTheDepthsOfTheReplayAfterSeeksForEveryKindOfMachine) {
  for (const char* arguments : {"$LOTS/car-park.dxf --machine snowblower --planner pixel",
                                "$LOTS/apron.csv --width 5m --model fixed --capacity 6 --planner voronoi",
                                "$LOTS/lawn.geojson --machine bagging-mower --outside wall --planner sweep",
                                "$LOTS/lawn.geojson --machine robot-mower",
                                "$LOTS/lawn.geojson --model mulch --edge-laps 0 --planner sweep",
                                "$LOTS/driveway.csv --planner sweep --from 40% --split-every 200m"}) {
    SCOPED_TRACE(arguments);
    show(planned(arguments));
    EXPECT_EQ(ask("document.getElementById('notice').hidden"), true);
    expect_replay_after_seeks();
  }
}

TEST_F(Page, MovesTheSnowOfATourOffTheGrid) {
  for (const char* arguments : {"$LOTS/car-park.dxf --machine snowblower --planner free",
                                "$LOTS/lawn.geojson --machine bagging-mower --outside wall --planner free"}) {
    SCOPED_TRACE(arguments);
    show(planned(arguments));
    const auto snow_after = [&](double part) {
      ask("slideTo(" + std::to_string(part) + ")");
      const std::vector<int> runs = ask("state().runs");
      double snow = 0;
      for (std::size_t i = 0; i < runs.size(); i += 2) snow += std::max(runs[i], 0) * runs[i + 1];
      return snow;
    };
    const double fresh = snow_after(0), half = snow_after(0.5);
    EXPECT_GT(half, 0.1 * fresh);
    EXPECT_LT(half, 0.9 * fresh);
    EXPECT_LT(snow_after(1), 0.01 * fresh);
    EXPECT_EQ(snow_after(0.5), half);
    EXPECT_EQ(ask("document.getElementById('show-faces').disabled"), false);
  }
}

TEST_F(Page, PlaysAMillionMovesWhole) {
  files.write("field.wkt", "POLYGON ((0 0, 330 20, 300 280, 10 260, 0 0))");
  const Plan plan = planned("field.wkt --width 1m --planner sweep --angle 0 --edge-laps 0");
  ASSERT_GT(plan.report.tally.moves, 1'000'000);
  show(plan);
  EXPECT_EQ(last_move(), plan.report.tally.moves);
  expect_replay_after_seeks(0, 1);
  for (const char* part : {"0.9", "0.31", "0.312", "0.311"}) {
    ask(std::string("slideTo(") + part + ")");
    EXPECT_GT(move(), 0);
    expect_depths_of_the_replay();
  }
}

TEST_F(Page, ShowsAChosenStretchWithTheDepthsAtItsStartAndSaysSo) {
  for (const char* machine : {"snowblower", "bagging-mower", "robot-mower"}) {
    SCOPED_TRACE(machine);
    show(planned(std::string("$LOTS/lawn.geojson --planner sweep --machine ") + machine),
         {{"play-from", "703"}, {"play-moves", "300"}});
    EXPECT_THAT(text("notice"), HasSubstr("a stretch of the tour: moves 703 to 1,003"));
    EXPECT_EQ(move(), 703);
    expect_replay_after_seeks(703, 1);
  }
}

TEST_F(Page, KeepsTheDepthsOfALargeGridInABoxRoundTheStretch) {
  // It clears the southern row, and then piles up the eastern column.
  Plan plan = sample_plan(2500, 2000, "work(E, 2499, S, 1) work(N, 1999, W, 3) go(S, 1999) go(W, 2499)");
  plan.machine.reach = 3;
  show(plan, {{"play-from", "2400"}});
  EXPECT_THAT(text("notice"), HasSubstr("only within the dashed box"));
  EXPECT_LT(last_move(), 2 * (2499 + 1999));
  expect_replay_after(4000);
  expect_replay_after(2450);
}

TEST_F(Page, PlaysAGridTooLargeToHoldAndSaysWhenItsDepthsAreUnknown) {
  constexpr Coord side = 2'000'000'000;
  const Plan plan = sample_plan(side, side, "work(E, 1999999999, N, 2) go(W, 1999999999)");
  show(plan, {{"play-moves", "1000"}});
  EXPECT_THAT(text("notice"), HasSubstr("only within the dashed box"));
  ask("typeMove(500)");
  const Json key = ask("keyColours()");
  EXPECT_EQ(ask("colourAt('depth-canvas', 499, 0)"), "none");
  EXPECT_EQ(ask("colourAt('depth-canvas', 499, 1)"), key[0]);
  EXPECT_EQ(ask("colourAt('depth-canvas', 499, 2)"), key[1]);
  EXPECT_EQ(ask("colourAt('depth-canvas', 499, 3)"), key[2]);
  EXPECT_EQ(ask("colourAt('depth-canvas', 503, 1)"), key[1]);

  show(plan, {{"play-from", "1500000000"}, {"play-moves", "1000"}}, "#move=1500000500");
  EXPECT_THAT(text("notice"), HasSubstr("The depths at its start are unknown"));
  EXPECT_EQ(ask("state().at.x"), 1'500'000'501.5);
  EXPECT_EQ(ask("colourAt('depth-canvas', 1500000499, 1)"), key[0]);
  EXPECT_EQ(ask("colourAt('depth-canvas', 1500000499, 3)"), ask("colourAt('depth-canvas', 1500000499, 2)"));
}

TEST_F(Page, DrawsEachLayerWhenItIsSwitchedOn) {
  Plan plan = sample_plan(12, 8, "work(E, 11, S, 1) go(W, 11)");
  plan.pieces = {{Heading::south, 1, 12, {1}, {5}, 1, 0}, {Heading::north, 1, 12, {5}, {9}, 1, 1}};
  show(too_long_to_replay(plan));
  EXPECT_THAT(text("ground"), HasSubstr("too long to replay"));
  EXPECT_THAT(text("figures"), HasSubstr("Out of reach"));
  const auto colour = [&](const std::string& pixel) {
    return ask("colourAt('layers-canvas', " + pixel + ")");
  };
  EXPECT_EQ(colour("6, 4"), "none");
  click("show-faces");
  EXPECT_NE(colour("6, 4"), "none");
  EXPECT_EQ(colour("6, 4"), colour("12, 1"));
  EXPECT_NE(colour("6, 4"), colour("6, 5"));
  click("show-faces");
  click("show-left");
  EXPECT_EQ(colour("6, 1"), "none");
  EXPECT_NE(colour("6, 2"), "none");
  click("show-left");
  click("show-drains");
  const auto has_arrow = [&](const std::string& rows) {
    return ask(rows + ".some((y) => [5, 6, 7, 8].some((x) => colourAt('layers-canvas', x, y) !== 'none'))");
  };
  EXPECT_EQ(has_arrow("[1, 2, 3, 4]"), true);
  EXPECT_EQ(has_arrow("[0, 9]"), false);
}

TEST_F(Page, GivesTheFiguresOfTheTrueGround) {
  show(unsound_plan());
  EXPECT_THAT(text("headline"), AllOf(HasSubstr("yardstick\n2.75×"), Not(HasSubstr("lower bound"))));
  EXPECT_THAT(text("alarm"), HasSubstr("3.25 m² meets a wall, 0.75 m² is left"));
  for (const char* words :
       {"Meets a wall\n3.25 m²", "Left\n0.75 m²", "in heaps\n0.73 m²", "in crumbs\n0.02 m²", "Packed\n0.5 m²",
        "Lands off the lot\n20 m²", "1.75× capacity\n4 m east and 3 m north of the garage"}) {
    EXPECT_THAT(text("ground"), HasSubstr(words));
  }
  EXPECT_THAT(text("figures"), Not(HasSubstr("Out of reach")));
  EXPECT_EQ(ask("document.getElementById('alarm').hidden"), false);

  show(mown_plan());
  EXPECT_EQ(text("fates"), "Uncut\n0.75 m²\nin patches\n0.73 m²\nin tufts\n0.02 m²");
  EXPECT_THAT(text("layers"), Not(HasSubstr("wall")));
  EXPECT_EQ(ask("document.getElementById('alarm').hidden"), true);
}

TEST_F(Page, MarksEachFateAtItsPlaceEvenFarOffTheGrid) {
  browser.call("Emulation.setDeviceMetricsOverride",
               {{"width", 1200}, {"height", 800}, {"deviceScaleFactor", 1}, {"mobile", false}});
  show(unsound_plan());
  const auto colour = [&](const std::string& pixel) {
    return ask("colourAt('layers-canvas', " + pixel + ")");
  };
  EXPECT_NE(colour("6, 5"), colour("12, 8")) << "a heap looks like a crumb";
  // The diamond is hollow, so it is looked for at its eastern corner.
  const char* diamond = "11 + 0.8 * 11 / player.view.scale, 1 - 0.6 * 11 / player.view.scale";
  for (const auto& [layer, pixel] :
       {std::pair{"walls", "13, 4"}, {"gone", "4, -20"}, {"left", "6, 5"}, {"peak", diamond}}) {
    EXPECT_NE(colour(pixel), "none") << layer;
    click(std::string("show-") + layer);
    EXPECT_EQ(colour(pixel), "none") << layer;
  }
}

TEST_F(Page, WorksByKeyboardAndAtPhoneWidth) {
  browser.call("Emulation.setDeviceMetricsOverride",
               {{"width", 320}, {"height", 640}, {"deviceScaleFactor", 2}, {"mobile", true}});
  show(long_plan(20'000));
  EXPECT_EQ(ask("document.documentElement.scrollWidth"), 320);
  EXPECT_EQ(ask("misfits()"), Json::array());

  for (const char* key : {".", ".", ".", ","}) browser.press(key);
  EXPECT_EQ(move(), 2);
  browser.press("End");
  EXPECT_EQ(move(), 16 * 20'000);
  EXPECT_EQ(text("activity"), "Back at the garage");
  browser.press("Home");
  EXPECT_EQ(move(), 0);

  const double speed = ask("player.speed");
  browser.press("[");
  EXPECT_LT(ask("player.speed").get<double>(), speed);
  browser.press(" ");
  EXPECT_GT(ask("player.time").get<double>(), 0);
  browser.press(" ");
  const Json paused = ask("player.time");
  EXPECT_EQ(ask("player.time"), paused);
  expect_depths_of_the_replay();

  const Json fitted = ask("player.view.toScreen(1, 1)");
  const double scale = ask("player.view.scale");
  browser.press("ArrowLeft");
  EXPECT_GT(ask("player.view.toScreen(1, 1).x"), fitted["x"]);
  browser.press("+");
  EXPECT_GT(ask("player.view.scale").get<double>(), scale);
  browser.press("0");
  EXPECT_NEAR(ask("player.view.toScreen(1, 1).x").get<double>(), fitted["x"].get<double>(), 1e-6);
}

TEST_F(Page, PansAndZoomsAboutThePointer) {
  show(sample_plan(60, 40, ""));
  const Json map = ask("document.getElementById('map').getBoundingClientRect().toJSON()");
  const auto on_window = [&] {
    const Json place = ask("player.view.toScreen(25, 15)");
    return Point{place["x"].get<double>() + map["x"].get<double>(),
                 place["y"].get<double>() + map["y"].get<double>()};
  };
  const Point held = on_window();
  const auto mouse = [&](const char* type, double right, double wheel = 0) {
    browser.call("Input.dispatchMouseEvent", {{"type", type},
                                              {"x", held.x + right},
                                              {"y", held.y},
                                              {"button", "left"},
                                              {"deltaX", 0},
                                              {"deltaY", wheel}});
  };
  const double scale = ask("player.view.scale");
  mouse("mouseWheel", 0, -200);
  EXPECT_GT(ask("player.view.scale").get<double>(), 1.2 * scale);
  mouse("mousePressed", 0);
  mouse("mouseMoved", 40);
  mouse("mouseReleased", 40);
  EXPECT_NEAR(on_window().x, held.x + 40, 1);
  EXPECT_NEAR(on_window().y, held.y, 1);

  const double zoomed = ask("player.view.scale");
  for (const auto& [type, spread] : {std::pair{"touchStart", 30}, {"touchMove", 60}}) {
    const auto finger = [&](int id, double right) {
      return Json{{"id", id}, {"x", held.x + right}, {"y", held.y}};
    };
    browser.call("Input.dispatchTouchEvent",
                 {{"type", type}, {"touchPoints", {finger(0, -spread), finger(1, spread)}}});
  }
  EXPECT_NEAR(ask("player.view.scale").get<double>(), 2 * zoomed, 0.01 * zoomed);
}

TEST_F(Page, KeepsNamesAsTextAndAsksForNothing) {
  const std::string name = "</script><!-- <b>Tom & \"Jerry\"</b> \\ @DATA@ Ærø";
  Plan plan = small_plan();
  plan.name = plan.machine.model = plan.report.planner = name;
  plan.report.leftovers = {{{1, 1}, {1, 1}, 1, name}};
  plan.report.ground.emplace().left = snow_at(plan, {{{1, 1}, 0.25}});
  plan.report.ground->mark_size = 0.5;
  show(plan);
  for (const char* id : {"name", "machine", "figures", "reasons"}) EXPECT_THAT(text(id), HasSubstr(name));
  EXPECT_EQ(ask("document.querySelectorAll('b').length"), 0);
  EXPECT_THAT(browser.requests(), testing::ElementsAre(testing::StartsWith("file://")));

  show(sample_plan(1, 1, ""));
  browser.press(" ");
  EXPECT_EQ(text("clock"), "0:00:00 / 0:00:00");
}

TEST(HtmlWriter, RefusesAStretchPastTheEndOfTheTour) {
  Plan plan = small_plan();
  plan.settings["play-from"] = "6";
  EXPECT_THAT([&] { written(plan, "html"); }, refused_with("past the last move"));
}

TEST(RasterizeBox, GivesThePixelsOfTheWholeRaster) {
  Plan plan = uncounted_plan(30, 20, "");
  plan.outline.ground = {{{1024, 1024}, {31000, 3000}, {27000, 21000}, {1024, 17000}},
                         {{9000, 8000}, {12000, 14000}, {17000, 7000}}};
  plan.outline.obstacles = {{{9000, 8000}, {17000, 7000}, {12000, 14000}}};
  plan.outline.drifts = {{{fine_box(15, 5, 25, 15)}, 3}};
  const Pixel garage{5, 5};
  const Raster whole = rasterize(plan.outline, garage);
  for (Pixel low; low.y < 14; ++low.y) {
    for (low.x = 0; low.x < 23; ++low.x) {
      const Raster box = rasterize_box(plan.outline, garage, low, 10, 9);
      for (std::size_t i = 0; i < box.cells.size(); ++i)
        ASSERT_EQ(box.cells[i], (whole[{low.x + box.pixel(i).x, low.y + box.pixel(i).y}]));
    }
  }
}

}  // namespace
}  // namespace windrow::test
