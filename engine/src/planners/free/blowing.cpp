#include "planners/free/blowing.hpp"

#include <memory>

#include "drainage/snow/tuning.hpp"
#include "parallel.hpp"
#include "planners/free/banks.hpp"
#include "planners/free/mop_up.hpp"
#include "planners/free/sweep.hpp"

namespace windrow {
namespace {

using namespace snow;

/// The planner follows every step. This keeps it to a minute or two.
constexpr double kMostSteps = 12e6;

enum class Passes : std::uint8_t {
  straight,  ///< But for the arms.
  curved,    ///< Along the level curves of the distance to the cliffs.
  spread,    ///< Along those of the relief.
};

/// The level bound, roughly.
double steps_for(const SwathMap& map) {
  double steps = 0;
  for (const Swath& swath : map.swaths())
    steps += length_of(swath.line) * std::max(1.0, swath.level / band_of(map.machine()));
  return steps;
}

using Swaths = std::variant<std::shared_ptr<const SwathMap>, Refusal>;

Swaths swaths_for(const Plan& blank, const Progress& progress) {
  const Machine machine = typical(blank.machine);
  if (!throws_to(machine, throwing_side(machine)))
    return left_to_grid("the free planner needs a chute that throws to a side");
  if (!fits_a_cover(blank.outline, blank.report.pixels)) {
    return too_large("the lot has " + to_string(blank.report.pixels) +
                     " pixels, and the free planner follows the snow on at most " + to_string(kMostPixels) +
                     ", in a grid of at most " + to_string(kLargestGrid));
  }
  const auto map = std::make_shared<const SwathMap>(blank, progress);
  if (map->swaths().empty()) {
    return Refusal{std::string("the lot has no cliff wide enough to take a throw") +
                   (map->zones().empty() && !machine.envelope ? "" : " that the machine may make") +
                   "; mark a larger dump site"};
  }
  if (steps_for(*map) > kMostSteps)
    return too_large("the snow has too far to go for the free planner, which follows every step");
  if (blank.outline.banks.empty()) return map;
  const std::optional<Refusal> refusal = shortfall_of(*map, Cover(*map, blank.outline, blank.garage));
  return refusal ? Swaths(*refusal) : Swaths(map);
}

/// In widths of drive.
double cost_of(const Yard& yard) {
  const Tally tally = script_of(yard.garage, yard.blower.strokes()).tally();
  return tally.glide_length + kTurnCost * tally.glide_turns + yard.blower.aiming();
}

/// The swaths for the snow as it lies, and which bank takes what.
struct Course {
  std::shared_ptr<const SwathMap> map;
  std::optional<Transport> shares;
};

/// What all tries on one lot share.
struct Blowing {
  const Plan& blank;
  const Progress& progress;
  const PixelPlanner& plan_pixels;
  /// With no tolls.
  std::shared_ptr<const SwathMap> plain;
  std::vector<Arm> arms;
  double may_leave = 0;
  int retries = 0;
  /// For a careful blower.
  std::optional<Chains> chains = std::nullopt;

  Course course_for(const Cover& cover) const {
    Shares shares = share_out(*plain, blank.outline, cover);
    const auto is_idle = [&](const Swath& lap) {
      return lap.sink == Swath::kNoSink || shares.tolls[lap.sink] == 0;
    };
    if (std::ranges::all_of(plain->swaths(), is_idle)) return {plain, std::nullopt};
    return {std::make_shared<SwathMap>(blank, progress, shares.tolls), std::move(shares.transport)};
  }

  /// Nothing if the piles would still be too deep.
  std::optional<Course> spread_course() const {
    const Relief relief(*plain);
    if (relief.overfull() > kMostOverfull) return std::nullopt;
    return Course{std::make_shared<SwathMap>(blank, progress, std::vector<int>{}, &relief), std::nullopt};
  }

  void fetch_the_rest(Yard& yard, const Course& course, bool goes_straight) const {
    if (goes_straight || yard.cover.total() > may_leave + kMostToMop)
      drive_straight(yard, blank, plan_pixels, course.shares ? &*course.shares : nullptr);
    // The relief's swaths leave snow at their ends, where a second sweep would not get it either.
    if (yard.map.follows_relief()) return;
    // The mop has to go round the lot anyway.
    if (yard.cover.total() < may_leave + kLeastToSweep * yard.fallen) return;
    // Sweeps go on while they pay: a jam is undone from its foot, a part each time.
    for (double before = kEndless; yard.cover.total() < before - kLeastLoad;) {
      before = yard.cover.total();
      sweep(yard, Round::later, may_leave);
    }
  }

