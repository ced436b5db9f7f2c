// windrow plan: from a lot's file to a tour, its report and its outputs.
#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <future>
#include <thread>

#include "command.hpp"
#include "console.hpp"
#include "driving_options.hpp"
#include "job_options.hpp"
#include "machine_options.hpp"
#include "outputs.hpp"
#include "planning.hpp"
#include "reading_options.hpp"
#include "report.hpp"
#include "throw_options.hpp"

namespace windrow::cli {
namespace {

std::vector<FlagGroup> flags(const Plugins& plugins) {
  const FlagGroup planning = {"Planning",
                              {
                                  {"planner", "NAME", "auto (default), free, voronoi, sweep, pixel or exact"},
                                  {"angle", "DEGREES", "of the grid, counter-clockwise from east (auto)"},
                                  {"all-parts", "", "plan each separate part, into FILE-part1 and so on"},
                                  {"threads", "N", "the plan is the same for any number (one a core)"},
                                  kStrictFlag,
                              }};
  FlagGroup output = output_flags();
  output.flags.push_back(kJsonFlag);
  std::vector<FlagGroup> groups = {machine_flags(), throw_flags(), driving_flags(), reading_flags(),
                                   planning,        output,        job_flags()};
  for (FlagGroup& group : setting_flags(plugins, true)) groups.push_back(std::move(group));
  return groups;
}

/// A plan that is made on a thread of its own, and given up if it is not waited for.
struct PlanUnderWay {
  PlanUnderWay(const Planning& planning, const Site& site) {
    std::packaged_task<Plan(std::stop_token)> task(
        [&](const std::stop_token& stop) { return planning.plan(site, stop); });
    plan = task.get_future();
    thread = std::jthread(std::move(task));
  }

  std::future<Plan> plan;
  std::jthread thread;
};

/// Off the grid, a pixel that the machine has passed may hold snow again.
bool is_complete(const Plan& plan) {
  const Report& report = plan.report;
  return report.pixels_left == 0 && (!plan.is_off_grid || !report.ground || report.ground->sound);
}

/// What a run has to say once its files are in place.
struct Outcome {
  std::string text;
  Json json;
  bool complete = true;
};

Outcome plan_chosen_part(const Reading& reading, const Planning& planning, Outputs& outputs) {
  const Plan plan = planning.plan_chosen_part(reading);
  outputs.write(plan);
  return {report_text(plan), Json::object(report_json(plan)), is_complete(plan)};
}

/// A part that cannot be planned, such as a sliver, does not hold up the others.
Outcome plan_all_parts(const Reading& reading, const Planning& planning, Outputs& outputs) {
  Outcome outcome;
  std::vector<Json> parts;
  std::deque<PlanUnderWay> under_way;
  auto next = reading.parts.begin();
  for (std::size_t number = 1; number <= reading.parts.size(); ++number, under_way.pop_front()) {
    while (next != reading.parts.end() && under_way.size() < planning.at_once())
      under_way.emplace_back(planning, *next++);
    Plan plan;
    try {
      plan = under_way.front().plan.get();
    } catch (const InputError& error) {
      log_warning(fmt::format("part {} is left out: {}", number, error.what()));
      parts.push_back(Json::object({{"part", number}, {"error", error.what()}}));
      outcome.complete = false;
      continue;
    }
    plan.name += fmt::format(", part {}", number);
    warn_about(plan);
    outputs.write(plan, fmt::format("-part{}", number));
    Json::Members members = report_json(plan);
    members.insert(members.begin(), {"part", number});
    parts.push_back(Json::object(members));
    outcome.text += report_text(plan);
    outcome.complete = outcome.complete && is_complete(plan);
  }
  if (outcome.text.empty()) throw InputError(reading.files.front().string() + ": no part can be planned");
  outcome.json = Json::object({{"parts", Json::array(parts)}});
  return outcome;
}

ExitStatus run(Arguments& arguments, const Plugins& plugins) {
  const bool all_parts = arguments.has("all-parts");
  if (all_parts && arguments.has("part"))
    throw InputError("--part and --all-parts contradict each other; give one of them");
  const std::string& lot = arguments.operands().front();
  Planning planning(arguments, plugins, lot);

  log_detail("reading");
  const Reading reading = planning.read([&](const ReadOptions& options) { return read_lot(lot, options); });
  Outputs outputs(arguments, plugins, planning.inputs());
  if (outputs.needs_moves()) planning.keep_to_grid();
  if (outputs.uses_stdout() && (all_parts || arguments.has("json"))) {
    throw InputError(fmt::format("--{} and -o - cannot share standard output; give -o a file",
                                 all_parts ? "all-parts" : "json"));
  }

  const Outcome outcome = (all_parts ? plan_all_parts : plan_chosen_part)(reading, planning, outputs);
  outputs.commit();
  log_detail("done");
  if (arguments.has("json")) {
    print(outcome.json.document());
  } else if (!arguments.has("quiet")) {
    outputs.uses_stdout() ? print_to_stderr(outcome.text) : static_cast<void>(print(outcome.text));
  }
  return arguments.has("strict") && !outcome.complete ? kPixelsLeft : kDone;
}

}  // namespace

Command plan_command() {
  return {"plan",
          "LOT",
          "Plan a tour of a lot, and report on it",
          flags,
          run,
          {"plan drive.geojson --machine snowblower -o drive.svg -o drive.plan",
           "plan lawn.kml --model mulch --width 21in -o lawn.waypoints"}};
}

}  // namespace windrow::cli
