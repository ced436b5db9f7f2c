// Plans the same lot in several ways and keeps the best tour.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "drainage/raster/board_tour.hpp"
#include "planners/fitted/tuning.hpp"

namespace windrow::pixels {

class Contest {
 public:
  /// Is given a tour that stands at the garage, and need not bring it back. Returns the effort of its
  /// searches.
  using Entrant = std::function<std::int64_t(BoardTour&)>;

  /// The lot and the rule must outlive the contest.
  Contest(const Raster& lot, Pixel garage, const SnowRule& rule);

  void enter(std::span<const Entrant> entrants);
  /// Enters them in order, while there is no tour yet or effort to spare.
  void enter_some(std::span<const Entrant> entrants);

  bool has_winner() const { return best_.has_value(); }
  bool is_spotless() const { return best_ && best_->left == 0; }
  /// Of the best tour so far, or nothing.
  std::span<const Run> runs() const { return best_ ? best_->runs : std::span<const Run>{}; }
  /// The best tour, and in `lot` what it leaves.
  std::vector<Run> finish(Raster& lot);

 private:
  struct Entry {
    Raster lot;
    std::vector<Run> runs;
    /// In pixels, and in half moves.
    std::int64_t left = 0;
    std::int64_t cost = 0;
    std::int64_t effort = 0;
    bool is_home = false;
  };

  Entry entry_of(const Entrant& entrant) const;
  bool is_better(const Entry& one, const Entry& other) const;
  bool wants_more() const;
  std::size_t entrants_at_once() const;

  const Raster& lot_;
  Pixel garage_;
  const SnowRule& rule_;
  std::int64_t snowy_;
  std::optional<Entry> best_;
  int entries_ = 0;
  std::int64_t effort_ = 0;
};

}  // namespace windrow::pixels
