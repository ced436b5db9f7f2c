#include "lattice/overlay.hpp"

#include <algorithm>
#include <functional>
#include <memory_resource>
#include <queue>
#include <set>

namespace windrow {
namespace {

/// Bentley and Ottmann's plane sweep, which stops only at whole lanes. It keeps the borders of the lane in
/// hand in order; a border that has crossed its neighbour is taken out and put back.
class Overlay {
 public:
  Overlay(Axis axis, std::span<const Border> borders, std::function<void(const Cell&)> take)
      : axis_(axis), borders_(borders), take_(std::move(take)), states_(borders.size(), &memory_) {}

  void run() {
    // Borders that are still to start would only make the heap of events deep.
    std::pmr::vector<Event> starts(&memory_);
    starts.reserve(borders_.size());
    for (int i = 0; i < std::ssize(borders_); ++i) {
      if (!borders_[i].lanes.empty()) starts.emplace_back(borders_[i].lanes.first, i);
    }
    std::ranges::sort(starts);
    for (auto start = starts.begin(); start != starts.end() || !events_.empty();) {
      lane_ = events_.empty() || (start != starts.end() && *start < events_.top()) ? start->first
                                                                                   : events_.top().first;
      for (; start != starts.end() && start->first == lane_; ++start) touched_.push_back(start->second);
      for (; !events_.empty() && events_.top().first == lane_; events_.pop())
        touched_.push_back(events_.top().second);
      reorder();
      reweigh();
    }
  }

 private:
  struct Below {
    const Overlay* overlay;
    bool operator()(int a, int b) const { return overlay->below(a, b); }
  };
  using Order = std::pmr::set<int, Below>;
  /// A lane and a border.
  using Event = std::pair<Coord, int>;
  static constexpr int kNone = -1;

  struct State {
    Order::iterator place;
    bool active = false;
    Coord weight_above = 0;
    /// The cell that lies on this border: its upper border, and its first lane.
    int roof = kNone;
    Coord since = 0;
  };

  bool below(int a, int b) const {
    const Wide difference = compare_at(borders_[a].line, borders_[b].line, lane_);
    return difference != 0 ? difference < 0 : a < b;
  }

  int next_above(int border) const {
    const auto next = std::next(states_[border].place);
    return next == order_.end() ? kNone : *next;
  }
  int next_below(int border) const {
    return states_[border].place == order_.begin() ? kNone : *std::prev(states_[border].place);
  }

  void reorder() {
    Few<int, 16> entering;
    const auto take_out = [&](int border) {
      for (const int neighbour : {next_below(border), next_above(border)}) {
        if (neighbour != kNone) touched_.push_back(neighbour);
      }
      order_.erase(states_[border].place);
      states_[border].active = false;
      borders_[border].lanes.holds(lane_) ? entering.push_back(border) : set_roof(border, kNone);
    };
    for (std::size_t i = 0; i < touched_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      const int border = touched_[i];
      if (!states_[border].active) {
        if (borders_[border].lanes.first == lane_) entering.push_back(border);
      } else if (const int above = next_above(border);
                 borders_[border].lanes.last < lane_ || (above != kNone && below(above, border))) {
        take_out(border);
      }
    }
    for (const int border : entering) {
      if (states_[border].active) continue;
      states_[border].place = order_.insert(border).first;
      states_[border].active = true;
      if (borders_[border].lanes.first == lane_) events_.emplace(borders_[border].lanes.last + 1, border);
      if (const int under = next_below(border); under != kNone) touched_.push_back(under);
    }
  }

  void reweigh() {
    std::erase_if(touched_, [&](int border) { return !states_[border].active; });
    std::ranges::sort(touched_);
    touched_.erase(std::unique(touched_.begin(), touched_.end()), touched_.end());
    std::ranges::sort(touched_, Below{this});
    for (const int first : touched_) {
      const int under = next_below(first);
      Coord weight = under == kNone ? 0 : states_[under].weight_above;
      for (int border = first; border != kNone; border = next_above(border)) {
        weight += borders_[border].weight;
        if (border != first && weight == states_[border].weight_above) break;
        states_[border].weight_above = weight;
        set_roof(border, weight > 0 ? next_above(border) : kNone);
      }
      watch_for_crossing(first);
    }
    touched_.clear();
  }

  void watch_for_crossing(int border) {
    const int above = next_above(border);
    if (above == kNone) return;
    const Range later{lane_ + 1, std::min(borders_[border].lanes.last, borders_[above].lanes.last)};
    const Line& lower = borders_[border].line;
    const Line& upper = borders_[above].line;
    const Range apart = lanes_above(upper, lower, later);
    if (later.empty() || apart.holds(later.last)) return;
    // Lines that coincide never change places, however they are written.
    if (apart.empty() && lanes_above(lower, upper, later).empty()) return;
    // The first lane in which they meet or have crossed.
    events_.emplace(apart.empty() ? later.first : apart.last + 1, border);
  }

