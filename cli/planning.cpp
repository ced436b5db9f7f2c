#include "planning.hpp"

#include <algorithm>
#include <thread>

#include "console.hpp"
#include "driving_options.hpp"
#include "machine_options.hpp"
#include "reading_options.hpp"
#include "report.hpp"
#include "throw_options.hpp"
#include "values.hpp"
#include "windrow/projection.hpp"
#include "windrow/quantity.hpp"

namespace windrow::cli {
namespace {

constexpr double kDefaultWidth = 0.6;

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

/// Without a longest throw from the flags, the model's own is the machine's.
Machine fitted_to(const OwnModel& model, Machine machine, bool has_reach) try {
  if (!has_reach) machine.reach = kLongestReach;
  Envelope envelope = sample_envelope(model.angles, machine, model.limit);
  envelope.scatter = model.scatter;
  envelope.chute_time = model.chute_time;
  if (!has_reach) {
    machine.reach = 1;
    for (const ThrowRange range : envelope.ranges) machine.reach = std::max(machine.reach, range.most);
  }
  return with_envelope(std::move(machine), std::move(envelope));
} catch (const InputError& fault) {
  throw InputError("the model " + model.name + " cannot be used: " + fault.what());
}

}  // namespace

Planning::Planning(Arguments& arguments, const Plugins& plugins, std::string lot, const OwnModel* own)
    : arguments_(arguments), lot_(std::move(lot)), job_(arguments) {
  if (const auto profile = apply_profile(arguments, plugins)) inputs_.push_back(*profile);
  options_ = options_from(arguments);
  settings_ = settings_from(arguments, plugins);
  // A .grid file has no scale, so its pixels are the unit.
  const double usual_width = lower_case(lot_).ends_with(".grid") ? 1 : kDefaultWidth;
  const Model& model = model_from(arguments, plugins);
  const double width = arguments.get("width", parse_positive_length).value_or(usual_width);
  if (own != nullptr) {
    machine_ = fitted_to(*own, machine_from(arguments, own->name, {}, width),
                         arguments.has("reach") || arguments.has("throw-distance"));
  } else {
    machine_ =
        model.fit(machine_from(arguments, model.name, model.rule(settings_), width), settings_, log_warning);
  }
  machine_ = with_throw_flags(machine_, arguments);
  apply_driving_flags(arguments, machine_, options_);
  strategies_ = plugins.strategies(model, settings_, log_warning);
}

Reading Planning::read(const std::function<Reading(const ReadOptions&)>& reader) {
  const double throw_distance =
      static_cast<double>(machine_.reach) * machine_.width * (1 + machine_.scatter());
  Reading reading = reader(read_options(arguments_, machine_.width, throw_distance));
  for (const Warning& warning : reading.warnings)
    (warning.cosmetic ? log_detail : log_warning)(warning.message);
  check_snow_depth(arguments_, machine_,
                   std::ranges::any_of(reading.parts, [](const Site& part) { return !part.banks.empty(); }));
  inputs_.insert(inputs_.begin(), reading.files.begin(), reading.files.end());
  if (reading.files.empty()) return reading;
  std::error_code is_no_file;
  const std::uintmax_t bytes = std::filesystem::file_size(reading.files.front(), is_no_file);
  if (!is_no_file) source_ = {reading.files.front().filename(), bytes};
  return reading;
}

std::size_t Planning::at_once() const {
  return options_.threads == 0 ? std::max(std::thread::hardware_concurrency(), 1U) : 1;
}

Plan Planning::plan(const Site& site, const std::stop_token& stop) const try {
  PlanOptions options = options_;
  options.progress = [&](std::string_view stage, double done) {
    return !stop.stop_requested() && options_.progress(stage, done);
  };
  options.name_place = [&](Point place) { return name_of(place, site.georeference, machine_.width); };
  if (options.finish) Projection(site.georeference).to_local({&*options.finish, 1});
  const auto planned = [&] {
    Plan plan = plan_tour(site, machine_, strategies_, options);
    plan.settings = settings_;
    plan.source = source_;
    return plan;
  };
  const Plan plan = planned();
  try {
    return job_.apply(plan);
  } catch (const InputError&) {
    // A blower off the grid is shut in by its windrows for longer, so the grid may have a tour that can be
    // split.
    if (!plan.is_off_grid || options.planner != Planner::automatic || machine_.envelope ||
        !site.banks.empty() || !site.no_throw.empty() || plan.finish || machine_.chassis != Chassis{})
      throw;
  }
  options.keeps_to_grid = true;
  return job_.apply(planned());
} catch (const InputError& error) {
  throw InputError(lot_ + ": " + error.what());
}

Plan Planning::plan_chosen_part(const Reading& reading) const {
  Plan chosen = plan(reading.site());
  warn_about(chosen);
  for (const Warning& warning : reading.warnings) {
    if (!warning.cosmetic) chosen.report.warnings.push_back(warning.message);
  }
  return chosen;
}

}  // namespace windrow::cli
