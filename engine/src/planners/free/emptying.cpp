#include "planners/free/emptying.hpp"

#include <utility>

#include "drainage/motion/roadmap.hpp"
#include "drainage/snow/swaths.hpp"
#include "tour/builder.hpp"
#include "tour/program_steps.hpp"

namespace windrow {
namespace {

/// Every trip is written out.
constexpr double kMostLength = 4e6;
constexpr double kMostTrips = 2e5;
/// In pixels: what the machine's disc may cover before it has moved.
constexpr double kDisc = 0.8;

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
  Emptier(const Outline& outline, const Polygon& room)
      : ground_(rings_of(outline.ground)),
        walls_(rings_of(walls_of(outline))),
        room_(rings_of(Area{room})),
        roads_(ground_, room_),
        tips_(tips()) {}

  bool has_cliff() const { return tips_.size() > 0; }
  double distance_from(Point point) const { return tips_.distance_to(point); }

  /// Drives there and back. Returns false if it finds no way.
  bool empty(Script& script) {
    const Point from = script.position();
    const Segment& tip = tips_[tips_.nearest(from).value_or(Station{}).edge / 2 * 2];
    const Point near = tip.at(tip.nearest_part(from));
    // The bin is emptied to a side, so the last leg runs along the cliff.
    const Segment rest = tip.nearest_part(from) < 0.5 ? Segment{near, tip.b} : Segment{near, tip.a};
    const std::optional<Polyline> way = roads_.way(from, near);
    if (!way) return false;
    script.follow(*way);
    script.glide(rest.at(std::min(1.0, 0.25 / rest.length())),
                 {false, rest.b == tip.b ? Side::right : Side::left, 1});
    const bool is_direct = way->size() > 1 && can_drive(ground_, script.position(), way->rbegin()[1]);
    script.follow({way->rbegin() + (is_direct ? 1 : 0), way->rend()});
    return true;
  }

 private:
  /// The stretches of the lap from which a bin reaches over a cliff, each as a ring of two points.
  Contours tips() const {
    std::vector<Ring> found;
    for (std::size_t edge = 0; edge < room_.size(); ++edge) {
      snow::for_each_step(room_[edge], [&, from = room_[edge].a](Point to) mutable {
        const Segment step{std::exchange(from, to), to};
        const Point out = step.left() * -1;
        const auto is_far_side = [&](std::size_t other) { return dot(ground_[other].left(), out) > 0.01; };
        if (step.length() > 0.1 && ground_.cast(step.a, out, 0.9) && ground_.cast(step.b, out, 0.9) &&
            shadows(walls_, step, out, 1.1).empty() && shadows(ground_, step, out, 1.1, is_far_side).empty())
          found.push_back({step.a, step.b});
      });
    }
    return Contours(found);
  }

  Contours ground_;
  Contours walls_;
  Contours room_;
  Roadmap roads_;
  Contours tips_;
};

}  // namespace

Proposal with_emptying(Draft mowing, const Progress& progress) {
  const double length = mowing.plan.report.tally.glide_length,
               capacity = static_cast<double>(mowing.plan.machine.capacity) - kDisc;
  if (length > kMostLength || length > kMostTrips * capacity)
    return Refusal{"the bin would need more trips than the free planner writes out; use --planner auto"};
  const Plan plan = built(mowing);
  const std::vector<Place> places = places_of(plan);
  const Area rooms = rooms_in(polygons_of(plan.outline.ground), places.front().at);
  Emptier emptier(plan.outline, rooms.at(0));
  if (!emptier.has_cliff())
    return Refusal{"the lot has no cliff to empty the bin over; mark a dump site with --dump X,Y"};

  Script script(places.front().at);
  for (std::size_t from = 0; from + 1 < places.size();) {
    report_progress(progress, "emptying the bin",
                    static_cast<double>(from) / static_cast<double>(places.size()));
    // The fewest widths of trip for each pixel of the load.
    std::size_t best = from;
    double least = kEndless;
    for (std::size_t to = from + 1;
         to < places.size() && places[to].gathered - places[from].gathered <= capacity; ++to) {
      const double load = places[to].gathered - places[from].gathered;
      const double price = to + 1 == places.size() ? 0
                           : load < capacity / 2   ? 1e9 - load
                                                   : (2 * emptier.distance_from(places[to].at) + 6) / load;
      if (price < least) least = price, best = to;
    }
    if (best == from) return Refusal{"the bin is too small for the free planner; use --planner auto"};
    for (++from; from < best; ++from) {
      if (places[from].is_corner) script.glide(places[from].at, kToolOn);
    }
    script.glide(places[best].at, kToolOn);
    if (!emptier.empty(script))
      return Refusal{"the free planner finds no way to a cliff; use --planner auto"};
  }
  mowing.plan.is_off_grid = true;
  mowing.plan.report.tally = script.tally();
  mowing.parts = {{{"free"}, std::move(script)}};
  return mowing;
}

}  // namespace windrow
