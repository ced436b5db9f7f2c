// A tour in the two forms that writers read: its steps, and the legs that a machine drives.
#pragma once

#include <windrow/plugin.h>

#include <optional>
#include <span>

#include "windrow/figures.hpp"
#include "windrow/progress.hpp"
#include "windrow/tour.hpp"

namespace windrow::plugins {

inline constexpr Count kAllSteps = Count{1} << 126;

class PathStream {
 public:
  /// Starts past `moves` moves, and ends early after `most_steps` steps. The plan and the speeds must outlive
  /// the stream.
  PathStream(const Plan& plan, const Speeds& speeds, Count moves, Count most_steps, Progress progress);

  /// Each returns how many it has filled in: 0 at the end. Use one of the two.
  std::size_t read(std::span<windrow_step> steps);
  std::size_t read(std::span<windrow_leg> legs);

  /// One for each item of the last read.
  const std::vector<windrow_detail>& details() const { return details_; }
  windrow_fine_point position() const { return at_; }
  Count steps_taken() const { return steps_taken_; }

 private:
  void report() const;
  bool next_step(windrow_step& step);
  bool next_stretch(windrow_leg& stretch);
  bool continues(const windrow_leg& stretch) const;

  const Plan& plan_;
  const Speeds& speeds_;
  /// Steps that are passed over are not counted, so the later ones have no number to find their speed by.
  bool has_skipped_;
  Tour tour_;
  Count most_steps_;
  Progress progress_;
  Count steps_taken_ = 0;
  std::size_t trips_ended_ = 0;
  windrow_fine_point at_{};
  /// What is left of a run that empties the bin after each of its moves.
  windrow_step emptying_{};
  /// The leg that may yet grow, and where it began.
  windrow_leg open_{};
  windrow_fine_point open_from_{};
  bool is_open_ = false;
  /// Of the last step, and of the open leg.
  windrow_detail detail_{};
  windrow_detail open_detail_{};
  std::vector<windrow_detail> details_;
};

}  // namespace windrow::plugins
