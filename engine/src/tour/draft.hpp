// What a planner returns: a tour in parts, or the reason why it has none.
#pragma once

#include <string>
#include <variant>
#include <vector>

#include "tour/script.hpp"
#include "windrow/error.hpp"

namespace windrow {

struct Origin {
  /// The planner or the stage, as the report and the program's comments name it.
  std::string name;
  /// The model whose strategy makes the moves, and is to blame for an illegal one. Empty if the engine does.
  std::string model = {};
};

/// Throws `IllegalTour`, with the fault laid on the origin's model.
[[noreturn]] inline void blame(const Origin& origin, const std::exception& fault) {
  throw IllegalTour("the strategy of the model " + origin.model + " gave an illegal tour: " + fault.what());
}

/// It starts and ends at the garage.
struct Part {
  Origin origin;
  Script script;
};

struct Draft {
  /// All but the program and the planner's name. Its figures are the planner's own, and not yet judged.
  Plan plan;
  /// In driving order. The first is the planner's, and stages add the others.
  std::vector<Part> parts;
};

struct Refusal {
  /// For the user: what stands in the way, and what to do.
  std::string reason;
  /// The planner has proved that no tour clears the whole lot.
  bool is_proof = false;
  /// A planner on the grid may do what this one cannot.
  bool suits_grid = false;
  /// Only an implicit plan could hold the tour.
  bool is_too_large = false;
};

inline Refusal left_to_grid(std::string reason) { return {std::move(reason), false, true}; }
inline Refusal too_large(std::string reason) { return {std::move(reason), false, false, true}; }

using Proposal = std::variant<Draft, Refusal>;

/// Throws a refusal as an `InputError`.
inline Draft accepted(Proposal proposal) {
  if (const Refusal* refusal = std::get_if<Refusal>(&proposal)) throw InputError(refusal->reason);
  return std::get<Draft>(std::move(proposal));
}

}  // namespace windrow
