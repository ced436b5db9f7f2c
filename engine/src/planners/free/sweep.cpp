#include "planners/free/sweep.hpp"

#include <numeric>

#include "drainage/snow/tuning.hpp"
#include "planners/free/mop_up.hpp"
#include "planners/free/orbits.hpp"
#include "planners/free/passes.hpp"

namespace windrow::snow {
namespace {

/// How often the snow may stop the blower on its way to one pass.
constexpr int kMostStops = 5;

class Sweep {
 public:
  /// Of the whole lot, or of one arm.
  Sweep(Yard& yard, Round round, const Arm* arm = nullptr)
      : yard_(yard),
        map_(yard.map),
        driver_(yard, round != Round::later, arm),
        states_(map_.swaths().size()),
        leaders_(states_.size()),
        pass_at_(map_.size(), -1) {
    if (arm != nullptr) keep_to(*arm);
    std::iota(leaders_.begin(), leaders_.end(), 0);
    orbits_ = round == Round::first && arm == nullptr ? find_orbits(map_) : leaders_;
    for (int swath = 0; swath < std::ssize(states_); ++swath) {
      for (int other = orbits_[swath]; leaders_[other] > swath; other = orbits_[other])
        leaders_[other] = swath;
    }
    if (round != Round::walls) find_order();
    if (round != Round::later) mop_.emplace(yard, kLeastHeap);
    for (int swath = 0; swath < std::ssize(states_); ++swath) {
      // A lap that no swath waits for is driven when it is the nearest.
      if (is_wall(swath) ? states_[swath].waiting.empty() : round != Round::walls && leaders_[swath] == swath)
        to_look_at_.push_back(swath);
    }
  }

  void run(double may_leave) {
    for (open_what_is_ready(); open_passes_ > 0 && yard_.cover.total() > may_leave; open_what_is_ready()) {
      yard_.report();
      take_nearest();
      while (mop_ && mop_->take_nearest(kTidyWithin)) yard_.report();
    }
  }

 private:
  struct State {
    /// The swaths that wait for this one, and of those that it waits for, the laps and the number of others.
    std::vector<int> waiting;
    std::vector<int> walls;
    int above = 0;
    bool is_opened = false;
    bool is_done = false;
    int passes = 0;
  };

  bool is_wall(int swath) const { return map_.swaths()[swath].is_wall(); }

  void keep_to(const Arm& arm) {
    for (State& state : states_) state.is_opened = true;
    for (const int node : arm) states_[map_[node].swath].is_opened = false;
  }

  void make_wait(int swath, int first) {
    if (std::ranges::count(states_[first].waiting, swath) > 0) return;
    states_[first].waiting.push_back(swath);
    is_wall(first) ? states_[swath].walls.push_back(first) : void(++states_[swath].above);
  }

  void find_order() {
    std::vector<std::vector<int>> laps_beside(states_.size());
    for (int node = 0; node < map_.size(); ++node) {
      if (!driver_.is_ours(node)) continue;
      const int swath = map_[node].swath;
      for (const int other : map_.neighbours(node)) {
        if (!driver_.is_ours(other)) continue;
        const int beside = map_[other].swath;
        if (!is_wall(swath)) {
          if (is_wall(beside) || map_.swaths()[beside].level > map_.swaths()[swath].level)
            make_wait(leaders_[swath], beside);
        } else if (map_.follows_relief() && is_wall(beside) &&
                   std::ranges::count(laps_beside[swath], beside) == 0) {
          laps_beside[swath].push_back(beside);
        }
      }
    }
    // A moat is dug as a whole.
    for (int swath = 0; swath < std::ssize(states_); ++swath) {
      for (std::size_t i = 0; i < states_[swath].walls.size(); ++i) {
        for (const int lap : laps_beside[states_[swath].walls[i]]) make_wait(swath, lap);
      }
    }
  }

  /// Marks the nodes at which a pass may be begun.
  void mark_entries(const Pass& pass, int number) {
    for (int index = pass.first; index <= pass.last; ++index) {
      if (driver_.is_ring(pass) || (index == pass.first && driver_.may_drive(pass.swath, 1)) ||
          (index == pass.last && driver_.may_drive(pass.swath, -1)))
        pass_at_[map_.node(pass.swath, index)] = number;
    }
  }

  void open(const std::vector<Pass>& passes) {
    for (const Pass& pass : passes) {
      mark_entries(pass, static_cast<int>(passes_.size()));
      passes_.push_back(pass);
      ++open_passes_;
      ++states_[pass.swath].passes;
    }
  }

  /// Puts other passes of the same swath in its place.
  void replace(const Pass& pass, const std::vector<Pass>& others) {
    mark_entries(pass, -1);
    --open_passes_;
    --states_[pass.swath].passes;
    open(others);
    finish_if_done(pass.swath);
  }

  void finish_if_done(int swath) {
    State& state = states_[swath];
    if (state.passes > 0) return;
    state.is_done = true;
    for (int index = 0; index <= map_.steps(swath); ++index) {
      if (driver_.is_ours(map_.node(swath, index))) yard_.blower.set_passed(map_.node(swath, index), true);
    }
    for (const int other : state.waiting) {
      states_[other].above -= is_wall(swath) ? 0 : 1;
      to_look_at_.push_back(other);
    }
  }

