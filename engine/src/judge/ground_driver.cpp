#include "judge/ground_driver.hpp"

#include <numbers>
#include <utility>

#include "geometry/scatter.hpp"
#include "ground/rig.hpp"
#include "judge/soundness.hpp"

namespace windrow {
namespace {

constexpr double kHalfDiagonal = std::numbers::sqrt2 / 2;
/// The wheels or tracks lie within this of the machine's centre.
constexpr double kTread = 0.4;
/// The intake is weighed after each such part of a width.
constexpr double kStep = 0.25;
/// A path is taken in pieces of so many steps, whose boxes hold few pixels that they do not touch.
constexpr int kStepsInPiece = 16;
/// In capacities.
constexpr double kHeavyLoad = 1.15;

Point unit(Heading heading) {
  const Pixel way = step({}, heading);
  return {static_cast<double>(way.x), static_cast<double>(way.y)};
}

Point middle(Pixel pixel) { return to_pixels(centre(pixel)); }

template <class Visit>
void for_each_piece(const Segment& path, Visit visit) {
  const double pieces = std::ceil(path.length() / (kStepsInPiece * kStep));
  for (Coord i = 0; i < static_cast<Coord>(pieces); ++i) visit(path.between(i / pieces, (i + 1) / pieces));
}

bool is_within(double gap, Point point, const Segment& piece) {
  const Point away = point - piece.at(piece.nearest_part(point));
  return dot(away, away) <= gap * gap;
}

/// The part of the flight after which it enters a wall through this edge, or more than 1.
double entry(const Segment& edge, Point from, Point flight) {
  const double inwards = cross(edge.b - edge.a, flight);
  if (inwards <= 0 || cross(flight, edge.a - from) * cross(flight, edge.b - from) > 0) return kEndless;
  const double part = cross(edge.b - edge.a, edge.a - from) / inwards;
  return part < 0 ? kEndless : part;
}

}  // namespace

GroundDriver::GroundDriver(Snowfield& field, const Contours& walls, const Plan& plan)
    : gone(plan.outline),
      out_of_sight(plan.outline),
      at_walls(plan.outline),
      packed(plan.outline),
      in_no_throw(plan.outline),
      sunk(1 + plan.outline.banks.size()),
      field_(field),
      walls_(walls),
      known_(Extent(Box{0, 0, plan.outline.columns, plan.outline.rows})
                 .grown(static_cast<double>(plan.outline.margin))),
      handling_(plan.machine.rule.handling),
      pushes_(plan.machine.pushes()),
      capacity_(static_cast<double>(plan.machine.capacity)),
      tool_(Rig(plan.machine).tool),
      chute_(plan.machine, plan.frame),
      zones_(plan) {}

void GroundDriver::drive(FinePoint from, const Step& step) {
  ++step_;
  if (const Run* run = std::get_if<Run>(&step)) return drive_run(pixel_at(to_pixels(from)), *run);
  const auto& glide = std::get<Glide>(step);
  Drive leg{{to_pixels(from), to_pixels(glide.to)}, glide.working};
  leg.reverse = glide.reverse;
  if (glide.working) leg.path = leg.path.shifted(rotated(tool_, leg.path.forward()));
  if (glide.chute) {
    leg.flight = aim_of(leg.path.forward(), *glide.chute, glide.swing) * static_cast<double>(glide.distance);
    if (chute_.envelope().loads > 1) leg.notch = chute_.find(*glide.chute, glide.swing);
  }
  drive(leg);
}

void GroundDriver::drive_run(Pixel from, const Run& run) {
  const auto flight =
      run.aim ? std::optional(unit(*run.aim) * static_cast<double>(run.distance)) : std::nullopt;
  if (handling_ != Handling::thrown && !flight)
    return drive(Drive{{middle(from), middle(step(from, run.heading, run.count))}, run.working});
  for (Coord left = run.count; left > 0; --left) {
    const Coord made = handling_ == Handling::thrown ? hurry(from, run, left) : 0;
    if (made > 0) {
      facing_ = unit(run.heading);
      intake_.clear();
    }
    from = step(from, run.heading, made);
    if ((left -= made) == 0) return;
    const Pixel next = step(from, run.heading);
    if (handling_ != Handling::thrown || !throw_whole(next, run))
      drive(Drive{{middle(from), middle(next)}, run.working, flight});
    from = next;
  }
}

Coord GroundDriver::hurry(Pixel from, const Run& run, Coord count) {
  if (!field_.holds(from) || field_[from] != 0) return 0;
  const auto stride = [&](Heading heading) {
    return step({}, heading).x + step({}, heading).y * field_.columns();
  };
  const Coord ahead = stride(run.heading), aside = stride(run.aim.value_or(Heading::east));
  const Coord distance = run.aim && run.working ? run.distance : 0;
  auto most = static_cast<Snowfield::Cell>(std::min<double>(recent_load, Snowfield::kDeepest));
  Coord made = 0;
  // No even pixel lies on the rim, so neither loop can leave the field.
  for (Snowfield::Cell* cell = &field_[from] + ahead; made < count && *cell >= 0; cell += ahead, ++made) {
    if (*cell == 0) continue;
    Snowfield::Cell* landing = cell;
    for (Coord k = 0; k < distance && *landing >= 0; ++k) landing += aside;
    if (distance == 0 || *landing < 0 || *landing >= Snowfield::kDeepest) break;
    if (*cell > most) note_load(most = *cell, middle(step(from, run.heading, made + 1)));
    *landing += std::exchange(*cell, 0);
  }
  return made;
}

bool GroundDriver::throw_whole(Pixel pixel, const Run& run) {
  if (!run.aim || !run.working || !field_.holds(pixel) || field_[pixel] <= 0) return false;
  const Pixel landing = step(pixel, *run.aim, run.distance);
  if (!walls_.clear({middle(pixel), middle(landing)}, kHalfDiagonal)) return false;
  const Snowfield::Cell depth = std::exchange(field_[pixel], 0);
  note_load(depth, middle(pixel));
  come_down(middle(landing), field_.cover(landing, depth));
  return true;
}

void GroundDriver::drive(const Drive& drive) {
  if (drive.path.a != drive.path.b) {
    const Point facing = drive.path.forward() * (drive.reverse ? -1 : 1);
    if (facing_ != Point{}) travel_ += std::abs(angle_between(facing_, facing)) / 2;
    facing_ = facing;
    if (!drive.working || drive.reverse) {
      roll_over(drive.path);
    } else if (handling_ == Handling::thrown && drive.flight) {
      blow(drive.path, *drive.flight, drive.notch);
    } else {
      gather(drive.path);
    }
  }
  if (handling_ == Handling::binned && drive.flight)
    land(drive.path.b + *drive.flight, std::exchange(held, 0));
}

template <class Takes>
void GroundDriver::take_near(const Segment& piece, double margin, Takes takes) {
  const Extent box = piece.extent().grown(margin);
  const Pixel low = pixel_at(box.low), high = pixel_at(box.high);
  for (Pixel p = low; p.y <= high.y; ++p.y) {
    for (p.x = low.x; p.x <= high.x; ++p.x) {
      if (field_.holds(p) && field_[p] != 0 && is_within(margin + kHalfDiagonal, middle(p), piece))
        field_.take(p, takes);
    }
  }
}

void GroundDriver::roll_over(const Segment& path) {
  travel_ += path.length();
  if (pushes_) lift_blade(path.a);
  if (handling_ != Handling::thrown && !pushes_) return;  // Grass stands up again.
  for_each_piece(path, [&](const Segment& piece) {
    taken_.clear();
    take_near(piece, kTread, [&](const Grain& grain) {
      if (grain.packed || !is_within(kTread, grain.place, piece)) return false;
      taken_.push_back({grain.place, grain.amount, true});
      return true;
    });
    for (const Grain& grain : taken_) {
      packed.add(grain.place, grain.amount);
      if (!field_.drop(grain)) come_down(grain.place, grain.amount);  // It lay on the very edge.
    }
  });
}

void GroundDriver::gather(const Segment& path) {
  travel_ += path.length();
  for_each_piece(path, [&](const Segment& piece) {
    take_near(piece, 0.5, [&](const Grain& grain) {
      if (!is_within(0.5, grain.place, piece)) return false;
      held += grain.amount;
      return true;
    });
  });
  if (handling_ != Handling::mulched) note_load(held, path.b);
}

void GroundDriver::blow(const Segment& path, Point flight, const Chute::Notch* notch) {
  const double length = path.length();
  // Snow that is thrown ahead must be down before the machine gets there.
  const double spread = chute_.envelope().scatter * norm(flight), ahead = dot(flight, facing_);
  const bool meets_it_again = ahead > 0 && std::abs(cross(facing_, flight)) < 1 + spread;
  // A throw that depends on its load is taken a width at a time.
  const double most_steps = notch != nullptr ? 1 / kStep : kStepsInPiece;
  const auto steps =
      static_cast<int>(meets_it_again ? std::clamp((ahead - spread) / kStep, 1.0, most_steps) : most_steps);
  // The auger is half a width ahead of the centre, and the first step takes all of the strip behind it.
  for (double done = 0, from = 0; done < length; from = done + 0.5) {
    const double next = std::min(length, done + (done == 0 ? 1 : steps) * kStep), to = next + 0.5;
    const Segment piece{path.a + facing_ * from, path.a + facing_ * to};
    std::array<double, kStepsInPiece> amounts{};
    taken_.clear();
    take_near(piece, 0.5, [&](const Grain& grain) {
      const Point seen = grain.place - path.a;
      const double along = dot(seen, facing_);
      if (along < from || along >= to || std::abs(cross(facing_, seen)) > 0.5) return false;
      amounts[std::clamp(static_cast<int>((along - 0.5 - done) / kStep), 0, steps - 1)] += grain.amount;
      taken_.push_back(grain);
      return true;
    });
    double load = 0;
    for (int k = 0; k < steps && done < next; ++k) {
      const double reached = k + 1 == steps ? next : std::min(next, done + kStep);
      const double gained = reached - std::exchange(done, reached);
      travel_ += gained;
      const double now = take_in(amounts[k], gained, path.a + facing_ * done);
      load = std::max(load, now);
      if (now > kHeavyLoad * capacity_ && travel_ - last_heavy_ > 1.9 * kStep) {
        heavy_loads.push_back({step_, done - gained});
        last_heavy_ = travel_;
      }
    }
    const double most =
        notch == nullptr
            ? kEndless
            : static_cast<double>(chute_.range(*notch, facing_, load / kMostLoad / capacity_).most);
    fling(piece.at(0.5), piece.length() / 2 + 0.5,
          most < norm(flight) ? flight * (most / norm(flight)) : flight);
  }
}

void GroundDriver::fling(Point from, double radius, Point aimed) {
  if (taken_.empty()) return;
  const double spread = chute_.envelope().scatter * norm(aimed);
  const Few<std::size_t> edges = walls_.near({from, from + aimed}, radius + spread);
  for (Grain grain : taken_) {
    const Point flight = spread > 0 ? aimed + in_unit_disc(random_) * spread : aimed;
    double part = kEndless;
    for (const std::size_t edge : edges) part = std::min(part, entry(walls_[edge], grain.place, flight));
    grain.place = grain.place + flight * std::min(part, 1.0);
    if (part <= 1) {
      at_walls.add(grain.place, grain.amount);
    } else if (!field_.drop(grain)) {
      come_down(grain.place, grain.amount);
    } else if (zones_.forbids(grain.place)) {
      in_no_throw.add(grain.place, grain.amount);
    }
  }
}

void GroundDriver::come_down(Point place, double amount) {
  land(place, amount);
  if (!known_.holds({place, place})) out_of_sight.add(place, amount);
}

void GroundDriver::land(Point place, double amount) {
  gone.add(place, amount);
  if (zones_.forbids(place)) return in_no_throw.add(place, amount);
  sunk[zones_.sink_at(place)] += amount;
}

void GroundDriver::lift_blade(Point place) {
  if (held > 0 && field_.drop({place, held})) held = 0;
}

double GroundDriver::take_in(double amount, double length, Point place) {
  if (amount == 0) return 0;
  intake_.push_back({travel_ - length, travel_, amount});
  const double since = travel_ - 1;
  while (intake_.front().to <= since) intake_.pop_front();
  double load = 0;
  for (const auto& [from, to, part] : intake_)
    load += from < since ? part * (to - since) / (to - from) : part;
  note_load(load, place);
  return load;
}

void GroundDriver::note_load(double load, Point place) {
  recent_load = std::max(recent_load, load);
  if (load <= peak_load) return;
  peak_load = load;
  peak_place = place;
}

}  // namespace windrow
