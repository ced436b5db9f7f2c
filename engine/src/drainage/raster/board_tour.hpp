// Writes a tour move by move and moves the snow as it goes.
#pragma once

#include <span>
#include <vector>

#include "drainage/raster/board.hpp"
#include "windrow/tour.hpp"

namespace windrow::pixels {

/// The snow rule of all planners and stages that hold a raster; the judge has its own. A search foresees its
/// moves with the board's throws, but makes them here. A planner's illegal move is a `std::logic_error`.
class BoardTour {
 public:
  /// A pixel and the depth that it had before a move changed it.
  struct Change {
    Spot spot;
    int depth;
  };

  BoardTour(Board& board, Spot start) : board_(board), at_(start) {}

  const Board& board() const { return board_; }
  Spot at() const { return at_; }
  /// Of the last move, or east before the first.
  Heading heading() const { return runs_.empty() ? Heading::east : runs_.back().heading; }
  std::int64_t moves() const { return moves_; }
  /// What the bin holds.
  int load() const { return load_; }

  void drive(const Move& move);
  void drive(std::span<const Move> moves);
  /// Moves the snow as a run of a finished tour does, and writes nothing down. Throws `IllegalTour`.
  void follow(const Run& run);

  /// Starts a trial: moves that `take_back` can undo. Trials nest.
  void begin_trial();
  /// What the trial has changed so far, in order.
  std::span<const Change> changes() const { return std::span(changes_).subspan(trials_.back().changes); }
  void keep();
  void take_back();

  std::vector<Run> finish() { return std::move(runs_); }

 private:
  void set_depth(Spot spot, int depth);
  /// Returns what is illegal about the move, or null.
  const char* make(const Move& move);

  Board& board_;
  Spot at_;
  int load_ = 0;
  std::int64_t moves_ = 0;
  std::vector<Run> runs_;

  /// How all stood at its start.
  struct Trial {
    Spot at = kNowhere;
    int load = 0;
    std::int64_t moves = 0;
    std::size_t runs = 0;
    Coord last_count = 0;
    std::size_t changes = 0;
  };
  std::vector<Trial> trials_;
  std::vector<Change> changes_;
};

}  // namespace windrow::pixels
