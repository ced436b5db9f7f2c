#include "planners/free/blowing.hpp"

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

struct Attempt {
  std::vector<Stroke> strokes;
  /// In pixels of snow, and in widths of drive.
  double left = 0;
  double cost = 0;
};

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

/// Nothing if the passes do not suit the lot, or the machine is shut in.
std::optional<Attempt> attempt(Passes passes, const SwathMap& map, const Survey& survey,
                               const PixelPlanner& plan_pixels, double may_leave) {
  const Point garage = to_pixels(centre(survey.garage()));
  Yard yard(map, Cover(map, survey.outline(), survey.garage()), garage, survey.progress());
  const auto say = [&](const char* what) {
    const double area = double(survey.lot().places);
    if (getenv("V"))
      fprintf(stderr, "@%s %.3f/%.1f%%\n", what,
              script_of(garage, yard.blower.strokes()).tally().glide_length / area,
              100 * yard.cover.total() / area);
  };
  sweep(yard, passes == Passes::curved ? Round::first : Round::walls);
  say("sw");
  if (passes == Passes::curved && yard.cover.total() > kMostJammed * yard.fallen + kMostToMop)
    return std::nullopt;
  if (passes == Passes::straight || yard.cover.total() > may_leave + kMostToMop)
    drive_straight(yard, survey, plan_pixels);
  say("px");
  // Sweeps go on while they pay: a jam is undone from its foot, a part each time.
  for (double before = kEndless; yard.cover.total() < before - kLeastLoad;) {
    before = yard.cover.total();
    sweep(yard, Round::later, may_leave);
  }
  say("re");
  mop_up(yard, may_leave);
  say("mop");
  yard.ways.forget_stops();
  if (!yard.ways.go_to(garage) && !yard.ways.go_to(garage, Blower::Duty::force)) return std::nullopt;
  const Tally tally = script_of(garage, yard.blower.strokes()).tally();
  return Attempt{yard.blower.strokes(), yard.cover.total(),
                 tally.glide_length + kTurnCost * tally.glide_turns};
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
  if (getenv("M")) kinds = {*getenv("M") == 'a' ? Passes::curved : Passes::straight};
  std::vector<std::optional<Attempt>> attempts(kinds.size());
  in_parallel(kinds.size(), 1,
              [&](std::size_t i) { attempts[i] = attempt(kinds[i], map, survey, plan_pixels, may_leave); });
  const std::optional<Attempt>& best =
      *std::ranges::min_element(attempts, {}, [&](const std::optional<Attempt>& one) {
        return one ? one->cost + kCostOfLeaving * std::max(0.0, one->left - may_leave) : kEndless;
      });
  if (!best) return Refusal{"the free planner finds no way back to the garage; use --planner auto"};

  Draft draft{survey.blank(), {{{"free"}, script_of(to_pixels(centre(survey.garage())), best->strokes)}}};
  draft.plan.is_off_grid = true;
  draft.plan.report.tally = draft.parts[0].script.tally();
  draft.plan.report.unreached_m2 = std::max(0.0, best->left) * machine.width * machine.width;
  return draft;
}

}  // namespace windrow
