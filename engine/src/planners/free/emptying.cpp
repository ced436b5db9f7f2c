#include "planners/free/emptying.hpp"

#include <numeric>
#include <utility>

#include "drainage/motion/navigator.hpp"
#include "drainage/snow/swaths.hpp"
#include "ground/outline.hpp"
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
/// A body passes the cliff so much farther off, to have room to turn away, and tries so many places.
constexpr double kBodysGap = 0.3;
constexpr std::size_t kMostTipsTried = 10;

/// A place on the path, at most a width from the one before.
struct Place {
  Point at;
  /// No less than all that is gathered up to here.
  double gathered = 0;
  bool is_corner = false;
  /// The glide that leads here, and its heading.
  Glide glide = {};
  Point facing = {};
  /// A machine with a heading to keep leaves its path only in the middle of a straight.
  bool may_stop = true;
};

std::vector<Place> places_of(const Plan& plan) {
  std::vector<std::tuple<Contours, Area, int>> drifts;
  drifts.reserve(plan.outline.drifts.size());
  for (const FineDrift& drift : plan.outline.drifts)
    drifts.emplace_back(Contours(rings_of(drift.area)), polygons_of(drift.area), drift.depth);
  std::vector<Place> places{{to_pixels(centre(plan.garage)), 0, true}};
  ProgramSteps steps(plan);
  while (const std::optional<Step> step = steps.next(1)) {
    const auto& glide = std::get<Glide>(*step);
    const Segment way{places.back().at, to_pixels(glide.to)};
    snow::for_each_step(way, [&](Point to) {
      int depth = 1;
      for (const auto& [edges, area, deep] : drifts)
        depth = deep > depth && (edges.distance_to(to) < 2.3 || contains(area, to)) ? deep : depth;
      const bool is_straight = glide.radius == 0 && !glide.reverse && to != way.b;
      places.push_back({to,
                        places.back().gathered + (glide.working ? depth * distance(places.back().at, to) : 0),
                        false, glide, way.forward(), is_straight || plan.machine.chassis == Chassis{}});
    });
    places.back().is_corner = true;
  }
  return places;
}

class Emptier {
 public:
  Emptier(const Plan& plan, const Polygon& room)
      : pushes_(plan.machine.pushes()),
        navigator_(polygons_of(drivable_of(plan.outline)), {room}, Rig(plan.machine)),
        ground_(navigator_.ground()),
        walls_(rings_of(walls_of(plan.outline))),
        zones_(plan),
        rooms_(zones_.capacities()),
        room_(rings_of(navigator_.rig().is_disc() ? Area{room} : offset({room}, -kBodysGap, kArcTolerance))),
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
    Track there;
    /// It has the heading for emptying the bin to that side.
    Curve last;
    Side side = Side::front;
    Track back;
    int sink = kOpenCliff;
  };

  /// To the nearest cliff that has room for the load, and that the machine can steer to and back from.
  std::optional<Trip> trip_from(Pose from, double load) {
    for (std::vector<Point> tried; tried.size() < kMostTipsTried;) {
      const std::optional<Station> station = tips_.nearest(from.at, [&](std::size_t edge) {
        return rooms_[sink_of(edge)] >= load && std::ranges::all_of(tried, [&](Point place) {
                 return distance(place, tips_[edge]) > 2 * navigator_.scale();
               });
      });
      if (!station) break;
      tried.push_back(tips_.at(*station));
      std::optional<Trip> best;
      const auto cost = [](const Trip& trip) { return cost_of(trip.there) + cost_of(trip.back); };
      for (const Side side : {Side::right, Side::left}) {
        std::optional<Trip> trip = trip_to(station->edge, from, pushes_ ? Side::front : side);
        if (trip && (!best || cost(*trip) < cost(*best))) best = std::move(trip);
      }
      if (best) return best;
    }
    return std::nullopt;
  }

  void drive(const Trip& trip, double load, Script& script) {
    rooms_[trip.sink] -= load;
    write(trip.there, pushes_, script);
    script.glide(trip.last.end().at, {pushes_, trip.side, 1});
    write(trip.back, false, script);
  }

 private:
  /// A bin is emptied to a side, so its last leg runs along the cliff. A pusher's runs at it, and it comes
  /// back the way that it has cleared.
  std::optional<Trip> trip_to(std::size_t edge, Pose from, Side side) {
    const Segment& tip = tips_[edge / 2 * 2];
    const double half = std::min(0.5, kLastLeg / 2 / tip.length()),
                 part = std::clamp(tip.nearest_part(from.at), half, 1 - half);
    const Curve last =
        straight(side == Side::front   ? Segment{tip.at(part) + tip.left() * kLastLeg, tip.at(part)}
                 : side == Side::right ? tip.between(part - half, part + half)
                                       : tip.between(part + half, part - half));
    const bool has_room = navigator_.clearance().fits(last) &&
                          (navigator_.rig().reverses || navigator_.can_turn(last.end(), false));
    std::optional<Track> there = has_room ? navigator_.way(from, last.from) : std::nullopt;
    if (!there) return std::nullopt;
    std::optional<Track> back =
        pushes_ ? Track{straight({last.end().at, last.from.at})} : navigator_.way(last.end(), from);
    for (std::size_t i = there->size(); pushes_ && back && i-- > 0;)
      back->push_back(straight({(*there)[i].end().at, (*there)[i].from.at}));
    if (!back) return std::nullopt;
    return Trip{std::move(*there), last, side, std::move(*back), sink_of(edge)};
  }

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
  Navigator navigator_;
  const Contours& ground_;
  Contours walls_;
  Zones zones_;
  /// By sink.
  std::vector<double> rooms_;
  Contours room_;

  Contours tips_;
};

