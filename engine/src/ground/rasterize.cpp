// Classifies pixels one row at a time, straight from the definition in docs/reference/plan.md. The implicit
// planners have their own, symbolic, way to the same pixels; the two check each other.
#include <algorithm>

#include "ground/outline.hpp"
#include "lattice/arithmetic.hpp"
#include "windrow/error.hpp"
#include "windrow/raster.hpp"

namespace windrow {
namespace {

/// From `first` up to, but without, `end`.
struct Columns {
  Coord first;
  Coord end;
};

/// An area as the rows of the grid see it.
class AreaByRows {
 public:
  AreaByRows(const FineArea& area, Coord rows) : crossings_(rows), cuts_(rows) {
    for_each_edge(area, [&](FinePoint from, FinePoint to) { add_edge(from, to); });
    for (auto& row : crossings_) std::ranges::sort(row);
  }

  /// Calls `paint(y, columns)` for the pixels whose centre lies in the area.
  template <typename Paint>
  void inside(Paint paint) const {
    for (Coord y = 0; y < std::ssize(crossings_); ++y) {
      int winding = 0;
      Coord previous = 0;
      for (const auto& [x, turn] : crossings_[y]) {
        if (winding > 0) paint(y, Columns{previous, x});
        winding += turn;
        previous = x;
      }
    }
  }

  /// Likewise for the pixels whose inside an edge meets, and those that lie along an edge on this side of it.
  template <typename Paint>
  void cut(Side side, Paint paint) const {
    for (Coord y = 0; y < std::ssize(cuts_); ++y) {
      for (const Cut& cut : cuts_[y]) {
        if (cut.side == side || cut.side == Side::front) paint(y, cut.columns);
      }
    }
  }

 private:
  struct Cut {
    Columns columns;
    Side side;  // Of the edge; `front` if it runs through the pixels.
  };

  void add_cut(Coord y, Wide first, Wide end, Side side) {
    if (y < 0 || y >= std::ssize(cuts_)) return;
    cuts_[y].push_back({{static_cast<Coord>(first), static_cast<Coord>(end)}, side});
  }

  void add_edge(FinePoint a, FinePoint b) {
    if (a == b) return;
    const bool forward = a.y == b.y ? a.x < b.x : a.y < b.y;
    if (!forward) std::swap(a, b);
    const Side left = forward ? Side::left : Side::right;
    const Side right = forward ? Side::right : Side::left;
    if (a.y == b.y) {
      const auto y = static_cast<Coord>(floor_div(a.y, kFine));
      const bool on_border = a.y % kFine == 0;
      add_cut(y, floor_div(a.x, kFine), ceil_div(b.x, kFine), on_border ? left : Side::front);
      if (on_border) add_cut(y - 1, floor_div(a.x, kFine), ceil_div(b.x, kFine), right);
      return;
    }
    const Coord rise = b.y - a.y;
    const auto scaled_x = [&](Coord y) { return Wide{a.x} * rise + Wide{b.x - a.x} * (y - a.y); };
    for (Coord y = std::max<Coord>(0, a.y / kFine); y < std::ssize(cuts_) && y * kFine < b.y; ++y) {
      const Wide enters = scaled_x(std::max(a.y, y * kFine));
      const Wide leaves = scaled_x(std::min(b.y, (y + 1) * kFine));
      const Wide first = floor_div(std::min(enters, leaves), rise * kFine);
      const Wide end = ceil_div(std::max(enters, leaves), rise * kFine);
      if (first < end) {
        add_cut(y, first, end, Side::front);
      } else {
        add_cut(y, first - 1, first, left);
        add_cut(y, first, first + 1, right);
      }
      const Coord middle = y * kFine + kFine / 2;
      if (a.y <= middle && middle < b.y) {
        const Wide x = ceil_div(scaled_x(middle) - Wide{rise} * (kFine / 2), rise * kFine);
        crossings_[y].emplace_back(static_cast<Coord>(x), forward ? -1 : 1);
      }
    }
  }

