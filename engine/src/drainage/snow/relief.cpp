#include "drainage/snow/relief.hpp"

#include "drainage/snow/swath_map.hpp"
#include "drainage/snow/tuning.hpp"

namespace windrow::snow {
namespace {

/// The grid has so many cells from the cliffs to the deepest ridge, unless it would have too many on the
/// ground, or in all.
constexpr double kCellsDeep = 40;
constexpr double kMostCells = 60'000;
constexpr double kLargestBox = 1'000'000;
/// The unknowns swing like a wave between the cliffs and the ridges, once in so many rounds for each cell of
/// depth.
constexpr int kRoundsPerCell = 11;
/// How often the throws are tried out.
constexpr int kTrials = 4;
constexpr int kBlurs = 3;

double reach_of(const Machine& machine) { return band_of(machine) / static_cast<double>(machine.capacity); }

/// What a flow adds to the price of a width.
double surcharge(double flow) { return std::pow(std::max(0.0, flow - kEasyFlow) / kFlowToDouble, 2); }

/// Where a throw along `way` comes down. Nothing if it goes over a cliff, or cannot be made.
std::optional<Point> landing_of(const SwathMap& map, Point from, Point way) {
  constexpr double kShortOfWall = 2;
  const double reach = reach_of(map.machine());
  double flown = 0;
  while (flown < reach && map.is_ground(from + way * (flown + 1))) ++flown;
  if (flown == reach) return from + way * flown;
  const int last = map.node_at(from + way * flown);
  if (last < 0 || !map.is_on_wall_lap(last) || flown <= kShortOfWall) return std::nullopt;
  return from + way * (flown - kShortOfWall);
}

}  // namespace

Relief::Relief(const SwathMap& even)
    : even_(even),
      pitch_(std::max({1.0, reach_of(even.machine()) / 7, even.swaths().back().level / kCellsDeep,
                       std::sqrt(even.area() / kMostCells),
                       std::sqrt(even.extent().x * even.extent().y / kLargestBox)})),
      columns_(static_cast<std::size_t>(even.extent().x / pitch_) + 3),
      cells_(columns_ * (static_cast<std::size_t>(even.extent().y / pitch_) + 3)),
      fares_(cells_.size(), 1),

      heights_(cells_.size()),
      from_east_(cells_.size()),
      from_north_(cells_.size()),
      samples_(cells_.size()) {
  lay_cells();
  const int rounds = kRoundsPerCell * static_cast<int>(5 + even.swaths().back().level / pitch_);
  settle(rounds);
  settle(rounds);
  read_off();
  for (int trial = 0; trial < kTrials; ++trial) {
    charge_for(try_throws());
    settle(rounds);
    read_off();
  }
}

Point Relief::middle_of(std::size_t cell) const {
  const std::size_t row = cell / columns_;
  return Point{static_cast<double>(cell % columns_) - 1, static_cast<double>(row) - 1} * pitch_;
}

std::array<std::size_t, 5> Relief::round_about(std::size_t cell) const {
  return {cell, cells_[cell - 1].leads_east ? cell - 1 : cell, cells_[cell].leads_east ? cell + 1 : cell,
          cells_[cell - columns_].leads_north ? cell - columns_ : cell,
          cells_[cell].leads_north ? cell + columns_ : cell};
}

template <class Visit>
void Relief::for_each_corner(Point point, Visit visit) const {
  const Point place = point * (1 / pitch_) + Point{1, 1};
  const Pixel low = pixel_at(place);
  for (const Coord y : {low.y, low.y + 1}) {
    for (const Coord x : {low.x, low.x + 1}) {
      visit(y * columns_ + x, (1 - std::abs(place.x - static_cast<double>(x))) *
                                  (1 - std::abs(place.y - static_cast<double>(y))));
    }
  }
}

void Relief::lay_cells() {
  std::vector<bool> is_free(cells_.size());
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    const Point middle = middle_of(i);
    const int node = even_.node_at(middle);
    if (node < 0 || !std::isfinite(even_[node].height) || !even_.walls().clear({middle, middle}, kMoatLaps))
      continue;
    is_free[i] = true;
    heights_[i] = static_cast<float>((even_[node].height + 0.5) / pitch_);
    if (even_.is_on_wall_lap(node) || even_[node].height >= pitch_ + 1) continue;
    // A strip a cell deep is met by every way through the grid.
    cells_[i].to_cliff = static_cast<float>(even_.ground().distance_to(middle) / pitch_);
    if (cells_[i].to_cliff > 1.05) continue;
    cells_[i].kind = Kind::outlet;
    heights_[i] = cells_[i].to_cliff;
    used_.push_back(i);
  }
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    const auto leads_to = [&](std::size_t other) {
      return is_free[i] && is_free[other] && even_.ground().clear({middle_of(i), middle_of(other)}, 1e-3);
    };
    cells_[i].leads_east = leads_to(i + 1);
    cells_[i].leads_north = leads_to(i + columns_);
  }
  for (std::size_t next = 0; next < used_.size(); ++next) {
    for (const std::size_t other : round_about(used_[next])) {
      if (cells_[other].kind == Kind::off) cells_[used_.emplace_back(other)].kind = Kind::open;
    }
  }
  std::ranges::sort(used_);
}

