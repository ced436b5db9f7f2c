#include "planners/free/emptying.hpp"

#include <numeric>
#include <utility>

#include "drainage/motion/roadmap.hpp"
#include "drainage/snow/swaths.hpp"
#include "planners/free/banks.hpp"
#include "tour/builder.hpp"
#include "tour/program_steps.hpp"

namespace windrow {
namespace {

/// Every trip is written out.
constexpr double kMostLength = 4e6;
constexpr double kMostTrips = 2e5;
/// In pixels: what the machine's disc may cover before it has moved.
constexpr double kDisc = 0.8;
/// In widths. It gives the machine its heading at the cliff.
constexpr double kLastLeg = 0.25;

/// A place on the path, at most a width from the one before.
struct Place {
  Point at;
  /// No less than all that is gathered up to here.
  double gathered = 0;
  bool is_corner = false;
};

std::vector<Place> places_of(const Plan& plan) {
  std::vector<std::tuple<Contours, Area, int>> drifts;
  drifts.reserve(plan.outline.drifts.size());
  for (const FineDrift& drift : plan.outline.drifts)
    drifts.emplace_back(Contours(rings_of(drift.area)), polygons_of(drift.area), drift.depth);
  std::vector<Place> places{{to_pixels(centre(plan.garage)), 0, true}};
  ProgramSteps steps(plan);
  while (steps.next(1)) {
    snow::for_each_step({places.back().at, to_pixels(steps.position())}, [&](Point to) {
      int depth = 1;
      for (const auto& [edges, area, deep] : drifts)
        depth = deep > depth && (edges.distance_to(to) < 2.3 || contains(area, to)) ? deep : depth;
      places.push_back({to, places.back().gathered + depth * distance(places.back().at, to)});
    });
    places.back().is_corner = true;
  }
  return places;
}

class Emptier {
 public:
  Emptier(const Plan& plan, const Polygon& room)
      : pushes_(plan.machine.pushes()),
        ground_(rings_of(plan.outline.ground)),
        walls_(rings_of(walls_of(plan.outline))),
        zones_(plan),
        rooms_(zones_.capacities()),
        room_(rings_of(Area{room})),
        roads_(ground_, room_),
        tips_(tips()) {}

  bool has_cliff() const { return tips_.size() > 0; }
  double distance_from(Point point) const { return tips_.distance_to(point); }
  /// In pixels: what the sinks that can be reached still take.
  double room() const {
    std::vector<double> rooms(rooms_.size());
    for (std::size_t edge = 0; edge < tips_.size(); edge += 2) rooms[sink_of(edge)] = rooms_[sink_of(edge)];
    return std::accumulate(rooms.begin(), rooms.end(), 0.0);
  }

  struct Trip {
    /// From the machine to the place where it empties. Only the last leg has the heading for that.
    Polyline way;
    Side side = Side::front;
    int sink = kOpenCliff;
  };

  /// To the nearest cliff that has room for the load.
  std::optional<Trip> trip_from(Point from, double load) {
    const std::optional<Station> station =
        tips_.nearest(from, [&](std::size_t edge) { return rooms_[sink_of(edge)] >= load; });
    if (!station) return std::nullopt;
    const Segment& tip = tips_[station->edge / 2 * 2];
    const Point near = tip.at(tip.nearest_part(from));
    // A bin is emptied to a side, so its last leg runs along the cliff. A pusher's runs at it.
    const Segment rest = tip.nearest_part(from) < 0.5 ? Segment{near, tip.b} : Segment{near, tip.a};
    std::optional<Polyline> way = roads_.way(from, pushes_ ? near + tip.left() * kLastLeg : near);
    if (!way) return std::nullopt;
    way->push_back(pushes_ ? near : rest.at(std::min(1.0, kLastLeg / rest.length())));
    return Trip{std::move(*way),
                pushes_           ? Side::front
                : rest.b == tip.b ? Side::right
                                  : Side::left,
                sink_of(station->edge)};
  }

  /// There and back. A pusher comes back the way that it has cleared.
  void drive(const Trip& trip, double load, Script& script) {
    const Polyline& way = trip.way;
    rooms_[trip.sink] -= load;
    script.follow({way.begin(), way.end() - 1}, {pushes_, std::nullopt, 0});
    script.glide(way.back(), {pushes_, trip.side, 1});
    const bool is_direct =
        !pushes_ && way.size() > 2 && can_drive(ground_, script.position(), way.rbegin()[2]);
    script.follow({way.rbegin() + (is_direct ? 2 : 1), way.rend()});
  }

 private:
  int sink_of(std::size_t edge) const {
    const Segment& tip = tips_[edge / 2 * 2];
    return zones_.sink_at(tip.at(0.5) - tip.left());
  }

