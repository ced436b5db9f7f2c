#include "planners/implicit/network.hpp"

#include <algorithm>
#include <stdexcept>

#include "geometry/partition.hpp"
#include "parallel.hpp"
#include "planners/implicit/tuning.hpp"

namespace windrow {

Network::Network(const Drainage& drainage)
    : Outlets(drainage), trees_(drainage.shores.size()), bridges_(drainage.shores.size()) {
  std::size_t apart = 0;
  for (const Patch& patch : drainage.patches) {
    const int number = drainage.face_of(patch).shore;
    if (number < 0) continue;
    const Shore& its = shore(number);
    for (const Trapezoid& part :
         clip(patch.shape, Trapezoid{its.axis(), its.lanes, its.roots, its.roots.shifted(0, 1)}.sides())) {
      Range& lanes = trees_[number];
      if (lanes.empty()) ++apart, lanes = part.lanes;
      lanes = {std::min(lanes.first, part.lanes.first), std::max(lanes.last, part.lanes.last)};
    }
  }

  // Kruskal's algorithm. Where two trees touch, one of them has the end of a lane there. A first look, beside
  // the shores' ends and beyond the patches' corners, nearly always finds enough such places, and all lanes
  // surely do.
  Partition joined(trees_.size());
  for (Coord samples = 0; apart > 1; samples = 4 * samples + 1) {
    if (samples > kMaxGridSize) throw std::logic_error("the shores of the lot cannot be joined");
    // After the first look only a few shores are apart, and it mostly does to look from those.
    std::vector<int> sizes(trees_.size());
    for (int number = 0; number < std::ssize(trees_); ++number) ++sizes[joined.find(number)];
    const auto largest = std::ranges::max_element(sizes) - sizes.begin();
    std::vector<bool> wanted(trees_.size());
    for (int number = 0; number < std::ssize(trees_); ++number)
      wanted[number] = samples == 0 || samples > 16 || joined.find(number) != largest;
    auto offered = candidates(samples, wanted);
    std::ranges::stable_sort(offered, {}, &std::pair<Coord, Bridge>::first);
    for (const auto& [length, bridge] : offered) {
      if (!joined.join(bridge.from.shore, bridge.to.shore)) continue;
      bridges_[bridge.from.shore].push_back(bridge);
      bridges_[bridge.to.shore].push_back(bridge.reversed());
      --apart;
    }
  }
}

std::vector<std::pair<Coord, Bridge>> Network::candidates(Coord samples,
                                                          const std::vector<bool>& wanted) const {
  using Found = std::vector<std::pair<Coord, Bridge>>;
  const auto look = [&](int patch, Pixel near, Heading heading, Found& found) {
    const Pixel far = step(near, heading);
    if (axis_of(heading) == drainage().patches[patch].shape.axis &&
        drainage().patches[patch].shape.holds(far))
      return;
    const Outlet from = outlet(patch, near);
    if (from.root.shore < 0 || !wanted[from.root.shore]) return;
    const Outlet to = outlet(patch_at(far), far);
    if (to.root.shore < 0 || to.root.shore == from.root.shore) return;
    found.emplace_back(from.distance + to.distance, Bridge{from.root, near, far, to.root});
  };
  const auto look_from_shore = [&](int number, Found& found) {
    const Shore& its = shore(number);
    if (samples > 0 || trees(number).empty()) return;
    for (const auto& [lane, sign] : {std::pair{trees(number).first, -1}, {trees(number).last, 1}}) {
      const int patch = patch_at(its.root(lane));
      look(patch, its.root(lane), along(across(its.axis()), sign), found);
      look(patch, its.root(lane), opposite(its.drain), found);
    }
  };
  const auto look_from_patch = [&](int patch, Found& found) {
    const Trapezoid& shape = drainage().patches[patch].shape;
    const Face& face = drainage().face_of(drainage().patches[patch]);
    // Which shore a comb leads to is dear to find out, and the lines mostly do for the second look.
    if (face.shore >= 0 ? !wanted[face.shore] : samples == 1) return;
    const Heading outward = opposite(face.drain);
    const auto tip = [&](Coord lane) { return end_of(shape, lane, outward); };
    if (samples == 0) {
      if (shape.lanes.size() <= kSliver) return;
      const Pixel first = tip(shape.lanes.first), last = tip(shape.lanes.last);
      return look(patch, face.distance.at(first) <= face.distance.at(last) ? first : last, outward, found);
    }
    const Coord gaps = std::min(samples, shape.lanes.size() - 1);
    for (Coord k = 0; k <= gaps; ++k) {
      const Coord lane = shape.lanes.first +
                         static_cast<Coord>(Wide{k} * (shape.lanes.size() - 1) / std::max<Coord>(gaps, 1));
      const Range places = shape.places(lane);
      if (places.empty()) continue;
      look(patch, tip(lane), outward, found);
      for (const Coord end : {places.first, places.last}) {
        for (const Side side : {Side::left, Side::right})
          look(patch, pixel_at(shape.axis, lane, end), turned(outward, side), found);
      }
    }
  };
  const int shores = static_cast<int>(trees_.size());
  return joined_in_parallel<Found::value_type>(
      shores + drainage().patches.size(), 512, [&](int i, Found& found) {
        i < shores ? look_from_shore(i, found) : look_from_patch(i - shores, found);
      });
}

}  // namespace windrow
