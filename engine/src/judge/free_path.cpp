#include "judge/free_path.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "ground/walls.hpp"
#include "lattice/arithmetic.hpp"
#include "windrow/area.hpp"

namespace windrow {
namespace {

/// Flattening may move an outline this far, in pixels.
constexpr double kSlack = 0.03;
/// A strip that passes farther from a pixel's centre leaves all of it but the corners.
constexpr double kTouched = 1;

FinePoint moved(FinePoint from, Point pixels) {
  return {from.x + to_fine(pixels.x), from.y + to_fine(pixels.y)};
}

Segment in_pixels(const FineSegment& edge) { return {to_pixels(edge.from), to_pixels(edge.to)}; }

/// The part of the way at which it first meets an edge, or `kEndless`. Whether it does is decided exactly.
double first_crossing(const EdgeIndex& edges, const FineSegment& way) {
  const auto apart = [](Wide u, Wide v) { return u == v || (u > 0 && v > 0) || (u < 0 && v < 0); };
  double first = kEndless;
  edges.for_each_near(box_round(way.from, way.to), [&](int, const FineSegment& edge) {
    const Wide start = leftness(edge, way.from), end = leftness(edge, way.to);
    if (apart(start, end) || apart(leftness(way, edge.from), leftness(way, edge.to))) return;
    first = std::min(first, static_cast<double>(start) / static_cast<double>(start - end));
  });
  return first;
}

bool come_within(double gap, const EdgeIndex& edges, const FineSegment& way) {
  return edges.any_near(box_round(way.from, way.to, to_fine(gap)), [&](int, const FineSegment& edge) {
    return distance(in_pixels(way), in_pixels(edge)) < gap;
  });
}

/// Visits the snowy pixels whose centres lie within `gap` of the way.
template <typename Visit>
void for_each_pixel_near(Raster& lot, const Segment& way, double gap, Visit visit) {
  const auto pixel = [](double at, Coord size) {
    return static_cast<Coord>(std::clamp(at, 0.0, static_cast<double>(size - 1)));
  };
  const auto [south, north] = std::minmax(way.a.y, way.b.y);
  for (Coord y = pixel(south - gap, lot.rows); y <= pixel(north + gap, lot.rows); ++y) {
    const auto x_at = [&](double aside, double flat) {
      const double rise = static_cast<double>(y) + 0.5 + aside - way.a.y;
      return way.at(way.a.y == way.b.y ? flat : std::clamp(rise / (way.b.y - way.a.y), 0.0, 1.0)).x;
    };
    const auto [west, east] = std::minmax({x_at(-gap, 0), x_at(gap, 1)});
    for (Coord x = pixel(west - gap, lot.columns); x <= pixel(east + gap, lot.columns); ++x) {
      if (lot[{x, y}] > 0 && distance(to_pixels(centre({x, y})), way) < gap) visit(lot[{x, y}]);
    }
  }
}

}  // namespace

FreePathJudge::FreePathJudge(const Outline& outline, const Machine& machine, bool is_off_grid,
                             const Frame& frame)
    : machine_(machine),
      chute_(machine, frame),
      is_off_grid_(is_off_grid),
      outside_(outline.outside),
      ground_(outline.ground),
      obstacles_(outline.obstacles),
      cliffs_(outline.cliffs),
      paths_(outline.paths.empty() ? std::nullopt : std::optional<EdgeIndex>(outline.paths)),
      lawns_(paths_ ? polygons_of(outline.ground) : Area{}),
      steering_(machine, paths_ ? *paths_ : ground_) {}

std::optional<std::string> FreePathJudge::check(FinePoint from, const Glide& glide) const {
  if (come_within(0.5 - kSlack, paths_ ? *paths_ : ground_, {from, glide.to}))
    return "overhangs the outline or a hole";
  const Handling handling = machine_.rule.handling;
  // A blower must dig its way in from a path.
  if (paths_ && glide.working && handling != Handling::thrown &&
      (come_within(0.5 - kSlack, ground_, {from, glide.to}) || !contains(lawns_, to_pixels(from))))
    return "works on a path";
  if (!glide.chute) {
    if (glide.working && handling == Handling::thrown) return "works without a throw";
    return std::nullopt;
  }
  const Segment way = in_pixels({from, glide.to});
  // Whether the load allows it too is for the true ground to tell.
  const Chute::Notch* notch =
      is_off_grid_ || glide.swing == 0 ? chute_.find(*glide.chute, glide.swing) : nullptr;
  bool is_allowed = false;
  for (int share = 0, shares = chute_.envelope().loads; notch != nullptr && share < shares; ++share)
    is_allowed =
        is_allowed || chute_.range(*notch, way.forward(), (share + 0.5) / shares).holds(glide.distance);
  if (!is_allowed) return "throws to a side, or over a distance, that the rule forbids";
  if (from == glide.to) return "throws with no heading to take the side from";

  const Point aim = aim_of(way.forward(), *glide.chute, glide.swing);
  if (handling == Handling::binned) return check_throw(glide.to, aim, glide.distance);

  const auto flight = static_cast<double>(glide.distance);
  if (outside_ == Edge::cliff &&
      !come_within(flight + 0.5 + Rig(machine_).extent(), obstacles_, {from, glide.to}))
    return std::nullopt;
  // Off the grid the snow is thrown from the auger, half a width ahead. A forward throw that lands on the way
  // itself is safe.
  const double first = std::max(is_off_grid_ ? 0.55 : 0,
                                glide.chute == Side::front && glide.swing == 0 ? way.length() - flight : 0);
  const FinePoint start = moved(from, rotated(Rig(machine_).tool + Point{first, 0}, way.forward()));
  const Point tried = way.forward() * std::max(0.0, way.length() + (is_off_grid_ ? 0.45 : 0) - first);
  // Four throws a pixel are tried, and a fixed number on a glide too long for that.
  constexpr double kMostThrows = 4096;
  const int throws = static_cast<int>(std::min(kMostThrows, std::ceil(4 * norm(tried))));
  for (int i = 0; i < throws; ++i) {
    const FinePoint at = moved(start, tried * ((i + 0.5) / throws));
    if (auto complaint = check_throw(at, aim, glide.distance)) return complaint;
  }
  return std::nullopt;
}

std::optional<std::string> FreePathJudge::check_throw(FinePoint from, Point aim, Coord distance) const {
  const auto after = [&](double pixels) { return moved(from, aim * pixels); };
  const auto flight = static_cast<double>(distance);
  const bool is_binned = machine_.rule.handling == Handling::binned;
  const double leaves =
      first_crossing(paths_ && is_binned ? *paths_ : ground_, {from, after(flight)}) * flight;
  if (leaves == kEndless) {
    if (is_binned) return "empties the bin on the lot";
    return std::nullopt;
  }
  // As on the grid, a dump site takes what is thrown within a pixel of it. A flight may also graze its edge.
  const bool over_cliff = outside_ == Edge::cliff || come_within(kSlack, cliffs_, {from, after(leaves + 1)});
  if (!over_cliff || first_crossing(obstacles_, {from, after(leaves + kSlack)}) != kEndless)
    return "throws at a wall";
  return std::nullopt;
}

void FreePathJudge::drive(Raster& lot, FinePoint from, const Glide& glide) {
  ++glides_;
  const bool mulches = machine_.rule.handling == Handling::mulched;
  std::optional<std::string> complaint = check(from, glide);
  if (!complaint) complaint = steering_.drive(from, glide);
  if ((mulches || is_off_grid_) && glide.working) {
    const Segment way = in_pixels({from, glide.to});
    for_each_pixel_near(lot, way.shifted(rotated(Rig(machine_).tool, way.forward())),
                        mulches ? 0.5 + kSlack : kTouched, [](Raster::Cell& depth) { depth = 0; });
  } else if (!mulches && !is_off_grid_ && !glide.working) {
    for_each_pixel_near(lot, in_pixels({from, glide.to}), 0.5 - kSlack,
                        [&](Raster::Cell) { complaint = "crosses uncleared ground with the tool off"; });
  }
  if (complaint) {
    throw IllegalGlide("glide " + to_string(glides_) + ", to pixel (" +
                       to_string(floor_div(glide.to.x, kFine)) + ", " +
                       to_string(floor_div(glide.to.y, kFine)) + "), " + *complaint);
  }
}

}  // namespace windrow
