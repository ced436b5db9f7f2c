// Asks a throw model for its rule and its strategies, and checks the answers.
#include <cmath>

#include "plugins/envelope.hpp"

namespace windrow {
using plugins::Call;
namespace {

Handling checked_handling(std::int32_t handling, const Call& call) {
  if (handling < WINDROW_THROWN || handling > WINDROW_MULCHED) call.blame("it gave an unknown handling");
  return static_cast<Handling>(handling);
}

Strategy checked_strategy(const windrow_strategy* given, const std::string& model, const Call& call) {
  if (given == nullptr) call.blame("it gave NULL for a strategy");
  if (const std::string fault = plugins::fault_in_head(*given); !fault.empty()) call.blame(fault);
  if (given->code == nullptr) call.blame("its strategy has no code");
  if (given->footprint != 1 && given->footprint != 2) call.blame("its strategy's footprint is not 1 or 2");
  if (!std::isfinite(given->trip_cost) || given->trip_cost <= 0) {
    call.blame("its strategy's trip cost is not positive");
  }
  Strategy strategy;
  strategy.model = model;
  strategy.handling = checked_handling(given->handling, call);
  for (const Side side : kSides) {
    if ((given->sides >> static_cast<unsigned>(side) & 1U) != 0) strategy.sides.push_back(side);
  }
  strategy.footprint = given->footprint;
  strategy.trip_cost = given->trip_cost;
  strategy.code = given->code;
  return strategy;
}

}  // namespace

Rule Model::rule(const Settings& settings, const Warn& warn) const {
  Call call(*this, settings, warn);
  if (const windrow_envelope* envelope = plugins::envelope_in(*functions))
    return {plugins::chute_of(*envelope, call).pushes != 0 ? Handling::binned : Handling::thrown, {}};
  windrow_rule given = {WINDROW_HEAD(windrow_rule), WINDROW_THROWN, {{1, 0}, {1, 0}, {1, 0}, {1, 0}}};
  call.finish(functions->rule(call.host(), &given));

  Rule checked;
  checked.handling = checked_handling(given.handling, call);
  if (checked.handling != Handling::thrown) return checked;
  for (std::size_t side = 0; side < checked.throws.size(); ++side) {
    const Coord least = std::max<Coord>(given.throws[side].least, 1);
    const Coord most = std::min(given.throws[side].most, kMaxGridSize);
    if (least <= most) checked.throws[side] = {least, most};
  }
  if (checked == Rule{}) call.blame("its rule allows no throw");
  return checked;
}

Machine Model::fit(Machine machine, const Settings& settings, const Warn& warn) const {
  machine.model = name;
  machine.envelope.reset();
  if (const windrow_envelope* envelope = plugins::envelope_in(*functions)) {
    Call call(*this, settings, warn);
    return plugins::with_envelope(std::move(machine), *envelope, call);
  }
  machine.rule = rule(settings, warn);
  return machine;
}

std::vector<Strategy> Model::strategies(const Settings& settings, const Warn& warn) const {
  if (functions->strategies == nullptr) return {};
  struct Collector {
    Call call;
    const std::string& model;
    std::vector<Strategy> strategies;
  } collector{Call(*this, settings, warn), name, {}};
  const windrow_strategies list = {
      WINDROW_HEAD(windrow_strategies), &collector,
      [](const windrow_strategies* self, const windrow_strategy* given) {
        auto& to = *static_cast<Collector*>(self->context);
        return to.call.guard([&] { to.strategies.push_back(checked_strategy(given, to.model, to.call)); });
      }};
  collector.call.finish(functions->strategies(collector.call.host(), &list));
  return std::move(collector.strategies);
}

std::vector<Strategy> Plugins::strategies(const Model& chosen, const Settings& settings,
                                          const Warn& warn) const {
  std::vector<Strategy> all = chosen.strategies(settings, warn);
  for (const Model& model : models_) {
    if (model.name == chosen.name) continue;
    try {
      for (Strategy& strategy : model.strategies(settings)) all.push_back(std::move(strategy));
    } catch (const std::runtime_error& error) {
      if (warn) warn(std::string(error.what()) + "; its strategies are not used");
    }
  }
  return all;
}

}  // namespace windrow
