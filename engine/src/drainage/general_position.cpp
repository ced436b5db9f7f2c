#include "drainage/general_position.hpp"

#include <algorithm>
#include <cmath>
#include <random>
#include <unordered_map>

#include "geometry/edge_index.hpp"
#include "lattice/arithmetic.hpp"

namespace windrow {
namespace {

/// In fine units. The random shift is less than one, so segments this far apart stay apart.
constexpr Coord kApart = 8;

double length(const FineSegment& s) {
  return std::hypot(static_cast<double>(s.to.x - s.from.x), static_cast<double>(s.to.y - s.from.y));
}

bool grazes(FinePoint p, const FineSegment& s) {
  if (p == s.from || p == s.to) return false;
  const Box box = box_round(s.from, s.to, kApart);
  return box.x0 <= p.x && p.x <= box.x1 && box.y0 <= p.y && p.y <= box.y1 &&
         std::abs(static_cast<double>(leftness(s, p))) <= kApart * length(s);
}

bool straddles(const FineSegment& a, const FineSegment& b) {
  const Wide from = leftness(b, a.from);
  const Wide to = leftness(b, a.to);
  return (from < 0 && to > 0) || (from > 0 && to < 0);
}

bool interfere(const FineSegment& a, const FineSegment& b) {
  return std::minmax(a.from, a.to) == std::minmax(b.from, b.to) || (straddles(a, b) && straddles(b, a)) ||
         grazes(a.from, b) || grazes(a.to, b) || grazes(b.from, a) || grazes(b.to, a);
}

}  // namespace

GeneralPosition in_general_position(const std::vector<FineSegment>& segments, unsigned seed) {
  GeneralPosition out;
  std::mt19937_64 random(seed);
  const auto hash = [](FinePoint p) { return static_cast<std::size_t>(p.x * 1021 + p.y); };
  std::unordered_map<FinePoint, std::size_t, decltype(hash)> known(segments.size());
  const auto shifted = [&](Coord fine) {
    return (static_cast<double>(fine) + std::ldexp(static_cast<double>(random() >> 12), -52) - 0.5) / kFine;
  };
  const auto point = [&](FinePoint p) {
    const auto [found, is_new] = known.try_emplace(p, out.points.size());
    if (is_new) out.points.push_back({shifted(p.x), shifted(p.y)});
    return found->second;
  };
  const auto add = [&](FinePoint from, FinePoint to) {
    const std::size_t first = point(from);
    out.segments.emplace_back(first, point(to));
  };

  std::vector<Box> boxes;
  boxes.reserve(segments.size());
  for (const FineSegment& segment : segments) boxes.push_back(box_round(segment.from, segment.to, kApart));
  const BoxIndex index(boxes);
  std::vector<bool> kept(segments.size());
  Coord extent = kFine;
  for (std::size_t i = 0; i < segments.size(); ++i) {
    const auto in_the_way = [&](int other) { return kept[other] && interfere(segments[i], segments[other]); };
    if (length(segments[i]) <= kApart || index.any_meeting(boxes[i], in_the_way)) continue;
    kept[i] = true;
    add(segments[i].from, segments[i].to);
    out.numbers.push_back(i);
    extent = std::max({extent, -boxes[i].x0, -boxes[i].y0, boxes[i].x1, boxes[i].y1});
  }

  // A lopsided frame, so that it adds no ties of its own.
  const FinePoint frame[] = {{-7 * extent, -6 * extent},
                             {8 * extent, -5 * extent},
                             {6 * extent, 9 * extent},
                             {-5 * extent, 7 * extent}};
  for (std::size_t i = 0; i < 4; ++i) add(frame[i], frame[(i + 1) % 4]);
  return out;
}

}  // namespace windrow
