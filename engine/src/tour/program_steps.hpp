// The steps of a plan's program, whatever its job, handed out up to chosen stops.
#pragma once

#include <optional>

#include "tour/language/interpreter.hpp"

namespace windrow {

class ProgramSteps {
 public:
  /// The plan must outlive this.
  explicit ProgramSteps(const Plan& plan) : interpreter_(plan), position_(centre(plan.garage)) {}

  /// The next step without taking it, or nothing at the end.
  const std::optional<Step>& ahead();
  /// The catchment that it belongs to, if any.
  const Plan* catchment_ahead() { return ahead() ? interpreter_.catchment() : nullptr; }
  /// Takes the next step. A run is cut after `most` moves, and the rest of it comes next.
  std::optional<Step> next(Count most);
  /// The same, but nothing once the stop is reached.
  std::optional<Step> next_before(const Stop& stop);
  /// Passes over all before the stop: loops of trips are summed, and glides are expanded.
  void skip_to(const Stop& stop);

  /// What has been taken so far. Its way is empty.
  const Stop& here() const { return here_; }
  FinePoint position() const { return position_; }
  bool has_reached(const Stop& stop) const {
    return here_.moves >= stop.moves && here_.glides >= stop.glides;
  }

 private:
  Interpreter interpreter_;
  std::optional<Step> ahead_;
  Stop here_;
  FinePoint position_;
};

}  // namespace windrow
