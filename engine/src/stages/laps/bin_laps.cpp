// Edge laps with a bin. Beside a cliff it is emptied on the way; beside a wall the machine leaves the lap for
// the nearest cliff whenever the bin could be full, and comes back.
#include <stdexcept>
#include <utility>

#include "stages/laps/laps.hpp"

namespace windrow::edge_laps {
namespace {

constexpr Tool kEmptying{true, Side::right, 1};
/// At the end of a trip to a cliff the bin is full, and must take up none of the fringe there.
constexpr Tool kOnlyEmptying{false, Side::right, 1};

constexpr std::string_view kLoadProcedure = R"(# Drives k n-ths of the way from (x0, y0) to (x1, y1).
proc lap_part(k, n, x0, y0, x1, y1, working, side, distance) {
  glide(x0 + muldiv(k, x1 - x0, n / 2, n), y0 + muldiv(k, y1 - y0, n / 2, n), working, side, distance)
}

)";

/// Marks as beside a cliff only what a bin can be emptied from anywhere: not an inner lap, nor the turn round
/// a sharp corner, from which the load would miss.
Lap for_emptying(const Lap& lap, const Contours& ground) {
  constexpr double kAside = 0.03;
  Lap marked{{}, lap.depth};
  for (const auto& [path, beside_cliff] : lap.portions) {
    const auto goes_over = [&, &path = path](Point from) {
      const Point aside = path.forward() * kAside, way = path.left() * -1;
      return ground.cast(from - aside, way, 0.8) && ground.cast(from + aside, way, 0.8);
    };
    const Point inset = path.forward() * (2 * kAside);
    Segment sure = path;
    bool empties =
        beside_cliff && lap.depth < 1 && path.length() >= kRunUp + 4 * kAside && goes_over(path.at(0.5));
    if (empties && !goes_over(sure.a)) empties = goes_over(sure.a = sure.a + inset);
    if (empties && !goes_over(sure.b)) empties = goes_over(sure.b = sure.b - inset);
    if (!empties) sure = path;
    if (sure.a != path.a) marked.portions.push_back({{path.a, sure.a}, false});
    marked.portions.push_back({sure, empties});
    if (sure.b != path.b) marked.portions.push_back({{sure.b, path.b}, false});
  }
  return marked;
}

class BinDriver {
 public:
  BinDriver(const std::vector<Lap>& laps, const LapSetting& setting, LapDriver& driver)
      : setting_(setting), driver_(driver), dumps_(cliff_portions(laps, setting.cleared)) {
    // Some cliff must be in reach of the garage, to which the machine can always back up.
    std::vector<bool> tried(dumps_.rings());
    const auto untried = [&](std::size_t edge) { return !tried[dumps_.ring_of(edge)]; };
    constexpr int kMostTries = 64;
    for (int tries = 0; tries < kMostTries && !sure_dump_; ++tries) {
      const auto station = dumps_.nearest(driver.position(), untried);
      if (!station) break;
      tried[dumps_.ring_of(station->edge)] = true;
      if (driver.way(driver.position(), run_up(*station).a)) sure_dump_ = run_up(*station);
    }
  }

  bool can_empty() const { return sure_dump_.has_value(); }

  void drive(const std::vector<Portion>& ring, double depth) {
    if (load_ > 0) load_ += setting_.cleared.disc_load();
    if (load_ > setting_.cleared.load_limit()) empty_from_here();
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Segment& path = ring[i].path;
      const double rate = depth < 1 ? setting_.cleared.fringe_load(path) : setting_.cleared.deepest();
      if (ring[i].beside_cliff && path.length() >= kRunUp) {
        along_cliff(path, rate, cliff_follows(ring, i));
      } else {
        along_wall(path, rate);
      }
    }
  }

  /// Empties the bin for the last time.
  void finish() {
    if (load_ > 0) {
      const auto [way, dump] = way_to_cliff();
      driver_.travel(way);
      driver_.script().glide(dump, kOnlyEmptying);
      driver_.travel({dump});
    }
  }

 private:
  /// A way to a cliff and back that is a procedure of its own.
  struct Emptying {
    std::string name;
    Point start;
    Tally cost;
  };

  /// Whether the next portion can empty the bin too. If not, this one does, whatever it holds.
  static bool cliff_follows(const std::vector<Portion>& ring, std::size_t i) {
    return i + 1 < ring.size() && ring[i + 1].beside_cliff && ring[i + 1].path.length() >= kRunUp;
  }

  Segment run_up(Station station) const {
    const Segment& portion = dumps_[dumps_.first(dumps_.ring_of(station.edge))];
    const double part = kRunUp / portion.length();
    const double nearest =
        setting_.cleared.allows(dumps_.at(station)) ? portion.nearest_part(dumps_.at(station)) : 0.5;
    const double from = std::min(nearest, 1 - part);
    return portion.between(from, from + part);
  }

  std::pair<Polyline, Point> way_to_cliff() {
    const Segment nearest = run_up(dumps_.nearest(driver_.position()).value_or(Station{}));
    for (const Segment& dump : {nearest, sure_dump_.value_or(nearest)}) {
      if (auto way = driver_.way_out(dump.a)) return {std::move(*way), dump.b};
    }
    throw std::logic_error("an edge lap has lost its way to the cliff");
  }