/// The place after `from` with the fewest widths of trip for each pixel of the load, or `from` if none will
/// do.
std::size_t best_stop(std::span<const Place> places, std::size_t from, const Emptier& emptier,
                      double capacity, double on_the_way) {
  std::size_t best = from;
  double least = kEndless;
  for (std::size_t to = from + 1;
       to < places.size() && places[to].gathered - places[from].gathered <= capacity; ++to) {
    const double load = places[to].gathered - places[from].gathered;
    if (!places[to].may_stop || (load == 0 && to + 1 < places.size())) continue;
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
    return too_large("the bin would need more trips than the free planner writes out");
  const Plan plan = built(mowing);
  const std::vector<Place> all = places_of(plan);
  // The last trip leaves as soon as all is gathered, or else from the last straight.
  auto end = std::ranges::find_if(
      all, [&](const Place& place) { return place.may_stop && place.gathered == all.back().gathered; });
  while (end == all.end() || !end->may_stop) --end;
  const std::span<const Place> places(all.begin(), end + 1);
  const Area rooms = rooms_in(polygons_of(drivable_of(plan.outline)), places.front().at);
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
  const auto drive_to = [&](const Place& place) {
    script.glide(place.at, {place.glide.working, std::nullopt, 0}, to_pixels(place.glide.radius),
                 place.glide.reverse);
  };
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
    const auto trip = emptier.trip_from({places[stop].at, places[stop].facing},
                                        gathered + on_the_way * emptier.distance_from(places[stop].at));
    if (!trip) return left_to_grid("the free planner finds no way to a cliff that has room for the load");
    // The way may be longer than the distance.
    const double load = gathered + on_the_way * (length_of(trip->there) + kLastLeg);
    reserve = load > capacity ? reserve + std::max(1.0, load - capacity) / 2 : 0;
    if (reserve > 0) continue;
    for (++from; from < stop; ++from) {
      if (places[from].is_corner) drive_to(places[from]);
    }
    drive_to(places[stop]);
    emptier.drive(*trip, load, script);
  }
  for (const Place& place : std::span(all).subspan(places.size())) {
    if (place.is_corner) drive_to(place);
  }
  mowing.plan.is_off_grid = true;
  mowing.plan.report.tally = script.tally();
  mowing.parts = {{{"free"}, std::move(script)}};
  return mowing;
}

}  // namespace windrow
