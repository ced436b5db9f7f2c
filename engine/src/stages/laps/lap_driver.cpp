#include "stages/laps/lap_driver.hpp"

#include <numbers>

namespace windrow::edge_laps {
namespace {

/// This far from the outline the whole machine stands on whole pixels.
constexpr double kOffFringe = 0.5 + std::numbers::sqrt2;

}  // namespace

LapDriver::LapDriver(const Contours& ground, const Contours& room, const ClearedGround& cleared, Point garage)
    : ground_(ground),
      cleared_(cleared),
      roadmap_(ground, room, [&cleared](const Segment& way) { return cleared.allows(way); }),
      script_(garage),
      trail_{garage} {}

Polyline LapDriver::off_the_fringe(const Polyline& tight) const {
  Polyline way{tight.front()};
  for (std::size_t i = 1; i < tight.size(); ++i) {
    // A leg that runs along the edge needs corners of its own to swing out by.
    const Segment leg{tight[i - 1], tight[i]};
    const double swing = kOffFringe / leg.length();
    if (swing < 0.4 && ground_.distance_to(leg.at(0.5)) < kOffFringe - 0.5) {
      way.push_back(leg.at(swing));
      way.push_back(leg.at(1 - swing));
    }
    way.push_back(leg.b);
  }
  if (length_of(way) < 2 * kOffFringe) return way;
  for (std::size_t i = 1; i + 1 < way.size(); ++i) {
    const Segment away{ground_.at(ground_.nearest(way[i]).value_or(Station{})), way[i]};
    const Point moved = away.a + away.forward() * kOffFringe;
    if (away.length() < kOffFringe && ground_.distance_to(moved) > away.length() &&
        roadmap_.passable(way[i - 1], moved) && roadmap_.passable(moved, way[i + 1])) {
      way[i] = moved;
    }
  }
  return way;
}

std::optional<Polyline> LapDriver::way(Point from, Point to) {
  if (!cleared_.allows(from) || !cleared_.allows(to)) return std::nullopt;
  const std::optional<Polyline> tight = roadmap_.way(from, to);
  return tight ? std::optional(off_the_fringe(*tight)) : std::nullopt;
}

std::optional<Polyline> LapDriver::way_out(Point to) {
  // Each try may search the whole roadmap, so they come at doubling distances, and last from the garage.
  for (std::size_t back = 0;; back = std::min(2 * back + 1, trail_.size() - 1)) {
    const auto turn = trail_.rbegin() + static_cast<std::ptrdiff_t>(back);
    if (auto rest = *turn == to ? Polyline{to} : way(*turn, to)) {
      rest->insert(rest->begin(), trail_.rbegin(), turn);
      return rest;
    }
    if (back + 1 == trail_.size()) return std::nullopt;
  }
}

void LapDriver::travel(const Polyline& way) {
  script_.follow(way);
  trail_.insert(trail_.end(), way.begin(), way.end());
}

void LapDriver::work(Point to, const Tool& tool) {
  script_.glide(to, tool);
  worked_to(to);
}

void LapDriver::worked_to(Point to) {
  worked_.push_back({position(), to});
  trail_.push_back(to);
}

void LapDriver::visit(const std::vector<Ring>& rings,
                      const std::function<void(std::size_t, std::size_t)>& drive, const Progress& progress) {
  Contours open(rings);
  for (std::size_t visited = 0; auto entry = open.nearest(position()); ++visited) {
    report_progress(progress, "planning the edge laps",
                    static_cast<double>(visited) / static_cast<double>(rings.size()));
    const std::size_t ring = open.ring_of(entry->edge);
    open.hide(ring);
    // The nearest place may lie in a corner that the pixel tour did not reach.
    for (std::size_t edge = open.first(ring);
         edge < open.first(ring + 1) && !cleared_.allows(open.at(*entry)); ++edge)
      entry = Station{edge, 0.5};
    const auto approach =
        cleared_.allows(position()) ? way(position(), open.at(*entry)) : way_out(open.at(*entry));
    if (!approach) continue;
    travel(*approach);
    drive(ring, entry->edge - open.first(ring));
  }
}

}  // namespace windrow::edge_laps
