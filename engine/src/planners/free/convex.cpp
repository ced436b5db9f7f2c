#include "planners/free/convex.hpp"

#include "drainage/snow/tuning.hpp"
#include "geometry/contours.hpp"
#include "ground/walls.hpp"
#include "tour/builder.hpp"

namespace windrow {
namespace {

constexpr std::string_view kCode =
#include "convex.tour.inc"
    ;

/// The length of a unit vector in the program.
constexpr Coord kUnit = Coord{1} << 44;
/// The diagram takes quadratic time.
constexpr std::size_t kMostEdges = 2000;
constexpr Count kCountingEffort = 3'000'000;

/// An edge of the Voronoi diagram: the path of a corner as the lot is inset.
struct Corner {
  /// The lot's edge that ends here.
  std::size_t edge = 0;
  Point start;
  Point velocity;
  double from = 0;
  double to = kEndless;

  Point at(double inset) const { return start + velocity * (inset - from); }
};

/// In the order in which they begin. Edges of the lot vanish one by one, until what is left has no area.
std::vector<Corner> diagram_of(const std::vector<Segment>& edges) {
  std::vector<Corner> corners;
  std::vector<std::size_t> live;
  const auto add = [&](std::size_t edge, std::size_t next, Point start, double from) {
    const Point a = edges[edge].left(), b = edges[next].left();
    corners.push_back({edge, start, (a + b) * (1 / (1 + dot(a, b))), from});
    return corners.size() - 1;
  };
  live.reserve(edges.size());
  for (std::size_t i = 0; i < edges.size(); ++i)
    live.push_back(add(i, (i + 1) % edges.size(), edges[i].b, 0));
  for (double now = 0;;) {
    const auto cyclic = [&](std::size_t i) -> Corner& { return corners[live[i % live.size()]]; };
    std::pair<double, std::size_t> first{kEndless, 0};
    for (std::size_t i = 0; i < live.size(); ++i) {
      const Point way = edges[cyclic(i + 1).edge].forward();
      const double shrinking = dot(cyclic(i).velocity - cyclic(i + 1).velocity, way);
      first = std::min(
          first, {now + std::max(0.0, dot(cyclic(i + 1).at(now) - cyclic(i).at(now), way) / shrinking), i});
    }
    now = first.first;
    const std::size_t i = first.second, edge = cyclic(i).edge, next = cyclic(i + 2).edge;
    if (live.size() == 3 || cross(edges[edge].forward(), edges[next].forward()) < 1e-9) {
      for (const std::size_t corner : live) corners[corner].to = now;
      return corners;
    }
    cyclic(i).to = cyclic(i + 1).to = now;
    live[i] = add(edge, next, cyclic(i).at(now), now);
    live.erase(live.begin() + static_cast<std::ptrdiff_t>((i + 1) % live.size()));
  }
}

/// The lot's edges, if it is convex, large, and has long ones.
std::vector<Segment> convex_edges(const Outline& outline) {
  if (outline.ground.size() != 1 || outline.outside != Edge::cliff || !outline.obstacles.empty() ||
      !outline.drifts.empty())
    return {};
  const Area area = simplify(polygons_of(outline.ground), 2 * to_pixels(1));
  const Ring& ring = area.at(0).outer;
  if (ring.size() > kMostEdges || area_of(area) < snow::kLeastConvexArea ||
      perimeter_of({ring}) < snow::kLeastConvexEdge * static_cast<double>(ring.size()))
    return {};
  std::vector<Segment> edges;
  edges.reserve(ring.size());
  for (std::size_t i = 0; i < ring.size(); ++i) edges.push_back({ring[i], ring[(i + 1) % ring.size()]});
  for (std::size_t i = 0; i < edges.size(); ++i) {
    if (cross(edges[i].forward(), edges[(i + 1) % edges.size()].forward()) <= 0) return {};
  }
  return edges;
}

class Rings {
 public:
  /// The edges are renumbered, so that the last one reaches the deepest.
  explicit Rings(std::vector<Segment> given) : edges(std::move(given)), corners(diagram_of(edges)) {
    const std::size_t last = std::ranges::max(corners, {}, &Corner::to).edge, count = edges.size();
    std::rotate(edges.begin(), edges.begin() + static_cast<std::ptrdiff_t>((last + 1) % count), edges.end());
    for (Corner& corner : corners) corner.edge = (corner.edge + count - last - 1) % count;
    std::ranges::stable_sort(corners, {}, &Corner::edge);
    deepest = corners.back().to;
  }

  Ring at(double level) const {
    const double inset = std::min(level + 0.5, deepest - to_pixels(8));
    Ring ring;
    for (const Corner& corner : corners) {
      if (corner.from <= inset && inset < corner.to) ring.push_back(corner.at(inset));
    }
    return ring;
  }
  double length(double level) const { return perimeter_of({at(level)}); }

  void declare_in(Script& script) const {
    const auto table = [&](const char* name, auto value) {
      std::vector<Coord> values;
      values.reserve(corners.size());
      for (const Corner& corner : corners) values.push_back(value(corner));
      script.declare(name, std::move(values));
    };
    // Both ends lie at whole insets, so that rounding cannot bend the rings.
    const auto end = [](const Corner& corner, double inset) {
      return to_fine(corner.at(to_pixels(to_fine(inset))));
    };
    const auto outwards = [&](const Corner& corner) {
      return edges[corner.edge].left() * -static_cast<double>(kUnit);
    };
    script.declare("CORNERS", std::ssize(corners));
    script.declare("DEEPEST", to_fine(deepest) - 8);
    script.declare("UNIT", kUnit);
    table("d0", [](const Corner& corner) { return to_fine(corner.from); });
    table("d1", [](const Corner& corner) { return to_fine(corner.to); });
    table("x0", [&](const Corner& corner) { return end(corner, corner.from).x; });
    table("y0", [&](const Corner& corner) { return end(corner, corner.from).y; });
    table("x1", [&](const Corner& corner) { return end(corner, corner.to).x; });
    table("y1", [&](const Corner& corner) { return end(corner, corner.to).y; });
    table("nx", [&](const Corner& corner) { return static_cast<Coord>(std::llround(outwards(corner).x)); });
    table("ny", [&](const Corner& corner) { return static_cast<Coord>(std::llround(outwards(corner).y)); });
  }

