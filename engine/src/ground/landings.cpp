#include "ground/landings.hpp"

#include "geometry/fine.hpp"
#include "ground/walls.hpp"
#include "lattice/arithmetic.hpp"

namespace windrow {
namespace {

/// How an edge meets the line of pixels ahead. Each field is monotonic as that line moves sideways.
struct Meeting {
  /// The edge passes through the pixels from `first` up to, but without, `end`. If the two are equal it runs
  /// along the near side of that pixel, and if `end` is 0 it does not lie ahead.
  Coord first = 0;
  Coord end = 0;
  /// How many of its ends lie to the left of the line's middle. With one, it crosses that.
  int ends_on_left = 0;
  /// It runs along the pixel with the ground beyond. The pixel before is then off the lot, even if snapping
  /// has left that cliff no thickness.
  bool ends_a_cliff = false;

  friend bool operator==(const Meeting&, const Meeting&) = default;
};

/// With the aim as east, and the lower left corner of the turned pixel as the origin.
FinePoint seen_from(Pixel pixel, Heading aim, FinePoint point) {
  FinePoint seen{point.x - centre(pixel).x, point.y - centre(pixel).y};
  for (int turn = 0; turn < static_cast<int>(aim); ++turn) seen = {seen.y, -seen.x};
  return {seen.x + kFine / 2, seen.y + kFine / 2};
}

Meeting meeting(Pixel from, Heading aim, Coord most, FinePoint a, FinePoint b) {
  a = seen_from(from, aim, a);
  b = seen_from(from, aim, b);
  const bool ends_a_cliff = a.y > b.y && a.x == b.x && a.x % kFine == 0 && a.x <= (most + 1) * kFine;
  if (a.y > b.y) std::swap(a, b);
  const int ends_on_left = int{a.y > kFine / 2} + int{b.y > kFine / 2};
  if (b.y <= 0 || a.y >= kFine) return {0, 0, ends_on_left};
  const Coord rise = std::max<Coord>(b.y - a.y, 1);
  const auto scaled_x = [&](Coord y) { return Wide{a.x} * rise + Wide{b.x - a.x} * (y - a.y); };
  const auto [near, far] =
      a.y == b.y ? std::minmax({Wide{a.x}, Wide{b.x}})
                 : std::minmax({scaled_x(std::max<Coord>(a.y, 0)), scaled_x(std::min(b.y, kFine))});
  const auto ahead = [&](Wide pixels) { return static_cast<Coord>(std::clamp<Wide>(pixels, 0, most + 1)); };
  return {ahead(floor_div(near, rise * kFine)), ahead(ceil_div(far, rise * kFine)), ends_on_left,
          ends_a_cliff};
}

/// For a throw from `behind` pixels farther back than where the outlook was taken.
Coord fitted(const Outlook& outlook, Coord behind, Coord distance, Range allowed) {
  if (outlook.cliff + behind > distance) return distance;
  std::optional<Coord> least;
  for (const Range clean : outlook.clean) {
    const Range open = Range{clean.first + behind, clean.last + behind} & allowed;
    if (open.holds(distance)) return distance;
    if (!least && !open.empty()) least = open.first;
  }
  return least.value_or(allowed.clamp(std::min(distance, std::max(outlook.fringe, outlook.cliff) + behind)));
}

FineArea ground_and_walls(const Outline& outline) {
  FineArea rings = walls_of(outline);
  rings.insert(rings.begin(), outline.ground.begin(), outline.ground.end());
  return rings;
}

}  // namespace

Landings::Landings(const Outline& outline) : edges_(ground_and_walls(outline)) {
  for (const FineRing& ring : outline.ground) ground_edges_ += static_cast<int>(ring.size());
}

Outlook Landings::outlook(Pixel from, Heading aim, Coord most) const {
  Outlook outlook{most + 1, most, {}};
  Few<Meeting> walls;
  Ranges cut;
  Few<Coord> crossings;
  for_each_edge_near(box_round(from, step(from, aim, most)), [&](int number, FinePoint a, FinePoint b) {
    const Meeting met = meeting(from, aim, most, a, b);
    if (met.end == 0) return;
    if (number >= ground_edges_) return walls.push_back(met);
    outlook.cliff = std::min(outlook.cliff, std::max<Coord>(met.first - (met.ends_a_cliff ? 1 : 0), 1));
    if (met.first < met.end) cut.push_back({met.first, met.end - 1});
    if (met.ends_on_left == 1) crossings.push_back(met.end);
  });
  if (outlook.cliff > most) return outlook;

  // A wall that rounding lets graze the lot's own pixels stops nothing.
  Range open{outlook.cliff, most};
  for (const Meeting& wall : walls) {
    if (wall.first >= open.first || wall.end > open.first) open.last = std::min(open.last, wall.first - 1);
  }
  cut = joined(std::move(cut));
  outlook.fringe =
      !cut.empty() && cut.front().holds(open.first) ? std::min(cut.front().last, open.last) : open.first - 1;
  // The middle of the line leaves the ground and enters it again by turns.
  std::sort(crossings.begin(), crossings.end());
  crossings.push_back(most + 1);
  Ranges off_ground;
  for (std::size_t i = 0; i + 1 < crossings.size(); i += 2) {
    if (const Range off = Range{crossings[i], crossings[i + 1] - 1} & open; !off.empty())
      off_ground.push_back(off);
  }
  outlook.clean = without(joined(std::move(off_ground)), cut);
  return outlook;
}

Coord Landings::alike(Pixel from, Heading aim, Coord most, Heading across, Coord count) const {
  const auto is_alike = [&](Coord lanes) {
    const Pixel last = step(from, across, lanes - 1);
    return !edges_.any_near(fine(box_round(from, step(last, aim, most))), [&](int, const FineSegment& edge) {
      return meeting(from, aim, most, edge.from, edge.to) != meeting(last, aim, most, edge.from, edge.to);
    });
  };
  Coord found = 1;
  for (Coord stride = 1; stride > 0 && found < count;) {
    const Coord tried = std::min(found + stride, count);
    const bool holds = is_alike(tried);
    if (holds) found = tried;
    stride = holds ? 2 * stride : stride / 2;
  }
  return found;
}

Run Landings::fit(Pixel from, const Run& run, const Machine& machine) const {
  if (!run.aim || machine.rule.handling != Handling::thrown) return run;
  const Side side = side_of(run.heading, *run.aim);
  if (!machine.allows(side, run.distance)) return run;
  const Range allowed{machine.range(side).least, machine.range(side).most};
  const Pixel first = step(from, run.heading);
  return is_vertical(run.heading) == is_vertical(*run.aim) ? fit_along(first, run, allowed)
                                                           : fit_across(first, run, allowed);
}

Run Landings::fit_across(Pixel first, Run run, Range allowed) const {
  const Heading aim = run.aim.value_or(run.heading);
  // Most runs are nowhere near an edge.
  const Box flights = box_round(first, step(step(first, run.heading, run.count - 1), aim, run.distance));
  if (!edges_.any_near(fine(flights), [&](int number, const FineSegment&) { return number < ground_edges_; }))
    return run;

  const auto fitted_at = [&](Pixel pixel) {
    return fitted(outlook(pixel, aim, allowed.last), 0, run.distance, allowed);
  };
  const Coord distance = fitted_at(first);
  Coord done = 0;
  do {
    done += alike(step(first, run.heading, done), aim, allowed.last, run.heading, run.count - done);
  } while (done < run.count && fitted_at(step(first, run.heading, done)) == distance);
  run.count = done;
  run.distance = distance;
  return run;
}

Run Landings::fit_along(Pixel first, Run run, Range allowed) const {
  const bool forward = run.aim == run.heading;
  const Outlook seen =
      outlook(first, run.aim.value_or(run.heading), allowed.last + (forward ? run.count - 1 : 0));
  const auto fitted_at = [&](Coord move) {
    return fitted(seen, forward ? -move : move, run.distance, allowed);
  };
  const Coord distance = fitted_at(0);
  // Only the moves within a throw of the cliff need a look.
  Coord done = forward ? std::max<Coord>(1, seen.cliff - run.distance) : 1;
  while (done < run.count && fitted_at(done) == distance) {
    const bool is_past = forward ? done >= seen.cliff : seen.cliff + done > run.distance;
    done = is_past ? run.count : done + 1;
  }
  run.count = std::min(done, run.count);
  run.distance = distance;
  return run;
}

}  // namespace windrow
