#include "drainage/snow/swath_map.hpp"

#include <numeric>
#include <queue>

#include "drainage/motion/room.hpp"

namespace windrow::snow {
namespace {

/// Nodes this near are neighbours. It takes in the diagonal between two swaths.
constexpr double kLongestLink = 1.5;
/// Between two nodes that keep this far from the edges, such a link cannot come too near one.
constexpr double kOpen = 0.92;
/// No cell that a swath covers has its centre farther from a node.
constexpr double kCovered = 1.1;

}  // namespace

SwathMap::SwathMap(const Plan& plan, const Progress& progress, std::vector<int> tolls, const Relief* relief)
    : vicinity_(plan),
      tolls_(std::move(tolls)),
      follows_relief_(relief != nullptr),
      inside_(rings_of(plan.outline.ground), plan.outline.rows),
      perimeter_(perimeter_of(rings_of(plan.outline.ground))),
      columns_(plan.outline.columns),
      rows_(plan.outline.rows),
      size_{static_cast<double>(columns_), static_cast<double>(rows_)} {
  const Area area = polygons_of(plan.outline.ground);
  area_ = area_of(area);
  if (const Area rooms = rooms_in(area, to_pixels(centre(plan.garage))); !rooms.empty()) {
    out_of_reach_ = std::max(0.0, area_ - swept_area(rooms.front()));
    room_ = Contours(rings_of(Area{rooms.front()}));
    swaths_ = lay_swaths(rooms.front(), vicinity_, tolls_, relief, progress);
  }
  for (int number = 0; number < std::ssize(swaths_); ++number) {
    const Swath& swath = swaths_[number];
    const float height =
        swath.is_wall() ? std::numeric_limits<float>::infinity() : static_cast<float>(swath.level);
    const auto add = [&](Point point) { nodes_.push_back({point, number, height}); };
    add(swath.line.front());
    for (std::size_t i = 1; i < swath.line.size(); ++i)
      for_each_step({swath.line[i - 1], swath.line[i]}, add);
    if (swath.is_closed()) nodes_.pop_back();
    first_.push_back(size());
  }
  lay_ground();
  sort_nodes();
  link_nodes();
  measure_wall_laps();
  cover_cells();
}

void SwathMap::lay_ground() {
  cells_.assign(columns_ * rows_ * kAcross * kAcross, kOffGround);
  is_cut_.resize(cells_.size());
  for (std::size_t edge = 0; edge < ground().size(); ++edge) {
    const int parts = static_cast<int>(ground()[edge].length() * 4 * kAcross) + 1;
    for (int i = 0; i < parts; ++i) {
      const Extent box = ground()[edge].between(1.0 * i / parts, (i + 1.0) / parts).extent().grown(1e-6);
      for (const Point corner :
           {box.low, box.high, Point{box.low.x, box.high.y}, Point{box.high.x, box.low.y}})
        is_cut_[cell_at(corner)] = true;
    }
  }
  // Between two cells that an edge passes through, a row is all on the ground or all off it.
  const std::size_t in_row = columns_ * kAcross;
  for (std::size_t cell = 1; cell < cells_.size(); ++cell) {
    const std::size_t row = cell / in_row;
    const Point middle =
        Point{static_cast<double>(cell % in_row) + 0.5, static_cast<double>(row) + 0.5} * (1.0 / kAcross);
    const bool is_ground =
        is_cut_[cell] || (is_cut_[cell - 1] ? inside_.holds(middle) : cells_[cell - 1] != kOffGround);
    if (is_ground) cells_[cell] = kUncovered;
  }
}

void SwathMap::sort_nodes() {
  const auto pixel_of = [&](int node) {
    return pixel_at(nodes_[node].at).y * columns_ + pixel_at(nodes_[node].at).x;
  };
  first_in_pixel_.resize(columns_ * rows_ + 1);
  for (int node = 0; node < size(); ++node) ++first_in_pixel_[pixel_of(node)];
  std::partial_sum(first_in_pixel_.begin(), first_in_pixel_.end(), first_in_pixel_.begin());
  by_pixel_.resize(nodes_.size());
  for (int node = 0; node < size(); ++node) by_pixel_[--first_in_pixel_[pixel_of(node)]] = node;
}

template <class Visit>
void SwathMap::for_each_node_near(Point point, Visit visit) const {
  const Pixel low = pixel_at(point - Point{kLongestLink, kLongestLink}),
              high = pixel_at(point + Point{kLongestLink, kLongestLink});
  for (Coord y = std::max<Coord>(low.y, 0); y <= std::min(high.y, rows_ - 1); ++y) {
    const int end = first_in_pixel_[y * columns_ + std::min(high.x + 1, columns_)];
    for (int i = first_in_pixel_[y * columns_ + std::max<Coord>(low.x, 0)]; i < end; ++i) {
      const Point away = nodes_[by_pixel_[i]].at - point;
      if (dot(away, away) <= kLongestLink * kLongestLink) visit(by_pixel_[i]);
    }
  }
}

Few<int, 16> SwathMap::nodes_round(Point point) const {
  Few<int, 16> found;
  for_each_node_near(point, [&](int node) { found.push_back(node); });
  return found;
}

Few<int, 16> SwathMap::nodes_near(Point point) const {
  Few<int, 16> found;
  for (const int node : nodes_round(point)) {
    if (can_drive(ground(), point, nodes_[node].at)) found.push_back(node);
  }
  return found;
}

void SwathMap::link_nodes() {
  std::vector<bool> is_open(nodes_.size());
  for (int node = 0; node < size(); ++node)
    is_open[node] = ground().clear({nodes_[node].at, nodes_[node].at}, kOpen);
  for (int from = 0; from < size(); ++from) {
    const int swath = nodes_[from].swath, index = index_of(from);
    for_each_node_near(nodes_[from].at, [&](int to) {
      // A lap goes through necks that are a hair too tight for any other way.
      const bool is_next = (to == node(swath, index + 1) && index < steps(swath)) ||
                           (to == node(swath, index - 1) && index_of(to) < steps(swath)) ||
                           nodes_[to].at == nodes_[from].at;
      if (to != from &&
          (is_next || (is_open[from] && is_open[to]) || can_drive(ground(), nodes_[from].at, nodes_[to].at)))
        neighbours_.push_back(to);
    });
    first_neighbour_.push_back(static_cast<int>(neighbours_.size()));
  }
}

void SwathMap::measure_wall_laps() {
  std::priority_queue<std::pair<float, int>, std::vector<std::pair<float, int>>, std::greater<>> open;
  const auto offer = [&](int node, int from) {
    const float height = nodes_[from].height + static_cast<float>(distance(nodes_[from].at, nodes_[node].at));
    if (is_on_wall_lap(node) && height < nodes_[node].height)
      open.emplace(nodes_[node].height = height, node);
  };
  for (int node = 0; node < size(); ++node) {
    for (const int other : neighbours(node)) offer(node, other);
  }
  while (!open.empty()) {
    const int node = open.top().second;
    open.pop();
    for (const int other : neighbours(node)) offer(other, node);
  }
}

void SwathMap::cover_cells() {
  for (int node = 0; node < size(); ++node) {
    const Point at = nodes_[node].at;
    const Pixel low = pixel_at((at - Point{kCovered, kCovered}) * kAcross),
                high = pixel_at((at + Point{kCovered, kCovered}) * kAcross);
    for (Coord y = low.y; y <= high.y; ++y) {
      for (Coord x = low.x; x <= high.x; ++x) {
        const Point middle = to_pixels(centre({x, y})) * (1.0 / kAcross);
        const auto gap = [&](int one) { return dot(nodes_[one].at - middle, nodes_[one].at - middle); };
        int& nearest = cells_[cell_at(middle)];
        if (nearest != kOffGround && gap(node) < (nearest == kUncovered ? kCovered * kCovered : gap(nearest)))
          nearest = node;
      }
    }
  }
}

}  // namespace windrow::snow
