#include "drainage/snow/cover.hpp"

#include <utility>

#include "drainage/snow/tuning.hpp"
#include "geometry/scatter.hpp"
#include "ground/walls.hpp"

namespace windrow::snow {
namespace {

/// The wheels or tracks lie within this of the machine's centre.
constexpr double kTread = 0.4;
/// A machine that drives right up to the grains packs the snow between them.
constexpr double kCarefulTread = 0.46;
/// About half of what an outline may be off by.
constexpr double kBrink = 0.02;

/// The places of the grains in a pixel, of which no two share a row or a column. A small lot gets more, since
/// it may leave less; a large one fewer, to spare memory.
std::vector<Point> lattice_for(double area, bool is_careful) {
  const auto [count, stride] = is_careful && area < 300    ? std::pair{233, 144}
                               : is_careful && area < 1500 ? std::pair{144, 89}
                               : is_careful && area < 4000 ? std::pair{89, 55}
                               : area < 10'000             ? std::pair{55, 34}
                               : area < 200'000            ? std::pair{34, 21}
                                                           : std::pair{13, 8};
  std::vector<Point> places;
  places.reserve(count);
  for (int k = 0; k < count; ++k) places.push_back({(k + 0.5) / count, (k * stride % count + 0.5) / count});
  return places;
}

/// Whether a grain that is not packed yet lies under the machine on this step.
auto under(const Segment& step, double tread) {
  const double length = step.length();
  return [=, way = length > 0 ? step.forward() : Point{1, 0}](const Cover::Grain& grain) {
    const Point away = grain.at() - step.a;
    const double aside = cross(way, away), along = dot(way, away),
                 past = along - std::clamp(along, 0.0, length);
    return aside * aside + past * past < tread * tread && !grain.is_packed();
  };
}

}  // namespace

Cover::Cover(const SwathMap& map, const Outline& outline, Pixel garage, unsigned seed, bool is_careful)
    : map_(&map),
      columns_(outline.columns),
      rows_(outline.rows),
      grains_(columns_ * rows_),
      amounts_(4 * grains_.size()),
      tread_(is_careful ? kCarefulTread : kTread),
      random_(seed) {
  for (const double capacity : map.zones().capacities()) rooms_.push_back(kFullestBank * capacity - 0.5);
  std::vector<std::tuple<Extent, Area, int>> drifts;
  for (const FineDrift& drift : outline.drifts) {
    Extent box;
    for (const Ring& ring : rings_of(drift.area)) box.add(extent_of(ring));
    drifts.emplace_back(box, polygons_of(drift.area), drift.depth);
  }
  const std::vector<Point> lattice = lattice_for(map.area(), is_careful);

  for (Pixel p{0, 1}; p.y + 1 < rows_; ++p.y) {
    for (p.x = 1; p.x + 1 < columns_; ++p.x) {
      const Point middle = to_pixels(centre(p));
      std::optional<int> depth;
      for (const auto& [box, polygons, deep] : drifts) {
        if (deep >= depth.value_or(0) && box.holds({middle, middle}) && contains(polygons, middle))
          depth = deep;
      }
      if (p == garage || depth == 0) continue;
      // Each pixel has the lattice shifted, or the errors of those that are thrown onto one another would add
      // up. Without a part of a step too, no grain would ever find a sliver of ground along a row of pixels.
      const std::size_t count = lattice.size(), east = random_() % count, north = random_() % count;
      const Point part{share() - 0.5, share() - 0.5};
      const Point corner = middle - Point{0.5, 0.5} + part * (0.9 / static_cast<double>(count));
      for (std::size_t k = 0; k < count; ++k) {
        const Grain grain{static_cast<float>(lattice[(k + east) % count].x + corner.x),
                          static_cast<float>(lattice[(k + north) % count].y + corner.y),
                          static_cast<float>(depth.value_or(1)) / static_cast<float>(count)};
        if (map.is_ground(grain.at())) lay(grain);
      }
      grains_[p.y * columns_ + p.x].shrink_to_fit();
    }
  }
}

void Cover::count(const Grain& grain, float sign) {
  amounts_[static_cast<Coord>(2 * grain.y) * 2 * columns_ + static_cast<Coord>(2 * grain.at().x)] +=
      sign * grain.amount;
  total_ += sign * grain.amount;
}

double Cover::depth_at(Point point) const {
  const Point low = point * 2 - Point{1, 1};
  const Pixel first = pixel_at(low);
  if (first.x < 0 || first.y < 0 || first.x + 2 >= 2 * columns_ || first.y + 2 >= 2 * rows_) return 0;
  const Point part{low.x - static_cast<double>(first.x), low.y - static_cast<double>(first.y)};
  const auto row = [&](Coord y) {
    const float* amounts = &amounts_[(first.y + y) * 2 * columns_ + first.x];
    return (1 - part.x) * amounts[0] + amounts[1] + part.x * amounts[2];
  };
  return (1 - part.y) * row(0) + row(1) + part.y * row(2);
}

template <class Self, class Visit>
void Cover::for_each_cell(Self& self, const Extent& box, Visit visit) {
  const Pixel low = pixel_at(box.low), high = pixel_at(box.high);
  for (Coord y = std::max<Coord>(low.y, 0); y <= std::min(high.y, self.rows_ - 1); ++y) {
    for (Coord x = std::max<Coord>(low.x, 0); x <= std::min(high.x, self.columns_ - 1); ++x)
      visit(self.grains_[y * self.columns_ + x]);
  }
}

template <class Test>
double Cover::amount_where(const Extent& box, Test test) const {
  double amount = 0;
  for_each_cell(*this, box, [&](const std::vector<Grain>& cell) {
    for (const Grain& grain : cell) amount += test(grain) ? grain.amount : 0;
  });
  return amount;
}

double Cover::amount_in(const Segment& step, double from) const {
  const Strip strip(step, from);
  return amount_where(strip.box(), [&](const Grain& grain) { return strip(grain.at()); });
}

double Cover::amount_under(const Segment& step) const {
  return amount_where(step.extent().grown(tread_), under(step, tread_));
}

void Cover::pack(const Segment& step) {
  const auto is_under = under(step, tread_);
  for_each_cell(*this, step.extent().grown(tread_), [&](std::vector<Grain>& cell) {
    note_change(cell);
    for (Grain& grain : cell) grain.x = is_under(grain) ? -grain.x : grain.x;
  });
}

double Cover::amount_on(const std::function<bool(Point)>& is_counted) const {
  return amount_where({{}, map_->extent()}, [&](const Grain& grain) { return is_counted(grain.at()); });
}

std::vector<Cover::Grain> Cover::sketch(Point point, double radius) const {
  constexpr int kAcross = 6;
  std::vector<Grain> lumps;
  for_each_cell(*this, Extent{point, point}.grown(radius), [&](const std::vector<Grain>& cell) {
    std::array<Grain, static_cast<std::size_t>(kAcross) * kAcross> parts{};
    for (const Grain& grain : cell) {
      const Pixel place = pixel_at(grain.at() * kAcross);
      Grain& part = parts.at(place.y % kAcross * kAcross + place.x % kAcross);
      part.amount += grain.amount;
      part.x += (std::abs(grain.x) - part.x) * grain.amount / part.amount;
      part.y += (grain.y - part.y) * grain.amount / part.amount;
    }
    std::ranges::copy_if(parts, std::back_inserter(lumps), [&](const Grain& part) {
      return part.amount > 0 && distance(part.at(), point) <= radius;
    });
  });
  return lumps;
}

Point Cover::middle_near(Point point) const {
  Point moment;
  double amount = 0;
  for_each_cell(*this, Extent{point, point}.grown(1), [&](const std::vector<Grain>& cell) {
    for (const Grain& grain : cell) {
      if (distance(grain.at(), point) > 1) continue;
      moment = moment + grain.at() * grain.amount;
      amount += grain.amount;
    }
  });
  return amount > 0 ? moment * (1 / amount) : point;
}

void Cover::lift(const Segment& step, double from, std::vector<Grain>& grains) {
  const Strip strip(step, from);
  const std::size_t before = grains.size();
  for_each_cell(*this, strip.box(), [&](std::vector<Grain>& cell) {
    note_change(cell);
    std::erase_if(cell,
                  [&](const Grain& grain) { return strip(grain.at()) && (grains.push_back(grain), true); });
    if (cell.empty()) cell.shrink_to_fit();
  });
  for (const Grain& grain : std::span(grains).subspan(before)) count(grain, -1);
}

void Cover::lay(const Grain& grain) {
  std::vector<Grain>& cell =
      grains_[static_cast<Coord>(grain.y) * columns_ + static_cast<Coord>(grain.at().x)];
  note_change(cell);
  cell.push_back(grain);
  count(grain, 1);
}

void Cover::drop(std::span<const Grain> grains, Point flight) {
  const double spread = map_->machine().scatter() * norm(flight);
  for (Grain grain : grains) {
    Point landing = grain.at() + flight;
    if (spread > 0) landing = landing + in_unit_disc(random_) * spread;
    grain.x = std::copysign(static_cast<float>(landing.x), grain.x);
    grain.y = static_cast<float>(landing.y);
    if (landing.x > 0 && map_->is_ground(grain.at())) {
      lay(grain);
    } else {
      rooms_[map_->zones().sink_at(landing)] -= grain.amount;
      if (!is_on_trial_ && map_->is_near_edge(landing, kBrink)) on_the_brink_ += grain.amount;
    }
  }
}

void Cover::follow(const Segment& leg, Point flight) {
  std::vector<Grain> grains;
  for_each_step(leg, [&, from = leg.a](Point to) mutable {
    grains.clear();
    lift({std::exchange(from, to), to}, 0, grains);
    drop(grains, flight);
  });
}

void Cover::note_change(std::vector<Grain>& cell) {
  if (is_on_trial_) before_trial_.try_emplace(&cell, cell);
}

void Cover::begin_trial() {
  is_on_trial_ = true;
  rooms_before_trial_ = rooms_;
}

void Cover::take_back() {
  rooms_ = rooms_before_trial_;
  // The pixels lie in one array, so their addresses are in the same order on every run.
  for (auto& [cell, grains] : before_trial_) {
    for (const Grain& grain : *cell) count(grain, -1);
    *cell = std::move(grains);
    for (const Grain& grain : *cell) count(grain, 1);
  }
  keep();
}

void Cover::keep() {
  before_trial_.clear();
  is_on_trial_ = false;
}

}  // namespace windrow::snow