  /// The stretches of the lap from which a bin reaches over a cliff, each as a ring of two points.
  Contours tips() const {
    std::vector<Ring> found;
    for (std::size_t edge = 0; edge < room_.size(); ++edge) {
      snow::for_each_step(room_[edge], [&, from = room_[edge].a](Point to) mutable {
        const Segment step{std::exchange(from, to), to};
        const Point out = step.left() * -1;
        const auto is_far_side = [&](std::size_t other) { return dot(ground_[other].left(), out) > 0.01; };
        const Segment landing = step.shifted(out), run_up = step.shifted(out * -kLastLeg);
        if (zones_.are_clear_of(landing, 0.1) && zones_.sink_at(landing.a) == zones_.sink_at(landing.b) &&
            (!pushes_ || can_drive(ground_, run_up.a, run_up.b)) && step.length() > 0.1 &&
            ground_.cast(step.a, out, 0.9) && ground_.cast(step.b, out, 0.9) &&
            shadows(walls_, step, out, 1.1).empty() && shadows(ground_, step, out, 1.1, is_far_side).empty())
          found.push_back({step.a, step.b});
      });
    }
    return Contours(found);
  }

  bool pushes_;
  Contours ground_;
  Contours walls_;
  Zones zones_;
  /// By sink.
  std::vector<double> rooms_;
  Contours room_;
  Roadmap roads_;
  Contours tips_;
};

/// The place after `from` with the fewest widths of trip for each pixel of the load, or `from` if none will
/// do.
std::size_t best_stop(const std::vector<Place>& places, std::size_t from, const Emptier& emptier,
                      double capacity, double on_the_way) {
  std::size_t best = from;
  double least = kEndless;
  for (std::size_t to = from + 1;
       to < places.size() && places[to].gathered - places[from].gathered <= capacity; ++to) {
    const double load = places[to].gathered - places[from].gathered;
    const bool is_early = on_the_way == 0 && load < capacity / 2;
    const double way = is_early ? 0 : emptier.distance_from(places[to].at);
    const double price = to + 1 == places.size() ? 0 : is_early ? 1e9 - load : (2 * way + 6) / load;
    if (price < least && load + on_the_way * way <= capacity) least = price, best = to;
  }
  return best;
}

}  // namespace

Proposal with_emptying(Draft mowing, const Progress& progress) {
  const double length = mowing.plan.report.tally.glide_length,
               capacity = static_cast<double>(mowing.plan.machine.capacity) - kDisc;
  if (length > kMostLength || length > kMostTrips * capacity)
    return left_to_grid("the bin would need more trips than the free planner writes out");
  const Plan plan = built(mowing);
  const std::vector<Place> places = places_of(plan);
  const Area rooms = rooms_in(polygons_of(plan.outline.ground), places.front().at);
  Emptier emptier(plan, rooms.at(0));
  if (!emptier.has_cliff())
    return Refusal{"the lot has no cliff to empty the bin over; mark a dump site with --dump X,Y"};

  if (const double area = area_of(polygons_of(plan.outline.ground)); emptier.room() < area)
    return snow::shortfall(area, emptier.room(), plan.machine);

  // A pusher gathers on its way to the cliff too, and that counts as the deepest snow.
  double on_the_way = plan.machine.pushes() ? 1 : 0;
  for (const FineDrift& drift : plan.outline.drifts)
    on_the_way = on_the_way > 0 ? std::max<double>(on_the_way, drift.depth) : 0;
  Script script(places.front().at);
  double reserve = 0;
  for (std::size_t from = 0; from + 1 < places.size();) {
    report_progress(progress, "emptying the bin",
                    static_cast<double>(from) / static_cast<double>(places.size()));
    const std::size_t stop = best_stop(places, from, emptier, capacity - reserve, on_the_way);
    if (stop == from) {
      return left_to_grid(
          plan.machine.pushes()
              ? "the pusher's load is too small for its way to a cliff; give a larger --capacity"
              : "the bin is too small for the free planner");
    }
    const double gathered = places[stop].gathered - places[from].gathered;
    const auto trip =
        emptier.trip_from(places[stop].at, gathered + on_the_way * emptier.distance_from(places[stop].at));
    if (!trip) return left_to_grid("the free planner finds no way to a cliff that has room for the load");
    // The way may be longer than the distance.
    const double load = gathered + on_the_way * length_of(trip->way);
    reserve = load > capacity ? reserve + std::max(1.0, load - capacity) / 2 : 0;
    if (reserve > 0) continue;
    for (++from; from < stop; ++from) {
      if (places[from].is_corner) script.glide(places[from].at, kToolOn);
    }
    script.glide(places[stop].at, kToolOn);
    emptier.drive(*trip, load, script);
  }
  mowing.plan.is_off_grid = true;
  mowing.plan.report.tally = script.tally();
  mowing.parts = {{{"free"}, std::move(script)}};
  return mowing;
}

}  // namespace windrow
