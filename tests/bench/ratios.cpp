// Prints the tables of docs/internals/measurements.md: moves over the level bound, and turns a move, with D
// = 4. The arguments are lots. Each is planned at about 40,000 pixels, with holes as cliffs and as obstacles
// by turns. After `--ground`, it prints the table of the true ground for them instead, after `--dumps`
// the same for them walled, at 10,000 pixels and with one dump site, and after `--catchments` that of the
// catchments.
#include <cstdio>

#include "support/sites.hpp"
#include "windrow/figures.hpp"
#include "windrow/linework.hpp"
#include "windrow/planning.hpp"
#include "windrow/reading.hpp"
#include "windrow/replay.hpp"

namespace windrow::bench {
namespace {

using namespace windrow::testing;

struct Case {
  Site site;
  double width;
};

void print_means(const std::vector<Case>& cases, Machine machine, Planner planner) {
  double ratios = 0;
  double turns = 0;
  for (const Case& one : cases) {
    machine.width = one.width;
    const Report report = plan_tour(one.site, machine, strategies(),
                                    {.planner = planner, .angle = {}, .edge_laps = 0, .progress = {}})
                              .report;
    const auto moves = static_cast<double>(report.tally.moves);
    ratios += std::log(moves / static_cast<double>(report.bounds.level));
    turns += std::log(static_cast<double>(report.tally.turns) / moves);
  }
  const auto count = static_cast<double>(cases.size());
  std::printf(" %.2f (%.2f) |", std::exp(ratios / count), std::exp(turns / count));
  std::fflush(stdout);
}

void print_table(const char* title, const std::vector<Case>& cases) {
  std::printf("\n| %s | `voronoi` | `sweep` | `auto` |\n|---|---|---|---|\n", title);
  for (const auto& [model, reach] :
       {std::pair{"any", 1}, {"adjustable", 1}, {"fixed", 1}, {"adjustable", 10}, {"fixed", 10}}) {
    std::printf("| `%s`, reach %d |", model, reach);
    for (const Planner planner : {Planner::voronoi, Planner::sweep, Planner::automatic}) {
      print_means(cases, machine_of(model, 4, reach), planner);
    }
    std::puts("");
  }
}

/// The whole path over the yardstick, turns for each width driven, and the tours that are sound.
void print_ground_means(const std::vector<Case>& cases, Machine machine, Planner planner) {
  double ratios = 0, turns = 0, worst = 0;
  int sound = 0;
  for (const Case& one : cases) {
    machine.width = one.width;
    const Plan plan =
        plan_tour(one.site, machine, strategies(), {.planner = planner, .angle = {}, .progress = {}});
    const GroundReport ground = replay_on_ground(plan);
    const Figures figures = figures_of(plan);
    ratios += std::log(ground.ratio.value_or(0));
    worst = std::max(worst, ground.ratio.value_or(0));
    turns += std::log(figures.turns * one.width / figures.length_m());
    sound += ground.sound ? 1 : 0;
  }
  const auto count = static_cast<double>(cases.size());
  std::printf(" %.3f | %.2f | %.3f | %d of %zu |\n", std::exp(ratios / count), worst, std::exp(turns / count),
              sound, cases.size());
  std::fflush(stdout);
}

void print_ground_table(const std::vector<Case>& cases, const std::vector<Planner>& planners) {
  std::puts(
      "| Model | Planner | Ratio | Worst lot | Quarter turns a width | Sound |\n|---|---|---|---|---|---|");
  for (const char* model : {"adjustable", "fixed"}) {
    for (const Planner planner : planners) {
      std::printf("| `%s` | `%s` |", model, planner == Planner::free ? "free" : "pixel");
      print_ground_means(cases, machine_of(model, 5, 14), planner);
    }
  }
}

/// The time of the free tour over that of a sweep on one grid.
void print_catchments(const std::string& name, const Site& site) {
  std::printf("| %s |", name.c_str());
  for (const double pixels : {3e6, 3e9}) {
    const Site large = scaled(site, 0.6 * std::sqrt(pixels / area_of(site.ground)));
    for (const char* model : {"adjustable", "fixed"}) {
      Machine machine = machine_of(model, 5, 14);
      machine.width = 0.6;
      const auto plan_with = [&](Planner planner) {
        return plan_tour(large, machine, strategies(), {.planner = planner, .angle = {}, .progress = {}});
      };
      const Plan free = plan_with(Planner::free);
      const double share = free.catchments.empty()
                               ? 1
                               : figures_of(free).seconds / figures_of(plan_with(Planner::sweep)).seconds;
      std::printf(" %.2f (%zu) |", share, std::max<std::size_t>(free.catchments.size(), 1));
      std::fflush(stdout);
    }
  }
  std::puts("");
}

void print_catchments_table(const std::vector<Case>& cases) {
  std::puts(
      "| Lot | 3 million pixels, `adjustable` | `fixed` | 3 billion, `adjustable` | `fixed` "
      "|\n|---|---|---|---|---|");
  const Polyline road{{0, 0}, {500, 100}, {800, 500}, {1400, 550}, {1700, 150}, {2400, 300}};
  print_catchments("A road with four bends", site_of(widen_lines({&road, 1}, 3, LineEnds::flat).at(0)));
  const std::vector<Polyline> runways{{{0, 3}, {350, 3}}, {{50, -90}, {280, 170}}, {{30, 120}, {330, -70}}};
  print_catchments("Three crossing runways", site_of(widen_lines(runways, 3, LineEnds::flat).at(0)));
  print_catchments("A triangle round a building",
                   site_of({{{0, 0}, {200, 0}, {90, 170}}, {}}, {box(80, 50, 100, 60)}));
  for (const Case& one : cases) print_catchments(one.site.name, one.site);
}

}  // namespace
}  // namespace windrow::bench

int main(int count, char** arguments) try {
  using namespace windrow;
  const std::string_view first = count > 1 ? arguments[1] : "";
  const bool has_dumps = first == "--dumps", on_ground = first == "--ground" || has_dumps,
             by_catchments = first == "--catchments";
  std::vector<bench::Case> lots;
  for (int i = on_ground || by_catchments ? 2 : 1; i < count; ++i) {
    ReadOptions options;
    options.holes = lots.size() % 2 == 0 ? Edge::cliff : Edge::wall;
    const Site site = read_site(arguments[i], options);
    const double width = std::sqrt(area_of(site.ground) / (has_dumps ? 10'000 : 40'000));
    lots.push_back({has_dumps ? testing::with_one_dump_site(site.ground, width) : site, width});
  }
  if (by_catchments) {
    bench::print_catchments_table(lots);
    return 0;
  }
  if (on_ground) {
    if (lots.empty()) throw std::invalid_argument(std::string(first) + " needs the files of some lots");
    bench::print_ground_table(
        lots, has_dumps ? std::vector{Planner::free} : std::vector{Planner::free, Planner::pixel});
    return 0;
  }
  bench::print_table("400 × 240 rectangle", {{testing::site_of(testing::box(0, 0, 400, 240)), 1}});
  if (lots.empty()) return 0;
  bench::print_table("The lots given", lots);
  for (bench::Case& lot : lots) lot.width /= 1000;
  bench::print_table("The same, 1,000 times as many pixels across", lots);
  return 0;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "%s\n", fault.what());
  return 2;
}
