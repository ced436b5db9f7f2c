// Drives to a single pile and takes it to a cliff.
#pragma once

#include "drainage/raster/board_tour.hpp"
#include "drainage/raster/pile_search.hpp"
#include "drainage/raster/walker.hpp"

namespace windrow::pixels {

inline constexpr Effort kEfforts[] = {Effort::tidy, Effort::quick, Effort::thorough};

class PileMover {
 public:
  explicit PileMover(BoardTour& tour);

  /// From `carry_distances`.
  int distance(Spot spot) const { return distances_[spot]; }
  /// Lent, to save the memory of a second one. The calls below overwrite its last search.
  Walker& walker() { return walker_; }

  /// Drives over clear ground until the pile is near, however far that is.
  void approach(Spot pile);
  /// Puts the pile over a cliff, or does nothing.
  bool remove(Spot pile, Effort effort);
  /// Drives to a cliff, throwing aside what is in the way, and returns the moves; or does nothing.
  std::optional<std::vector<Move>> plough();

  /// A measure of the time that its searches have taken.
  std::int64_t steps_weighed() const { return steps_weighed_; }

 private:
  std::vector<Move> way_near(Spot pile, int limit);
  Guide by_map();
  Guide over_clear_ground(Spot pile);

  BoardTour& tour_;
  const Board& board_;
  std::vector<int> distances_;
  Walker walker_;
  std::int64_t steps_weighed_ = 0;
};

}  // namespace windrow::pixels