void Relief::settle(int rounds) {
  // Their product must be under 1/8.
  constexpr float kFlowStep = 0.53F, kHeightStep = 0.235F;
  const double band = band_of(even_.machine()) / pitch_;
  const auto easy = static_cast<float>(kEasyFlow * band),
             stiffness = static_cast<float>(4 * kFlowStep / std::pow(kFlowToDouble * band, 2));
  std::vector<float> ahead = heights_;
  std::vector<std::array<float, 3>> sums(cells_.size());
  for (int round = 0; round < rounds; ++round) {
    for (const std::size_t i : used_) {
      const float x = cells_[i].leads_east ? from_east_[i] + kFlowStep * (ahead[i + 1] - ahead[i]) : 0,
                  y = cells_[i].leads_north ? from_north_[i] + kFlowStep * (ahead[i + columns_] - ahead[i])
                                            : 0;
      // The flow shrinks by a step times its own price, surcharge included.
      const float size = std::sqrt(x * x + y * y) + 1e-9F;
      float flow = std::max(0.F, size - kFlowStep * fares_[i]);
      if (flow > easy) flow = easy + 2 * (flow - easy) / (1 + std::sqrt(1 + stiffness * (flow - easy)));
      from_east_[i] = x * (flow / size);
      from_north_[i] = y * (flow / size);
    }
    for (const std::size_t i : used_) {
      sums[i] = {sums[i][0] + heights_[i], sums[i][1] + from_east_[i], sums[i][2] + from_north_[i]};
      if (cells_[i].kind != Kind::open) continue;
      const float rise =
          kHeightStep * (1 + from_east_[i] - from_east_[i - 1] + from_north_[i] - from_north_[i - columns_]);
      heights_[i] += rise;
      ahead[i] = heights_[i] + rise;
    }
  }
  // The mean is far nearer to the solution than any one round.
  const float share = 1 / static_cast<float>(rounds);
  for (const std::size_t i : used_) {
    if (cells_[i].kind == Kind::open) heights_[i] = sums[i][0] * share;
    from_east_[i] = sums[i][1] * share;
    from_north_[i] = sums[i][2] * share;
  }
}

void Relief::read_off() {
  const double band = band_of(even_.machine()) / pitch_;
  for (const std::size_t i : used_) {
    const double flow =
        std::hypot(from_east_[i] + from_east_[i - 1], from_north_[i] + from_north_[i - columns_]) / 2 / band;
    samples_[i] = {cells_[i].kind == Kind::open ? flow : 0, heights_[i] * pitch_, {}};
  }
  // The outlets keep their heights, and get their flows from the cells that drain into them.
  for (int blur = 0; blur < kBlurs; ++blur) {
    const std::vector<Sample> before = samples_;
    for (const std::size_t i : used_) {
      double flow = 0, flowing = 0;
      for (const std::size_t other : round_about(i)) {
        flow += before[other].flow;
        flowing += before[other].flow > 0 ? 1 : 0;
      }
      samples_[i].flow = flow / std::max(1.0, flowing);
      // Beside a wall, a blur from one side only would tilt the slope.
      const auto [self, west, east, south, north] = round_about(i);
      for (const auto& [back, on] : {std::pair{west, east}, {south, north}}) {
        if (cells_[i].kind == Kind::open && back != i && on != i)
          samples_[i].height += (before[back].height + before[on].height - 2 * before[i].height) / 5;
      }
    }
  }
  for (const std::size_t i : used_) {
    const auto slope = [&](std::size_t back, std::size_t on) {
      return (samples_[on].height - samples_[back].height) / (back != i && on != i ? 2 : 1) / pitch_;
    };
    const auto [self, west, east, south, north] = round_about(i);
    samples_[i].slope = {slope(west, east), slope(south, north)};
  }
}

