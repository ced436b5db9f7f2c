#include "planners/free/grass.hpp"

#include <bit>

namespace windrow {
namespace {

constexpr int kTufts = 16;
constexpr double kSown = 1.5;
/// A longer line is sown for this length from each end.
constexpr double kLongestSown = 200;
/// A little over half a width, since an outline is no truer.
constexpr double kBlade = 0.52;

/// No two lie in one row or column, so a thin strip meets some whichever way it runs.
Point tuft(Pixel pixel, int number) {
  return {static_cast<double>(pixel.x) + (number + 0.5) / kTufts,
          static_cast<double>(pixel.y) + (number * 7 % kTufts + 0.5) / kTufts};
}

std::vector<Ring> ends_of(const std::vector<Segment>& lines) {
  std::vector<Ring> ends;
  for (const Segment& line : lines) {
    const double part = kLongestSown / std::max(line.length(), kLongestSown);
    ends.push_back({line.a, line.at(part)});
    if (part < 1) ends.push_back({line.at(1 - part), line.b});
  }
  return ends;
}

template <class Visit>
void for_each_pixel_near(const Segment& line, double gap, Visit visit) {
  const Extent box = line.extent().grown(gap);
  for (Pixel p = pixel_at(box.low); p.y <= pixel_at(box.high).y; ++p.y) {
    for (p.x = pixel_at(box.low).x; p.x <= pixel_at(box.high).x; ++p.x) visit(p);
  }
}

/// Those of the tufts that the tool passes over.
std::uint16_t under(const Segment& line, Pixel pixel, std::uint16_t tufts) {
  const Point way = line.b - line.a;
  const double inverse = 1 / std::max(dot(way, way), 1e-12);
  unsigned found = 0;
  for (unsigned rest = tufts; rest != 0; rest &= rest - 1) {
    const Point seen = tuft(pixel, std::countr_zero(rest)) - line.a;
    const Point away = seen - way * std::clamp(dot(seen, way) * inverse, 0.0, 1.0);
    if (dot(away, away) < kBlade * kBlade) found |= rest & -rest;
  }
  return static_cast<std::uint16_t>(found);
}

}  // namespace

Grass::Grass(const std::vector<Segment>& lines, const Clearance& clearance)
    : clearance_(clearance), sown_(ends_of(lines)) {
  for (std::size_t edge = 0; edge < sown_.size(); edge += 2) {
    const int steps = static_cast<int>(std::ceil(sown_[edge].length() / 2));
    for (int i = 0; i < steps; ++i) {
      const Segment step = sown_[edge].between(1.0 * i / steps, (i + 1.0) / steps);
      for_each_pixel_near(step, kSown, [&](Pixel pixel) {
        if (distance(to_pixels(centre(pixel)), step) > kSown) return;
        if (const auto [entry, is_new] = pixels_.try_emplace(pixel); is_new)
          entry->second = on_the_ground(pixel);
      });
    }
  }
}

Grass::Tufts Grass::on_the_ground(Pixel pixel) const {
  const Contours& ground = clearance_.ground;
  // The ground lies to the left of an edge.
  const auto is_inside = [&](Point place) {
    const std::optional<Station> met = ground.cast(place, {0.8, 0.6});
    return met && dot(ground[met->edge].left(), {0.8, 0.6}) < 0;
  };
  const Point middle = to_pixels(centre(pixel));
  const Few<std::size_t> edges = ground.near({middle, middle}, 0.71);
  if (edges.empty()) return is_inside(middle) ? 0xFFFF : 0;
  const Segment& edge = ground[edges.front()];
  unsigned tufts = 0;
  for (int i = 0; i < kTufts; ++i) {
    const bool is_ground =
        edges.size() == 1 ? cross(edge.b - edge.a, tuft(pixel, i) - edge.a) > 0 : is_inside(tuft(pixel, i));
    tufts |= is_ground ? 1U << i : 0;
  }
  return static_cast<Tufts>(tufts);
}

void Grass::cut(const Segment& line) {
  constexpr double kStep = 1.5, kLookAt = 6;
  const double length = line.length();
  for (double done = 0; done < length; done += kStep) {
    if (length - done > kLookAt)
      done += std::max(0.0, sown_.distance_to(line.at(done / length)) - kSown - 1.5);
    if (done >= length) return;
    const Segment step = line.between(done / length, std::min(1.0, (done + kStep) / length));
    for_each_pixel_near(step, kBlade, [&](Pixel pixel) {
      if (const auto found = pixels_.find(pixel); found != pixels_.end())
        found->second ^= under(step, pixel, found->second);
    });
  }
}

void Grass::cut(const Track& track) {
  for (const Curve& curve : track) {
    if (curve.length <= 0 || pixels_.empty()) continue;
    curve.for_each_chord(
        [&](const Segment& chord) { cut(chord.shifted(rotated(clearance_.rig.tool, chord.forward()))); });
  }
}

double Grass::total() const {
  double count = 0;
  for (const auto& [pixel, tufts] : pixels_) count += std::popcount(tufts);
  return count / kTufts;
}

double Grass::ahead(const Segment& step) const {
  double count = 0;
  for_each_pixel_near(step, kBlade, [&](Pixel pixel) {
    const auto found = pixels_.find(pixel);
    if (found == pixels_.end()) return;
    const Tufts met = under(step, pixel, found->second);
    count += std::popcount(met) - std::popcount(under({step.a, step.a}, pixel, met));
  });
  return count / kTufts;
}

std::vector<Point> Grass::patches() const {
  std::vector<Point> middles;
  for (const auto& [pixel, tufts] : pixels_) {
    Point sum;
    for (unsigned rest = tufts; rest != 0; rest &= rest - 1) sum = sum + tuft(pixel, std::countr_zero(rest));
    if (tufts != 0) middles.push_back(sum * (1.0 / std::popcount(tufts)));
  }
  std::ranges::sort(middles, {}, [](Point place) { return std::pair(pixel_at(place).y, place.x); });
  return middles;
}

double Grass::around(Point place, Coord reach) const {
  double count = 0;
  for_each_pixel_near({place, place}, static_cast<double>(reach), [&](Pixel pixel) {
    if (const auto found = pixels_.find(pixel); found != pixels_.end()) count += std::popcount(found->second);
  });
  return count / kTufts;
}

}  // namespace windrow
