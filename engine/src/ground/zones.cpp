#include "ground/zones.hpp"

namespace windrow {
namespace {

Extent box_of(const FineArea& area) {
  Extent box;
  for (const Ring& ring : rings_of(area)) box.add(extent_of(ring));
  return box;
}

std::vector<Ring> seen_from(Point origin, const FineArea& area) {
  std::vector<Ring> rings = rings_of(area);
  for (Ring& ring : rings) {
    for (Point& point : ring) point = point - origin;
  }
  return rings;
}

}  // namespace

Zones::Zone::Zone(const FineArea& area)
    : box_(box_of(area)),
      lines_(seen_from(box_.low, area), area.empty() ? 0 : static_cast<Coord>(box_.high.y - box_.low.y) + 1) {
}

Zones::Zones(const Plan& plan) : no_throw_edges_(rings_of(plan.outline.no_throw)) {
  if (!plan.outline.no_throw.empty()) no_throw_.emplace(plan.outline.no_throw);
  for (const FineBank& bank : plan.outline.banks) {
    banks_.emplace_back(bank.area);
    capacities_.push_back(bank.capacity_m3 / pixel_volume(plan.machine));
  }
}

int Zones::sink_at(Point point) const {
  const auto bank = std::ranges::find_if(banks_, [&](const Zone& zone) { return zone.holds(point); });
  return bank == banks_.end() ? kOpenCliff : 1 + static_cast<int>(bank - banks_.begin());
}

}  // namespace windrow