  std::vector<Segment> edges;
  std::vector<Corner> corners;
  double deepest = 0;
};

struct Bands {
  Coord thickness = 1;
  /// The innermost level, and that of the outermost band.
  Coord top = 0;
  Coord first_top = 0;
  Coord count = 0;
  /// A band that ends on this level or farther out is circled on to the cliffs. Others are hauled side by
  /// side.
  Coord circled = 0;
  bool has_both_sides = false;
};

/// The bands are cut from the middle, so that only the one with no way to go is thin. The innermost is a
/// stride thinner, which leaves room for the snow that the smallest rings throw across their faces.
Bands bands_of(const Rings& rings, const Machine& machine) {
  const Coord stride = machine.range(Side::right).most;
  Bands bands{.thickness = stride * machine.capacity, .top = static_cast<Coord>(rings.deepest)};
  bands.first_top = (bands.top + stride) % bands.thickness;
  bands.count = (bands.top + stride) / bands.thickness + 1;
  bands.has_both_sides = machine.allows(Side::left, stride) && machine.allows(Side::front, stride);
  // A chute that cannot turn drives back empty from each pass of a haul, so it circles while that is shorter.
  for (Coord step = bands.has_both_sides ? 0 : bands.top; step > 0; step /= 2) {
    const auto level = static_cast<double>(bands.circled + step);
    if (rings.length(level / 2) < 2 * rings.length(level)) bands.circled += step;
  }
  return bands;
}

/// For a tour too long to count: the sum over a sample of the bands.
Tally estimate(const Rings& rings, const Bands& bands) {
  const Coord samples = std::min<Coord>(bands.count, 1000);
  const double weight = static_cast<double>(bands.count) / static_cast<double>(samples),
               trips = bands.has_both_sides ? 1 : 2;
  double working = 0, empty = 0, legs = 0, turns = 0;
  for (Coord i = 0; i < samples; ++i) {
    const auto top = static_cast<double>(
        bands.first_top + static_cast<Coord>((static_cast<double>(i) + 0.5) * weight) * bands.thickness);
    const double own = std::max(0.0, top + 1 - static_cast<double>(bands.thickness));
    const double bottom = own <= static_cast<double>(bands.circled) ? 0 : own, circles = top - bottom + 2;
    const auto sides = static_cast<double>(rings.at(bottom).size());
    working += circles * rings.length((top + bottom) / 2) + bottom * (rings.length(bottom) + 2.5 * sides);
    empty += bottom * ((trips - 1) * rings.length(bottom) + sides + 1);
    legs += sides * (circles + bottom * (trips + 1));
    turns += 4 * circles + 2 * trips * sides * bottom;
  }
  return glide_cost(static_cast<Count>(legs * weight), (working + empty) * weight, working * weight,
                    turns * weight);
}

}  // namespace

std::optional<Draft> plan_convex(const Survey& survey) {
  const Machine& machine = survey.machine();
  const Coord stride = machine.range(Side::right).most;
  std::vector<Segment> edges = convex_edges(survey.outline());
  if (edges.empty() || !machine.allows(Side::right, stride) || stride < kClearingReach ||
      machine.capacity < 2)
    return std::nullopt;
  const Rings rings(std::move(edges));
  const Bands bands = bands_of(rings, machine);
  // A chute that turns hauls a small core more cheaply by straight passes, which the snow is gathered for.
  const bool is_small = survey.lot().places < snow::kLeastHauledArea && bands.count > 1;
  const Point garage = to_pixels(centre(survey.garage()));
  const Contours lap({rings.at(0)});
  if ((is_small && bands.has_both_sides) || lap.distance_to(garage) > 1.5) return std::nullopt;

  Script script(garage);
  script.include(kCode);
  rings.declare_in(script);
  for (const auto& [name, value] : {std::pair<const char*, Coord>{"STRIDE", stride},
                                    {"BAND", bands.thickness},
                                    {"BANDS", bands.count},
                                    {"TOP", bands.top},
                                    {"FIRST_TOP", bands.first_top},
                                    {"CIRCLED", bands.circled},
                                    {"BOTH_SIDES", bands.has_both_sides ? 1 : 0}})
    script.declare(name, value);
  const Station start = lap.nearest(garage).value_or(Station{});
  script.glide(lap.at(start));
  for (std::size_t edge = start.edge; edge + 1 < lap.size(); ++edge)
    script.glide(lap[edge].b, {true, Side::right, stride});
  script.call("clear_bands");
  script.arrive(lap[lap.size() - 1].a, estimate(rings, bands));
  script.glide(garage);

  Draft draft{survey.blank(), {{{"free"}, std::move(script)}}};
  draft.plan.is_off_grid = true;
  const Tally& rough = draft.parts[0].script.tally();
  const auto counted = rough.steps * std::ssize(rings.corners) < kCountingEffort
                           ? count_tour(draft, 8 * kCountingEffort)
                           : std::nullopt;
  draft.plan.report.tally = counted.value_or(rough);
  draft.plan.report.exact = counted.has_value();
  return draft;
}

}  // namespace windrow
