#include "gcode/arcs.hpp"

#include <algorithm>
#include <complex>

namespace windrow::writers {
namespace {

using Place = std::complex<double>;

Place place_of(windrow_point point) { return {point.x, point.y}; }

Place centre_of(Place from, Place to, double radius) {
  const double half = std::abs(to - from) / 2,
               depth = std::sqrt(std::max(0.0, radius * radius - half * half));
  return (from + to) / 2.0 + (to - from) * Place(0, std::copysign(depth, radius) / (2 * half));
}

bool is_alike(const Leg& a, const Leg& b) {
  return a.radius == b.radius && a.is_driven_like(b) && a.empties == WINDROW_NONE && a.ends_trip == 0;
}

}  // namespace

void read_arcs(Task& task, const std::function<void(std::span<const Leg>)>& take) {
  if (task.details.turning_radius == 0) return task.read_legs(take);
  std::vector<Leg> chords;
  Place from = place_of(task.garage());
  const auto flush = [&] {
    if (chords.empty()) return;
    take({&chords.back(), 1});
    from = place_of(chords.back().to);
    chords.clear();
  };
  const auto goes_on = [&](const Leg& leg) {
    if (chords.empty() || leg.radius == 0 || !is_alike(chords.back(), leg)) return false;
    const Place to = place_of(leg.to), centre = centre_of(from, to, leg.radius);
    return std::abs(to - from) < 1.43 * std::abs(leg.radius) &&
           std::ranges::all_of(chords, [&](const Leg& chord) {
             return std::abs(std::abs(place_of(chord.to) - centre) - std::abs(leg.radius)) <
                    2 * task.plan.width / WINDROW_FINE;
           });
  };
  task.read_legs([&](std::span<const Leg> legs) {
    for (const Leg& leg : legs) {
      if (!goes_on(leg)) flush();
      chords.push_back(leg);
    }
  });
  flush();
}

}  // namespace windrow::writers