  // A wall's lap is opened only when a swath needs it, since the cleared ground then reaches it.
  void open_what_is_ready() {
    while (!to_look_at_.empty()) {
      const int swath = to_look_at_.back();
      to_look_at_.pop_back();
      State& state = states_[swath];
      if (state.is_opened || state.above > 0) continue;
      const auto is_undone = [&](int wall) { return !states_[wall].is_done; };
      std::ranges::copy_if(state.walls, std::back_inserter(to_look_at_), is_undone);
      if (std::ranges::any_of(state.walls, is_undone)) continue;
      state.is_opened = true;
      int member = swath;
      do {
        open(driver_.passes_within({member, 0, map_.steps(member)}));
        finish_if_done(member);
      } while ((member = orbits_[member]) != swath);
    }
  }

  /// The pass without its first few steps. Giving up all of it would leave a windrow across the sweep.
  Pass after_skipping(const Pass& pass, Entry entry, bool is_there) const {
    Pass rest = pass;
    if (driver_.is_ring(pass)) {
      rest.first = entry.index - (entry.direction > 0 ? 0 : pass.last - pass.first);
      rest.last = rest.first + pass.last - pass.first;
    }
    if (!is_there) rest.stops = kMostStops - 2;
    (entry.direction > 0 ? rest.first : rest.last) += (is_there ? 2 : 4) * entry.direction;
    return rest;
  }

  /// The rest of the last swath or of its orbit, which all below them wait for; else the nearest pass.
  std::optional<Ways::Way> way_to_next() {
    const auto is_entry = [&](int node) { return pass_at_[node] >= 0; };
    int swath = begun_;
    while (swath >= 0 && states_[swath].passes == 0) swath = orbits_[swath] == begun_ ? -1 : orbits_[swath];
    std::optional<Ways::Way> way;
    if (swath >= 0) {
      const int start = map_.node(swath, driver_.may_drive(swath, 1) ? 0 : map_.steps(swath));
      way = swath != begun_ && is_entry(start)
                ? yard_.ways.way_to(start)
                : yard_.ways.nearest([&](int node) { return is_entry(node) && map_[node].swath == swath; });
    }
    return way ? way : yard_.ways.nearest(is_entry);
  }

  void take_nearest() {
    std::optional<Ways::Way> way = way_to_next();
    if (!way) return void(open_passes_ = 0);
    const int number = pass_at_[way->node];
    Pass pass = passes_[number];
    // Other work may have taken its snow meanwhile.
    const std::vector<Pass> now = driver_.passes_within(pass);
    if (now.size() != 1 || now[0].last - now[0].first < pass.last - pass.first) return replace(pass, now);

    Entry entry{pass.first, 1};
    if (driver_.is_ring(pass)) {
      entry = driver_.entry_to_ring(pass.swath, map_.index_of(way->node), way->line);
    } else if (way->node != map_.node(pass.swath, pass.first) || !driver_.may_drive(pass.swath, 1)) {
      entry = {pass.last, -1};
    }
    if (!driver_.is_ring(pass)) driver_.merge_into(pass.swath, entry, way->line);
    if (!yard_.ways.follow(way->line)) {
      // The snow may be too deep only at the place where the pass was to be begun, or on the way there.
      const bool is_there = distance(yard_.blower.at(), way->line.back()) < 3;
      if (is_there || ++passes_[number].stops >= kMostStops)
        replace(pass, driver_.passes_within(after_skipping(pass, entry, is_there)));
      return;
    }
    if (mop_) begun_ = pass.swath;
    replace(pass, driver_.drive(pass, entry));
  }

  Yard& yard_;
  const SwathMap& map_;
  PassDriver driver_;
  /// Only in fresh snow, onto which it throws what the passes leave behind.
  std::optional<Mop> mop_;
  std::vector<State> states_;
  /// By swath, the next of its orbit, and the one that waits on behalf of them all.
  std::vector<int> orbits_;
  std::vector<int> leaders_;
  /// The swath that was driven last, in fresh snow.
  int begun_ = -1;
  /// Swaths that may have become ready.
  std::vector<int> to_look_at_;
  std::vector<Pass> passes_;
  int open_passes_ = 0;
  /// By node: the open pass that may be begun there, or -1.
  std::vector<int> pass_at_;
};

}  // namespace

void sweep(Yard& yard, Round round, double may_leave) {
  yard.ways.forget_stops();
  yard.blower.set_all_passed(false);
  yard.blower.set_fresh(round == Round::first);
  Sweep(yard, round).run(may_leave);
  yard.blower.set_fresh(false);
}

void sweep_walls_and_arms(Yard& yard, std::vector<Arm> arms) {
  sweep(yard, Round::walls);
  yard.ways.spare_lanes(true);
  yard.blower.set_all_passed(false);
  yard.blower.set_fresh(true);
  while (!arms.empty()) {
    const auto nearest = std::ranges::min_element(
        arms, {}, [&](const Arm& arm) { return distance(yard.blower.at(), yard.map[arm.back()].at); });
    yard.ways.forget_stops();
    Sweep(yard, Round::first, &*nearest).run(-1);
    arms.erase(nearest);
  }
  yard.ways.spare_lanes(false);
  yard.blower.set_fresh(false);
}

}  // namespace windrow::snow
