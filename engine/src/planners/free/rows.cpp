#include "planners/free/rows.hpp"

#include <numeric>

#include "drainage/motion/room.hpp"

namespace windrow {
namespace {

/// A block with fewer rows is written out row by row.
constexpr Coord kLeastLoopedBlock = 8;

constexpr std::string_view kRowProcedures =
    R"(# Drives to one end of row k of n. Over the n rows that end moves east by `run`.
proc row_end(k, n, y, gap, x, run) {
  glide(x + muldiv(k, run, (n - 1) / 2, n - 1), y + k * gap, 1, NONE, 0)
}

proc serpentine(n, y, gap, near, near_run, far, far_run) {
  for pair in 0 .. n / 2 {
    row_end(2 * pair, n, y, gap, near, near_run)
    row_end(2 * pair, n, y, gap, far, far_run)
    row_end(2 * pair + 1, n, y, gap, far, far_run)
    row_end(2 * pair + 1, n, y, gap, near, near_run)
  }
}

# Follows the lap past a pair of rows, drives out along the second and back along the first, and rejoins it.
proc racetracks(n, y, gap, lap, lap_run, far, far_run, trim) {
  for pair in 0 .. n / 2 {
    row_end(2 * pair + 1, n, y, gap, lap, lap_run)
    row_end(2 * pair + 1, n, y, gap, far, far_run)
    row_end(2 * pair, n, y, gap, far, far_run)
    row_end(2 * pair, n, y, gap, lap + trim, lap_run)
    row_end(2 * pair + 1, n, y, gap, lap, lap_run)
  }
}

)";

class RowMaker {
 public:
  RowMaker(const Lawn& lawn, const RowLines& lines) : lawn_(lawn), lines_(lines) {}

  void add(const Block& block) {
    if (block.high - block.low + 1 < kLeastLoopedBlock) {
      add_rows(block, block.low, block.high);
      return;
    }
    // Taking out an even number of rows leaves the links of all others as they are. Two or three rows stay at
    // each end, where the block may taper to nothing, and tie the laps on its two flanks together.
    const bool paired = block.west.links_up == block.east.links_up;
    const Coord low = block.low + (paired && !block.west.links_up ? 3 : 2);
    const Coord high = low + (block.high - 1 - low) / 2 * 2 - 1;
    add_rows(block, block.low, low - 1);
    const std::size_t above = rows_.ends.size();
    add_rows(block, high + 1, block.high);
    if (!is_needed(lawn_, chord(block, low)) && !is_needed(lawn_, chord(block, (low + high) / 2)) &&
        !is_needed(lawn_, chord(block, high)))
      return;

    const Segment first = chord(block, low), last = chord(block, high);
    const Segment west{first.a, last.a}, east{first.b, last.b};
    const double width = std::min(first.length(), last.length());
    const double west_trim = loop_trim(west, std::min(trim_at(lawn_, block.west), width / 2));
    const Segment east_stops =
        east.shifted({loop_trim(east, -std::min(trim_at(lawn_, block.east), width / 2)), 0});
    if (paired) {
      const RowLoop loop{RowLoop::Pattern::racetracks, high - low + 1, west, east_stops, west_trim};
      rows_.racetracks.push_back({block.west.edge, loop.reversed()});
      return;
    }
    RowLoop loop{RowLoop::Pattern::serpentine, high - low + 1, west.shifted({west_trim, 0}), east_stops};
    const bool from_east = block.links_up(block.east, low - 1);
    if (from_east) std::swap(loop.near, loop.far);
    const std::size_t upper_end = above + (from_east ? 1 : 0);
    rows_.ends[upper_end - 2].serpentine = loop;
    rows_.ends[upper_end].serpentine = loop.reversed();
  }

  Rows finish() {
    std::vector<std::size_t> order(rows_.ends.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](std::size_t end) { return rows_.ends[end].station; });
    const auto ring = [&](std::size_t i) { return lawn_.laps.ring_of(rows_.ends[order[i]].station.edge); };
    for (std::size_t i = 0, ring_start = 0; i < order.size(); ++i) {
      if (ring(i) != ring(ring_start)) ring_start = i;
      if (!rows_.ends[order[i]].links_forward) continue;
      const std::size_t mate = order[i + 1 < order.size() && ring(i + 1) == ring(i) ? i + 1 : ring_start];
      rows_.ends[order[i]].mate = mate;
      rows_.ends[mate].mate = order[i];
    }
    return std::move(rows_);
  }

 private:
  Segment chord(const Block& block, Coord row) const { return chord_of(lawn_, lines_, block, row); }

  /// A post can hide between two rows, in the way of a turn that leaves the lap's line.
  double loop_trim(const Segment& flank, double wanted) const {
    return lawn_.ground.clear(flank.shifted({wanted, 0}), kLeastGap) ? wanted : 0;
  }

