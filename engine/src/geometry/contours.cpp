#include "geometry/contours.hpp"

namespace windrow {
namespace {

bool are_within(const Segment& segment, const Segment& edge, double margin) {
  // Mostly one of them lies well to one side of the other's line, which takes no root or division to see.
  const auto is_aside = [&](const Segment& line, const Segment& other) {
    const Point way = line.b - line.a;
    const double a = cross(way, other.a - line.a), b = cross(way, other.b - line.a);
    return a * b > 0 && std::min(a * a, b * b) > margin * margin * dot(way, way);
  };
  return !is_aside(edge, segment) && !is_aside(segment, edge) && distance(segment, edge) < margin;
}

}  // namespace

std::vector<Ring> rings_of(const Area& area) {
  std::vector<Ring> rings;
  for (const Polygon& polygon : area) {
    rings.push_back(polygon.outer);
    rings.insert(rings.end(), polygon.holes.begin(), polygon.holes.end());
  }
  return rings;
}

std::vector<Ring> rings_of(const FineArea& area) {
  std::vector<Ring> rings;
  for (const FineRing& fine : area) {
    Ring& ring = rings.emplace_back();
    for (const FinePoint point : fine) ring.push_back(to_pixels(point));
  }
  return rings;
}

std::size_t edges_of(const std::vector<Ring>& rings) {
  std::size_t edges = 0;
  for (const Ring& ring : rings) edges += ring.size();
  return edges;
}

double perimeter_of(const std::vector<Ring>& rings) {
  double length = 0;
  for (const Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) length += distance(ring[i], ring[(i + 1) % ring.size()]);
  }
  return length;
}

Contours::Contours(const std::vector<Ring>& rings) : hidden_(edges_of(rings)) {
  edges_.reserve(hidden_.size());
  ring_.reserve(hidden_.size());
  before_.reserve(hidden_.size() + 1);
  for (const Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Segment edge{ring[i], ring[(i + 1) % ring.size()]};
      edges_.push_back(edge);
      ring_.push_back(first_.size() - 1);
      before_.push_back(before_.back() + edge.length());
    }
    first_.push_back(edges_.size());
  }
  constexpr std::size_t kMostInBunch = 8;
  std::vector<Extent> boxes;
  for (std::size_t edge = 0; edge < edges_.size(); ++edge) {
    const Extent box = edges_[edge].extent();
    if (boxes.empty() || edge - bunches_.back() == kMostInBunch || !boxes.back().grown(0.5).holds(box)) {
      bunches_.push_back(edge);
      boxes.emplace_back();
    }
    boxes.back().add(box);
  }
  bunches_.push_back(edges_.size());
  index_ = BoxIndex(boxes);
}

void Contours::hide(std::size_t ring) {
  for (std::size_t edge = first_[ring]; edge < first_[ring + 1]; ++edge) {
    hidden_[edge] = true;
    const auto bunch = std::ranges::upper_bound(bunches_, edge) - 1;
    const auto hidden_at = [&](std::size_t one) {
      return hidden_.begin() + static_cast<std::ptrdiff_t>(one);
    };
    if (std::all_of(hidden_at(bunch[0]), hidden_at(bunch[1]), std::identity()))
      index_.erase(static_cast<int>(bunch - bunches_.begin()));
  }
}

void Contours::search(double limit, const auto& bound, const auto& visit) const {
  index_.search(limit, bound, [&](std::size_t bunch) {
    for (std::size_t edge = bunches_[bunch]; edge < bunches_[bunch + 1]; ++edge) {
      if (!hidden_[edge] && bound(edges_[edge].extent()) < limit) limit = visit(edge);
    }
    return limit;
  });
}

double Contours::arc(Station from, Station to) const {
  const auto place = [&](Station station) {
    return before_[station.edge] + station.part * edges_[station.edge].length();
  };
  const std::size_t ring = ring_[from.edge];
  return place(to) - place(from) + (to < from ? before_[first_[ring + 1]] - before_[first_[ring]] : 0);
}

