// Prints the benchmarks of docs/internals/measurements.md. An argument picks the groups whose name holds it.
#include <charconv>
#include <cstdio>
#include <filesystem>
#include <fstream>

#include "bench/measure.hpp"
#include "drainage/voronoi.hpp"
#include "geometry/edge_index.hpp"
#include "ground/outline.hpp"
#include "parallel.hpp"
#include "support/sites.hpp"
#include "windrow/envelope.hpp"
#include "windrow/planning.hpp"
#include "windrow/projection.hpp"
#include "windrow/reading.hpp"
#include "windrow/replay.hpp"
#include "windrow/tour.hpp"

namespace windrow::bench {
namespace {

using namespace windrow::testing;

Plan plan_of(const Site& site, Planner planner, int edge_laps, const std::string& model = "any") {
  // A bin must get from any place to a cliff.
  const Coord reach = planner == Planner::free && model != "bin" ? 14 : 1;
  // With an angle there are no catchments.
  const auto angle = planner == Planner::free ? std::nullopt : std::optional(0.0);
  return plan_tour(site, machine_of(model, model == "bin" ? 1'000'000 : 4, reach), strategies(),
                   {.planner = planner, .angle = angle, .edge_laps = edge_laps, .progress = {}});
}

Cost planning(int edges, Edge islands, double cell, Planner planner = Planner::voronoi,
              const std::string& model = "any") {
  return measure(
      [=] { return [=, site = archipelago(edges, islands, cell)] { plan_of(site, planner, 1, model); }; });
}

Cost bare_diagram(int edges, double cell) {
  return measure([=] {
    Frame frame;
    const std::vector<FineSegment> segments =
        segments_of(outline_of(archipelago(edges, Edge::cliff, cell), frame).ground);
    // A second thread, even an idle one, would slow the allocator.
    Work build;
    with_threads(1, [&] { build = bare_voronoi_diagram(segments); });
    return build;
  });
}

bool all_met = true;

void row(const std::string& what, double value, double base, double target, const char* unit = "s") {
  all_met = all_met && value / base <= target;
  std::printf("| %s | %.3g %s / %.3g %s | %.2f | %g%s |\n", what.c_str(), value, unit, base, unit,
              value / base, target, value / base <= target ? "" : ", missed");
}

void vertices() {
  // Too wide for a raster at either size, so both do the same kinds of work.
  constexpr double kCell = 1000;
  const Cost diagrams[] = {bare_diagram(10'000, kCell), bare_diagram(100'000, kCell)};
  for (const Edge islands : {Edge::cliff, Edge::wall}) {
    const std::string kind = islands == Edge::cliff ? "cliffs" : "obstacles";
    const Cost few = planning(10'000, islands, kCell);
    const Cost many = planning(100'000, islands, kCell);
    const double target = islands == Edge::cliff ? 3 : 6;
    row("Plan / bare diagram, 10,000 edges, " + kind, few.seconds, diagrams[0].seconds, target);
    row("Plan / bare diagram, 100,000 edges, " + kind, many.seconds, diagrams[1].seconds, target);
    row("Time, 100,000 / 10,000 edges, " + kind, many.seconds, few.seconds, 15);
    row("Memory, 100,000 / 10,000 edges, " + kind, many.megabytes, few.megabytes, 12, "MB");
    row("Memory, 100,000 edges / 2 GB, " + kind, many.megabytes, 2048, 1, "MB");
  }
}

/// Each other model against `any`, and each model against itself on a tenth of the edges.
void models_with(Planner planner, const std::string& name) {
  constexpr double kCell = 1000;
  for (const Edge islands : {Edge::cliff, Edge::wall}) {
    Cost any;
    for (const std::string model : {"any", "adjustable", "fixed", "bin"}) {
      std::string kind = "`" + name + "`, `";
      kind.append(model).append(islands == Edge::cliff ? "`, cliffs" : "`, obstacles");
      const Cost few = planning(10'000, islands, kCell, planner, model);
      const Cost many = planning(100'000, islands, kCell, planner, model);
      if (model == "any") any = many;
      if (model != "any" && planner != Planner::free)
        row("Time / that of `any`, " + kind, many.seconds, any.seconds, 2);
      row("Time, ten times the edges, " + kind, many.seconds, few.seconds, 15);
      row("Memory, ten times the edges, " + kind, many.megabytes, few.megabytes, 12, "MB");
      row("Memory / 2 GB, " + kind, many.megabytes, 2048, 1, "MB");
    }
  }
}

void voronoi_models() { models_with(Planner::voronoi, "voronoi"); }
void sweep_models() { models_with(Planner::sweep, "sweep"); }
void free_models() { models_with(Planner::free, "free"); }

void width() {
  // The narrow lot is just too wide for a raster, since a replay would flatter the ratio.
  for (const Edge islands : {Edge::cliff, Edge::wall}) {
    row(std::string("A million times wider / 8,000 pixels wide, 1,000 edges, ") +
            (islands == Edge::cliff ? "cliffs" : "obstacles"),
        planning(1'000, islands, 750e6).seconds, planning(1'000, islands, 750).seconds, 2);
  }
}

void replaying() {
  const Plan plan = plan_of(site_of(box(0, 0, 2000, 1200)), Planner::sweep, 0);
  const Cost bare = measure([&] {
    return [&] {
      // As many cells as the lot has pixels, and a stride that the compiler cannot foresee.
      std::vector<std::int32_t> cells(static_cast<std::size_t>(plan.outline.columns * plan.outline.rows), 1);
      const auto stride = static_cast<std::size_t>(plan.outline.columns);
      for (Count moves = 0; moves < plan.report.tally.moves; moves += cells.size() - stride) {
        for (std::size_t i = stride; i < cells.size(); ++i)
          cells[i - stride] = (cells[i - stride] + cells[i]) & 7;
      }
      if (cells.front() > 7) throw std::logic_error("unreachable; keeps the loop");
    };
  });
  row("Expanding and replaying a sweep / bare loop", measure([&] { return [&] { replay(plan); }; }).seconds,
      bare.seconds, 4);
}

Cost blowing(const Site& site, const char* model, Planner planner, const ThrowLimits& limits = {}) {
  return measure([&] {
    return [&] {
      plan_tour(site, narrowed(machine_of(model, 5, 14), limits), strategies(),
                {.planner = planner, .angle = {}, .progress = {}});
    };
  });
}

void true_ground() {
  const Site site = scaled(yard(), 0.9);
  for (const char* model : {"adjustable", "fixed"}) {
    row(std::string("`free` / `pixel`, 40,000 pixels, `") + model + "`",
        blowing(site, model, Planner::free).seconds, blowing(site, model, Planner::pixel).seconds, 3);
  }
  const Site walled = with_one_dump_site(scaled(yard(), 0.45).ground);
  row("The same, walled with one dump site, 10,000 pixels", blowing(walled, "fixed", Planner::free).seconds,
      blowing(walled, "fixed", Planner::pixel).seconds, 3);
  const Cost replaying = measure([&] {
    return
        [plan = plan_tour(site, machine_of("adjustable", 5, 14), strategies())] { replay_on_ground(plan); };
  });
  const Cost planning = blowing(site, "adjustable", Planner::automatic);
  row("Replay on the true ground / the rest of a default plan", replaying.seconds,
      planning.seconds - replaying.seconds, 1);
  row("Memory of a default plan, 1.3 million pixels / 1 GB",
      blowing(scaled(yard(), 5.1), "adjustable", Planner::automatic).megabytes, 1024, 1, "MB");
}

void throws() {
  const Site site = scaled(yard(), 0.9);
  const double plain = blowing(site, "adjustable", Planner::free).seconds;
  for (const auto& [name, limits] : {std::pair{"Chute steps of 15°", ThrowLimits{.chute_step = 15}},
                                     {"Wind and a least throw", {.least = 3, .wind_from = 250}},
                                     {"Scatter of 10%", {.scatter = 0.1}}}) {
    row(name + std::string(" / none, 40,000 pixels"),
        blowing(site, "adjustable", Planner::free, limits).seconds, plain, 3);
  }
  // The pond, and all that lies round the lot, hold a tenth and all of the snow.
  Site banked = site;
  const double snow_m3 = 0.1 * area_of(site.ground);
  banked.banks = {{site.cliffs, 0.1 * snow_m3},
                  {subtract({box(-20, -20, 300, 240)}, {{site.ground.outer, {}}}), snow_m3}};
  row("Two banks / none, 40,000 pixels", blowing(banked, "adjustable", Planner::free).seconds, plain, 3);
}

void steering() {
  const auto mowing = [](const Chassis& chassis) {
    return measure([&] {
             Machine machine = machine_of("mulch", 1);
             machine.width = 3;
             machine.chassis = chassis;
             return [machine, site = site_of(Polygon{yard().ground.outer, {}})] {
               plan_tour(site, machine, {});
             };
           })
        .seconds;
  };
  const double on_the_spot = mowing({});
  row("A field of 5.3 ha, 3 m wide: a radius of 3 m / on the spot", mowing({.turning_radius = 3}),
      on_the_spot, 4);
  row("The same with reverse", mowing({.turning_radius = 3, .reverses = true}), on_the_spot, 4);
}

/// Gives the G-code of the plan to `take`, in pieces.
void write_gcode(const Plan& plan, const std::function<void(std::string_view)>& take) {
  Destination destination;
  destination.write = take;
  destination.suffix = ".gcode";
  built_in_plugins().find_writer("gcode")->write(plan, destination);
}

void gcode() {
  const Plan plan = plan_of(scaled(yard(), 5), Planner::voronoi, 0);
  const Cost bare = measure([&] {
    std::string text;
    write_gcode(plan, [&](std::string_view bytes) { text += bytes; });
    std::vector<double> numbers;
    for (const char* at = text.data(); *at != 0; ++at) {
      if (std::isupper(*at) != 0 && *at != 'G' && *at != 'M') numbers.push_back(std::strtod(at + 1, nullptr));
    }
    return [numbers] {
      char buffer[64];
      std::size_t bytes = 0;
      for (const double number : numbers)
        bytes += std::to_chars(buffer, buffer + 64, number, std::chars_format::fixed, 1).ptr - buffer;
      if (bytes == 0) throw std::logic_error("no numbers");
    };
  });
  row("Flat G-code / `std::to_chars`",
      measure([&] { return [&] { write_gcode(plan, [](std::string_view) {}); }; }).seconds, bare.seconds, 3);
}

void drawings() {
  Plan plan = plan_of(scaled(yard(), 5), Planner::voronoi, 0);
  plan.report.ground.emplace();  // The replay that finds what is left is no part of writing.
  const Projection projection(with_origin({}, {25, 60}));
  const auto seconds = [&](const char* format) {
    Destination destination;
    destination.write = [](std::string_view) {};
    destination.to_lon_lat = [&](std::span<Point> points) { projection.to_lon_lat(points); };
    return measure([&] { return [&] { built_in_plugins().find_writer(format)->write(plan, destination); }; })
        .seconds;
  };
  const double flat = seconds("gcode");
  row("DXF / flat G-code", seconds("dxf"), flat, 3);
  row("KML / flat G-code", seconds("kml"), flat, 3);
}

void python() {
  const std::filesystem::path lot = std::filesystem::temp_directory_path() / "windrow-bench.wkt";
  std::ofstream(lot)
      << "POLYGON((0 0, 144 12, 138 90, 72 78, 66 114, 6 102, 0 0), (30 30, 30 48, 54 48, 54 30, 30 30))";
  const Cost engine = measure([&] {
    Machine machine = machine_of("adjustable", 4, 10);
    machine.width = 0.6;
    ReadOptions options;
    options.width = machine.width;
    return [&, machine, options] { plan_tour(read_site(lot, options), machine, strategies()); };
  });
  const std::string script = "import sys, time; sys.path.insert(0, '" WINDROW_PYTHON_FOLDER
                             "'); import windrow; start = time.perf_counter(); "
                             "windrow.plan('" +
                             lot.string() +
                             "', model='adjustable', reach=10); print(time.perf_counter() - start)";
  row("`windrow.plan` in Python / reading and planning in C++",
      least_printed_by({WINDROW_PYTHON, "-B", "-W", "ignore", "-c", script.c_str()}), engine.seconds, 1.1);
  std::filesystem::remove(lot);
}

void small_lot() {
  const std::filesystem::path lot = std::filesystem::temp_directory_path() / "windrow-bench.wkt";
  std::ofstream(lot) << "POLYGON((0 0, 24 2, 23 15, 12 13, 11 19, 1 17, 0 0), (5 5, 5 8, 9 8, 9 5, 5 5))";
  row("A small WKT lot, whole process / 50 ms",
      1000 * time_process({WINDROW_PROGRAM, "plan", lot.c_str(), "--width", "0.6", "--quiet"}), 50, 1, "ms");
  std::filesystem::remove(lot);
}

}  // namespace
}  // namespace windrow::bench

int main(int count, char** arguments) try {
  using namespace windrow::bench;
  std::puts("| What | Measured | Ratio | Target |\n|---|---|---|---|");
  const std::pair<std::string_view, void (*)()> groups[] = {{"vertices", vertices},
                                                            {"width", width},
                                                            {"replay", replaying},
                                                            {"ground", true_ground},
                                                            {"throws", throws},
                                                            {"steering", steering},
                                                            {"gcode", gcode},
                                                            {"drawings", drawings},
                                                            {"small", small_lot},
                                                            {"python", python},
                                                            {"models-voronoi", voronoi_models},
                                                            {"models-sweep", sweep_models},
                                                            {"models-free", free_models}};
  for (const auto& [name, run] : groups) {
    if (count < 2 || name.find(arguments[1]) != std::string_view::npos) run();
  }
  return all_met ? 0 : 1;
} catch (const std::exception& fault) {
  std::fprintf(stderr, "%s\n", fault.what());
  return 2;
}