  /// All but the mopping up. Null if the passes do not suit the lot.
  std::unique_ptr<Yard> swept(Passes passes, unsigned seed, const Course& course) const {
    auto yard = std::make_unique<Yard>(
        course.map, Cover(*course.map, blank.outline, blank.garage, seed, chains.has_value()),
        to_pixels(centre(blank.garage)), progress);
    if (retries > 1) yard->blower.be_wary();
    if (chains) yard->blower.be_careful(*chains, kMayPack * yard->fallen);
    passes == Passes::straight ? sweep_walls_and_arms(*yard, arms) : sweep(*yard, Round::first);
    const double may_jam =
        (passes == Passes::spread ? kMostJammedIfSpread : kMostJammed) * yard->fallen + kMostToMop;
    if (passes != Passes::straight && yard->cover.total() > may_jam) return nullptr;
    fetch_the_rest(*yard, course, passes == Passes::straight);
    // What was meant for a bank that is full goes to another.
    for (int sharing = 0; !blank.outline.banks.empty() && sharing < kMostSharings; ++sharing) {
      if (yard->cover.total() <= may_leave) break;
      const Course next = course_for(yard->cover);
      if (next.map->swaths().empty() || next.map->tolls() == yard->map.tolls()) break;
      yard = std::make_unique<Yard>(next.map, *yard);
      fetch_the_rest(*yard, next, false);
    }
    return yard;
  }

  /// Each kind is tried once. On a small lot, those that come near the best are tried with other grains too.
  std::vector<std::unique_ptr<Yard>> tried(const std::vector<Passes>& kinds, const Course& course) const {
    const unsigned first_seed = 1 + retries * kMostTries;
    std::vector<std::optional<Course>> courses(kinds.size());
    std::vector<std::unique_ptr<Yard>> yards(kinds.size());
    std::vector<double> costs(kinds.size(), kEndless);
    in_parallel(kinds.size(), 1, [&](std::size_t kind) {
      courses[kind] = kinds[kind] == Passes::spread ? spread_course() : course;
      if (courses[kind]) yards[kind] = swept(kinds[kind], first_seed, *courses[kind]);
      if (yards[kind]) costs[kind] = cost_of(*yards[kind]);
    });
    const double least = std::ranges::min(costs);
    // Where the snow has far to go, a try takes as long as on a larger lot.
    const int tries =
        chains
            ? 1
            : static_cast<int>(std::min(kPixelsTried / std::max(plain->area(), least / 2), 1.0 * kMostTries));
    std::vector<std::pair<std::size_t, unsigned>> more;
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
      if (costs[kind] > kNearTheBest * least) continue;
      for (int count = 1; count < tries; ++count) more.emplace_back(kind, first_seed + count);
    }
    yards.resize(kinds.size() + more.size());
    in_parallel(more.size(), 1, [&](std::size_t i) {
      const auto [kind, seed] = more[i];
      yards[kinds.size() + i] = swept(kinds[kind], seed, *courses[kind]);
    });
    std::erase(yards, nullptr);
    return yards;
  }
};

/// Those that may suit the lot.
std::vector<Passes> kinds_for(const SwathMap& map, const Outline& outline) {
  const double depth = map.swaths().back().level, band = band_of(map.machine());
  // Among walls, a chute that turns mostly does better in straight passes, which it drives both ways. On a
  // small lot it costs little to try.
  const bool spreads =
      (is_one_sided(map.machine()) || map.walls().size() == 0 || map.area() < kPixelsTried) &&
      outline.banks.empty() && depth < kDeepestSpread * band && map.area() > kMostToMop;
  std::vector<Passes> kinds{Passes::straight};
  if (spreads) kinds.push_back(Passes::spread);
  if (map.area() < kMostToMop || (depth < band + 2 && (!spreads || map.area() < kPixelsTried)))
    kinds.push_back(Passes::curved);
  return kinds;
}

/// Those that the straight passes leave to curved ones.
std::vector<Arm> arms_for(const SwathMap& map, const Outline& outline, const std::vector<Passes>& kinds) {
  // The swaths of banks are laid anew for their shares.
  if (!outline.banks.empty()) return {};
  std::vector<Arm> arms = find_arms(map);
  const auto is_nearly_all = [&](const Arm& arm) {
    return 5 * std::ssize(arm) > 4 * std::ptrdiff_t{map.size()};
  };
  if (kinds.back() == Passes::curved && std::ranges::any_of(arms, is_nearly_all)) return {};
  if (Arm apron = apron_of(map); !apron.empty() && !is_nearly_all(apron)) arms.push_back(std::move(apron));
  return arms;
}

/// Mops up and drives home. Returns the cost, with that of what is left and packed: endless if there is no
/// way home.
double finish(Yard& yard, double may_leave) {
  // Load after load may graze a slanted edge, which uses up what a sound tour may leave there.
  const double grazed = yard.cover.on_the_brink() - kMayLeaveAtEdges * yard.map.perimeter();
  mop_up(yard, may_leave - std::clamp(grazed, 0.0, kMayLeave * yard.map.area() / 2));
  yard.ways.forget_stops();
  const auto gets_home = [&](Blower::Duty duty) { return yard.ways.go_to(yard.garage, duty); };
  if (!gets_home(Blower::Duty::travel) && !(yard.blower.is_careful() && gets_home(Blower::Duty::push)) &&
      !gets_home(Blower::Duty::force))
    return kEndless;
  return cost_of(yard) + kCostOfLeaving * (std::max(0.0, yard.cover.total() - may_leave) +
                                           std::max(0.0, yard.blower.packed() - kMayPack * yard.fallen));
}

}  // namespace

