#include "support/ground.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <functional>

namespace windrow::writers {
namespace {

/// Of each symbol. This holds the five lists to some hundreds of kilobytes in either picture.
constexpr std::size_t kMostMarks = 2000;
/// Snow comes down all round a lot. With more discs than this along its length, they are too small to
/// compare.
constexpr double kGoneAlongLot = 60;
/// In square widths. A square corner keeps 0.054 from a disc, and one of 45 degrees 0.31.
constexpr double kLeastHeap = 0.35;
/// In widths. In a large square a thin line along an edge adds up, so a heap must also outweigh one this
/// wide.
constexpr double kWidestCrumbs = 0.1;

std::span<const windrow_mark> all(const windrow_marks& marks) { return {marks.places, marks.count}; }

double squared_distance(windrow_point a, windrow_point b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/// The marks that have no larger one of the result within `spacing`, emptied. It stops at one too many.
Marks spaced(std::span<const windrow_mark> marks, double spacing) {
  Marks kept;
  for (const windrow_mark& mark : marks) {
    const auto is_near = [&](const windrow_mark& other) {
      return squared_distance(mark.place, other.place) < spacing * spacing;
    };
    if (std::ranges::none_of(kept, is_near)) kept.push_back({mark.place, 0});
    if (kept.size() > kMostMarks) break;
  }
  return kept;
}

/// A mean of places could lie on the drive between two banks, so each mark stays where snow really is.
Marks gathered(std::span<const windrow_mark> marks, double spacing, double mark_size) {
  Marks kept = spaced(marks, spacing);
  for (double wider = std::max(spacing, mark_size); kept.size() > kMostMarks && wider > 0; wider *= 1.5)
    kept = spaced(marks, wider);
  for (const windrow_mark& mark : marks) {
    const auto distance = [&](const windrow_mark& other) {
      return squared_distance(mark.place, other.place);
    };
    std::ranges::min_element(kept, {}, distance)->m2 += mark.m2;
  }
  std::ranges::stable_sort(kept, std::greater(), &windrow_mark::m2);
  return kept;
}

}  // namespace

const windrow_off_grid* off_grid_of(const windrow_plan& plan) {
  return static_cast<const windrow_off_grid*>(plan.extension(&plan, WINDROW_OFF_GRID));
}

const windrow_ground* ground_of(const windrow_plan& plan) {
  return static_cast<const windrow_ground*>(plan.extension(&plan, WINDROW_GROUND));
}

GroundMarks marks_of(const windrow_plan& plan, const windrow_ground& ground, double spacing) {
  const double least_heap = plan.width * std::max(kLeastHeap * plan.width, kWidestCrumbs * ground.mark_size);
  const auto left = all(ground.left);
  const auto crumbs =
      std::ranges::find_if(left, [&](const windrow_mark& mark) { return mark.m2 < least_heap; });
  const double length = static_cast<double>(std::max(plan.columns, plan.rows)) * plan.width;
  const double gone_spacing = std::max(spacing, length / kGoneAlongLot);
  return {gathered(all(ground.gone), gone_spacing, ground.mark_size),
          gathered(all(ground.at_walls), spacing, ground.mark_size),
          gathered({left.begin(), crumbs}, spacing, ground.mark_size),
          gathered({crumbs, left.end()}, spacing, ground.mark_size),
          gathered(all(ground.packed), spacing, ground.mark_size),
          std::max(gone_spacing, ground.mark_size),
          gathered(all(ground.in_no_throw), spacing, ground.mark_size)};
}

Marks left_marks(const Task& task) {
  const windrow_plan& plan = task.plan;
  if (const windrow_ground* ground = ground_of(plan))
    return gathered(all(ground->left), plan.width, ground->mark_size);
  Marks marks;
  for (const windrow_leftover& box : std::span(plan.leftovers, plan.leftover_count)) {
    marks.push_back({task.to_metres({(box.x0 + box.x1 + 1) * (WINDROW_FINE / 2),
                                     (box.y0 + box.y1 + 1) * (WINDROW_FINE / 2)}),
                     box.pixels * plan.width * plan.width});
  }
  return marks;
}

std::vector<windrow_leftover> true_leftovers(const windrow_plan& plan, const windrow_ground* ground) {
  std::vector<windrow_leftover> leftovers(plan.leftovers, plan.leftovers + plan.leftover_count);
  if (ground == nullptr) return leftovers;
  Marks left;
  for (const windrow_mark& mark : all(ground->left)) left.push_back({in_pixels(plan, mark.place), mark.m2});
  // A mark stands for snow anywhere in its square.
  const double slack = ground->mark_size / plan.width;
  const auto is_within = [&](double place, std::int64_t first, std::int64_t last) {
    return place > static_cast<double>(first) - slack && place < static_cast<double>(last + 1) + slack;
  };
  std::erase_if(leftovers, [&](const windrow_leftover& box) {
    double m2 = 0;
    for (const windrow_mark& mark : left) {
      if (is_within(mark.place.x, box.x0, box.x1) && is_within(mark.place.y, box.y0, box.y1)) m2 += mark.m2;
    }
    return m2 < kLeastHeap * plan.width * plan.width;
  });
  return leftovers;
}

windrow_point in_pixels(const windrow_plan& plan, windrow_point metres) {
  const std::complex<double> pixels = std::complex(metres.x - plan.origin.x, metres.y - plan.origin.y) /
                                      std::complex(plan.east.x, plan.east.y);
  return {pixels.real(), pixels.imag()};
}

}  // namespace windrow::writers
