#include "judge/soundness.hpp"

#include <iomanip>
#include <sstream>

#include "geometry/contours.hpp"
#include "ground/walls.hpp"
#include "windrow/replay.hpp"

namespace windrow {
namespace {

/// Over a bank's capacity.
constexpr double kMostFill = 1.01;
// As shares of all the snow.
constexpr double kMostAtWalls = 0.0005;
constexpr double kMostInNoThrow = 0.002;
constexpr double kMostPacked = 0.003;
constexpr double kMostMissed = 0.005;
constexpr double kMuchMissed = 0.02;
/// In widths: an outline is true to 0.03, and a lap keeps a little inside it.
constexpr double kRim = 0.04;
/// In pixels. Crumbs at the tips of a lot are not worth a second garage.
constexpr double kFewPixels = 8;

std::string decimal(double value, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

std::string amount_text(double amount) { return decimal(amount, amount < 1 ? 2 : amount < 10 ? 1 : 0); }

/// An earlier release stored no surroundings, and aimed no throw by them.
bool is_unaimed(const Plan& plan) {
  return plan.machine.rule.handling == Handling::thrown && plan.outline.margin < plan.machine.reach - 1;
}

std::vector<std::size_t> overfull_banks(const Plan& plan, const GroundReport& ground) {
  std::vector<std::size_t> banks;
  for (std::size_t bank = 0; bank < std::min(ground.banks_m3.size(), plan.outline.banks.size()); ++bank) {
    if (ground.banks_m3[bank] > kMostFill * plan.outline.banks[bank].capacity_m3) banks.push_back(bank);
  }
  return banks;
}

std::string remedy_for_missed(const Plan& plan) {
  if (plan.machine.chassis != Chassis{}) return "that is too tight for this machine, so finish it by hand";
  const bool throws = plan.machine.rule.handling == Handling::thrown;
  if (throws && plan.machine.reach < kClearingReach && !plan.is_off_grid) {
    return "so short a throw comes down on the fringe; give a --throw-distance of at least " +
           amount_text(kClearingReach * plan.machine.width) + " m, or use --planner free";
  }
  if (plan.report.tally.glide_length == 0) return "an edge lap takes the fringe, where it can be driven";
  return throws ? "clear that by hand, or mark a dump site near it" : "finish that by hand";
}

}  // namespace

Faults faults_of(const Plan& plan, const GroundReport& ground) {
  const double width = plan.frame.width();
  const double rim_m2 = kRim * perimeter_of(rings_of(plan.outline.ground)) * width * width;
  return {.at_walls = ground.at_walls.m2 > kMostAtWalls * ground.snow_m2,
          .overloaded = ground.peak_load > kMostLoad,
          .packed = ground.packed.m2 > kMostPacked * ground.snow_m2,
          .missed = ground.missed.m2 > kMostMissed * ground.snow_m2 + rim_m2,
          .much_missed = ground.missed.m2 > kMuchMissed * ground.snow_m2 + rim_m2,
          .in_no_throw = ground.in_no_throw.m2 > kMostInNoThrow * ground.snow_m2,
          .overfull = !overfull_banks(plan, ground).empty()};
}

bool does_harm(const Plan& plan, const GroundReport& ground) { return faults_of(plan, ground).harm(); }

std::vector<std::string> ground_warnings(const Plan& plan, const GroundReport& ground,
                                         const std::function<std::string(Point)>& name_place) {
  const auto name_of = [&](Point place) {
    return name_place ? name_place(place) : "(" + decimal(place.x, 1) + ", " + decimal(place.y, 1) + ")";
  };
  std::vector<std::string> warnings;
  const auto warn = [&](const SnowMarks& marks, const char* what, const std::string& remedy) {
    warnings.push_back(amount_text(marks.m2) + " m² (" + amount_text(100 * marks.m2 / ground.snow_m2) +
                       "%) " + what + ", the most near " + name_of(marks.places.front().place) + "; " +
                       remedy);
  };
  const auto unless_unaimed = [&](const std::string& remedy) {
    return is_unaimed(plan) ? "plan the lot again, since this plan does not aim by the true ground" : remedy;
  };
  const Faults faults = faults_of(plan, ground);
  if (faults.at_walls) {
    warn(ground.at_walls, "of the snow hits a wall",
         unless_unaimed("the cliff there is too narrow for a throw, so mark a wider dump site"));
  }
  if (faults.in_no_throw)
    warn(ground.in_no_throw, "of the snow lands where it may not", "clear that part by hand");
  for (const std::size_t bank : overfull_banks(plan, ground)) {
    warnings.push_back("bank " + std::to_string(bank + 1) + " holds " +
                       amount_text(plan.outline.banks[bank].capacity_m3) + " m³, and gets " +
                       amount_text(ground.banks_m3[bank]) + " m³; plan with a smaller capacity for it");
  }
  if (faults.overloaded) {
    warnings.push_back("the machine meets " + amount_text(ground.peak_load) + " times its capacity near " +
                       name_of(ground.peak_place) + "; " +
                       unless_unaimed(plan.is_off_grid
                                          ? "slow down there"
                                          : "slow down there, or leave out the laps with --edge-laps 0"));
  }
  if (faults.packed)
    warn(ground.packed, "of the snow is driven over with the tool off",
         unless_unaimed("clear that by hand first"));
  if (faults.missed) warn(ground.missed, "is left", unless_unaimed(remedy_for_missed(plan)));
  if (ground.cut_off.m2 > kFewPixels * plan.frame.width() * plan.frame.width()) {
    warn(ground.cut_off, "is left behind a neck that is too narrow for the machine",
         "give a --garage there to plan that part");
  }
  if (ground.out_of_sight.m2 > kMostAtWalls * ground.snow_m2) {
    warn(ground.out_of_sight, "of the snow flies beyond the surroundings that this plan holds",
         "see that nothing stands there, or plan the lot again");
  }
  return warnings;
}

}  // namespace windrow
