#include "plugins/plan_view.hpp"

#include "windrow/diagram.hpp"
#include "windrow/figures.hpp"
#include "windrow/replay.hpp"

namespace windrow::plugins {
namespace {

// The enumerations cross the interface as their numbers.
static_assert(WINDROW_FINE == kFine);
static_assert(WINDROW_SOUTH == static_cast<int>(Heading::south) &&
              WINDROW_RIGHT == static_cast<int>(Side::right));
static_assert(WINDROW_MULCHED == static_cast<int>(Handling::mulched));

windrow_stair view_of(const Stair& stair) { return {stair.start, stair.rise, stair.phase, stair.run}; }

}  // namespace

PlanView::PlanView(const Plan& plan) : plan_(plan) {
  data_.version = WINDROW_PLUGIN_VERSION;
  data_.size = sizeof data_;
  data_.name = plan.name.c_str();
  data_.crs = plan.georeference.source_crs.c_str();
  data_.origin = {plan.frame.origin.x, plan.frame.origin.y};
  data_.east = {plan.frame.east.x, plan.frame.east.y};
  data_.columns = plan.outline.columns;
  data_.rows = plan.outline.rows;
  data_.garage = {centre(plan.garage).x, centre(plan.garage).y};
  view_site();
  view_machine();
  view_report();
}

windrow_area PlanView::in_metres(const FineArea& area) {
  std::vector<windrow_ring>& rings = rings_.emplace_back();
  for (const FineRing& ring : area) {
    std::vector<windrow_point>& points = points_.emplace_back();
    for (const FinePoint fine : ring) {
      const Point point = plan_.frame.to_metres(fine);
      points.push_back({point.x, point.y});
    }
    rings.push_back({points.data(), points.size()});
  }
  return {rings.data(), rings.size()};
}

void PlanView::view_site() {
  const Outline& outline = plan_.outline;
  data_.ground = in_metres(outline.ground);
  data_.obstacles = in_metres(outline.obstacles);
  data_.cliffs = in_metres(outline.cliffs);
  data_.outside_is_wall = outline.outside == Edge::wall;
  for (const FineDrift& drift : outline.drifts) drifts_.push_back({in_metres(drift.area), drift.depth});
  data_.drifts = drifts_.data();
  data_.drift_count = drifts_.size();
  for (const FineBank& bank : outline.banks) banks_.push_back({in_metres(bank.area), bank.capacity_m3});
  zones_ = {WINDROW_HEAD(windrow_zones), in_metres(outline.no_throw), banks_.data(), banks_.size(),
            in_metres(outline.paths)};
}

void PlanView::view_machine() {
  const Machine& machine = plan_.machine;
  rule_ = {WINDROW_HEAD(windrow_rule), static_cast<std::int32_t>(machine.rule.handling), {}};
  for (std::size_t side = 0; side < machine.rule.throws.size(); ++side) {
    rule_.throws[side] = {machine.rule.throws[side].least, machine.rule.throws[side].most};
  }
  data_.model = machine.model.c_str();
  data_.rule = &rule_;
  data_.width = plan_.frame.width();
  data_.capacity = machine.capacity;
  data_.reach = machine.reach;
}

void PlanView::view_report() {
  const Report& report = plan_.report;
  const Figures figures = figures_of(plan_);
  figures_ = {
      .version = WINDROW_PLUGIN_VERSION,
      .size = sizeof figures_,
      .planner = report.planner.c_str(),
      .exact = report.exact,
      .moves = static_cast<double>(report.tally.moves),
      .steps = static_cast<double>(report.tally.steps),
      .turns = figures.turns,
      .chute_changes = static_cast<double>(report.tally.chute_changes),
      .lower_bound = static_cast<double>(figures.lower_bound),
      .ratio = figures.ratio.value_or(0),
      .pixels = static_cast<double>(report.pixels),
      .pixels_left = static_cast<double>(report.pixels_left),
      .working_m = figures.working_m,
      .empty_m = figures.empty_m,
      .area_m2 = figures.area_m2,
      .unreached_m2 = report.unreached_m2,
      .seconds = figures.seconds,
  };
  for (const Leftover& left : report.leftovers) {
    leftovers_.push_back({left.low.x, left.low.y, left.high.x, left.high.y, static_cast<double>(left.pixels),
                          left.reason.c_str()});
  }
  data_.figures = &figures_;
  data_.leftovers = leftovers_.data();
  data_.leftover_count = leftovers_.size();
}

const windrow_structure& PlanView::structure() {
  if (structure_.size > 0) return structure_;
  for (const Piece& piece : plan_.pieces) {
    pieces_.push_back({piece.first, piece.last, view_of(piece.low), view_of(piece.high),
                       static_cast<std::int32_t>(piece.drain), piece.depth, piece.face});
  }
  structure_ = {WINDROW_HEAD(windrow_structure), plan_.program.c_str(), pieces_.data(), pieces_.size(),
                plan_.footprint};
  return structure_;
}

windrow_area PlanView::watersheds() {
  if (watersheds_) return *watersheds_;
  std::vector<windrow_ring>& lines = rings_.emplace_back();
  for (const Polyline& line : watersheds_of(plan_)) {
    std::vector<windrow_point>& points = points_.emplace_back();
    for (const Point point : line) points.push_back({point.x, point.y});
    lines.push_back({points.data(), points.size()});
  }
  return watersheds_.emplace(windrow_area{lines.data(), lines.size()});
}

windrow_marks PlanView::view_marks(const SnowMarks& marks) {
  std::vector<windrow_mark>& places = marks_.emplace_back();
  for (const auto& [place, m2] : marks.places) places.push_back({{place.x, place.y}, m2});
  return {marks.m2, places.data(), places.size()};
}

const windrow_ground* PlanView::ground(const Progress& progress) {
  if (ground_.size > 0) return &ground_;
  if (!plan_.report.ground && !is_quick_on_ground(plan_)) return nullptr;
  const GroundReport report = plan_.report.ground ? *plan_.report.ground : replay_on_ground(plan_, progress);
  banks_m3_ = report.banks_m3;
  ground_ = {
      .version = WINDROW_PLUGIN_VERSION,
      .size = sizeof ground_,
      .snow_m2 = report.snow_m2,
      .gone = view_marks(report.gone),
      .at_walls = view_marks(report.at_walls),
      .left = view_marks(report.left),
      .packed = view_marks(report.packed),
      .mark_size = report.mark_size,
      .peak_load = report.peak_load,
      .peak_place = {report.peak_place.x, report.peak_place.y},
      .yardstick_m = report.yardstick_m,
      .ratio = report.ratio.value_or(0),
      .sound = report.sound,
      .in_no_throw = view_marks(report.in_no_throw),
      .banks_m3 = banks_m3_.data(),
  };
  return &ground_;
}

}  // namespace windrow::plugins
