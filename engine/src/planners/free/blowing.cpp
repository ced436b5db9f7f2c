#include "planners/free/blowing.hpp"

#include <memory>

#include "drainage/snow/tuning.hpp"
#include "parallel.hpp"
#include "planners/free/mop_up.hpp"
#include "planners/free/sweep.hpp"

namespace windrow {
namespace {

using namespace snow;

/// The planner follows every step. This keeps it to a minute or two.
constexpr double kMostSteps = 12e6;

enum class Passes : std::uint8_t { curved, straight };

/// How far from a cliff one sweep can fetch snow.
double band_of(const Machine& machine) {
  return static_cast<double>(machine.capacity) *
         static_cast<double>(machine.range(throwing_side(machine)).most);
}

/// The level bound, roughly.
double steps_for(const SwathMap& map) {
  double steps = 0;
  for (const Swath& swath : map.swaths())
    steps += length_of(swath.line) * std::max(1.0, swath.level / band_of(map.machine()));
  return steps;
}

/// In widths of drive.
double cost_of(const Yard& yard) {
  const Tally tally = script_of(yard.garage, yard.blower.strokes()).tally();
  return tally.glide_length + kTurnCost * tally.glide_turns;
}

/// All but the mopping up. Null if the passes do not suit the lot.
std::unique_ptr<Yard> swept(Passes passes, unsigned seed, const SwathMap& map, const Survey& survey,
                            const PixelPlanner& plan_pixels, double may_leave) {
  auto yard = std::make_unique<Yard>(map, Cover(map, survey.outline(), survey.garage(), seed),
                                     to_pixels(centre(survey.garage())), survey.progress());
  const Cover& cover = yard->cover;
  sweep(*yard, passes == Passes::curved ? Round::first : Round::walls);
  if (passes == Passes::curved && cover.total() > kMostJammed * yard->fallen + kMostToMop) return nullptr;
  if (passes == Passes::straight || cover.total() > may_leave + kMostToMop)
    drive_straight(*yard, survey, plan_pixels);
  // Sweeps go on while they pay: a jam is undone from its foot, a part each time.
  for (double before = kEndless; cover.total() < before - kLeastLoad;) {
    before = cover.total();
    sweep(*yard, Round::later, may_leave);
  }
  return yard;
}

/// Mops up and drives home. Returns the cost, with that of what is left and packed: endless if there is no
/// way home.
double finish(Yard& yard, double may_leave) {
  mop_up(yard, may_leave);
  yard.ways.forget_stops();
  if (!yard.ways.go_to(yard.garage) && !yard.ways.go_to(yard.garage, Blower::Duty::force)) return kEndless;
  return cost_of(yard) + kCostOfLeaving * (std::max(0.0, yard.cover.total() - may_leave) +
                                           std::max(0.0, yard.blower.packed() - kMayPack * yard.fallen));
}

}  // namespace

Proposal plan_blowing(const Survey& survey, const PixelPlanner& plan_pixels) {
  const Outline& outline = survey.outline();
  const Machine& machine = survey.machine();
  if (!throws_to(machine, throwing_side(machine)))
    return Refusal{"the free planner needs a chute that throws to a side; use --planner auto"};
  if (!fits_a_cover(outline, survey.lot().places)) {
    return Refusal{"the lot has " + to_string(survey.lot().places) +
                   " pixels; for snow the free planner takes at most " + to_string(kMostPixels) +
                   ", in a grid of at most " + to_string(kLargestGrid) +
                   ", unless it is convex with cliffs all round"};
  }
  const SwathMap map(outline, survey.garage(), machine, survey.progress());
  if (map.swaths().empty())
    return Refusal{"the lot has no cliff wide enough to take a throw; mark a larger dump site"};
  if (steps_for(map) > kMostSteps)
    return Refusal{
        "the snow has too far to go for the free planner, which follows every step; use --planner auto"};

  const double may_leave = map.out_of_reach() + kMayLeave * map.area() + kMayLeaveAtEdges * map.perimeter();
  std::vector<Passes> kinds{Passes::straight};
  if (map.swaths().back().level < band_of(machine) + 2 || map.area() < kMostToMop)
    kinds.push_back(Passes::curved);
  // With a least throw, straight passes come from a slow search.
  const double most_tries = machine.range(throwing_side(machine)).least > 1 ? 1 : kMostTries;
  const auto tries = static_cast<std::size_t>(std::clamp(kPixelsTried / map.area(), 1.0, most_tries));
  std::vector<std::unique_ptr<Yard>> yards(tries * kinds.size());
  in_parallel(yards.size(), 1, [&](std::size_t i) {
    yards[i] = swept(kinds[i % kinds.size()], 1 + i / kinds.size(), map, survey, plan_pixels, may_leave);
  });
  std::erase(yards, nullptr);
  std::ranges::stable_sort(yards, {}, [](const std::unique_ptr<Yard>& yard) { return cost_of(*yard); });
  const Yard* best = nullptr;
  double least = kEndless;
  for (const std::unique_ptr<Yard>& yard : yards) {
    const double cost = cost_of(*yard) < least ? finish(*yard, may_leave) : kEndless;
    if (cost < least) least = cost, best = yard.get();
  }
  if (best == nullptr) return Refusal{"the free planner finds no way back to the garage; use --planner auto"};

  Draft draft{survey.blank(), {{{"free"}, script_of(best->garage, best->blower.strokes())}}};
  draft.plan.is_off_grid = true;
  draft.plan.report.tally = draft.parts[0].script.tally();
  draft.plan.report.unreached_m2 = std::max(0.0, best->cover.total()) * machine.width * machine.width;
  return draft;
}

}  // namespace windrow
