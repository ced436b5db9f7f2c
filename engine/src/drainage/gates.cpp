#include "drainage/gates.hpp"

#include "windrow/area.hpp"

namespace windrow {
namespace {

Gate gate_in(const Catchment::Border& border, int from, const Contours& cliffs, const Contours& ground) {
  Gate best;
  for (const Segment& edge : border.edges) {
    for (Coord steps = 1; static_cast<double>(steps) < edge.length(); steps *= 2) {
      const Point along = edge.forward() * static_cast<double>(steps);
      for (const Point at : {edge.a + along, edge.b - along}) {
        const double to_cliff = cliffs.distance_to(at);
        if (to_cliff < best.to_cliff && ground.clear({at, at}, kCatchmentOverlap))
          best = {from, at, to_cliff};
      }
    }
  }
  return best;
}

}  // namespace

std::map<int, Gate> gates_of(const Catchments& catchments, const Contours& ground, Point garage) {
  const std::map<int, Catchment>& all = catchments.all();
  const auto home = std::ranges::min_element(
      all, {}, [&](const auto& entry) { return !contains(entry.second.faces, garage); });
  std::map<int, Gate> gates, open{{home->first, {-1, garage, 0}}};
  while (!open.empty()) {
    const auto nearest =
        std::ranges::min_element(open, {}, [](const auto& entry) { return entry.second.to_cliff; });
    const int number = gates.insert(open.extract(nearest)).position->first;
    for (const auto& [other, border] : all.at(number).borders) {
      const Gate gate = gates.contains(other) ? Gate{} : gate_in(border, number, catchments.cliffs(), ground);
      if (gate.from >= 0 && gate.to_cliff < open[other].to_cliff) open[other] = gate;
    }
  }
  return gates;
}

}  // namespace windrow
