#include "planners/free/arms.hpp"

#include <map>
#include <numeric>

#include "drainage/motion/room.hpp"
#include "drainage/snow/tuning.hpp"
#include "geometry/angles.hpp"
#include "geometry/partition.hpp"

namespace windrow::snow {
namespace {

/// Throws spread the snow of one place over so many steps to each side.
constexpr int kSpread = 3;

/// It has no length at the end of an open swath.
Segment step_from(const SwathMap& map, int node) {
  const int swath = map[node].swath, index = map.index_of(node);
  return {map[node].at, index < map.steps(swath) ? map[map.node(swath, index + 1)].at : map[node].at};
}

/// By node, the one at a cliff to which the steepest way leads.
std::vector<int> feet_of(const SwathMap& map) {
  std::vector<int> rising(map.size()), feet(map.size());
  std::iota(rising.begin(), rising.end(), 0);
  std::ranges::stable_sort(rising, {}, [&](int node) { return map[node].height; });
  for (const int node : rising) {
    feet[node] = node;
    double steepest = 0;
    for (const int other : map.neighbours(node)) {
      const double slope =
          (map[node].height - map[other].height) / (distance(map[node].at, map[other].at) + 0.01);
      if (slope > steepest) steepest = slope, feet[node] = feet[other];
    }
  }
  return feet;
}

/// By node: the snow that crosses a width of the cliff where its own does, in bands.
std::vector<float> flows_of(const SwathMap& map) {
  const std::vector<int> feet = feet_of(map);
  std::vector<float> arriving(map.size()), flows(map.size());
  for (int node = 0; node < map.size(); ++node)
    arriving[feet[node]] += static_cast<float>(step_from(map, node).length() / band_of(map.machine()));
  for (int foot = 0; foot < map.size(); ++foot) {
    if (feet[foot] != foot) continue;
    const int swath = map[foot].swath;
    double amount = 0, width = 0;
    for (const int way : {1, -1}) {
      double gone = 0;
      for (int index = map.index_of(foot) + (way - 1) / 2; gone < kSpread + 0.5; index += way) {
        if (map.swaths()[swath].is_closed() ? std::abs(index - map.index_of(foot)) > map.steps(swath) / 2
                                            : index < 0 || index > map.steps(swath))
          break;
        amount += arriving[map.node(swath, index)];
        gone += step_from(map, map.node(swath, index)).length();
      }
      width += gone;
    }
    flows[foot] = static_cast<float>(amount / std::max(width, 1.0));
  }
  for (int node = 0; node < map.size(); ++node) flows[node] = flows[feet[node]];
  return flows;
}

/// The connected parts of the ground with at most this flow.
std::vector<Arm> parts_under(const SwathMap& map, const std::vector<float>& flows, double most) {
  const auto is_in = [&](int node) { return flows[node] <= most && !map.is_on_wall_lap(node); };
  Partition parts(flows.size());
  for (int node = 0; node < map.size(); ++node) {
    for (const int other : map.neighbours(node)) {
      if (other < node && is_in(node) && is_in(other)) parts.join(node, other);
    }
  }
  std::map<int, Arm> by_first;
  for (int node = 0; node < map.size(); ++node) {
    if (is_in(node)) by_first[parts.find(node)].push_back(node);
  }
  std::vector<Arm> arms;
  arms.reserve(by_first.size());
  for (auto& [first, arm] : by_first) arms.push_back(std::move(arm));
  return arms;
}

/// What an arm holds of one swath, from the node `first` to the node `last`.
struct Arc {
  int first = 0;
  int last = 0;
  double length = 0;
};

/// For a chute on one side: the empty way from each end to the nearest start in sight, or back along the arc.
double ways_between(const std::vector<Arc>& arcs, const SwathMap& map) {
  double ways = 0;
  for (const Arc& arc : arcs) {
    const auto level_of = [&](const Arc& one) { return map[one.first].height; };
    const Point end = map[arc.last].at;
    double way = arc.length;
    for (auto next = std::ranges::lower_bound(arcs, level_of(arc) - 1, {}, level_of);
         next != arcs.end() && level_of(*next) <= level_of(arc); ++next) {
      const Point start = map[next->first].at;
      if (next->length > arc.length / 2 && distance(end, start) < way && can_drive(map.ground(), end, start))
        way = distance(end, start);
    }
    ways += way;
  }
  return ways;
}

/// In widths of drive: what the swaths save over straight passes. Both are modelled, and not planned.
double saving_of(const Arm& arm, const SwathMap& map) {
  std::vector<Arc> arcs;
  double length = 0, area = 0, turns = 0, ends_of_rows = 0;
  for (const int node : arm) {
    const Segment step = step_from(map, node);
    if (arcs.empty() || arcs.back().last + 1 != node || map[node - 1].swath != map[node].swath) {
      arcs.push_back({node, node});
    } else {
      turns += quarter_turns(map.way_at(node - 1), map.way_at(node));
    }
    arcs.back().last = node;
    arcs.back().length += step.length();
    length += step.length();
    const Swath& swath = map.swaths()[map[node].swath];
    area += step.length() * (swath.kind == Swath::Kind::ridge ? 0.5 : 1);
    if (swath.level == 0)
      ends_of_rows += std::min(std::abs(step.b.x - step.a.x), std::abs(step.b.y - step.a.y));
  }
  if (area < kLeastArm) return 0;
  std::ranges::stable_sort(arcs, {}, [&](const Arc& arc) { return map[arc.first].height; });
  const bool returns = is_one_sided(map.machine());
  const double straight = (returns ? kDrivesOneSided : 1) * (area + kRowEndCost * ends_of_rows);
  const double curved = kDrivesCurved * length + kTurnCost * (turns + 2 * static_cast<double>(arcs.size())) +
                        (returns ? ways_between(arcs, map) : 0) + kArmCost;
  return straight - curved;
}

}  // namespace

std::vector<Arm> find_arms(const SwathMap& map) {
  const std::vector<float> flows = flows_of(map);
  // Each part lies within one of the next flow, which replaces all its parts if it saves more than they do.
  std::vector<std::pair<Arm, double>> chosen;
  for (const double most : kArmFlows) {
    for (Arm& arm : parts_under(map, flows, most)) {
      const double saving = saving_of(arm, map);
      if (saving <= 0) continue;
      const auto is_within = [&](const auto& part) { return std::ranges::binary_search(arm, part.first[0]); };
      double so_far = 0;
      for (const auto& part : chosen) so_far += is_within(part) ? part.second : 0;
      if (saving <= so_far) continue;
      std::erase_if(chosen, is_within);
      chosen.emplace_back(std::move(arm), saving);
    }
  }
  std::vector<Arm> arms;
  arms.reserve(chosen.size());
  for (auto& [arm, saving] : chosen) arms.push_back(std::move(arm));
  return arms;
}

bool has_only_dump_sites(const SwathMap& map) {
  return std::ranges::none_of(map.swaths(), [](const Swath& lap) {
    return lap.sink != Swath::kNoSink && length_of(lap.line) > kLongestDumpSite;
  });
}

Arm apron_of(const SwathMap& map) {
  if (!has_only_dump_sites(map)) return {};
  const double depth = std::min(kApron, static_cast<double>(map.machine().reach));
  Arm apron;
  for (int node = 0; node < map.size(); ++node) {
    if (map[node].height <= depth && !map.is_on_wall_lap(node)) apron.push_back(node);
  }
  return apron;
}

}  // namespace windrow::snow
