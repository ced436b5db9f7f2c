#include "planners/free/blocks.hpp"

#include <array>
#include <map>
#include <span>

namespace windrow {
namespace {

/// An edge and the rows that cross it: from `low` up to, but without, `end`.
struct Span {
  std::size_t edge = 0;
  Coord low = 0;
  Coord end = 0;
};

/// The edges that one row crosses in one sense, from west to east. The sweep keeps the two senses apart and
/// pairs them by rank, so that rounding near a vertex cannot turn the ground inside out.
class Front {
 public:
  void advance(Coord row, const std::vector<Span>& entering, const Contours& laps, const RowLines& lines) {
    std::erase_if(spans_, [&](const Span& span) { return span.end <= row; });
    const auto x = [&](const Span& span) { return laps.at(crossing(laps, span.edge, lines.y(row))).x; };
    for (const Span& span : entering) spans_.insert(std::ranges::lower_bound(spans_, x(span), {}, x), span);
  }
  const std::vector<Span>& spans() const { return spans_; }

 private:
  std::vector<Span> spans_;
};

std::vector<Block> sweep(const Contours& laps, std::size_t rings, const RowLines& lines) {
  const auto level = [&](double y) {
    return static_cast<Coord>(std::ceil((y - lines.first) / lines.spacing));
  };
  // The ground lies to the left of an edge, so one that runs south is the west flank of its rows.
  std::map<Coord, std::array<std::vector<Span>, 2>> entering;
  for (std::size_t edge = 0; edge < laps.first(rings); ++edge) {
    const Coord from = level(laps[edge].a.y), to = level(laps[edge].b.y);
    if (from != to)
      entering[std::min(from, to)][from < to].push_back({edge, std::min(from, to), std::max(from, to)});
    entering.try_emplace(from);
  }

  std::vector<Block> blocks;
  constexpr std::size_t kNone = -1;
  std::vector<std::size_t> latest(laps.size(), kNone);
  Front west, east;
  for (auto event = entering.begin(); event != entering.end(); ++event) {
    const Coord row = event->first;
    west.advance(row, event->second[0], laps, lines);
    east.advance(row, event->second[1], laps, lines);
    for (std::size_t i = 0; i < west.spans().size(); ++i) {
      const std::size_t from = west.spans()[i].edge, to = east.spans()[i].edge;
      std::size_t& block = latest[from];
      if (block == kNone || blocks[block].east.edge != to) {
        block = blocks.size();
        blocks.push_back({row, row, {from}, {to}});
      }
      blocks[block].high = std::next(event)->first - 1;
    }
  }
  return blocks;
}

/// A flank's row ends in the lap's order.
struct Ends {
  Station first;
  Station last;
  Coord count = 0;
  Flank* flank = nullptr;
  bool northwards = false;
};

void link_round_ring(std::span<const Ends> ring, const Contours& laps) {
  // Gap k follows row end k. Either the even gaps or the odd ones are links.
  std::array<double, 2> length{};
  Coord passed = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Ends& ends = ring[i];
    if (const Coord gaps = ends.count - 1; gaps > 0) {
      const double gap = laps.arc(ends.first, ends.last) / static_cast<double>(gaps);
      const Coord fewer = gaps / 2;
      length[passed % 2] += gap * static_cast<double>(gaps - fewer);
      length[(passed + 1) % 2] += gap * static_cast<double>(fewer);
    }
    passed += ends.count;
    length[(passed - 1) % 2] += laps.arc(ends.last, ring[(i + 1) % ring.size()].first);
  }
  passed = length[0] <= length[1] ? 0 : 1;
  for (const Ends& ends : ring) {
    // Southwards the lowest row comes last, and the gap above it is the one before it.
    ends.flank->links_up = (ends.northwards ? passed : passed + ends.count) % 2 == 0;
    passed += ends.count;
  }
}

}  // namespace

void nudge_off_rows(std::vector<Ring>& rings, const RowLines& lines) {
  constexpr double kAlong = 0.002, kNudge = 0.0002;
  for (Ring& ring : rings) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      Point &a = ring[i], &b = ring[(i + 1) % ring.size()];
      const double y = lines.y(std::llround((a.y - lines.first) / lines.spacing));
      if (std::abs(a.y - y) < kAlong && std::abs(b.y - y) < kAlong)
        a.y = b.y = y + (a.x < b.x ? kNudge : -kNudge);
    }
  }
}

Station crossing(const Contours& laps, std::size_t edge, double y) {
  return {edge, std::clamp((y - laps[edge].a.y) / (laps[edge].b.y - laps[edge].a.y), 0.0, 1.0)};
}

std::vector<Block> linked_blocks(const Contours& laps, std::size_t rings, const RowLines& lines) {
  std::vector<Block> blocks = sweep(laps, rings, lines);
  std::vector<Ends> flanks;
  for (Block& block : blocks) {
    const double low = lines.y(block.low), high = lines.y(block.high);
    const Coord count = block.high - block.low + 1;
    const std::size_t west = block.west.edge, east = block.east.edge;
    flanks.push_back({crossing(laps, west, high), crossing(laps, west, low), count, &block.west, false});
    flanks.push_back({crossing(laps, east, low), crossing(laps, east, high), count, &block.east, true});
  }
  std::ranges::sort(flanks, {}, &Ends::first);
  for (auto begin = flanks.begin(); begin != flanks.end();) {
    const std::size_t beyond = laps.first(laps.ring_of(begin->first.edge) + 1);
    const auto end =
        std::find_if(begin, flanks.end(), [&](const Ends& ends) { return ends.first.edge >= beyond; });
    link_round_ring({begin, end}, laps);
    begin = end;
  }
  return blocks;
}

}  // namespace windrow
