// Expands a plan into its steps, as a stream.
#pragma once

#include <memory>
#include <optional>
#include <variant>

#include "windrow/plan.hpp"

namespace windrow {

/// Equal moves in a straight line, from pixel to pixel.
struct Run {
  Heading heading = Heading::east;
  Coord count = 1;
  /// Whether the tool is on. A machine that throws has it on exactly when it has an aim.
  bool working = false;
  /// Where each move throws, or empties the bin, and how many pixels far.
  std::optional<Heading> aim;
  Coord distance = 0;
  friend bool operator==(const Run&, const Run&) = default;
};

/// A straight drive that is free of the grid: part of an edge lap, a mower's row or a link.
struct Glide {
  FinePoint to;
  bool working = false;
  /// Where it throws, and how many pixels far. A bin is emptied there at the end of the glide.
  std::optional<Side> chute;
  Coord distance = 0;
  /// How far the chute points past that side, in tenths of a degree clockwise. It needs an envelope.
  int swing = 0;
  /// It is a chord of an arc with this radius in fine units, positive if the centre is to the left of its
  /// way.
  Coord radius = 0;
  /// The machine faces against its way.
  bool reverse = false;
  friend bool operator==(const Glide&, const Glide&) = default;
};

using Step = std::variant<Run, Glide>;

/// Runs a plan's program. Its memory does not grow with the area or the tour. A faulty program throws
/// `InputError`, from the constructor or when the fault is met. The plan must outlive the tour.
class Tour {
 public:
  explicit Tour(const Plan& plan);
  Tour(Tour&&) noexcept;
  Tour& operator=(Tour&&) noexcept;
  ~Tour();

  /// The next step, or nothing at the end. Neighbouring steps are not merged.
  std::optional<Step> next();

  /// Passes over `moves` moves, or all that remain, and any glides among them. Loops of trips are summed, not
  /// expanded, unless the plan has a job.
  void skip(Count moves);

  /// Where the machine's centre stands after the steps so far, and what they cost.
  FinePoint position() const;
  Tally tally() const;
  /// How many of the job's returns have reached the garage.
  std::size_t trips_ended() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace windrow
