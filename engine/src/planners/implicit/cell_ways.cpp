#include "planners/implicit/cell_ways.hpp"

#include <algorithm>
#include <queue>
#include <unordered_map>
#include <utility>

#include "planners/implicit/tuning.hpp"

namespace windrow {
namespace {

struct Entry {
  Pixel place;
  Coord length;
  int previous;
  /// The step that enters the cell: east, if positive.
  Coord sign;
  bool settled = false;
};

/// The cells on the way, with their entries, by A*. Each cell is entered once, at the place nearest to where
/// the one before was entered.
std::vector<std::pair<int, Entry>> cells_between(const Region& cells, Pixel from, Pixel to) {
  const int start = cells.find(from).value();
  const int goal = cells.find(to).value();
  std::unordered_map<int, Entry> entries{{start, {from, 0, -1, 0}}};
  std::priority_queue<std::pair<Coord, int>, std::vector<std::pair<Coord, int>>, std::greater<>> open;
  for (open.emplace(0, start); open.top().second != goal;) {
    const int cell = open.top().second;
    open.pop();
    if (std::exchange(entries.at(cell).settled, true)) continue;
    const Entry here = entries.at(cell);
    for (const Coord sign : {-1, 1}) {
      const Coord x = sign > 0 ? cells[cell].lanes.last : cells[cell].lanes.first;
      for (const int next : neighbours(cells, cell, sign)) {
        const Pixel place{x + sign,
                          (cells[cell].places(x) & cells[next].places(x + sign)).clamp(here.place.y)};
        const Entry entry{place, here.length + moves_between(here.place, place), cell, sign};
        const auto [known, is_new] = entries.try_emplace(next, entry);
        const Coord estimate = entry.length + moves_between(place, to);
        if (!is_new && (known->second.settled ||
                        estimate >= known->second.length + moves_between(known->second.place, to)))
          continue;
        known->second = entry;
        open.emplace(estimate, next);
      }
    }
  }

  std::vector<std::pair<int, Entry>> path;
  for (int cell = goal; cell >= 0; cell = entries.at(cell).previous)
    path.emplace_back(cell, entries.at(cell));
  std::ranges::reverse(path);
  return path;
}

void extend_along(Way& way, Axis axis, Coord distance) {
  extend(way, along(axis, distance), std::abs(distance));
}

/// Crosses one cell of columns, in legs that each go as far as they can.
void cross_cell(const Trapezoid& cell, Pixel from, Pixel to, Way& way, Script& script) {
  for (int legs = 0; from.x != to.x && legs < kMostLegsInCell; legs += 2) {
    const Range onward = cell.places(from.x) & cell.places(from.x + (to.x > from.x ? 1 : -1));
    const Coord y = cell.holds({to.x, from.y}) ? from.y : onward.clamp(to.y);
    const Coord x = cell.section(Axis::rows, y).clamp(to.x);
    extend_along(way, Axis::columns, y - from.y);
    extend_along(way, Axis::rows, x - from.x);
    from = {x, y};
  }
  if (from.x != to.x) {
    extend_along(way, Axis::columns, cell.low.at(from.x) - from.y);
    script.follow("go", std::exchange(way, {}));
    const Stair stair = stair_from(cell.low, from.x, to.x);
    script.call("go_along", along(Axis::rows, to.x - from.x), std::abs(to.x - from.x), stair.rise,
                stair.phase, stair.run);
    from = {to.x, cell.low.at(to.x)};
  }
  extend_along(way, Axis::columns, to.y - from.y);
}

}  // namespace

void write_way(const Lot& lot, Pixel from, Pixel to, Script& script) {
  const Region& cells = lot.by(Axis::columns);
  const auto path = cells_between(cells, from, to);
  Way way;
  for (std::size_t i = 0; i < path.size(); ++i) {
    const Entry next = i + 1 < path.size() ? path[i + 1].second : Entry{to, 0, 0, 0};
    cross_cell(cells[path[i].first], path[i].second.place, {next.place.x - next.sign, next.place.y}, way,
               script);
    extend_along(way, Axis::rows, next.sign);
  }
  script.follow("go", way);
}

}  // namespace windrow
