#include "drainage/snow/chains.hpp"

#include <numbers>

#include "drainage/motion/room.hpp"
#include "drainage/snow/flights.hpp"
#include "drainage/snow/tuning.hpp"

namespace windrow::snow {
namespace {

/// A chute with more notches is tried at every few.
constexpr std::size_t kMostNotches = 8;
/// In throws. One costs this much however short it is, and the rest by its length. So a short throw gains
/// something too, where a full one finds no room.
constexpr double kLeastCost = 0.5;
/// The same, more for a throw from beside a wall, and more again where the machine has no room for a step
/// that throws to a side.
constexpr double kAlongWall = 0.3;
constexpr double kCramped = 1;

constexpr float kNoChain = std::numeric_limits<float>::infinity();

/// The throws in about one direction that take the snow of a cell.
struct Flights {
  /// In radians.
  float angle = 0;
  std::uint16_t least = 1;
  std::uint16_t most = 0;
};

}  // namespace

class Chains::Sources {
 public:
  struct Source {
    Point at;
    std::size_t cell = 0;
    float height = 0;
    bool is_along_wall = false;
    bool is_cramped = true;
    std::array<Flights, kDigBearings> flights{};
  };

  Sources(const Chains& chains, const SwathMap& map, const Progress& progress)
      : chains_(chains), map_(map), numbers_(chains.prices_.size(), -1) {
    for (std::size_t cell = 0; cell < numbers_.size(); ++cell) add_source(cell);
    const Contours& room = map.room();
    // Where it is tight, the machine must stand against a wall, and aim along it.
    for (std::size_t edge = 0; edge < room.size(); ++edge) {
      const double parts = std::ceil(room[edge].length() / kBite);
      for (int part = 0; part < parts; ++part) stand_at(room[edge].at(part / parts), room[edge].forward());
    }
    for (std::size_t i = 0; i < all.size(); ++i) {
      if (i % 1024 == 0) report_progress(progress, "finding the throws", 1.0 * i / all.size());
      // In the open, one stand for each pixel has every cell in a strip.
      const Point at = all[i].at;
      const bool is_first = at.x - std::floor(at.x) < 0.5 && at.y - std::floor(at.y) < 0.5;
      if (is_first || !map.ground().clear({at, at}, 1.5)) stand_at(at, {1, 0});
    }
    std::erase_if(all, [](const Source& source) { return source.height == kNoChain; });
    std::ranges::stable_sort(all, {}, &Source::height);
  }

  bool has(std::size_t cell) const { return numbers_[cell] >= 0; }

  /// Those that the machine can get to, from the cliffs upwards.
  std::vector<Source> all;

 private:
  void add_source(std::size_t cell) {
    const std::size_t row = cell / chains_.columns_;
    const Point middle =
        Point{static_cast<double>(cell % chains_.columns_) + 0.5, static_cast<double>(row) + 0.5} *
        (1.0 / kAcross);
    constexpr double kOff = 0.35 / kAcross;
    for (const Point off : {Point{}, {kOff, kOff}, {-kOff, kOff}, {kOff, -kOff}, {-kOff, -kOff}}) {
      const int node = map_.node_at(middle + off);
      if (node == SwathMap::kOffGround || map_.is_near_edge(middle + off, 0.03)) continue;
      numbers_[cell] = static_cast<int>(all.size());
      all.push_back({middle + off, cell, node < 0 ? kNoChain : map_[node].height,
                     node >= 0 && map_.is_on_wall_lap(node)});
      return;
    }
  }

  void stand_at(Point stand, Point along) {
    const std::vector<Chute::Notch>& notches = map_.chute().notches();
    for (int bearing = 0; bearing < kDigBearings; ++bearing) {
      const Point way = rotated(along, towards(2 * std::numbers::pi * bearing / kDigBearings));
      const Segment step{stand, stand + way * kBite};
      if (!can_drive(map_.ground(), step.a, step.b)) continue;
      const Few<Source*, 8> taken = sources_in(step);
      const bool is_roomy = can_drive(map_.ground(), stand, stand + way);
      for (std::size_t i = 0; i < notches.size();
           i += i < std::size(kSides) ? 1 : 1 + notches.size() / kMostNotches) {
        const ThrowRange range = strict_throws(map_, step, notches[i], 1).within({1, UINT16_MAX});
        if (range.empty()) continue;
        const Point aim = aim_of(way, notches[i].side, notches[i].swing);
        const double angle = std::atan2(aim.y, aim.x);
        const auto bin = std::lround(kDigBearings * (angle / 2 / std::numbers::pi + 1)) % kDigBearings;
        const bool is_across = std::abs(cross(way, aim)) > 0.5;
        for (Source* source : taken) {
          source->is_cramped = source->is_cramped && !(is_roomy && is_across);
          if (range.most > source->flights.at(bin).most) {
            source->flights.at(bin) = {static_cast<float>(angle), static_cast<std::uint16_t>(range.least),
                                       static_cast<std::uint16_t>(range.most)};
          }
        }
      }
    }
  }