  void add_rows(const Block& block, Coord low, Coord high) {
    for (Coord row = low; row <= high; ++row) {
      const Segment line = chord(block, row);
      const auto add_end = [&](const Flank& flank, Point stop, bool northwards) {
        RowEnd& end = rows_.ends.emplace_back();
        end.station = crossing(lawn_.laps, flank.edge, stop.y);
        end.stop = stop;
        end.links_forward = block.links_up(flank, row) == northwards;
      };
      const double most = std::max(0.0, line.b.x - line.a.x) / 2;
      add_end(block.west, line.a + Point{std::min(trim_at(lawn_, block.west), most), 0}, false);
      add_end(block.east, line.b - Point{std::min(trim_at(lawn_, block.east), most), 0}, true);
      rows_.ends.rbegin()[0].needed = rows_.ends.rbegin()[1].needed = is_needed(lawn_, line);
    }
  }

  const Lawn& lawn_;
  RowLines lines_;
  Rows rows_;
};

}  // namespace

RowLoop RowLoop::slice(Coord from, Coord to) const {
  const auto gaps = static_cast<double>(count - 1);
  const double start = static_cast<double>(from) / gaps, end = static_cast<double>(to - 1) / gaps;
  return {pattern, to - from, near.between(start, end), far.between(start, end), trim};
}

void RowLoop::write(Script& script) const {
  const auto rows = static_cast<double>(count);
  const double lengths = rows * (distance(near.a, far.a) + distance(near.b, far.b)) / 2;
  const Point near_gap = (near.b - near.a) * (1 / (rows - 1));
  const double far_links = far.length() / (rows - 1) * rows / 2;
  const Coord y = to_fine(near.a.y), gap = to_fine(near_gap.y);
  const Coord near_x = to_fine(near.a.x), near_run = to_fine(near.b.x) - near_x;
  const Coord far_x = to_fine(far.a.x), far_run = to_fine(far.b.x) - far_x;
  script.include(kRowProcedures);
  if (pattern == Pattern::serpentine) {
    script.glide(near.a, kToolOn);
    const double length = lengths + far_links + norm(near_gap) * (rows / 2 - 1);
    script.call("serpentine", count, y, gap, near_x, near_run, far_x, far_run);
    script.arrive(near.b, glide_cost(Count{2} * count - 1, length, length, 2 * rows));
    return;
  }
  script.glide(near.a + near_gap, kToolOn);
  const double back_to_lap = norm(near_gap - Point{trim, 0}) - trim;
  const double length = lengths + far_links + back_to_lap * rows / 2 + norm(near_gap) * (rows - 2);
  script.call("racetracks", count, y, gap, near_x, near_run, far_x, far_run, to_fine(trim));
  script.arrive(near.b, glide_cost(Count{5} * count / 2 - 1, length, length, 2 * rows));
}

std::vector<Ring> turned_back(std::vector<Ring> rings, Point east) {
  for (Ring& ring : rings) {
    for (Point& point : ring) point = turned_back(point, east);
  }
  return rings;
}

Segment chord_of(const Lawn& lawn, const RowLines& lines, const Block& block, Coord row) {
  const double y = lines.y(row);
  const auto end = [&](const Flank& flank) { return lawn.laps.at(crossing(lawn.laps, flank.edge, y)).x; };
  return {{end(block.west), y}, {end(block.east), y}};
}

double trim_at(const Lawn& lawn, const Flank& flank) {
  const Point along = lawn.laps[flank.edge].forward();
  return std::abs(along.y) / (1 + std::abs(along.x)) / 2;
}

bool is_needed(const Lawn& lawn, const Segment& row) {
  constexpr double kSliver = 0.02;
  constexpr std::size_t kMostBoxes = 500;
  std::vector<Extent> boxes(1);
  boxes[0].add(row.a - Point{0, 0.5});
  boxes[0].add(row.b + Point{0, 0.5});
  for (std::size_t i = 0; i < boxes.size(); ++i) {
    const auto [low, high] = boxes[i];
    const Point middle = (low + high) * 0.5, half = high - middle;
    const double beyond = lawn.ground.distance_to(middle) - lawn.lapped_depth;
    if (beyond > kSliver / 2 || i == kMostBoxes) return true;
    if (beyond + norm(half) < kSliver) continue;
    const Point split = half.x > half.y ? Point{half.x, 0} : Point{0, half.y};
    boxes.push_back({low, high - split});
    boxes.push_back({low + split, high});
  }
  return false;
}

Rows rows_of(const Lawn& lawn, const RowLines& lines) {
  RowMaker maker(lawn, lines);
  for (const Block& block : linked_blocks(lawn.laps, lawn.innermost_rings, lines)) maker.add(block);
  return maker.finish();
}

}  // namespace windrow
