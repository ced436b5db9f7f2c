#include "ground/chute.hpp"

#include <numbers>

namespace windrow {

Point aim_of(Point forward, Side side, int swing) {
  const Pixel unit = step({}, turned(Heading::east, side));
  const Point aim = rotated(forward, {static_cast<double>(unit.x), static_cast<double>(unit.y)});
  return swing == 0 ? aim : rotated(aim, towards(-swing * std::numbers::pi / 1800));
}

Chute::Chute(const Machine& machine, const Frame& frame)
    : envelope_(envelope_of(machine)), east_(frame.east), reach_(machine.reach) {
  for (const int angle : envelope_.angles) {
    const auto [side, swing] = side_and_swing(angle);
    notches_.push_back({side, swing, notches_.size()});
  }
  std::ranges::stable_sort(notches_, {}, [](const Notch& notch) {
    return std::pair{std::abs(notch.swing), notch.side};
  });
}

const Chute::Notch* Chute::find(Side side, int swing) const {
  const auto found = std::ranges::find_if(
      notches_, [&](const Notch& notch) { return notch.side == side && notch.swing == swing; });
  return found == notches_.end() ? nullptr : &*found;
}

ThrowRange Chute::range(const Notch& notch, Point forward, double load, double doubt) const {
  const int sectors = envelope_.bearings;
  const int share =
      std::clamp(static_cast<int>(std::min(load, 1.0) * envelope_.loads), 0, envelope_.loads - 1);
  ThrowRange range{1, reach_};
  if (sectors == 1) return range.within(envelope_.at(notch.number, 0, share));
  const Point aim = rotated(aim_of(forward, notch.side, notch.swing), east_);
  const double bearing = 720 + std::atan2(aim.x, aim.y) * 180 / std::numbers::pi;
  const auto sector_of = [&](double degrees) { return static_cast<int>(degrees * sectors / 360); };
  for (int sector = sector_of(bearing - doubt); sector <= sector_of(bearing + doubt); ++sector)
    range = range.within(envelope_.at(notch.number, sector % sectors, share));
  return range;
}

Machine typical(Machine machine) {
  if (!machine.envelope || machine.rule.handling != Handling::thrown) return machine;
  const Chute chute(machine, {});
  const Envelope& envelope = chute.envelope();
  machine.rule.throws = {};
  for (const Chute::Notch& notch : chute.notches()) {
    ThrowRange& range = machine.rule.throws[static_cast<std::size_t>(notch.side)];
    if (!range.empty()) continue;
    for (int sector = 0; sector < envelope.bearings; ++sector) {
      const ThrowRange full = envelope.at(notch.number, sector, envelope.loads - 1);
      if (!full.empty() && (range.empty() || full.most < range.most)) range = full;
    }
  }
  return machine;
}

}  // namespace windrow
