// The pixel tour as text: `moves` is a line a run, and `trace` puts the rule and the grid before them.
#include <charconv>

#include "support/task.hpp"

namespace windrow::writers {
namespace {

constexpr char kHeadings[] = "ENWS";

[[noreturn]] void refuse_free_path() {
  throw Refusal(
      "this format holds only moves from pixel to pixel, and the tour needs its free path to get about; "
      "plan with --edge-laps 0, or write the path as .geojson or .csv");
}

void put_run(Task& task, const windrow_step& run) {
  const bool aims = run.side != WINDROW_NONE;
  char line[48] = {kHeadings[run.heading], ' ', aims ? kHeadings[(run.heading + run.side) % 4] : '-', ' '};
  char* end = std::to_chars(line + 4, line + 24, aims ? run.distance : 0).ptr;
  *end++ = ' ';
  end = std::to_chars(end, end + 20, run.count).ptr;
  *end++ = '\n';
  task.put({line, end});
}

/// The runs must make a closed walk by themselves. Glides may lead away, as an edge lap does, and back.
void write_moves(Task& task) {
  const auto differ = [](windrow_fine_point a, windrow_fine_point b) { return a.x != b.x || a.y != b.y; };
  if (task.plan.figures->moves == 0 && task.plan.figures->steps > 0) {
    refuse_free_path();
  }
  windrow_fine_point machine = task.plan.garage;
  windrow_fine_point walk = machine;
  task.read_steps([&](std::span<const windrow_step> steps) {
    for (const windrow_step& step : steps) {
      if (step.heading != WINDROW_NONE) {
        if (differ(machine, walk)) refuse_free_path();
        put_run(task, step);
        walk = step.to;
      }
      machine = step.to;
    }
  });
  if (!differ(machine, task.plan.garage) && differ(walk, machine)) refuse_free_path();
}

std::string rule_text(const windrow_rule& rule) {
  if (rule.handling != WINDROW_THROWN) return rule.handling == WINDROW_BINNED ? "bin" : "mulch";
  std::string text = "throw ";
  for (int side = 0; side < 4; ++side) {
    if (rule.throws[side].least <= rule.throws[side].most) text += "FLBR"[side];
  }
  return text;
}

char cell_letter(std::int32_t cell) {
  if (cell > 9) throw Refusal("a trace holds depths up to 9, and the lot starts deeper; use --to moves");
  return cell == WINDROW_CLIFF ? '~' : cell == WINDROW_WALL ? '#' : "0.23456789"[cell];
}

void write_trace(Task& task) {
  const windrow_plan& plan = task.plan;
  const std::int32_t* cells = task.extension<windrow_raster>(WINDROW_RASTER).cells(&plan);
  if (cells == nullptr) return;
  task.print("windrow-trace 1\nrule {}\ncapacity {}\nreach {}\n", rule_text(*plan.rule), plan.capacity,
             plan.reach);
  task.print("frame {} {} {} {}\n", plan.origin.x, plan.origin.y, plan.east.x, plan.east.y);
  task.print("garage {} {}\ngrid {} {}\n", plan.garage.x / WINDROW_FINE, plan.garage.y / WINDROW_FINE,
             plan.columns, plan.rows);
  std::string row(plan.columns + 1, '\n');
  for (std::int64_t y = plan.rows - 1; y >= 0; --y) {
    for (std::int64_t x = 0; x < plan.columns; ++x) row[x] = cell_letter(cells[y * plan.columns + x]);
    task.put(row);
  }
  task.put("moves\n");
  write_moves(task);
  task.put("end\n");
}

constexpr windrow_writer kTrace = {WINDROW_HEAD(windrow_writer),
                                   "trace",
                                   "The grid and the moves on it, to replay elsewhere",
                                   nullptr,
                                   ".trace",
                                   0,
                                   as_writer<write_trace>,
                                   knows_details};
constexpr windrow_writer kMoves = {WINDROW_HEAD(windrow_writer),
                                   "moves",
                                   "The moves alone, as a stream of any length",
                                   nullptr,
                                   ".moves",
                                   0,
                                   as_writer<write_moves>,
                                   knows_details};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  using namespace windrow::writers;
  return plugin_of<kTrace, kMoves>();
}