bool Contours::any_near(const Segment& segment, double margin, const auto& test) const {
  // The box round a long slanted segment is mostly empty.
  constexpr double kThinBox = 16;
  if (std::min(std::abs(segment.b.x - segment.a.x), std::abs(segment.b.y - segment.a.y)) < kThinBox) {
    const Extent box = segment.extent().grown(margin);
    return index_.any_meeting(box, [&](std::size_t bunch) {
      for (std::size_t edge = bunches_[bunch]; edge < bunches_[bunch + 1]; ++edge) {
        if (!hidden_[edge] && edges_[edge].extent().meets(box) && test(edge)) return true;
      }
      return false;
    });
  }
  const Ray ray = segment.ray();
  bool found = false;
  search(
      kEndless, [&](const Extent& box) { return ray.entry(box.grown(margin)); },
      [&](std::size_t edge) {
        found = test(edge);
        return found ? 0 : kEndless;
      });
  return found;
}

bool Contours::clear(const Segment& segment, double margin) const {
  return !any_near(segment, margin,
                   [&](std::size_t edge) { return are_within(segment, edges_[edge], margin); });
}

Few<std::size_t> Contours::near(const Segment& segment, double margin) const {
  Few<std::size_t> found;
  any_near(segment, margin, [&](std::size_t edge) {
    if (are_within(segment, edges_[edge], margin)) found.push_back(edge);
    return false;
  });
  return found;
}

std::optional<Station> Contours::nearest(Point point, const Filter& filter) const {
  std::optional<Station> best;
  double least = kEndless;
  search(
      least, [&](const Extent& box) { return box.distance_to(point); },
      [&](std::size_t edge) {
        const Station station{edge, edges_[edge].nearest_part(point)};
        if (const double gap = distance(point, at(station)); gap < least && (!filter || filter(edge))) {
          best = station;
          least = gap;
        }
        return least;
      });
  return best;
}

double Contours::distance_to(Point point) const {
  const std::optional<Station> station = nearest(point);
  return station ? distance(point, at(*station)) : kEndless;
}

std::optional<Station> Contours::cast(Point from, Point way, double most, const Filter& filter) const {
  constexpr double kRounding = 1e-5;
  const Ray ray(from, way, most);
  std::optional<Station> hit;
  search(
      most, [&](const Extent& box) { return ray.entry(box.grown(kRounding)); },
      [&](std::size_t edge) {
        // Neighbouring edges compute the same value for their shared vertex, so no ray slips between them.
        const double start = cross(way, edges_[edge].a - from), end = cross(way, edges_[edge].b - from);
        if ((start > 0) == (end > 0) || (filter && !filter(edge))) return most;
        const Station station{edge, start / (start - end)};
        if (const double along = dot(at(station) - from, way); along > -kRounding && along < most) {
          hit = station;
          most = std::max(along, 0.0);
        }
        return most;
      });
  return hit;
}

Intervals shadows(const Contours& edges, const Segment& base, Point way, double depth,
                  const Contours::Filter& filter) {
  const Point along = base.b - base.a;
  const double area = cross(along, way);
  const Segment spine = base.length() > depth ? base.shifted(way * (depth / 2))
                                              : Segment{base.at(0.5), base.at(0.5) + way * depth};
  Intervals faced;
  for (const std::size_t edge : edges.near(spine, std::min(base.length(), depth) / 2 + 1e-3)) {
    if (filter && !filter(edge)) continue;
    // In these coordinates the parallelogram is a box.
    const auto skewed = [&](Point p) {
      return Point{cross(p - base.a, way) / area, cross(along, p - base.a) / area};
    };
    const Segment line{skewed(edges[edge].a), skewed(edges[edge].b)};
    const Extent box{{0, 0}, {1, depth}};
    const double in = line.ray().entry(box), out = Segment{line.b, line.a}.ray().entry(box);
    if (in != kEndless && out != kEndless)
      faced.emplace_back(std::minmax({line.at(in).x, line.at(1 - out).x}));
  }
  return faced;
}

}  // namespace windrow
