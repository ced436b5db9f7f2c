#include "plugin_check_trials.hpp"

#include <fmt/core.h>
#include <sys/mman.h>

#include <algorithm>
#include <ctime>
#include <fstream>

#include "amounts.hpp"
#include "windrow/planning.hpp"
#include "windrow/reading.hpp"
#include "windrow/replay.hpp"
#include "windrow/tour.hpp"

namespace windrow::cli {
namespace {

using Fault = std::runtime_error;

constexpr Coord kCapacities[] = {2, 2, 3, 4, 5, 8};
constexpr Coord kReaches[] = {1, 1, 2, 3, 5};
/// Added to those for an envelope, and a factor for a pusher.
constexpr Coord kEnvelopesReach = 7;
constexpr Coord kPushersCapacity = 15;
constexpr double kMostBoundedBytes = 50e6;

Seconds processor_time() { return Seconds(static_cast<double>(std::clock()) / CLOCKS_PER_SEC); }

/// What the lot is planned with, and the flags that say the same.
struct Setup {
  Site site;
  Machine machine;
  PlanOptions options;
  Settings settings;
  std::string flags;

  Plan plan(const std::vector<Strategy>& strategies) const {
    return plan_tour(site, machine, strategies, options);
  }
};

/// Through the reader, so that the lot as it is printed is the lot that was tried.
Site site_of(const TrialLot& lot, const ReadOptions& reading) {
  const std::string path = fmt::format("/proc/self/fd/{}", ::memfd_create("lot", MFD_CLOEXEC));
  std::ofstream(path) << lot.text();
  return read_site(path, reading);
}

Setup setup_for(const Offer& offer, const Trial& trial, Dice& dice, bool on_earth) {
  Setup setup;
  ReadOptions reading;
  reading.width = setup.machine.width = 1;
  reading.holes = dice.one_in(2) ? Edge::wall : Edge::cliff;
  if (on_earth) reading.origin = LonLat{-73.1, 40.9};
  setup.site = site_of(trial.lot, reading);
  setup.machine.capacity = dice.one_of(kCapacities);
  setup.machine.reach = dice.one_of(kReaches);
  setup.options.angle = dice.one_in(4) && !trial.lot.is_huge() ? 20 : 0;
  setup.options.threads = 1;
  setup.flags = fmt::format("{} --width 1 --capacity {}", trial.lot.file_name(), setup.machine.capacity);
  setup.flags += " --plugin " + offer.file.string();
  if (trial.lot.rows.empty()) setup.flags += fmt::format(" --angle {}", *setup.options.angle);
  if (trial.lot.rings.size() > 1 && reading.holes == Edge::cliff) setup.flags += " --holes cliff";
  if (on_earth) setup.flags += " --origin 40.9,-73.1";

  setup.settings = trial.settings;
  for (const Option& option : offer.options) {
    if (!option.choices.empty()) setup.settings.try_emplace(option.name, dice.one_of(option.choices));
    if (const auto found = setup.settings.find(option.name); found != setup.settings.end())
      setup.flags += fmt::format(" --{} {}", option.name, found->second);
  }
  return setup;
}

void fit_model(Setup& setup, const Model& model) {
  setup.machine.rule = model.rule(setup.settings);
  setup.flags += " --model " + model.name;
  if (setup.machine.rule.handling != Handling::thrown) setup.machine.reach = 1;
  // With less reach than a side needs, that side would never be tried.
  setup.machine.reach += std::ranges::max(setup.machine.rule.throws, {}, &ThrowRange::least).least - 1;
  // An envelope is in metres, and tells its least throw only when it is sampled.
  if (setup.machine.rule == Rule{}) setup.machine.reach += kEnvelopesReach;
  setup.machine = model.fit(setup.machine, setup.settings);
  if (setup.machine.pushes()) {
    setup.machine.capacity *= kPushersCapacity;
    setup.flags += fmt::format(" --capacity {}", setup.machine.capacity);
  }
  if (setup.machine.reach > 1) setup.flags += fmt::format(" --reach {}", setup.machine.reach);
}

void pick_implicit_planner(Setup& setup, Dice& dice) {
  const bool sweeps = dice.one_in(2);
  setup.options.planner = sweeps ? Planner::sweep : Planner::voronoi;
  setup.flags += sweeps ? " --planner sweep" : " --planner voronoi";
}

const Model& built_in(const Plugins& plugins, const char* name) {
  const Model* model = plugins.find_model(name);
  if (model == nullptr) throw Fault(fmt::format("the installation is incomplete: it has no model {}", name));
  return *model;
}

/// The narrowest rule that the strategy claims to serve.
Rule rule_for(const Strategy& strategy, bool mirrored) {
  Rule rule{strategy.handling, {}};
  for (const Side side : strategy.handling == Handling::thrown ? strategy.sides : std::vector<Side>{}) {
    const auto index = static_cast<std::size_t>(side);
    rule.throws[mirrored ? (4 - index) % 4 : index] = {1, kMaxGridSize};
  }
  return rule;
}

/// The plan of the built-in strategy that needs as much room. Whatever that clears can be cleared.
Plan reference_plan(Setup setup, const Strategy& strategy, const Plugins& plugins) {
  const char* name = strategy.handling == Handling::binned    ? "bin"
                     : strategy.handling == Handling::mulched ? "mulch"
                     : strategy.footprint == 2                ? "fixed"
                                                              : "any";
  const Model& model = built_in(plugins, name);
  // With the same throws, where it can work with them, the engine does the same in nooks.
  const std::array<ThrowRange, 4>& throws = setup.machine.rule.throws;
  if (strategy.footprint == 1 || (throws[1] == ThrowRange{} && throws[3] == ThrowRange{}))
    setup.machine.rule = model.rule();
  return setup.plan(model.strategies());
}

/// The replay expands every loop, but counting and resuming take a `series` at its word.
void check_series(const Plan& plan) {
  Tour summed(plan);
  summed.skip(plan.report.tally.moves);
  const bool at_end = !summed.next();
  const Tally tally = summed.tally();
  if (!at_end || tally.moves != plan.report.tally.moves ||
      tally.working_moves != plan.report.tally.working_moves || summed.position() != centre(plan.garage)) {
    throw Fault("its tour is legal, but a series does not keep its promise: summed, it gives another tour");
  }
}

void try_strategy(const Setup& setup, const Strategy& strategy, const Plugins& plugins) {
  const Plan reference = reference_plan(setup, strategy, plugins);
  try {
    const Plan plan = setup.plan({strategy});
    if (plan.report.pixels_left > reference.report.pixels_left) {
      throw Fault(fmt::format("its tour leaves {}, and that of the built-in strategy {}",
                              counted(plan.report.pixels_left, "pixel"),
                              count_text(reference.report.pixels_left)));
    }
    if (plan.report.replayed) check_series(plan);
  } catch (const InputError& error) {
    // The lot suits the reference, so the fault lies in the plan code.
    throw Fault(error.what());
  }
}

/// The grid cannot hold an envelope, so its tour is a free one, and is judged on the true ground.
void try_envelope(Setup setup, const Tell& tell) {
  setup.options.planner = Planner::free;
  tell("windrow plan " + setup.flags + " --planner free");
  const Plan plan = setup.plan({});
  // An envelope may well leave snow in a corner, but what it lets the planner do must be harmless.
  for (const std::string& warning :
       plan.report.ground ? ground_warnings(plan, *plan.report.ground) : std::vector<std::string>{}) {
    if (does_harm(plan, *plan.report.ground)) throw Fault("on the true ground, " + warning);
  }
}

}  // namespace

void try_model(const Model& model, const Plugins& plugins, const Trial& trial, const Tell& tell) {
  Dice dice(trial.seed);
  Setup setup = setup_for(model, trial, dice, false);
  tell(fmt::format("windrow plan {} --model {}", setup.flags, model.name));
  fit_model(setup, model);
  const std::vector<Strategy> own = model.strategies(setup.settings);

  // Each strategy alone, since in an ordinary plan a cheaper one may hide it.
  Setup alone = setup;
  alone.machine.envelope.reset();
  alone.options.edge_laps = 0;
  alone.flags += " --edge-laps 0";
  pick_implicit_planner(alone, dice);
  for (std::size_t i = 0; i < own.size(); ++i) {
    for (const bool mirrored : {false, true}) {
      if (mirrored && rule_for(own[i], true) == rule_for(own[i], false)) continue;
      alone.machine.rule = rule_for(own[i], mirrored);
      tell(fmt::format(
          "windrow plan {}\n(with its strategy {} alone, for a rule of just that strategy's throws{})",
          alone.flags, i + 1, mirrored ? ", mirrored" : ""));
      try_strategy(alone, own[i], plugins);
    }
  }

  if (setup.machine.envelope) return try_envelope(setup, tell);
  tell("windrow plan " + setup.flags);
  setup.plan(plugins.strategies(model, setup.settings));
}

void try_writer(const Writer& writer, const Plugins& plugins, const Trial& trial, const Tell& tell) {
  Dice dice(trial.seed);
  const bool on_earth = !dice.one_in(3) && !trial.lot.is_huge();
  Setup setup = setup_for(writer, trial, dice, on_earth);
  const Model& model =
      built_in(plugins, dice.one_of(std::array{"any", "adjustable", "fixed", "bin", "mulch"}));
  fit_model(setup, model);
  pick_implicit_planner(setup, dice);
  Plan plan = setup.plan(plugins.strategies(model));
  plan.settings = setup.settings;
  // A name comes from a stranger's file.
  const bool odd_name = dice.one_in(4);
  plan.name = odd_name ? "%s%n \"(<å>)\"\n" + std::string(5000, 'x') : "lot";
  tell(fmt::format("windrow plan {} --to {}{}", setup.flags, writer.name,
                   odd_name ? "\n(for a lot whose name has 5,000 letters, a line break and %s)" : ""));

  double bytes = 0;
  const Projection projection(plan.georeference);
  Destination destination;
  if (!writer.suffixes.empty()) destination.suffix = dice.one_of(writer.suffixes);
  destination.next_file = [] {};
  if (on_earth) destination.to_lon_lat = [&](std::span<Point> points) { projection.to_lon_lat(points); };
  destination.write = [&](std::string_view text) {
    bytes += static_cast<double>(text.size());
    if (trial.lot.is_huge() && bytes > kMostBoundedBytes)
      throw Fault("it is marked WINDROW_BOUNDED, but wrote over " + size_text(kMostBoundedBytes));
  };
  if (trial.lot.is_huge()) {
    // The program writes such a plan to a file only if the writer claims a bound.
    if (writer.foretell_size(plan, destination) > 0) return;
    const Seconds start = processor_time();
    destination.progress = [&, start](std::string_view, double) {
      if (processor_time() - start < trial.limit / 4) return true;
      throw InputError("it reads the whole of a tour that is too long to end");
    };
  }
  writer.write(plan, destination);
  if (bytes == 0 && plan.report.tally.steps > 0) throw Fault("it wrote nothing");
}

}  // namespace windrow::cli