  Few<Source*, 8> sources_in(const Segment& step) {
    Few<Source*, 8> found;
    const Strip strip(step, 0);
    const Pixel low = pixel_at(strip.box().low * kAcross), high = pixel_at(strip.box().high * kAcross);
    for (Coord y = low.y; y <= high.y; ++y) {
      for (Coord x = low.x; x <= high.x; ++x) {
        const int number = numbers_.at(y * chains_.columns_ + x);
        if (number >= 0 && strip(all[number].at)) found.push_back(&all[number]);
      }
    }
    return found;
  }

  const Chains& chains_;
  const SwathMap& map_;
  /// By cell, its source or -1.
  std::vector<int> numbers_;
};

bool Chains::fit(const SwathMap& map) {
  // A cell of the grid takes a twentieth of the memory that one on the ground does.
  return map.area() <= kMostPixelsChained && map.extent().x * map.extent().y <= 20 * kMostPixelsChained;
}

Chains::Chains(const SwathMap& map, const Progress& progress)
    : columns_(static_cast<std::size_t>(map.extent().x) * kAcross),
      prices_(columns_ * static_cast<std::size_t>(map.extent().y) * kAcross, kNoChain),
      is_cramped_(prices_.size(), true) {
  const Sources sources(*this, map, progress);
  const auto reach = static_cast<double>(map.machine().range(throwing_side(map.machine())).most);
  const auto cheapest = [&](const Sources::Source& source) {
    const double fixed =
        kLeastCost + (source.is_along_wall ? kAlongWall : 0) + (source.is_cramped ? kCramped : 0);
    double least = prices_[source.cell];
    for (const Flights& flights : source.flights) {
      const Point aim = towards(flights.angle);
      for (int distance = flights.most; distance >= flights.least; distance -= 1 + distance / 16) {
        const Point landing = source.at + aim * distance;
        const double price =
            fixed + (1 - kLeastCost) * distance / reach + (map.is_ground(landing) ? price_at(landing) : 0);
        // A wall is no ground either, and a crack takes no load.
        if (price < least - 1e-3 && !map.zones().forbids(landing) &&
            !map.walls().cast(source.at, aim, distance) &&
            (map.is_ground(landing) || map.ground().clear({landing, landing}, 0.25)))
          least = price;
      }
    }
    return static_cast<float>(least);
  };
  // Most chains run downhill, so few rounds are needed.
  for (bool has_changed = true; has_changed;) {
    report_progress(progress, "finding the throws", 1);
    has_changed = false;
    for (const Sources::Source& source : sources.all) {
      const float price = cheapest(source);
      has_changed = has_changed || price < prices_[source.cell] - 0.05F;
      prices_[source.cell] = price;
    }
  }
  for (const Sources::Source& source : sources.all)
    is_cramped_[source.cell] = source.is_cramped || prices_[source.cell] == kNoChain;
  // A cell with a mere sliver of ground goes with the dearest beside it.
  const std::vector<float> found = prices_;
  for (std::size_t cell = columns_; cell + columns_ < found.size(); ++cell) {
    if (sources.has(cell)) continue;
    float dearest = 0;
    for (const std::size_t other : {cell - 1, cell + 1, cell - columns_, cell + columns_})
      dearest = sources.has(other) ? std::max(dearest, found[other]) : dearest;
    if (dearest > 0) prices_[cell] = dearest;
  }
  for (const float price : prices_) lost_ = price == kNoChain ? lost_ : std::max(lost_, price);
  lost_ += kLostInChains;
  std::ranges::replace(prices_, kNoChain, lost_);
}

}  // namespace windrow::snow