  /// The trip that empties the bin from here. Far from a cliff, neighbouring trips share most of their
  /// way.
  Emptying emptying() {
    const Point here = driver_.position();
    Script script(here);
    std::optional<Polyline> way;
    if (trunk_ && distance(here, trunk_->start) < trunk_->cost.glide_length / 20)
      way = driver_.way(here, trunk_->start);
    const bool shared = way && trunk_;
    if (shared) {
      script.follow(*way);
      script.call(trunk_->name);
      script.arrive(trunk_->start, trunk_->cost);
    } else {
      auto [new_way, dump] = way_to_cliff();
      way = std::move(new_way);
      script.follow(*way);
      script.glide(dump, kOnlyEmptying);
    }
    script.follow({way->rbegin(), way->rend()});
    Emptying trip{"lap_emptying_" + std::to_string(++emptyings_), here, script.tally()};
    driver_.script().declare(trip.name, std::move(script));
    if (!shared) trunk_ = trip;
    return trip;
  }

  void empty_from_here() {
    const Emptying trip = emptying();
    driver_.script().call(trip.name);
    driver_.script().arrive(trip.start, trip.cost);
    load_ = 0;
  }

  /// The length of lap that fills what is left of the bin.
  double room_for(double rate) const {
    return rate == 0 ? kEndless : std::max(0.0, setting_.cleared.load_limit() - load_) / rate;
  }

  /// In a loop over the loads of the path, drives to the end of this turn's.
  static void drive_load(const Segment& path, Coord loads, const Tool& tool, Script& body) {
    const FinePoint a = to_fine(path.a), b = to_fine(path.b);
    body.include(kLoadProcedure);
    body.call("lap_part", Turn{1}, loads, a.x, a.y, b.x, b.y, tool.working, tool.chute, tool.distance);
  }

  void along_cliff(Segment path, double rate, bool cliff_follows) {
    if (path.length() + 1 <= room_for(rate)) {
      driver_.work(path.b, cliff_follows ? kToolOn : kEmptying);
      load_ = cliff_follows ? load_ + path.length() * rate : 0;
      return;
    }
    if (const double first = std::max(room_for(rate), kRunUp); load_ > 0 && first + kRunUp < path.length()) {
      path.a = path.a + path.forward() * first;
      driver_.work(path.a, kEmptying);
    }
    load_ = 0;
    const double loads = std::ceil(path.length() / std::max(room_for(rate), 2 * kRunUp));
    if (loads <= 1) return driver_.work(path.b, kEmptying);
    const auto count = static_cast<Coord>(loads);
    Script body;
    drive_load(path, count, kEmptying, body);
    driver_.script().repeat(count, std::move(body));
    driver_.script().arrive(path.b, glide_cost(count, path.length(), path.length(), 0));
    driver_.worked_to(path.b);
  }

  void along_wall(Segment path, double rate) {
    if (const double first = room_for(rate); first < path.length()) {
      if (first > 0) driver_.work(path.a = path.a + path.forward() * first, kToolOn);
      if (first > 0 || load_ > 0) empty_from_here();
      const double load_length = std::max(room_for(rate), 2 * kRunUp);
      const double full_loads = std::ceil(path.length() / load_length) - 1;
      const double parts = std::min(full_loads, kMostParts);
      for (int part = 0; part < parts; ++part) {
        const double loads =
            std::floor(full_loads * (part + 1) / parts) - std::floor(full_loads * part / parts);
        const Point end = path.a + path.forward() * (loads * load_length);
        in_loads({std::exchange(path.a, end), end}, static_cast<Coord>(loads));
      }
    }
    driver_.work(path.b, kToolOn);
    load_ += path.length() * rate;
  }

  /// With more than one load, each is taken back along the lap to its start, and from there to a cliff.
  void in_loads(const Segment& path, Coord loads) {
    if (loads == 1) {
      driver_.work(path.b, kToolOn);
      return empty_from_here();
    }
    const Emptying trip = emptying();
    const auto turns = static_cast<double>(loads);
    const double length = path.length() * (turns + 2) + turns * trip.cost.glide_length;
    Script body(path.b);
    drive_load(path, loads, kToolOn, body);
    body.glide(path.a);
    body.call(trip.name);
    drive_load(path, loads, {}, body);
    driver_.script().repeat(loads, std::move(body));
    driver_.script().arrive(path.b, glide_cost(loads * (3 + trip.cost.steps), length, path.length(),
                                               turns * (4 + trip.cost.glide_turns)));
    driver_.worked_to(path.b);
  }

  const LapSetting& setting_;
  LapDriver& driver_;
  Contours dumps_;
  std::optional<Segment> sure_dump_;
  /// The most that the bin can hold by now.
  double load_ = 0;
  std::optional<Emptying> trunk_;
  int emptyings_ = 0;
};

}  // namespace

void lap_with_bin(const std::vector<Lap>& laps, const LapSetting& setting, LapDriver& driver) {
  std::vector<Lap> marked;
  marked.reserve(laps.size());
  for (const Lap& lap : laps) marked.push_back(for_emptying(lap, setting.ground));
  BinDriver bin(marked, setting, driver);
  if (!bin.can_empty()) return;
  lap_whole(marked, setting, driver, [&](const Lap& lap) { bin.drive(lap.portions, lap.depth); });
  bin.finish();
}

}  // namespace windrow::edge_laps