Relief::Sample Relief::at(Point point) const {
  const Pixel low = pixel_at(point * (1 / pitch_) + Point{1, 1});
  const std::size_t first = low.y * columns_ + low.x;
  const bool is_whole = cells_[first].leads_east && cells_[first].leads_north &&
                        cells_[first + 1].leads_north && cells_[first + columns_].leads_east;
  Sample sum;
  double weights = 1e-12;
  for_each_corner(point, [&](std::size_t i, double weight) {
    if (cells_[i].kind == Kind::off || (!is_whole && !even_.ground().clear({point, middle_of(i)}, 1e-3)))
      return;
    // Among four corners, half of each slope makes the sum exact for a parabola.
    const Sample& corner = samples_[i];
    sum.height += weight * (corner.height + dot(corner.slope, point - middle_of(i)) * (is_whole ? 0.5 : 1));
    sum.flow += weight * corner.flow;
    sum.slope = sum.slope + corner.slope * weight;
    weights += weight;
  });
  return {sum.flow / weights, sum.height / weights, sum.slope * (1 / weights)};
}

std::vector<double> Relief::try_throws() const {
  constexpr std::array<Point, 4> kParcels{
      {{0.125, 0.375}, {0.375, -0.125}, {-0.125, -0.375}, {-0.375, 0.125}}};
  const auto capacity = static_cast<double>(even_.machine().capacity);
  const double most_throws = 5 + 2 * even_.swaths().back().level / reach_of(even_.machine());
  std::vector<double> piles(cells_.size());
  for (const std::size_t i : used_) {
    for (const Point offset : kParcels) {
      std::optional<Point> place = middle_of(i) + offset * pitch_;
      for (int throws = 0; place && throws < most_throws && even_.is_ground(*place); ++throws) {
        for_each_corner(*place,
                        [&](std::size_t cell, double weight) { piles[cell] += weight / 4 / capacity; });
        const Point slope = at(*place).slope;
        place = norm(slope) > 0.01 ? landing_of(even_, *place, slope * (-1 / norm(slope))) : std::nullopt;
      }
    }
  }
  // Blurring their fourth powers widens a thin ridge of snow without hiding it.
  for (double& pile : piles) pile = std::pow(pile, 4);
  for (int blur = 1; blur < kBlurs; ++blur) {
    const std::vector<double> before = piles;
    for (const std::size_t i : used_) {
      piles[i] = 0;
      for (const std::size_t other : round_about(i)) piles[i] += before[other] / 5;
    }
  }
  for (double& pile : piles) pile = std::pow(pile, 0.25);
  return piles;
}

void Relief::charge_for(const std::vector<double>& piles) {
  // A fare falls more slowly than it rises, or the snow would swing to and fro.
  constexpr double kGain = 0.7, kMostRelief = 0.1, kMostExcess = 0.5;
  overfull_ = 0;
  for (const std::size_t i : used_) {
    overfull_ += piles[i] > kOverfull ? 1.0 / static_cast<double>(used_.size()) : 0;
    // Swaths that lie closer take a deep pile in narrower cuts, which counts for something.
    const double load = piles[i] / std::pow(std::max(1.0, norm(samples_[i].slope)), 0.3);
    fares_[i] = static_cast<float>(
        std::max(1.0, fares_[i] + kGain * std::clamp(load - kWantedPile, -kMostRelief, kMostExcess)));
    if (cells_[i].kind != Kind::outlet) continue;
    // The lap lies half a width from the cliff, however steep the relief is.
    const double lap = 0.5 / pitch_;
    heights_[i] =
        static_cast<float>(lap + (cells_[i].to_cliff - lap) * (fares_[i] + surcharge(samples_[i].flow)));
  }
}

}  // namespace windrow::snow