std::shared_ptr<const SwathMap> checked_swaths(const Plan& blank, const Progress& progress) {
  Swaths swaths = swaths_for(blank, progress);
  if (const Refusal* refusal = std::get_if<Refusal>(&swaths)) throw InputError(refusal->reason);
  return std::get<0>(swaths);
}

double may_leave_on(const SwathMap& map) {
  return map.out_of_reach() + kMayLeave * map.area() + kMayLeaveAtEdges * map.perimeter();
}

Proposal plan_blowing(const Plan& blank, const Progress& progress, const PixelPlanner& plan_pixels,
                      std::vector<FineBank>* banks, int retries) {
  const Outline& outline = blank.outline;
  const Swaths swaths = swaths_for(blank, progress);
  if (const Refusal* refusal = std::get_if<Refusal>(&swaths)) return *refusal;
  const std::shared_ptr<const SwathMap>& plain = std::get<0>(swaths);
  const SwathMap& map = *plain;
  const Machine& machine = map.machine();
  const double may_leave = may_leave_on(map);
  const std::vector<Passes> kinds = kinds_for(map, outline);
  Blowing blowing{blank, progress, plan_pixels, plain, arms_for(map, outline, kinds), may_leave, retries};
  if (retries > 0 && map.walls().size() > 0 && outline.banks.empty() && Chains::fit(map))
    blowing.chains.emplace(map, progress);
  Course course{plain, std::nullopt};
  if (!outline.banks.empty()) course = blowing.course_for(Cover(map, outline, blank.garage));
  std::vector<std::unique_ptr<Yard>> yards = blowing.tried(kinds, course);
  std::ranges::stable_sort(yards, {}, [](const std::unique_ptr<Yard>& yard) { return cost_of(*yard); });
  const Yard* best = nullptr;
  double least = kEndless;
  for (const std::unique_ptr<Yard>& yard : yards) {
    const double cost = cost_of(*yard) < least ? finish(*yard, may_leave) : kEndless;
    if (cost < least) least = cost, best = yard.get();
  }
  if (best == nullptr) return left_to_grid("the free planner finds no way back to the garage");

  if (banks != nullptr) take_from(*banks, best->cover, machine);
  Draft draft{blank, {{{"free"}, script_of(best->garage, best->blower.strokes())}}};
  draft.plan.is_off_grid = true;
  draft.plan.report.tally = draft.parts[0].script.tally();
  draft.plan.report.unreached_m2 = std::max(0.0, best->cover.total()) * machine.width * machine.width;
  return draft;
}

}  // namespace windrow