  std::vector<std::vector<std::pair<Coord, int>>> crossings_;
  std::vector<std::vector<Cut>> cuts_;
};

/// Whole pixels of ground that are not known yet to be joined to the garage.
constexpr Raster::Cell kApart = -3;

/// A function that applies `change` to each cell of some columns.
template <typename Change>
auto painter(Raster& raster, Change change) {
  return [&raster, change](Coord y, Columns columns) {
    for (Coord x = std::max<Coord>(columns.first, 0); x < std::min(columns.end, raster.columns); ++x) {
      change(raster[{x, y}]);
    }
  };
}

void flood_from(Raster& raster, Pixel garage) {
  const auto open = [&](Pixel p) {
    return p.x > 0 && p.y > 0 && p.x < raster.columns - 1 && p.y < raster.rows - 1 && raster[p] == kApart;
  };
  if (!open(garage)) throw InputError("the garage is not a whole pixel of the ground");
  for (std::vector<Pixel> seeds{garage}; !seeds.empty();) {
    Pixel p = seeds.back();
    seeds.pop_back();
    while (open(p) && open({p.x - 1, p.y})) --p.x;
    for (const Coord first = p.x; open(p); ++p.x) {
      raster[p] = 1;
      for (const Coord y : {p.y - 1, p.y + 1}) {
        if (open({p.x, y}) && (p.x == first || !open({p.x - 1, y}))) seeds.push_back({p.x, y});
      }
    }
  }
}

/// `join` gives depth 1 to those whole pixels of ground that belong to the lot.
template <typename Join>
Raster classify(const Outline& outline, Join join) {
  if (Count{outline.columns} * outline.rows > kMaxRasterPixels) {
    throw InputError("the grid has " + to_string(Count{outline.columns} * outline.rows) +
                     " pixels, and at most " + to_string(kMaxRasterPixels) + " can be held one by one");
  }
  const Raster::Cell outside = outline.outside == Edge::cliff ? Raster::kCliff : Raster::kWall;
  Raster raster{outline.columns, outline.rows, {}};
  raster.cells.assign(static_cast<std::size_t>(outline.columns * outline.rows), outside);

  const AreaByRows ground(outline.ground, outline.rows);
  ground.inside(painter(raster, [](Raster::Cell& cell) { cell = kApart; }));
  ground.cut(Side::right, painter(raster, [=](Raster::Cell& cell) { cell = outside; }));
  join(raster);
  std::ranges::replace(raster.cells, kApart, outside);

  for (const auto& [area, kind] :
       {std::pair{&outline.cliffs, Raster::kCliff}, {&outline.obstacles, Raster::kWall}}) {
    const AreaByRows rows(*area, outline.rows);
    const auto paint = painter(raster, [kind = kind](Raster::Cell& cell) { cell = cell < 0 ? kind : cell; });
    rows.inside(paint);
    rows.cut(Side::left, paint);
  }

  std::vector<const FineDrift*> drifts;
  drifts.reserve(outline.drifts.size());
  for (const FineDrift& drift : outline.drifts) drifts.push_back(&drift);
  std::ranges::stable_sort(drifts, {}, &FineDrift::depth);
  for (const FineDrift* drift : drifts) {
    AreaByRows(drift->area, outline.rows).inside(painter(raster, [=](Raster::Cell& cell) {
      cell = cell < 0 ? cell : drift->depth;
    }));
  }
  return raster;
}

}  // namespace

Raster rasterize(const Outline& outline, Pixel garage) {
  Raster raster = classify(outline, [&](Raster& ground) {
    if (outline.paths.empty()) return flood_from(ground, garage);
    std::ranges::replace(ground.cells, kApart, 1);
  });
  raster[garage] = 0;
  return raster;
}

Raster rasterize_box(Outline outline, Pixel garage, Pixel low, Coord columns, Coord rows) {
  outline = seen_from(std::move(outline), {low.x, low.y, low.x + columns - 1, low.y + rows - 1});
  Raster raster = classify(outline, [](Raster& ground) { std::ranges::replace(ground.cells, kApart, 1); });
  if (const Pixel home{garage.x - low.x, garage.y - low.y}; raster.holds(home)) raster[home] = 0;
  return raster;
}

}  // namespace windrow
