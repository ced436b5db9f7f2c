#include "planners/free/orbits.hpp"

#include <map>
#include <numeric>
#include <utility>

#include "drainage/motion/roadmap.hpp"
#include "drainage/snow/tuning.hpp"
#include "windrow/box_index.hpp"

namespace windrow::snow {
namespace {

/// A swath, from its start to its end as it is driven.
struct Arc {
  int swath = 0;
  Segment chord;
  /// The arc that follows it, the one that it follows, and the length of the way on.
  std::size_t next = 0;
  std::size_t previous = 0;
  double way = 0;
};

/// An assignment of ends to starts, improved by letting two arcs trade their successors.
void link(std::vector<Arc>& arcs, Roadmap& roads) {
  std::map<std::pair<std::size_t, std::size_t>, double> known;
  const auto way = [&](std::size_t from, std::size_t to) {
    const auto [entry, is_new] = known.try_emplace({from, to}, kEndless);
    if (const auto line = is_new ? roads.way(arcs[from].chord.b, arcs[to].chord.a) : std::nullopt)
      entry->second = length_of(*line);
    return entry->second;
  };
  const auto beeline = [&](std::size_t from, std::size_t to) {
    return distance(arcs[from].chord.b, arcs[to].chord.a);
  };
  for (std::size_t i = 0; i < arcs.size(); ++i) {
    arcs[i].next = arcs[i].previous = i;
    arcs[i].way = way(i, i);
  }
  const BoxIndex starts(arcs, [](const Arc& arc) { return Extent{arc.chord.a, arc.chord.a}; });
  for (bool has_gained = true; std::exchange(has_gained, false);) {
    for (std::size_t i = 0; i < arcs.size(); ++i) {
      // In a trade that gains, one of the two gets a shorter way.
      for (const std::size_t start :
           starts.meeting(Extent{arcs[i].chord.b, arcs[i].chord.b}.grown(arcs[i].way))) {
        const std::size_t j = arcs[start].previous, given = arcs[i].next;
        const double most = arcs[i].way + arcs[j].way - kLeastSaving;
        if (j == i || beeline(i, start) + beeline(j, given) >= most ||
            way(i, start) + beeline(j, given) >= most || way(i, start) + way(j, given) >= most)
          continue;
        for (const auto& [from, to] : {std::pair{i, start}, {j, given}}) {
          arcs[from].next = to;
          arcs[from].way = way(from, to);
          arcs[to].previous = from;
        }
        has_gained = true;
      }
    }
  }
}

}  // namespace

std::vector<int> find_orbits(const SwathMap& map) {
  std::vector<int> next(map.swaths().size());
  std::iota(next.begin(), next.end(), 0);
  if (!is_one_sided(map.machine())) return next;
  std::map<int, std::vector<Arc>> levels;
  for (int number = 0; number < std::ssize(next); ++number) {
    const Swath& swath = map.swaths()[number];
    if (swath.kind != Swath::Kind::level || swath.is_closed()) continue;
    Segment chord{swath.line.front(), swath.line.back()};
    if (throwing_side(map.machine()) == Side::left) std::swap(chord.a, chord.b);
    levels[swath.level].push_back({number, chord});
  }
  Roadmap roads(map.ground(), map.room());
  for (auto& [level, arcs] : levels) {
    if (arcs.size() > 1) link(arcs, roads);
    for (const Arc& arc : arcs) next[arc.swath] = arcs[arc.next].swath;
  }
  return next;
}

}  // namespace windrow::snow
