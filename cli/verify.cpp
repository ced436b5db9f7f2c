// windrow verify: drives a stored plan move by move, and holds its report against what happens.
#include <fmt/core.h>

#include "amounts.hpp"
#include "command.hpp"
#include "console.hpp"
#include "ground_report.hpp"
#include "report.hpp"
#include "values.hpp"
#include "windrow/plan_file.hpp"
#include "windrow/replay.hpp"

namespace windrow::cli {
namespace {

std::vector<FlagGroup> flags(const Plugins& /*plugins*/) { return {{"Output", {kJsonFlag, kStrictFlag}}}; }

void check_claims(const Report& report, const Verdict& verdict) {
  const Count off = verdict.tally.moves - report.tally.moves;
  // Only a replay counts the pixels that a free path leaves.
  const bool claims_pixels = report.replayed || report.tally.moves > 0;
  if (off > report.moves_error || -off > report.moves_error ||
      (claims_pixels && verdict.pixels_left != report.pixels_left)) {
    throw IllegalTour(fmt::format("it makes {} and leaves {}, but its report says {} and {}",
                                  counted(verdict.tally.moves, "move"), counted(verdict.pixels_left, "pixel"),
                                  count_text(report.tally.moves), count_text(report.pixels_left)));
  }
}

ExitStatus run(Arguments& arguments, const Plugins& /*plugins*/) {
  const std::string& file = arguments.operands().front();
  const Plan plan = read_plan(file);
  Verdict verdict;
  std::optional<GroundReport> ground;
  try {
    verdict = replay(plan, progress());
    check_claims(plan.report, verdict);
    if (is_quick_on_ground(plan)) ground = replay_on_ground(plan, progress());
  } catch (const IllegalTour& error) {
    if (arguments.has("json")) print(Json::object({{"legal", false}, {"reason", error.what()}}).document());
    throw IllegalTour(file + ": " + error.what());
  } catch (const InputError& error) {
    throw InputError(file + ": " + error.what());
  }
  const std::vector<std::string> warnings =
      ground ? ground_warnings(
                   plan, *ground,
                   [&](Point place) { return name_of(place, plan.georeference, plan.machine.width); })
             : std::vector<std::string>{};
  for (const std::string& warning : warnings) log_warning(warning);
  if (arguments.has("json")) {
    print(Json::object({{"legal", true},
                        {"moves", verdict.tally.moves},
                        {"pixels_left", verdict.pixels_left},
                        {"ground", ground ? ground_json(plan, *ground) : Json()},
                        {"warnings", warnings_json(warnings)}})
              .document());
  } else if (!arguments.has("quiet")) {
    const double free_path = verdict.tally.glide_length * plan.frame.width();
    print(fmt::format("{}: the tour is legal: {}{}, {} left\n", harmless(file),
                      counted(verdict.tally.moves, "move"),
                      free_path > 0 ? " and " + length_text(free_path) + " of free path" : "",
                      counted(verdict.pixels_left, "pixel")));
    print(ground ? fmt::format("On the true ground it is {}:\n{}{}", ground->sound ? "sound" : "unsound",
                               ratio_row(*ground), ground_rows(plan, *ground))
                 : "It is too long to follow on the true ground.\n");
  }
  return arguments.has("strict") &&
                 (verdict.pixels_left > 0 || (plan.is_off_grid && ground && !ground->sound))
             ? kPixelsLeft
             : kDone;
}

}  // namespace

Command verify_command() {
  return {"verify", "PLAN", "Replay a stored plan, on the grid and on the true ground",
          flags,    run,    {"verify drive.plan"}};
}

}  // namespace windrow::cli
