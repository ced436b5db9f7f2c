#include "planners/implicit/outlets.hpp"

#include "planners/implicit/tuning.hpp"

namespace windrow {

Outlets::Outlets(const Drainage& drainage)
    : drainage_(drainage), index_(drainage.patches, [](const Patch& patch) { return patch.shape.box(); }) {}

int Outlets::patch_at(Pixel place) const {
  const auto holds = [&](int patch) { return drainage_.patches[patch].shape.holds(place); };
  return index_.find_meeting(box_round(place, place), holds).value_or(-1);
}

int Outlets::leave(int patch, Pixel& place) const {
  const Trapezoid& shape = drainage_.patches[patch].shape;
  const Face& face = drainage_.face_of(drainage_.patches[patch]);
  const Coord lane = lane_of(shape.axis, place);
  const Pixel last = end_of(shape, lane, face.drain);
  place = step(last, face.drain);
  return face.shore >= 0 && last == shore(face.shore).root(lane) ? -1 : patch_at(place);
}

Outlets::Outlet Outlets::outlet(int patch, Pixel place) const {
  Few<std::pair<std::pair<int, Coord>, Coord>> passed;
  Outlet found;
  while (patch >= 0) {
    const Face& face = drainage_.face_of(drainage_.patches[patch]);
    const std::pair lane{patch, lane_of(axis_of(face.drain), place)};
    const Pixel from = place;
    patch = leave(patch, place);
    found = {{face.shore, lane.second}, found.distance + moves_between(from, place)};
    if (face.bends < kManyBends) continue;
    const std::lock_guard lock(remembering_);
    if (const auto known = outlets_.find(lane); known != outlets_.end()) {
      found = {known->second.root, found.distance + known->second.distance};
      break;
    }
    passed.emplace_back(lane, found.distance);
  }
  for (const auto& [lane, distance] : passed) {
    const std::lock_guard lock(remembering_);
    outlets_[lane] = {found.root, found.distance - distance};
  }
  return found;
}

Way Outlets::drain_of(Pixel place) const {
  Way way;
  for (int patch = patch_at(place); patch >= 0;) {
    const Heading heading = drainage_.face_of(drainage_.patches[patch]).drain;
    const Pixel from = place;
    patch = leave(patch, place);
    extend(way, heading, moves_between(from, place));
  }
  extend(way, opposite(way.back().heading), 1);  // The last step went over the cliff.
  return way;
}

}  // namespace windrow
