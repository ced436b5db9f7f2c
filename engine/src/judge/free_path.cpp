#include "judge/free_path.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <limits>

#include "geometry/fine.hpp"
#include "lattice/arithmetic.hpp"
#include "windrow/error.hpp"

namespace windrow {
namespace {

/// Flattening may move an outline this far, in pixels.
constexpr double kSlack = 0.03;
/// A strip that passes farther from a pixel's centre leaves nearly all of it.
constexpr double kTouched = 0.85;
constexpr double kNever = std::numeric_limits<double>::infinity();

using Vector = std::complex<double>;

Vector between(FinePoint from, FinePoint to) {
  return {static_cast<double>(to.x - from.x), static_cast<double>(to.y - from.y)};
}

FinePoint moved(FinePoint from, Vector by) {
  return {from.x + std::llround(by.real()), from.y + std::llround(by.imag())};
}

/// Exact: positive if `point` lies to the left of the line.
Wide side(FinePoint from, FinePoint to, FinePoint point) {
  return Wide{to.x - from.x} * (point.y - from.y) - Wide{to.y - from.y} * (point.x - from.x);
}

/// The part of the way from `a` to `b` at which it meets the edge from `c` to `d`.
double crossing(FinePoint a, FinePoint b, FinePoint c, FinePoint d) {
  const auto apart = [](Wide u, Wide v) { return u == v || (u > 0 && v > 0) || (u < 0 && v < 0); };
  const Wide start = side(c, d, a), end = side(c, d, b);
  if (apart(start, end) || apart(side(a, b, c), side(a, b, d))) return kNever;
  return static_cast<double>(start) / static_cast<double>(start - end);
}

bool is_within(double gap, FinePoint point, FinePoint from, FinePoint to) {
  const Vector way = between(from, to), aim = between(from, point);
  const double along = from == to ? 0 : (aim.real() * way.real() + aim.imag() * way.imag()) / std::norm(way);
  return std::norm(aim - way * std::clamp(along, 0.0, 1.0)) < gap * gap;
}

/// Visits the lot pixels whose centres lie within `gap` of the way.
template <typename Visit>
void for_each_pixel_near(Raster& lot, FinePoint from, FinePoint to, double gap, Visit visit) {
  const auto pixel = [](double fine, Coord size) {
    return static_cast<Coord>(std::clamp(fine / kFine, 0.0, static_cast<double>(size - 1)));
  };
  const Vector start = between({}, from), way = between(from, to);
  const auto [south, north] = std::minmax({start.imag(), start.imag() + way.imag()});
  for (Coord y = pixel(south - gap, lot.rows); y <= pixel(north + gap, lot.rows); ++y) {
    const auto x_at = [&](double aside, double flat) {
      const double rise = static_cast<double>(centre({0, y}).y) + aside - start.imag();
      return start.real() + way.real() * (way.imag() == 0 ? flat : std::clamp(rise / way.imag(), 0.0, 1.0));
    };
    const auto [west, east] = std::minmax({x_at(-gap, 0), x_at(gap, 1)});
    for (Coord x = pixel(west - gap, lot.columns); x <= pixel(east + gap, lot.columns); ++x) {
      if (lot[{x, y}] > 0 && is_within(gap, centre({x, y}), from, to)) visit(lot[{x, y}]);
    }
  }
}

}  // namespace

FreePathJudge::Edges::Edges(const FineArea& area) {
  std::vector<Box> boxes;
  for_each_edge(area, [&](FinePoint from, FinePoint to) {
    edges_.emplace_back(from, to);
    boxes.push_back(box_round(from, to));
  });
  index_ = BoxIndex(boxes);
}

bool FreePathJudge::Edges::come_within(double gap, FinePoint from, FinePoint to) const {
  return std::ranges::any_of(
      index_.meeting<Numbers>(box_round(from, to, std::llround(gap))), [&](int number) {
        const auto [a, b] = edges_[number];
        return crossing(from, to, a, b) != kNever || is_within(gap, a, from, to) ||
               is_within(gap, b, from, to) || is_within(gap, from, a, b) || is_within(gap, to, a, b);
      });
}

double FreePathJudge::Edges::first_crossing(FinePoint from, FinePoint to) const {
  double first = kNever;
  for (const int number : index_.meeting<Numbers>(box_round(from, to)))
    first = std::min(first, crossing(from, to, edges_[number].first, edges_[number].second));
  return first;
}

FreePathJudge::FreePathJudge(const Outline& outline, const Machine& machine)
    : machine_(machine),
      outside_(outline.outside),
      ground_(outline.ground),
      obstacles_(outline.obstacles),
      cliffs_(outline.cliffs) {}

std::optional<std::string> FreePathJudge::check(FinePoint from, const Glide& glide) const {
  if (ground_.come_within((0.5 - kSlack) * kFine, from, glide.to)) return "overhangs the outline or a hole";
  const Handling handling = machine_.rule.handling;
  if (!glide.chute) {
    if (glide.working && handling == Handling::thrown) return "works without a throw";
    return std::nullopt;
  }
  if (!machine_.allows(*glide.chute, glide.distance))
    return "throws to a side, or over a distance, that the rule forbids";
  if (from == glide.to) return "throws with no heading to take the side from";

  const Vector way = between(from, glide.to);
  Vector aim = way / std::abs(way);
  for (int turn = 0; turn < static_cast<int>(*glide.chute); ++turn) aim *= Vector{0, 1};
  if (handling == Handling::binned) return check_throw(glide.to, aim.real(), aim.imag(), glide.distance);

  const auto flight = static_cast<double>(glide.distance * kFine);
  if (outside_ == Edge::cliff && !obstacles_.come_within(flight + kFine, from, glide.to)) return std::nullopt;
  // A forward throw that lands on the way itself is safe.
  const bool forward = glide.chute == Side::front && flight < std::abs(way);
  const FinePoint start = forward ? moved(glide.to, -aim * flight) : from;
  const Vector tried = between(start, glide.to);
  // Four throws a pixel are tried, and a fixed number on a glide too long for that.
  constexpr double kMostThrows = 4096;
  const int throws = static_cast<int>(std::min(kMostThrows, std::ceil(4 * std::abs(tried) / kFine)));
  for (int i = 0; i < throws; ++i) {
    const FinePoint at = moved(start, tried * ((i + 0.5) / throws));
    if (auto complaint = check_throw(at, aim.real(), aim.imag(), glide.distance)) return complaint;
  }
  return std::nullopt;
}

std::optional<std::string> FreePathJudge::check_throw(FinePoint from, double x, double y,
                                                      Coord distance) const {
  const auto after = [&](double pixels) { return moved(from, Vector{x, y} * (pixels * kFine)); };
  const auto flight = static_cast<double>(distance);
  const double leaves = ground_.first_crossing(from, after(flight)) * flight;
  if (leaves == kNever) {
    if (machine_.rule.handling == Handling::binned) return "empties the bin on the lot";
    return std::nullopt;
  }
  // As on the grid, a dump site takes what is thrown within a pixel of it.
  const bool over_cliff =
      outside_ == Edge::cliff || cliffs_.first_crossing(from, after(leaves + 1)) != kNever;
  if (!over_cliff || obstacles_.first_crossing(from, after(leaves + kSlack)) != kNever)
    return "throws at a wall";
  return std::nullopt;
}

void FreePathJudge::drive(Raster& lot, FinePoint from, const Glide& glide, bool is_off_grid) {
  ++glides_;
  const bool mulches = machine_.rule.handling == Handling::mulched;
  std::optional<std::string> complaint = check(from, glide);
  if ((mulches || is_off_grid) && glide.working) {
    for_each_pixel_near(lot, from, glide.to, (mulches ? 0.5 + kSlack : kTouched) * kFine,
                        [](Raster::Cell& depth) { depth = 0; });
  } else if (!mulches && !is_off_grid && !glide.working) {
    for_each_pixel_near(lot, from, glide.to, (0.5 - kSlack) * kFine,
                        [&](Raster::Cell) { complaint = "crosses uncleared ground with the tool off"; });
  }
  if (complaint) {
    throw IllegalGlide("glide " + to_string(glides_) + ", to pixel (" +
                       to_string(floor_div(glide.to.x, kFine)) + ", " +
                       to_string(floor_div(glide.to.y, kFine)) + "), " + *complaint);
  }
}

}  // namespace windrow
