#include "drawing.hpp"

#include <cmath>
#include <utility>

#include "limits.hpp"
#include "plane.hpp"
#include "text/words.hpp"

namespace windrow::formats {

void Drawing::require_room_for(size_t vertices) const {
  limits::require(vertices_ + vertices, limits::vertices, "vertices");
}

void Drawing::add(Feature feature) {
  using enum Feature::Habit;
  const Feature::Habit habit = std::exchange(feature.habit, none);
  if (habit == dock_if_so_named && fold_case(feature.name).find("dock") == std::string::npos)
    feature.role = Role::ignored;
  garage_is_dock = garage_is_dock || habit == dock || habit == dock_if_so_named || habit == ends_at_dock;
  if (habit == centre_line && feature.polygons.empty()) feature.role = Role::ignored;
  for (Polygon& polygon : feature.polygons) {
    if (habit == fence && !polygon.outer.empty()) feature.lines.push_back(closed(std::move(polygon.outer)));
  }
  if (habit == fence) feature.polygons.clear();
  if (habit == ends_at_dock && !feature.lines.empty() && !feature.lines.back().empty()) {
    Feature end;
    end.layer = "dock";
    end.role = Role::garage;
    end.points = {feature.lines.back().back()};
    add(std::move(end));
  }

  const size_t before = vertices_;
  Feature::for_each_run(feature, [&](const Polyline& run) {
    for (size_t i = 0; i < run.size(); ++i) {
      if (std::isfinite(run[i].x) && std::isfinite(run[i].y)) continue;
      throw InputError("point " + std::to_string(i + 1) + " of shape " +
                       std::to_string(features_.size() + 1) + " is (" + exact(run[i].x) + ", " +
                       exact(run[i].y) + "), which is not a finite number; correct or remove it");
    }
    vertices_ += run.size();
  });
  if (vertices_ == before) return;
  features_.push_back(std::move(feature));
  require_room_for(0);
  limits::require(features_.size(), limits::shapes, "shapes");
}

}  // namespace windrow::formats
