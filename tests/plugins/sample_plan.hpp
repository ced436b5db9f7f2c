// Plans written by hand, and files to keep them in, for the tests of writers, plan files and the program.
#pragma once

#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

#include "windrow/plan.hpp"
#include "windrow/tour.hpp"

namespace windrow::test {

inline FineRing fine_box(Coord x0, Coord y0, Coord x1, Coord y1) {
  return {
      {x0 * kFine, y0 * kFine}, {x1 * kFine, y0 * kFine}, {x1 * kFine, y1 * kFine}, {x0 * kFine, y1 * kFine}};
}

/// A rectangle amid cliffs, with the garage at its lower left pixel, (1, 1). Pixels are 0.5 m, and the grid
/// is turned by the angle of a 3-4-5 triangle. The report is empty.
inline Plan uncounted_plan(Coord columns, Coord rows, const std::string& body,
                           Handling handling = Handling::thrown) {
  Plan plan;
  plan.name = "sample";
  plan.frame = {{100, 200}, {0.4, 0.3}};
  plan.outline.columns = columns + 2;
  plan.outline.rows = rows + 2;
  plan.outline.ground = {fine_box(1, 1, columns + 1, rows + 1)};
  plan.machine = {"sample", {handling, {}}, 0.5, 4, 1};
  if (handling == Handling::thrown) plan.machine.rule.throws.fill({1, kMaxGridSize});
  plan.garage = {1, 1};
  plan.program = "proc main() {\n" + body + "\n}\n";
  plan.report.planner = "hand";
  plan.report.pixels = Count{columns} * rows;
  return plan;
}

inline Plan sample_plan(Coord columns, Coord rows, const std::string& body,
                        Handling handling = Handling::thrown) {
  Plan plan = uncounted_plan(columns, rows, body, handling);
  Tour tour(plan);
  while (tour.next()) {
  }
  plan.report.tally = tour.tally();
  return plan;
}

/// Clears 3 by 2 pixels, each over the cliff beside it.
inline Plan small_plan() {
  return sample_plan(3, 2, "work(E, 1, S, 1) work(E, 1, S, 1) work(N, 1, E, 1) work(W, 2, N, 1) go(S, 1)");
}

/// Drives `times` times out and back along a lane, without counting them one by one.
inline Plan long_plan(Coord times) {
  Plan plan =
      uncounted_plan(9, 1, "for i in 0 .. " + std::to_string(times) + " { work(E, 8, S, 1) go(W, 8) }");
  plan.report.tally.steps = Count{2} * times;
  plan.report.tally.moves = Count{16} * times;
  return plan;
}

/// The plan with a count of steps that is too much for a replay on the true ground.
inline Plan too_long_to_replay(Plan plan) {
  plan.report.tally.steps = plan.report.tally.moves = 1'000'000'000'000;
  return plan;
}

/// Snow at the centres of pixels, the largest amount first.
inline SnowMarks snow_at(const Plan& plan, const std::vector<std::pair<Pixel, double>>& amounts) {
  SnowMarks marks;
  for (const auto& [pixel, m2] : amounts) {
    marks.m2 += m2;
    marks.places.push_back({plan.frame.to_metres(centre(pixel)), m2});
  }
  return marks;
}

/// A lot of 12 by 8 pixels with a made-up report, in which some snow meets each fate.
inline Plan unsound_plan(Handling handling = Handling::thrown) {
  Plan plan = sample_plan(12, 8, "work(E, 11, NONE, 0) go(W, 11)", handling);
  GroundReport& ground = plan.report.ground.emplace();
  ground.snow_m2 = 24;
  ground.gone = snow_at(plan, {{{4, -20}, 16}, {{10, 0}, 4}});
  ground.at_walls = snow_at(plan, {{{13, 4}, 3.25}});
  ground.left = snow_at(plan, {{{6, 5}, 0.73}, {{12, 8}, 0.02}});
  ground.packed = snow_at(plan, {{{3, 7}, 0.5}});
  ground.mark_size = 0.5;
  ground.peak_load = 1.75;
  ground.peak_place = plan.frame.to_metres(centre({11, 1}));
  ground.yardstick_m = 4;
  ground.ratio = 2.75;
  ground.sound = false;
  return plan;
}

/// The same lot, of which a mower that mulches leaves as much.
inline Plan mown_plan() {
  Plan plan = unsound_plan(Handling::mulched);
  GroundReport& ground = plan.report.ground.value();
  ground.gone = {23.25, {}};
  ground.at_walls = ground.packed = {};
  ground.peak_load = 0;
  ground.sound = true;
  return plan;
}

/// An empty folder that is gone after the test.
class Scratch {
 public:
  Scratch() {
    std::string name = std::filesystem::temp_directory_path() / "windrow-test-XXXXXX";
    folder_ = ::mkdtemp(name.data());
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }

  const std::filesystem::path& folder() const { return folder_; }
  void write(const std::string& name, const std::string& text) const {
    std::ofstream(folder_ / name) << text;
  }
  std::string read(const std::string& name) const {
    std::ostringstream text;
    text << std::ifstream(folder_ / name).rdbuf();
    return text.str();
  }

 private:
  std::filesystem::path folder_;
};

/// The parts of `text` that `end` closes.
inline std::vector<std::string> split(const std::string& text, char end = '\n') {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, end);) parts.push_back(part);
  return parts;
}

}  // namespace windrow::test
