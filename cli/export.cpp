// windrow export: a stored plan in other formats. It needs no model, since the plan holds its own code.
#include "export.hpp"

#include <cmath>

#include "amounts.hpp"
#include "command.hpp"
#include "console.hpp"
#include "job_options.hpp"
#include "machine_options.hpp"
#include "outputs.hpp"
#include "values.hpp"
#include "windrow/plan_file.hpp"
#include "windrow/planning.hpp"
#include "windrow/quantity.hpp"
#include "windrow/replay.hpp"

namespace windrow::cli {
namespace {

std::vector<FlagGroup> flags(const Plugins& plugins) {
  FlagGroup output = output_flags();
  output.flags.push_back({"origin", "LAT,LON", "where the lot's (0, 0) lies on the earth"});
  output.flags.push_back({"machine", "NAME|FILE", "take the pace and commands from this profile"});
  std::vector<FlagGroup> groups = {output, job_flags()};
  for (FlagGroup& group : setting_flags(plugins, false)) groups.push_back(std::move(group));
  return groups;
}

/// A profile cannot change a tour that is already planned.
void warn_of_other_machine(const Arguments& arguments, const Machine& planned) {
  const double width = arguments.get("width", parse_length).value_or(planned.width);
  const std::string model = lower_case(arguments.get("model").value_or(planned.model));
  if (model != planned.model || std::abs(width / planned.width - 1) > 1e-3) {
    log_warning("the plan is for the " + planned.model + " model at " + length_text(planned.width) +
                ", and the profile is not; plan again with --machine for a tour that suits it");
  }
}

/// A tour of the same lot and machine, for the formats that hold only moves.
Plan pixel_tour_for(const Plan& plan, const Plugins& plugins) {
  log_warning(
      "the plan's tour is off the grid, so the moves are those of another tour of the same lot and machine");
  PlanOptions options;
  options.angle = std::atan2(plan.frame.east.y, plan.frame.east.x) * 180 / M_PI;
  options.edge_laps = 0;
  options.keeps_to_grid = true;
  options.progress = progress();
  const Model* model = plugins.find_model(plan.machine.model);
  Plan on_grid = plan_tour(
      site_of(plan), plan.machine,
      model != nullptr ? plugins.strategies(*model, plan.settings, log_warning) : std::vector<Strategy>{},
      options);
  on_grid.settings = plan.settings;
  return on_grid;
}

ExitStatus run(Arguments& arguments, const Plugins& plugins) {
  const std::string& file = arguments.operands().front();
  export_plan([&] { return read_plan(file); }, file, {file}, arguments, plugins);
  return kDone;
}

}  // namespace

void refuse_source(const std::filesystem::path& output, const Plan& plan) {
  std::error_code unknown;
  if (plan.source && output.filename() == plan.source->file &&
      std::filesystem::file_size(output, unknown) == plan.source->bytes)
    throw InputError(output.string() + " is the lot that was planned; give the output another name");
}

std::vector<std::filesystem::path> export_plan(const std::function<Plan()>& get_plan, const std::string& name,
                                               std::vector<std::filesystem::path> inputs,
                                               Arguments& arguments, const Plugins& plugins) {
  if (const auto profile = apply_profile(arguments, plugins)) inputs.push_back(*profile);
  const JobOptions job(arguments);
  Outputs outputs(arguments, plugins, inputs);
  if (outputs.empty())
    throw InputError("export needs an output: -o FILE, or --to FORMAT for standard output");

  Plan plan = get_plan();
  for (const std::string& output : arguments.all("output")) refuse_source(output, plan);
  warn_of_other_machine(arguments, plan.machine);
  for (const auto& [option, value] : settings_from(arguments, plugins)) plan.settings[option] = value;
  if (const auto origin = arguments.get("origin", parse_lat_lon))
    plan.georeference = with_origin(plan.georeference, *origin);
  try {
    const std::size_t known = plan.report.warnings.size();
    const bool has_no_moves = plan.report.tally.moves == 0 && plan.report.tally.steps > 0;
    const auto on_grid = outputs.needs_moves() && has_no_moves
                             ? std::optional(job.apply(pixel_tour_for(plan, plugins)))
                             : std::nullopt;
    plan = job.apply(std::move(plan));
    for (const std::string& warning : std::span(plan.report.warnings).subspan(known)) log_warning(warning);
    // The speeds follow from the loads, which each writer would else have to replay.
    if (plan.machine.intake > 0 && !plan.report.ground && is_quick_on_ground(plan))
      plan.report.ground = replay_on_ground(plan, progress());
    outputs.write(plan, "", on_grid ? &*on_grid : nullptr);
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
  return outputs.commit();
}

Command export_command() {
  return {
      "export",
      "PLAN",
      "Write a stored plan in other formats",
      flags,
      run,
      {"export drive.plan -o drive.gcode", "export lawn.plan --from 40% --split-every 2km -o rest.waypoints",
       "export apron.plan --to moves -o - | head"}};
}

}  // namespace windrow::cli
