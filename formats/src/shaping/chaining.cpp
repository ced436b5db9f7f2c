#include "shaping/chaining.hpp"

#include <set>

#include "plane.hpp"
#include "shaping/line_graph.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

/// The outline of each cluster of faces, whether it stands alone or inside a face of another.
std::vector<Ring> outlines_between(const std::vector<Polyline>& lines) {
  if (lines.empty()) return {};
  const Area faces = faces_between(split_at_crossings(lines));
  std::vector<Ring> outlines;
  for (Polygon& cluster : unite(faces)) outlines.push_back(std::move(cluster.outer));
  for (const Polygon& face : faces) append(outlines, face.holes);
  return outlines;
}

std::vector<Ring> rings_of(const LineGraph::Component& component) {
  if (component.branches) return outlines_between(component.lines);
  Ring ring;
  for (const Polyline& line : component.lines) ring.insert(ring.end(), line.begin(), line.end() - 1);
  return {std::move(ring)};
}

/// Stray lines also enclose scraps where they cross. An outline is told from those by using up most of the
/// lines that form it.
void drop_scraps(std::vector<Ring>& rings, const std::vector<Polyline>& lines, double same) {
  constexpr double most_drawn = 1.5;  // times the perimeter
  if (rings.empty()) return;
  std::vector<Extent> boxes;
  std::vector<std::pair<size_t, size_t>> segments;  // a line, and the point of it where the segment ends
  for (size_t line = 0; line < lines.size(); ++line) {
    for (size_t end = 1; end < lines[line].size(); ++end) {
      boxes.push_back(extent_of(lines[line][end - 1], lines[line][end]));
      segments.emplace_back(line, end);
    }
  }
  const BoxIndex index(boxes);
  std::erase_if(rings, [&](const Ring& ring) {
    std::set<size_t> formers;
    for (size_t i = 0; i < ring.size(); ++i) {
      const Point middle = between(ring[i], ring[(i + 1) % ring.size()]);
      for (const size_t near : index.meeting(extent_round(middle, same))) {
        const auto [line, end] = segments[near];
        if (distance(middle, Segment{lines[line][end - 1], lines[line][end]}) <= same) formers.insert(line);
      }
    }
    double drawn = 0;
    for (const size_t line : formers) drawn += length_of(lines[line]);
    return drawn > most_drawn * perimeter_of(ring);
  });
}

/// Joins the loose lines again with a generous reach, to find what was meant to be a ring.
std::vector<OpenRing> open_rings(const std::vector<Polyline>& loose, double same) {
  constexpr double most_missing = 0.15;  // of the perimeter; three sides of a square miss more
  Extent box;
  for (const Polyline& line : loose) box.add(extent_of(line));
  LineGraph graph(loose, same);
  graph.bridge(box.size() / 2);
  graph.prune();

  std::vector<OpenRing> open;
  for (const LineGraph::Component& component : graph.take_components()) {
    double missing = 0;
    for (const Gap& gap : component.bridges) missing += gap.width();
    double whole = 0;
    for (const Polyline& line : component.lines) whole += length_of(line);
    if (missing == 0 || missing > most_missing * whole) continue;
    for (Ring& ring : rings_of(component)) {
      // Two lines side by side also close with little missing, but enclose next to nothing.
      const Gap widest = std::ranges::max(component.bridges, {}, &Gap::width);
      if (std::abs(signed_area(ring)) > 0.6 * widest.width() * whole)
        open.push_back({std::move(ring), widest});
    }
  }
  return open;
}

}  // namespace

Chains chain(std::vector<Polyline> lines, double join) {
  Chains chains;
  std::vector<Polyline> pieces;
  Extent box;
  for (Polyline& line : lines) {
    line.erase(std::unique(line.begin(), line.end()), line.end());
    if (line.size() < 2) continue;
    box.add(extent_of(line));
    pieces.push_back(std::move(line));
  }
  if (pieces.empty()) return chains;

  // Ends this close differ by the rounding of a file's decimals, and moving one onto the other is harmless.
  const double same = std::min(1e-6 * box.size(), 1e-4);
  // A closed line is a ring by itself, even if other lines start where it does.
  std::erase_if(pieces, [&](const Polyline& line) {
    const bool is_closed = line.size() > 3 && distance(line.front(), line.back()) <= same;
    if (is_closed) chains.rings.emplace_back(line.begin(), line.end() - 1);
    return is_closed;
  });

  LineGraph graph(std::move(pieces), same);
  graph.bridge(join);
  chains.loose = graph.prune();
  for (const LineGraph::Component& component : graph.take_components()) {
    std::vector<Ring> rings = rings_of(component);
    if (rings.empty()) append(chains.loose, component.lines);
    append(chains.rings, std::move(rings));
    append(chains.bridged, component.bridges);
  }

  chains.overshot = outlines_between(chains.loose);
  if (!chains.rings.empty() || chains.overshot.size() > 1) drop_scraps(chains.overshot, chains.loose, same);
  chains.open = open_rings(chains.loose, same);
  // The ends of an overshot ring are loose too, which does not make it open.
  const BoxIndex overshot = index_of(chains.overshot);
  std::erase_if(chains.open, [&](const OpenRing& open) {
    return std::ranges::any_of(overshot.meeting(extent_of(open.ring)), [&](size_t i) {
      return std::abs(std::abs(signed_area(chains.overshot[i]) / signed_area(open.ring)) - 1) < 0.5;
    });
  });
  return chains;
}

}  // namespace windrow::formats
