#include "shaping/nesting.hpp"

#include <memory>
#include <optional>

#include "plane.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

/// Shares of a shape's area that are taken for all of it and for none.
constexpr double nearly_all = 0.999;
constexpr double nearly_none = 1e-6;

struct Shape {
  Area inside;
  double area = 0;
  Extent box;
  /// How many rings lie round it. None for a twin.
  std::optional<size_t> level;
  std::unique_ptr<IndexedArea> index;  // made when first needed

  Point place() const { return inside.front().outer.front(); }
};

/// A curve and its hatch are flattened differently, so twins agree only to a share of their size.
bool are_twins(const Shape& a, const Shape& b) {
  const double slack = 3e-4 * a.box.size();
  return distance(a.box.low, b.box.low) <= slack && distance(a.box.high, b.box.high) <= slack &&
         std::abs(a.area - b.area) <= 2 * slack * a.box.size() &&
         area_of(intersect(a.inside, b.inside)) > 0.99 * a.area;
}

class Nesting {
 public:
  Nesting(std::vector<Area> insides, Rings rings, Journal& journal) : rings_(rings), journal_(journal) {
    const bool has_outline = rings == Rings::outline_then_holes && !insides.front().empty();
    for (Area& inside : insides) {
      const double area = area_of(inside);
      const Extent box = extent_of(inside);
      if (area > 0) shapes_.push_back({std::move(inside), area, box, std::nullopt, nullptr});
    }
    // A stated outline comes first even if a hole is larger, unless it lies in that hole.
    const bool keep_first =
        has_outline && !shapes_.empty() &&
        std::none_of(shapes_.begin() + 1, shapes_.end(), [&](const Shape& other) {
          return other.area > shapes_[0].area &&
                 area_of(intersect(other.inside, shapes_[0].inside)) > nearly_all * shapes_[0].area;
        });
    if (has_outline && !shapes_.empty() && !keep_first)
      journal.repair("a hole comes before its outline", shapes_[0].place(), "they are swapped");
    std::stable_sort(shapes_.begin() + (keep_first ? 1 : 0), shapes_.end(),
                     [](const Shape& a, const Shape& b) { return a.area > b.area; });
  }

  Surface surface() && {
    const BoxIndex index(shapes_, &Shape::box);
    std::vector<Area> levels;
    for (size_t i = 0; i < shapes_.size(); ++i) {
      const std::vector<int> near = index.meeting(shapes_[i].box);
      std::vector<size_t> around(near.rbegin(), near.rend());
      std::erase_if(around, [&](size_t j) { return j >= i || !shapes_[j].level; });
      const std::optional<size_t> level = shapes_[i].level = level_of(shapes_[i], around);
      if (!level) continue;
      levels.resize(std::max(levels.size(), *level / 2 * 2 + 2));
      append(levels[*level], shapes_[i].inside);
    }
    Surface surface;
    for (size_t level = 0; level < levels.size(); level += 2) {
      append(surface.area, subtract(levels[level], levels[level + 1]));
      append(surface.holes, std::move(levels[level + 1]));
    }
    surface.area = unite(surface.area);
    return surface;
  }

 private:
  /// `around` lists the earlier shapes near this one, smallest first.
  std::optional<size_t> level_of(const Shape& shape, const std::vector<size_t>& around) {
    for (const size_t j : around) {
      Shape& other = shapes_[j];
      const size_t inside_other = other.level.value_or(0) + 1;
      const bool other_is_hole = inside_other % 2 == 0;
      if (are_twins(shape, other)) {
        journal_.tidy("an outline is drawn twice", shape.place(), "it counts once");
        return std::nullopt;
      }
      if (!other.index) other.index = std::make_unique<IndexedArea>(other.inside);
      if (other.index->surrounds(shape.inside)) {
        if (other_is_hole)
          journal_.repair("an island lies in a hole", shape.place(), "it is a separate part");
        if (!other_is_hole && rings_ == Rings::areas) {
          journal_.repair("a polygon with no role lies inside the lot", shape.place(),
                          "it is taken as a hole");
        }
        return inside_other;
      }
      if (!other.index->meets(shape.inside)) continue;

      const Area common = intersect(shape.inside, other.inside);
      const double share = area_of(common) / shape.area;
      if (share <= nearly_none) {
        if (other_is_hole)
          journal_.repair("two holes touch", shape.place(), "where they share an edge they are merged");
        continue;
      }
      const Point place = extent_of(common).centre();
      if (other_is_hole) {
        journal_.repair("two holes overlap", place, "they are merged");
      } else if (rings_ == Rings::outline_then_holes || (rings_ == Rings::unsorted && share > 0.5)) {
        journal_.repair(share > nearly_all ? "a hole touches the outline" : "a hole crosses the outline",
                        place, "it is cut out of the lot");
        return inside_other;
      } else {
        journal_.repair("two outlines overlap", place,
                        "they are merged; if one is an obstacle, give it that role or layer");
      }
    }
    if (rings_ == Rings::outline_then_holes && &shape != shapes_.data()) {
      journal_.repair("a hole lies outside its outline", shape.place(), "it is taken as a separate part");
    }
    return 0;
  }

  Rings rings_;
  Journal& journal_;
  std::vector<Shape> shapes_;  // largest first, so that a shape comes after those round it
};

}  // namespace

Surface nest(std::vector<Area> shapes, Rings rings, Journal& journal) {
  if (shapes.size() == 1) return {std::move(shapes.front()), {}};
  return Nesting(std::move(shapes), rings, journal).surface();
}

}  // namespace windrow::formats
