// Runs a plan's program, one step of the tour at a time.
#pragma once

#include <memory>
#include <optional>

#include "geometry/edge_index.hpp"
#include "ground/landings.hpp"
#include "tour/language/bytecode.hpp"
#include "tour/language/piece_map.hpp"
#include "tour/language/series.hpp"
#include "tour/odometer.hpp"
#include "windrow/tour.hpp"

namespace windrow {

class Interpreter {
 public:
  explicit Interpreter(const Plan& plan) : Interpreter(plan, plan.program) {}
  /// With another program in place of the plan's own.
  Interpreter(const Plan& plan, std::string_view program);

  std::optional<Step> next();

  /// Passes over moves, summing `series` loops. Gives up, and returns false, once it has spent `effort`
  /// calls and turns of loops.
  bool skip(Count moves, Count effort);

  const Odometer& odometer() const { return odometer_; }
  /// The catchment that the last step belongs to, or null if it is the program's own.
  const Plan* catchment() const { return inner_ ? &plan_.catchments[catchments_done_] : nullptr; }

 private:
  struct Return {
    std::size_t return_address;
    std::size_t base;
  };
  /// A `series` loop that is being sampled.
  struct Sampled {
    std::size_t depth;
    std::size_t slot;
    Coord next_turn;
    Series series;
  };

  /// The next step, cut where a skip ends or a fitted distance changes. It is not counted yet.
  std::optional<Step> take();
  /// Nothing unless the machine is in a catchment, or at the garage of the next.
  std::optional<Step> take_from_catchment();
  /// Runs the program up to its next step.
  std::optional<Step> execute();
  /// Makes a frame above the arguments, which end at `top`, and returns its base.
  std::size_t enter(const Procedure& procedure, std::size_t top, std::size_t return_address);
  void spend();
  void sum_series(Coord* frame, std::size_t slot);
  void count(const Step& step);

  Coord ask(Op question, const Coord* arguments);
  std::optional<Step> make_run(Coord heading, Coord count, bool working, Coord aim, Coord distance) const;
  std::optional<Step> make_glide(const Coord* arguments) const;
  /// Returns the first chord.
  std::optional<Step> make_arc(const Coord* arguments);
  Step next_chord();
  Coord& cell(Coord array, Coord index);
  Heading heading_of(Coord value) const;
  Coord in_range(Coord value, Coord least, Coord most, const char* what) const;
  [[noreturn]] void fail(const std::string& what) const;

  const Plan& plan_;
  Program program_;
  PieceMap map_;
  std::optional<EdgeIndex> edges_;    // Indexed at the first question.
  std::optional<Landings> landings_;  // Only for a plan that fits its throws.
  Odometer odometer_;

  std::vector<Coord> stack_;
  std::vector<Return> frames_;
  std::size_t address_ = 0;
  std::size_t top_ = 0;
  std::size_t base_ = 0;
  Coord spent_since_step_ = 0;

  /// While skipping: the count of moves to stop at.
  std::optional<Count> goal_;
  std::vector<Sampled> sampled_;
  /// What is left of a run that was cut.
  std::optional<Run> rest_;
  /// What is left of an arc, the last chord first.
  std::vector<Glide> chords_;

  std::size_t catchments_done_ = 0;
  std::unique_ptr<Interpreter> inner_;
};

/// The exact tally of a program for the plan's lot, or nothing if counting takes more than `effort` calls and
/// turns of loops.
std::optional<Tally> count_tour(const Plan& plan, std::string_view program, Count effort);

}  // namespace windrow
