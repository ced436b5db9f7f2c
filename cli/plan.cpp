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
#include "reading_options.hpp"
#include "report.hpp"
#include "throw_options.hpp"
#include "values.hpp"
#include "windrow/planning.hpp"
#include "windrow/projection.hpp"
#include "windrow/quantity.hpp"

namespace windrow::cli {
namespace {

constexpr double kDefaultWidth = 0.6;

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

Planner parse_planner(std::string_view text) {
  constexpr Planner planners[] = {Planner::automatic, Planner::voronoi, Planner::sweep,
                                  Planner::pixel,     Planner::exact,   Planner::free};
  return planners[choose(text, {"auto", "voronoi", "sweep", "pixel", "exact", "free"}, "planner")];
}

std::optional<double> parse_angle(std::string_view text) {
  if (lower_case(text) == "auto") return std::nullopt;
  return parse_degrees(text);
}

PlanOptions options_from(const Arguments& arguments) {
  PlanOptions options;
  options.planner = arguments.get("planner", parse_planner).value_or(options.planner);
  options.angle = arguments.get("angle", parse_angle).value_or(options.angle);
  options.edge_laps =
      static_cast<int>(arguments.get("edge-laps", whole_number(0, 1000)).value_or(options.edge_laps));
  options.overlap = arguments.get("overlap", parse_length).value_or(options.overlap);
  options.clearance = arguments.get("clearance", parse_length).value_or(options.clearance);
  options.threads =
      static_cast<int>(arguments.get("threads", whole_number(0, 1024)).value_or(options.threads));
  options.progress = progress();
  return options;
}

/// Plans sites with the same machine.
class Planning {
 public:
  Planning(const Arguments& arguments, const Plugins& plugins)
      : lot_(arguments.operands().front()),
        options_(options_from(arguments)),
        job_(arguments),
        settings_(settings_from(arguments, plugins)) {
    // A .grid file has no scale, so its pixels are the unit.
    const double usual_width = lower_case(lot_).ends_with(".grid") ? 1 : kDefaultWidth;
    const Model& model = model_from(arguments, plugins);
    machine_ = machine_from(arguments, model, settings_,
                            arguments.get("width", parse_positive_length).value_or(usual_width));
    machine_ = with_throw_flags(machine_, arguments);
    apply_driving_flags(arguments, machine_, options_);
    strategies_ = plugins.strategies(model, settings_, log_warning);
  }

  void keep_to_grid() { options_.keeps_to_grid = true; }
  const Machine& machine() const { return machine_; }
  double width() const { return machine_.width; }
  double throw_distance() const {
    return static_cast<double>(machine_.reach) * machine_.width * (1 + machine_.scatter());
  }

  /// How many sites to plan side by side. A limit on the threads holds for one plan, so it rules that out.
  std::size_t at_once() const {
    return options_.threads == 0 ? std::max(std::thread::hardware_concurrency(), 1U) : 1;
  }

  Plan plan(const Site& site, const std::stop_token& stop = {}) const {
    try {
      PlanOptions options = options_;
      options.progress = [&](std::string_view stage, double done) {
        return !stop.stop_requested() && options_.progress(stage, done);
      };
      options.name_place = [&](Point place) { return name_of(place, site.georeference, machine_.width); };
      if (options.finish) Projection(site.georeference).to_local({&*options.finish, 1});
      Plan plan = plan_tour(site, machine_, strategies_, options);
      plan.settings = settings_;
      std::error_code is_no_file;
      const std::uintmax_t bytes = std::filesystem::file_size(lot_, is_no_file);
      if (!is_no_file) plan.source = {std::filesystem::path(lot_).filename(), bytes};
      try {
        return job_.apply(plan);
      } catch (const InputError&) {
        // A blower off the grid is shut in by its windrows for longer, so the grid may have a tour that can
        // be split.
        if (!plan.is_off_grid || options.planner != Planner::automatic || machine_.envelope ||
            !site.banks.empty() || !site.no_throw.empty() || plan.finish || machine_.chassis != Chassis{})
          throw;
      }
      options.keeps_to_grid = true;
      Plan on_grid = plan_tour(site, machine_, strategies_, options);
      on_grid.settings = plan.settings;
      on_grid.source = plan.source;
      return job_.apply(std::move(on_grid));
    } catch (const InputError& error) {
      throw InputError(lot_ + ": " + error.what());
    }
  }

 private:
  std::string lot_;
  PlanOptions options_;
  JobOptions job_;
  Settings settings_;
  Machine machine_;
  std::vector<Strategy> strategies_;
};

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
  Plan plan = planning.plan(reading.site());
  warn_about(plan);
  for (const Warning& warning : reading.warnings) {
    if (!warning.cosmetic) plan.report.warnings.push_back(warning.message);
  }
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
  const std::optional<std::filesystem::path> profile = apply_profile(arguments, plugins);
  Planning planning(arguments, plugins);

  log_detail("reading");
  const Reading reading = read_lot(arguments.operands().front(),
                                   read_options(arguments, planning.width(), planning.throw_distance()));
  for (const Warning& warning : reading.warnings)
    (warning.cosmetic ? log_detail : log_warning)(warning.message);
  check_snow_depth(arguments, planning.machine(),
                   std::ranges::any_of(reading.parts, [](const Site& part) { return !part.banks.empty(); }));
  std::vector<std::filesystem::path> inputs = reading.files;
  if (profile) inputs.push_back(*profile);
  Outputs outputs(arguments, plugins, inputs);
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
