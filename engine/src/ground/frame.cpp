#include "ground/frame.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include "windrow/plane.hpp"

namespace windrow {
namespace {

constexpr double kQuarter = std::numbers::pi / 2;

struct Slant {
  Segment line;
  double length;
  /// Modulo a quarter turn, in [0, pi / 2).
  double angle;
};

std::vector<Slant> edges_of(const Polygon& ground) {
  std::vector<Slant> edges;
  const auto add = [&](const Ring& ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point a = ring[i];
      const Point b = ring[(i + 1) % ring.size()];
      const double angle = std::fmod(std::atan2(b.y - a.y, b.x - a.x) + 4 * kQuarter, kQuarter);
      edges.push_back({{a, b}, std::hypot(b.x - a.x, b.y - a.y), angle});
    }
  };
  add(ground.outer);
  for (const Ring& hole : ground.holes) add(hole);
  return edges;
}

/// An edge at an angle a to the grid is a staircase of cos a + sin a times its length, and the way to it is
/// longer too. The sum over all edges is concave between their directions, so it is least at one of them.
double cheapest_angle(std::vector<Slant> edges) {
  std::ranges::sort(edges, {}, &Slant::angle);
  Point sum;  // Of the edges, each turned into the quarter that starts at the angle in hand.
  const auto add = [&](const Slant& edge, double turn, double sign) {
    sum.x += sign * edge.length * std::cos(edge.angle + turn);
    sum.y += sign * edge.length * std::sin(edge.angle + turn);
  };
  for (const Slant& edge : edges) add(edge, 0, 1);
  double best = 0;
  double least = sum.x + sum.y;
  for (const Slant& edge : edges) {
    const double cost = (sum.x + sum.y) * std::cos(edge.angle) + (sum.y - sum.x) * std::sin(edge.angle);
    if (cost < least * (1 - 1e-12)) std::tie(least, best) = std::pair{cost, edge.angle};
    add(edge, 0, -1);
    add(edge, kQuarter, 1);
  }
  return best > kQuarter / 2 ? best - kQuarter : best;
}

/// Where the longest edge that is square to `unit` lies along it. If it leans a little, its innermost end.
double anchor(const std::vector<Slant>& edges, Point unit, double width) {
  double longest = 0;
  double place = 0;
  for (const Slant& edge : edges) {
    const double from = dot(edge.line.a, unit), to = dot(edge.line.b, unit);
    if (edge.length <= longest || std::abs(to - from) > width / 4) continue;
    longest = edge.length;
    place = dot(edge.line.left(), unit) > 0 ? std::max(from, to) : std::min(from, to);
  }
  return place;
}

Point unit_at(double degrees) {
  // Exact at the quarter turns, where the grid must fall on whole multiples of the width.
  int quarters = 0;
  const double rest = std::remquo(degrees, 90.0, &quarters) * kQuarter / 90;
  Point unit{std::cos(rest), std::sin(rest)};
  for (int turn = 0; turn < (quarters & 3); ++turn) unit = {-unit.y, unit.x};
  return unit;
}

}  // namespace

Frame frame_for(const Site& site, double width, std::optional<double> angle) {
  if (site.pixel_input) angle = 0;
  const std::vector<Slant> edges = angle ? std::vector<Slant>{} : edges_of(site.ground);
  const Point east = unit_at(angle ? *angle : cheapest_angle(edges) * 90 / kQuarter);
  const double x = anchor(edges, east, width);
  const double y = anchor(edges, {-east.y, east.x}, width);
  return {rotated({x, y}, east), east * width};
}

}  // namespace windrow
