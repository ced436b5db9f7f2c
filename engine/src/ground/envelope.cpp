#include "windrow/envelope.hpp"

#include <cmath>
#include <sstream>

#include "windrow/error.hpp"

namespace windrow {
namespace {

constexpr int kQuarter = 900;
constexpr int kSector = 360 / Envelope::kMostBearings;
constexpr ThrowRange kAny{1, kMaxGridSize};
/// Two metres are four widths of half a metre, whatever binary fractions say.
constexpr double kRounding = 1e-9;

void require(bool holds, const std::string& complaint) {
  if (!holds) throw InputError(complaint);
}

int wrapped(int angle) { return 2 * kQuarter - (6 * kQuarter - angle) % (4 * kQuarter); }

Coord whole_widths(double widths) {
  return static_cast<Coord>(std::clamp(widths, 0.0, static_cast<double>(kMaxGridSize)));
}

ThrowRange answer_to(Throw asked, const Machine& machine, const std::function<void(Throw&)>& limit) {
  const double reach = static_cast<double>(machine.reach) * machine.width;
  Throw given = asked;
  given.most = reach;
  limit(given);
  const bool is_finite = std::isfinite(given.least) && std::isfinite(given.most);
  // A least throw beyond the reach only asks for a stronger machine.
  if (!is_finite || given.least < 0 || given.most < 0 ||
      (given.least > given.most && given.most > 0 && given.most < reach && given.least <= reach)) {
    std::ostringstream text;
    text << "the envelope is " << (is_finite ? "contradictory" : "not finite") << ": it throws from "
         << given.least << " m to " << given.most << " m at an angle of " << asked.angle << ", a bearing of "
         << asked.bearing << " and a load of " << asked.load;
    throw InputError(text.str());
  }
  return ThrowRange{1, machine.reach}.within(
      {whole_widths(std::ceil(given.least / machine.width - kRounding)),
       whole_widths(given.most / machine.width + kRounding)});
}

/// The same angles, with `range(angle, bearing, load)` for so many sectors and shares.
template <class Range>
Envelope tabulated(Envelope envelope, int bearings, int loads, Range range) {
  std::vector<ThrowRange> ranges;
  for (std::size_t angle = 0; angle < envelope.angles.size(); ++angle) {
    for (int bearing = 0; bearing < bearings; ++bearing) {
      for (int load = 0; load < loads; ++load) ranges.push_back(range(angle, bearing, load));
    }
  }
  envelope.bearings = bearings;
  envelope.loads = loads;
  envelope.ranges = std::move(ranges);
  return envelope;
}

/// Without the bearings or the loads, where they make no difference.
Envelope compacted(const Envelope& full) {
  const auto from_full = [&](std::size_t angle, int bearing, int load) {
    return full.at(angle, bearing, load);
  };
  const auto ignores = [&](int bearings, int loads) {
    return tabulated(full, full.bearings, full.loads, [&](std::size_t angle, int bearing, int load) {
             return full.at(angle, bearing % bearings, load % loads);
           }) == full;
  };
  return tabulated(full, ignores(1, full.loads) ? 1 : full.bearings,
                   ignores(full.bearings, 1) ? 1 : full.loads, from_full);
}

/// Four ranges are a chute that turns through each quarter between two of its sides.
Envelope notched(const Machine& machine, int step) {
  const Envelope given = envelope_of(machine);
  Envelope envelope = given;
  envelope.angles.clear();
  envelope.ranges.clear();
  const int cells = given.bearings * given.loads;
  for (int angle = -(2 * kQuarter - 1) / step * step; angle <= 2 * kQuarter; angle += step) {
    const auto found = std::ranges::find(given.angles, angle);
    const auto [side, swing] = side_and_swing(angle);
    const Side other = side_and_swing(angle_of(side, swing > 0 ? kQuarter : -kQuarter)).first;
    const ThrowRange between = machine.range(side).within(machine.range(other));
    if (found != given.angles.end()) {
      const auto first = given.ranges.begin() + (found - given.angles.begin()) * cells;
      envelope.ranges.insert(envelope.ranges.end(), first, first + cells);
    } else if (!machine.envelope && !between.empty()) {
      envelope.ranges.push_back(between);
    } else {
      continue;
    }
    envelope.angles.push_back(angle);
  }
  return envelope;
}

}  // namespace

int angle_of(Side side, int swing) { return wrapped(swing - kQuarter * static_cast<int>(side)); }

std::pair<Side, int> side_and_swing(int angle) {
  const auto quarters = static_cast<int>(std::lround(static_cast<double>(angle) / kQuarter));
  return {static_cast<Side>(-quarters & 3), angle - quarters * kQuarter};
}

Envelope sample_envelope(const std::vector<double>& angles, const Machine& machine,
                         const std::function<void(Throw&)>& limit) {
  require(angles.size() <= Envelope::kMostAngles + 1,
          "the envelope is too large: it has more than 360 angles");
  Envelope envelope;
  for (const double angle : angles) {
    require(std::isfinite(angle), "the envelope is not finite: one of its angles is no number");
    envelope.angles.push_back(wrapped(static_cast<int>(std::lround(10 * std::remainder(angle, 360)))));
  }
  std::ranges::sort(envelope.angles);
  envelope.angles.erase(std::unique(envelope.angles.begin(), envelope.angles.end()), envelope.angles.end());

  constexpr int kLoads = Envelope::kMostLoads;
  std::vector<ThrowRange> answers;
  return compacted(
      tabulated(envelope, Envelope::kMostBearings, kLoads, [&](std::size_t angle, int sector, int load) {
        if (sector == 0 && load == 0) {
          answers.clear();
          for (int bearing = 0; bearing < 360; ++bearing) {
            for (int share = 0; share <= kLoads; ++share) {
              answers.push_back(answer_to(
                  {envelope.angles[angle] / 10.0, 1.0 * bearing, 1.0 * share / kLoads}, machine, limit));
            }
          }
        }
        ThrowRange range = kAny;
        for (int bearing = sector * kSector; bearing <= (sector + 1) * kSector; ++bearing) {
          const int first = bearing % 360 * (kLoads + 1) + load;
          range = range.within(answers[first]).within(answers[first + 1]);
        }
        return range;
      }));
}

Envelope pushers_envelope() { return {.angles = {0}, .ranges = {{1, 1}}}; }

Envelope envelope_of(const Machine& machine) {
  if (machine.envelope) return *machine.envelope;
  Envelope envelope;
  for (const Side side : {Side::left, Side::front, Side::right, Side::back}) {
    if (machine.range(side).empty()) continue;
    envelope.angles.push_back(angle_of(side));
    envelope.ranges.push_back(machine.range(side));
  }
  return envelope;
}

void check_envelope(const Envelope& envelope, Handling handling) {
  require(handling == Handling::thrown || (handling == Handling::binned && envelope == pushers_envelope()),
          "the envelope is contradictory: the machine does not throw");
  require(std::isfinite(envelope.scatter) && std::isfinite(envelope.chute_time),
          "the envelope is not finite: its scatter or its time is no number");
  require(envelope.scatter >= 0 && envelope.scatter <= Envelope::kMostScatter,
          "the envelope's scatter must be from 0 to 0.5");
  require(envelope.chute_time >= 0 && envelope.chute_time <= 3600,
          "the envelope's time to turn the chute must be from 0 to 3600 s");
  require(envelope.angles.size() <= Envelope::kMostAngles && envelope.bearings <= Envelope::kMostBearings &&
              envelope.loads <= Envelope::kMostLoads,
          "the envelope is too large: it may have 360 angles, 72 bearings and 8 loads");
  require(envelope.bearings >= 1 && envelope.loads >= 1 &&
              envelope.ranges.size() == envelope.angles.size() * envelope.bearings * envelope.loads,
          "the envelope lacks a range for each angle, bearing and load");
  int before = -2 * kQuarter;
  for (const int angle : envelope.angles) {
    require(before < angle && angle <= 2 * kQuarter,
            "the envelope's angles are out of order or out of range");
    before = angle;
  }
  bool throws = false, throws_full = false;
  for (std::size_t i = 0; i < envelope.ranges.size(); ++i) {
    const ThrowRange range = envelope.ranges[i];
    require(range.least >= 1 && range.most >= 0, "a throw of the envelope is out of range");
    throws = throws || !range.empty();
    throws_full = throws_full || (!range.empty() && (i + 1) % envelope.loads == 0);
  }
  require(throws, "the envelope is empty: it allows no throw of a whole number of widths within the reach");
  require(throws_full, "the envelope is contradictory: it allows no throw of a full load");
}

Machine with_envelope(Machine machine, Envelope envelope) {
  check_envelope(envelope, machine.rule.handling);
  machine.rule.throws = {};
  for (std::size_t angle = 0; angle < envelope.angles.size(); ++angle) {
    const auto [side, swing] = side_and_swing(envelope.angles[angle]);
    ThrowRange sure = kAny;
    for (int cell = 0; cell < envelope.bearings * envelope.loads; ++cell)
      sure = sure.within(envelope.at(angle, cell / envelope.loads, cell % envelope.loads));
    if (swing == 0) machine.rule.throws[static_cast<std::size_t>(side)] = sure;
  }
  machine.envelope = std::move(envelope);
  return machine;
}

Machine narrowed(Machine machine, const ThrowLimits& limits) {
  require(limits.least >= 0, "the least throw cannot be negative");
  const double tenths = 10 * limits.chute_step.value_or(90);
  require(tenths >= 10 && tenths <= 2 * kQuarter && std::abs(tenths - std::round(tenths)) < 1e-6,
          "the chute's step must be from 1 to 180 degrees, in whole tenths");
  require(std::isfinite(limits.wind_from.value_or(0)), "the wind's bearing must be a number");
  require(limits.scatter >= 0 && limits.scatter <= Envelope::kMostScatter,
          "the scatter must be from 0 to 50%");
  if (machine.rule.handling != Handling::thrown) return machine;

  const ThrowRange far_enough{whole_widths(std::ceil(limits.least / machine.width - kRounding)),
                              kMaxGridSize};
  require(far_enough.least <= machine.reach, "the least throw is " + to_string(far_enough.least) +
                                                 " widths, and the longest " + to_string(machine.reach) +
                                                 "; give a longer --throw-distance");
  if (!machine.envelope && !limits.chute_step && !limits.wind_from && limits.scatter == 0) {
    // Four ranges can say this.
    for (ThrowRange& range : machine.rule.throws) range = range.within(far_enough);
    require(limits.least == 0 || !envelope_of(machine).angles.empty(),
            "the model has no throw of that least length");
    return machine;
  }
  const Envelope given =
      limits.chute_step ? notched(machine, static_cast<int>(std::lround(tenths))) : envelope_of(machine);
  require(!given.angles.empty(), "none of the model's angles is a multiple of the chute's step");
  Envelope envelope = compacted(
      tabulated(given, Envelope::kMostBearings, given.loads, [&](std::size_t angle, int sector, int load) {
        const double off_wind =
            std::abs(std::remainder((sector + 0.5) * kSector - limits.wind_from.value_or(0), 360));
        if (limits.wind_from && off_wind < kWindAngle + kSector / 2.0 - kRounding) return ThrowRange{};
        // The given sectors may be wider, and need not end where these do.
        const auto sector_of = [&](double part) {
          return static_cast<int>((sector + part) * given.bearings / Envelope::kMostBearings);
        };
        return given.at(angle, sector_of(0.001), load)
            .within(given.at(angle, sector_of(0.999), load))
            .within(far_enough);
      }));
  envelope.scatter = std::max(envelope.scatter, limits.scatter);
  return with_envelope(std::move(machine), std::move(envelope));
}

}  // namespace windrow
