#include "planners/free/snow/blowing.hpp"

#include "drainage/motion/room.hpp"
#include "planners/free/snow/mop_up.hpp"
#include "planners/free/snow/tuning.hpp"

namespace windrow {
namespace {

using namespace snow;

/// The planner follows every step, and keeps about 70 bytes for each pixel of the grid.
constexpr Count kMostPixels = 2'000'000;
constexpr Count kLargestGrid = 12'000'000;
constexpr double kMostSteps = 12e6;

struct Bands {
  /// Each sweep takes the levels below its top.
  std::vector<int> tops;
  double steps = kEndless;
};

/// A band is as many levels as the capacity lets one sweep gather. One band is thinner than the rest, and
/// that is put where it saves the most.
Bands bands_of(const std::vector<Swath>& swaths, const Machine& machine) {
  std::vector<double> lengths;
  for (const Swath& swath : swaths) {
    lengths.resize(std::max<std::size_t>(lengths.size(), swath.level + 1));
    lengths[swath.level] += length_of(swath.line);
  }
  const int levels = static_cast<int>(lengths.size());
  const auto reach =
      static_cast<double>(std::max(machine.range(Side::left).most, machine.range(Side::right).most));
  const int band = static_cast<int>(
      std::clamp(reach * (static_cast<double>(machine.capacity) - kBandToSpare) + 0.5, 1.0, 1.0 * levels));
  Bands best;
  for (int first = band; first > 0; --first) {
    Bands bands{{}, 0};
    for (int bottom = 0, top = first; bottom < levels; bottom = top, top += band) {
      bands.tops.push_back(top);
      // Below the band, its windrows are as long as its lowest swath, and spread as a circle would.
      for (int level = 0; level < std::min(top, levels); ++level)
        bands.steps += level >= bottom ? lengths[level]
                                       : std::min(lengths[level], lengths[bottom] + 7.0 * (bottom - level));
    }
    if (bands.steps < best.steps) best = std::move(bands);
  }
  return best;
}

void clear(Yard& yard, const Bands& bands, double may_leave) {
  constexpr int kAll = std::numeric_limits<int>::max();
  // Sweeps go on while they pay: a jam is undone from its foot, a part each time.
  const auto sweep_again = [&](int top) {
    constexpr double kLeastLoad = 4;
    for (double before = kEndless; yard.cover.total() < before - kLeastLoad;) {
      before = yard.cover.total();
      sweep(yard, top, kLeastLoad, Blower::Duty::improve);
    }
  };
  for (const int top : bands.tops) sweep(yard, top, 0.3, Blower::Duty::work);
  sweep_again(kAll);
  // Heaps are always fetched, and crumbs while there are too many.
  mop_up(yard, 0.6, 0);
  for (const double depth : {0.35, 0.2, 0.1, 0.05}) mop_up(yard, depth, may_leave);
}

}  // namespace

Proposal plan_blowing(const Survey& survey) {
  const Outline& outline = survey.outline();
  const Machine& machine = survey.machine();
  const auto throws_to = [&](Side side) { return machine.range(side).least <= machine.range(side).most; };
  if (machine.rule.handling != Handling::thrown || !(throws_to(Side::left) || throws_to(Side::right)))
    return Refusal{"the free planner takes a mower, or a machine that throws to a side; use --planner auto"};
  if (survey.lot().places > kMostPixels || Count{outline.columns} * outline.rows > kLargestGrid) {
    return Refusal{"the lot has " + to_string(survey.lot().places) +
                   " pixels; for snow the free planner takes at most " + to_string(kMostPixels) +
                   ", in a grid of at most " + to_string(kLargestGrid)};
  }

  const Point garage = to_pixels(centre(survey.garage()));
  const Area area = polygons_of(outline.ground);
  const Area rooms = rooms_in(area, garage);
  const Contours ground(rings_of(area)), walls(rings_of(walls_of(outline)));
  std::vector<Swath> swaths = rooms.empty()
                                  ? std::vector<Swath>{}
                                  : lay_swaths(rooms.front(), ground, walls, machine, survey.progress());
  if (swaths.empty())
    return Refusal{"the lot has no cliff wide enough to take a throw; mark a larger dump site"};
  const Bands bands = bands_of(swaths, machine);
  if (bands.steps > kMostSteps)
    return Refusal{
        "the snow has too far to go for the free planner, which follows every step; use --planner auto"};

  const SwathMap map(std::move(swaths), ground, outline.columns, outline.rows);
  Cover cover(map, outline, survey.garage(), area_of(area));
  Blower blower(map, cover, walls, machine, garage);
  Ways ways(map, cover, blower, machine);
  const double snow = cover.total(), out_of_reach = std::max(0.0, area_of(area) - swept_area(rooms.front()));
  Yard yard{machine, map, cover, blower, ways, [&] {
              report_progress(survey.progress(), "sweeping",
                              std::clamp(1 - cover.total() / (snow + 1), 0.0, 1.0));
            }};
  clear(yard, bands, out_of_reach + kMayLeave * snow + kMayLeaveAtEdges * perimeter_of(rings_of(area)));
  ways.forget_stops();
  if (!ways.go_to(garage) && !ways.go_to(garage, Blower::Duty::force))
    return Refusal{"the free planner finds no way back to the garage; use --planner auto"};

  Script script(garage);
  for (const Stroke& stroke : blower.strokes()) script.glide(stroke.to, stroke.tool);
  Draft draft{survey.blank(), {}};
  draft.plan.is_off_grid = true;
  draft.plan.report.tally = script.tally();
  draft.plan.report.unreached_m2 = std::max(0.0, cover.total()) * machine.width * machine.width;
  draft.parts.push_back({{"free"}, std::move(script)});
  return draft;
}

}  // namespace windrow
