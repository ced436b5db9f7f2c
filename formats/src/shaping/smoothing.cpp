#include "shaping/smoothing.hpp"

#include <utility>

#include "plane.hpp"
#include "text/words.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

constexpr size_t least_points = 40;
/// In metres: the longest usual step of a walk, and the range of the noise's standard deviation.
constexpr double longest_step = 1;
constexpr double least_noise = 0.002;
constexpr double most_noise = 0.06;
/// White noise turns the other way at three points of four, and a drawn curve at hardly any.
constexpr double least_zigzag = 0.4;
/// In standard deviations: a line that strays less from a chord between two of its points is straight.
constexpr double straight_within = 5;

double median(std::vector<double> values) {
  const auto middle = values.begin() + static_cast<std::ptrdiff_t>(values.size() / 2);
  std::ranges::nth_element(values, middle);
  return *middle;
}

/// Its standard deviation, or 0.
double noise_of(const Ring& ring) {
  if (ring.size() < least_points || perimeter_of(ring) > 2 * longest_step * static_cast<double>(ring.size()))
    return 0;
  std::vector<double> steps, offsets;
  double zigzags = 0, last = 0;
  for (size_t i = 1; i + 1 < ring.size(); ++i) {
    const double offset = dot(ring[i] - ring[i - 1], Segment{ring[i - 1], ring[i + 1]}.left());
    zigzags += offset * std::exchange(last, offset) < 0 ? 1 : 0;
    offsets.push_back(std::abs(offset));
    steps.push_back(distance(ring[i], ring[i + 1]));
  }
  // The median of that offset, for normal noise.
  const double noise = median(offsets) / 0.826;
  const bool is_noisy =
      zigzags > least_zigzag * static_cast<double>(ring.size()) && median(steps) < longest_step;
  return is_noisy && noise > least_noise && noise < most_noise ? noise : 0;
}

/// Each chord moves to its safe side, the left if `hand` is 1, until no point of the ring lies beyond it.
Ring smoothed(Ring ring, double noise, double hand) {
  const Point middle = extent_of(ring).centre();
  std::rotate(ring.begin(),
              std::ranges::max_element(ring, {}, [&](Point point) { return distance(point, middle); }),
              ring.end());
  const Polyline line = closed(ring), corners = simplify(line, straight_within * noise);
  std::vector<Segment> chords;
  for (size_t corner = 1, at = 0; corner < corners.size(); ++corner) {
    const Segment chord{corners[corner - 1], corners[corner]};
    double most = 0;
    for (; at + 1 < line.size() && line[at] != chord.b; ++at)
      most = std::max(most, hand * dot(line[at] - chord.a, chord.left()));
    chords.push_back(chord.shifted(chord.left() * (hand * (most + 1e-4))));
  }
  Ring smooth;
  for (size_t i = 0; i < chords.size(); ++i) {
    const Segment &in = chords[i], &out = chords[(i + 1) % chords.size()];
    const double along = cross(out.a - in.b, out.forward()) / cross(in.forward(), out.forward());
    if (std::abs(along) < std::min({in.length() / 2, out.length() / 2, 4 * straight_within * noise})) {
      smooth.push_back(in.b + in.forward() * along);
    } else {
      // They meet far off, so the end that is farther on the safe side serves both.
      smooth.push_back(hand * dot(in.b - out.a, out.left()) > 0 ? in.b : out.a);
    }
  }
  return smooth;
}

}  // namespace

Area without_noise(Area area, bool is_ground, Journal& journal) {
  Area result;
  bool has_changed = false;
  for (Polygon& polygon : area) {
    Polygon smooth = polygon;
    double most = 0;
    const auto take_out = [&](Ring& ring) {
      const double noise = noise_of(ring);
      Ring fewer = noise > 0 ? smoothed(ring, noise, is_ground ? 1 : -1) : Ring{};
      if (fewer.size() < 3 || signed_area(fewer) * signed_area(ring) <= 0 || find_fault({fewer, {}})) return;
      ring = std::move(fewer);
      most = std::max(most, noise);
    };
    take_out(smooth.outer);
    std::ranges::for_each(smooth.holes, take_out);
    if (most == 0) {
      result.push_back(std::move(polygon));
      continue;
    }
    has_changed = true;
    journal.repair(
        "an outline zigzags by about " + metres(std::ceil(100 * most) / 100) + ", like a receiver's noise",
        polygon.outer.front(), "it is smoothed, giving up ground and never taking any");
    Area holes;
    for (const Ring& hole : smooth.holes) holes.push_back(plug(hole));
    Area whole = subtract({{smooth.outer, {}}}, unite(holes));
    // Where two chords meet, a point may yet lie beyond them.
    if (is_ground) whole = intersect(whole, {polygon});
    if (!is_ground) whole.push_back(std::move(polygon));
    append(result, std::move(whole));
  }
  return has_changed ? unite(result) : result;
}

}  // namespace windrow::formats
