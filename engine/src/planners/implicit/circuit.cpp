#include "planners/implicit/circuit.hpp"

#include <algorithm>
#include <utility>

namespace windrow {
namespace {

/// Something to do on a shore, once the carrier has come to its lane.
struct Task {
  Coord lane = 0;
  const Bridge* bridge = nullptr;
  Script* stop = nullptr;
};

/// A shore on the path from the start to the carrier.
struct Visit {
  /// The bridge that led here, if one did.
  const Bridge* by = nullptr;
  Root entry;
  Coord lane = 0;
  Range passed;
  /// The last comes first.
  std::vector<Task> tasks;
};

class Circuit {
 public:
  Circuit(const Network& network, Round round, RootCalls stops, Script& script)
      : network_(network), round_(round), stops_(std::move(stops)), script_(script) {}

  Root walk(Root start) {
    arrive(start, nullptr);
    while (!path_.empty()) {
      Visit& visit = path_.back();
      if (visit.tasks.empty()) {
        go_back(visit);
        path_.pop_back();
        continue;
      }
      const Task task = visit.tasks.back();
      visit.tasks.pop_back();
      follow_shore(visit, task.lane);
      if (task.stop != nullptr) work_at({visit.entry.shore, task.lane}).append(std::move(*task.stop));
      if (task.bridge != nullptr) cross(*task.bridge);
    }
    return last_work_;
  }

 private:
  /// Travel is written only when more work follows it, so the walk does not return from its last branch.
  Script& work_at(Root root) {
    if (travelled_) {
      script_.append(std::exchange(travel_, {}));
      script_.call("land", network_.shore(root.shore).drain);
      travelled_ = false;
    }
    last_work_ = root;
    return script_;
  }

  Script& travel() {
    travelled_ = true;
    return travel_;
  }

  void arrive(Root entry, const Bridge* by) {
    script_.call("arrive", network_.shore(entry.shore).drain);
    last_work_ = entry;
    const Range lanes = network_.trees(entry.shore);
    std::vector<Task> tasks{{lanes.first}, {lanes.last}};
    for (auto stop = stops_.lower_bound({entry.shore, lanes.first});
         stop != stops_.upper_bound({entry.shore, lanes.last}); ++stop) {
      tasks.push_back({stop->first.second, nullptr, &stop->second});
    }
    for (const Bridge& bridge : network_.bridges(entry.shore)) {
      if (by == nullptr || bridge.to.shore != by->from.shore) tasks.push_back({bridge.from.lane, &bridge});
    }
    // Out to the nearer end first, then to the farther.
    const bool upper_first = lanes.last - entry.lane < entry.lane - lanes.first;
    std::ranges::stable_sort(tasks, {}, [&](const Task& task) {
      return std::pair{task.lane != entry.lane && (task.lane > entry.lane) != upper_first,
                       std::abs(task.lane - entry.lane)};
    });
    std::ranges::reverse(tasks);
    path_.push_back({by, entry, entry.lane, {entry.lane, entry.lane}, std::move(tasks)});
  }

  void follow_shore(Visit& visit, Coord lane) {
    const int shore = visit.entry.shore;
    const Coord known = visit.passed.clamp(lane);
    if (known != visit.lane) write_shore(travel(), shore, visit.lane, known, false);
    if (known != lane) {
      write_shore(work_at({shore, known}), shore, known, lane, true);
      last_work_ = {shore, lane};
    }
    visit.lane = lane;
    visit.passed = {std::min(visit.passed.first, lane), std::max(visit.passed.last, lane)};
  }

  void write_shore(Script& out, int number, Coord from, Coord to, bool fresh) const {
    const Shore& shore = network_.shore(number);
    Stair inland = stair_from(shore.roots, from, to);
    if (sign_of(shore.drain) > 0) inland = {0, -inland.rise, inland.run - 1 - inland.phase, inland.run};
    out.call("shore", shore.drain, along(across(shore.axis()), to - from), std::abs(to - from), inland.rise,
             inland.phase, inland.run, fresh);
  }

  /// The two halves of a bridge: up to its near place, and from there on.
  std::pair<Way, Way> halves(const Bridge& bridge) const {
    const bool sideways = bridge.near.y == bridge.far.y;
    Way down{{along(sideways ? Axis::rows : Axis::columns,
                    bridge.far.x - bridge.near.x + bridge.far.y - bridge.near.y),
              1}};
    for (const Leg leg : network_.drain_of(bridge.far)) extend(down, leg.heading, leg.length);
    return {reversed(network_.drain_of(bridge.near)), down};
  }

  void cross(const Bridge& bridge) {
    const auto [up, down] = halves(bridge);
    Script& out = work_at(bridge.from);
    out.follow(round_ == Round::opening ? "dig" : round_ == Round::only ? "climb" : "travel", up);
    out.follow(round_ == Round::closing ? "travel" : "dig", down);
    arrive(bridge.to, &bridge);
  }

  void go_back(Visit& visit) {
    if (visit.by == nullptr) return;
    follow_shore(visit, visit.entry.lane);
    const auto [up, down] = halves(*visit.by);
    travel().follow("travel", reversed(down));
    travel().follow("travel", reversed(up));
  }

  const Network& network_;
  Round round_;
  RootCalls stops_;
  Script& script_;
  std::vector<Visit> path_;
  Script travel_;
  bool travelled_ = false;
  Root last_work_;
};

}  // namespace

Root walk_shores(const Network& network, Root start, Round round, RootCalls stops, Script& script) {
  return Circuit(network, round, std::move(stops), script).walk(start);
}

}  // namespace windrow