  void set_roof(int border, int roof) {
    State& state = states_[border];
    if (state.roof == roof) return;
    if (state.roof != kNone) {
      const Border& low = borders_[border];
      const Border& high = borders_[state.roof];
      const auto shape = trimmed({axis_, {state.since, lane_ - 1}, low.line, high.line});
      if (shape) take_({*shape, low.tag, high.tag});
    }
    state.roof = roof;
    state.since = lane_;
  }

  Axis axis_;
  std::span<const Border> borders_;
  std::function<void(const Cell&)> take_;
  /// Most overlays are of a dozen borders, and fit in here.
  std::array<std::byte, 4096> room_;
  std::pmr::monotonic_buffer_resource memory_{room_.data(), room_.size()};
  std::pmr::vector<State> states_;
  Coord lane_ = 0;
  Order order_{Below{this}, &memory_};
  std::priority_queue<Event, Few<Event, 32>, std::greater<>> events_;
  std::pmr::vector<int> touched_{&memory_};
};

/// Appends the shapes in the order of their lanes, unless two share one. Returns whether it did.
bool append_in_a_row(std::span<const Trapezoid> shapes, Parts& row) {
  Few<const Trapezoid*, 16> sorted;
  for (const Trapezoid& shape : shapes) sorted.push_back(&shape);
  std::sort(sorted.begin(), sorted.end(), [](auto* a, auto* b) { return a->lanes.first < b->lanes.first; });
  const auto share_a_lane = [](auto* a, auto* b) { return a->lanes.last >= b->lanes.first; };
  if (std::adjacent_find(sorted.begin(), sorted.end(), share_a_lane) != sorted.end()) return false;
  for (const Trapezoid* shape : sorted) append(*shape, row);
  return true;
}

/// Sums the weights along each line: where one shape ends and another begins, nothing is left.
Few<Border, 32> borders_of(std::span<const Trapezoid> shapes, std::span<const Trapezoid> holes) {
  struct Change {
    const Line* line;
    Coord lane;
    Coord weight;
  };
  Few<Change, 64> changes;
  changes.reserve(4 * (shapes.size() + holes.size()));
  for (const auto& [list, sign] : {std::pair{shapes, 1}, std::pair{holes, -1}}) {
    for (const Trapezoid& shape : list) {
      for (const auto& [line, weight] : {std::pair{&shape.low, sign}, std::pair{&shape.high, -sign}}) {
        changes.push_back({line, shape.lanes.first, weight});
        changes.push_back({line, shape.lanes.last + 1, -weight});
      }
    }
  }
  std::sort(changes.data(), changes.data() + changes.size(), [](const Change& a, const Change& b) {
    if (a.line->offset != b.line->offset) return a.line->offset < b.line->offset;
    return std::tie(a.line->rise, a.line->run, a.lane) < std::tie(b.line->rise, b.line->run, b.lane);
  });
  Few<Border, 32> borders;
  Coord weight = 0;
  for (std::size_t i = 0; i + 1 < changes.size(); ++i) {
    const auto& [line, lane, change] = changes[i];
    const Coord end = changes[i + 1].lane;
    weight += change;
    if (weight == 0 || end == lane) continue;
    const bool goes_on = !borders.empty() && borders.back().line == *line &&
                         borders.back().weight == weight && borders.back().lanes.last + 1 == lane;
    if (!goes_on) borders.push_back({{lane, lane}, *line, weight, 0});
    borders.back().lanes.last = end - 1;
  }
  return borders;
}

}  // namespace

std::vector<Cell> overlay(Axis axis, std::span<const Border> borders) {
  std::vector<Cell> cells;
  cells.reserve(borders.size() / 2);
  Overlay(axis, borders, [&](const Cell& cell) { cells.push_back(cell); }).run();
  return cells;
}

void dissolve(std::span<const Trapezoid> shapes, std::span<const Trapezoid> holes, Parts& out) {
  if (shapes.empty()) return;
  // Most shapes, or most holes in one, lie side by side, and need no sweep.
  if (holes.empty() && append_in_a_row(shapes, out)) return;
  if (Parts row; shapes.size() == 1 && append_in_a_row(holes, row)) return cut_out(shapes.front(), row, out);
  const Few<Border, 32> borders = borders_of(shapes, holes);
  Overlay(shapes.front().axis, {borders.data(), borders.size()}, [&](const Cell& cell) {
    out.push_back(cell.shape);
  }).run();
}

std::vector<Trapezoid> dissolve(std::span<const Trapezoid> shapes, std::span<const Trapezoid> holes) {
  Parts out;
  dissolve(shapes, holes, out);
  return {out.begin(), out.end()};
}

}  // namespace windrow
