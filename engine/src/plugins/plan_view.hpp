// A plan's data in the structs of the plugin interface.
#pragma once

#include <windrow/plugin.h>

#include <deque>
#include <vector>

#include "windrow/plan.hpp"
#include "windrow/progress.hpp"

namespace windrow::plugins {

/// Owns what the structs point to. The plan must outlive the view.
class PlanView {
 public:
  explicit PlanView(const Plan& plan);
  PlanView(const PlanView&) = delete;
  PlanView& operator=(const PlanView&) = delete;

  /// The caller fills in the context, the functions and `on_earth`.
  windrow_plan data() const { return data_; }
  /// Made at the first call, since few writers want it.
  const windrow_structure& structure();
  /// Likewise, by a replay if the plan's report lacks it. Null if that would take long.
  const windrow_ground* ground(const Progress& progress);

  /// Likewise.
  windrow_area watersheds();
  const windrow_zones& zones() const { return zones_; }

 private:
  windrow_area in_metres(const FineArea& area);
  windrow_marks view_marks(const SnowMarks& marks);
  void view_site();
  void view_machine();
  void view_report();

  const Plan& plan_;
  std::deque<std::vector<windrow_point>> points_;
  std::deque<std::vector<windrow_ring>> rings_;
  std::vector<windrow_drift> drifts_;
  std::vector<windrow_leftover> leftovers_;
  std::vector<windrow_piece> pieces_;
  std::deque<std::vector<windrow_mark>> marks_;
  std::optional<windrow_area> watersheds_;
  std::vector<windrow_bank> banks_;
  std::vector<double> banks_m3_;
  windrow_zones zones_{};
  windrow_ground ground_{};
  windrow_rule rule_{};
  windrow_figures figures_{};
  windrow_structure structure_{};
  windrow_plan data_{};
};

}  // namespace windrow::plugins
