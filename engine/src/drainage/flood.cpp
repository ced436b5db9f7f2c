// Lemma 1, with walls: the lot falls into lines and combs.
//
// First each shore claims its face of the Voronoi diagram of the cliffs, as far as no wall is in the way.
// What those lines leave, the faces of reflex corners and the shadows of walls, goes to combs, in
// about Dijkstra's order: a comb starts wherever a face's outermost lane offers a shorter way to its
// neighbour.
//
//     v v v v < < < <        The lines (v) end at the cliff (~). The last of them is the
//     v v v v < < < <        handle of a comb (<) in the shadow of the wall (#).
//     v v v v # # # #
//     ~ ~ ~ ~ # # # #
//
// The map has no cycle, whatever the diagram says. Each claim gets cheaper by 1 or more along its drain,
// and leads to a cliff or to a cheaper place, while the envelope errs by less than a half.
#include "drainage/flood.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <map>
#include <unordered_map>
#include <utility>

#include "drainage/stakes.hpp"
#include "drainage/tiled_envelope.hpp"
#include "parallel.hpp"

namespace windrow {
namespace {

/// A comb must save more than this. Neighbouring faces round their distances differently.
constexpr double kWorthAComb = 1.02;

/// The tour makes a nested call for each bend of a drain.
constexpr int kMostBends = 50'000;

/// So many claims or handles are worth a thread.
constexpr std::size_t kGrain = 64;

/// Places of an outermost lane, which may become the handle of a comb on one side.
struct Handle {
  int face;
  Coord lane;
  Coord side;
  Range places;

  bool is_stub() const { return places.size() <= 2 * kOverlap; }
};

/// Claims that may have to grow, and handles to look at.
struct Wave {
  std::vector<Patch> claims;
  std::vector<Handle> handles;
};

/// A comb that is about to be laid.
struct Comb {
  Handle handle;
  int face;
};

/// Numbers the four parts of each corner's face.
int quadrant_of(int corner, const Plane& distance) {
  return 4 * corner + (distance.x > 0 ? 2 : 0) + (distance.y > 0 ? 1 : 0);
}

Face face_of(const Shore& shore, int number) {
  // Half a place is added for rounding down, which is exact where the shore does not slant.
  const Line& roots = shore.roots;
  const double outward = -sign_of(shore.drain);
  const double middle = (static_cast<double>(roots.offset) - (roots.run - 1) / 2.0) / roots.run;
  Plane distance{-outward * roots.rise / roots.run, outward, 1 - outward * middle};
  if (shore.axis() == Axis::rows) std::swap(distance.x, distance.y);
  return {shore.drain, distance, number, 0};
}

class Flood {
 public:
  Flood(const Lot& lot, const std::vector<Shore>& shores, const Outline& outline, double bend_cost,
        const Progress& progress)
      : lot_(lot),
        shores_(shores),
        diagram_(shores, outline.ground),
        bend_cost_(bend_cost),
        envelope_(lot, std::max(outline.columns, outline.rows), costs_),
        spacing_(std::sqrt(static_cast<double>(lot.places) / lot.by(Axis::columns).cells().size())),
        progress_(progress) {}

  void lay_lines() {
    for (int number = 0; number < std::ssize(shores_); ++number)
      add_face(face_of(shores_[number], number), -1);
    lay(shores_.size(), [&](int face, std::vector<Stake>& stakes) {
      const Shore& shore = shores_[face];
      const Line near = shore.roots.shifted(0, outward(face) > 0 ? 0 : 1);
      add_stakes(lot_, face, shore.drain, near, diagram_.far_border_of(shore, near), stakes);
    });
  }

  void rise() {
    while (!waves_.empty()) {
      Wave& wave = waves_.begin()->second;
      // Claims come first, so that no comb is laid on ground that they are about to take.
      if (!wave.claims.empty()) {
        grow(std::exchange(wave.claims, {}));
      } else if (!wave.handles.empty()) {
        branch(std::exchange(wave.handles, {}));
      } else {
        waves_.erase(waves_.begin());
      }
    }
  }

  Drainage finish() && { return {{}, std::move(faces_), std::move(envelope_).dissolved()}; }

 private:
  void add_face(const Face& face, int corner) {
    faces_.push_back(face);
    corners_.push_back(corner);
    costs_.push_back(face.distance.times(face.shore < 0 ? bend_cost_ : 1));
  }

  Axis axis(int face) const { return axis_of(faces_[face].drain); }
  Coord outward(int face) const { return -sign_of(faces_[face].drain); }

  const Line& far_of(const Patch& claim) const {
    return outward(claim.face) > 0 ? claim.shape.high : claim.shape.low;
  }

  /// Claims all that `add(number, stakes)` appends for the numbers below `count`. Where a stake wins, its end
  /// may grow, and its sides may become handles.
  template <class Add>
  void lay(std::size_t count, const Add& add) {
    const std::vector<std::vector<Stake>> shares = shared_out<Stake>(count, kGrain, add);
    std::vector<const Stake*> stakes;
    std::vector<const Patch*> claims;
    for (const std::vector<Stake>& share : shares) {
      for (const Stake& stake : share) stakes.push_back(&stake), claims.push_back(&stake.claim);
    }
    claimed_ += static_cast<double>(stakes.size());
    const double done = claimed_ / (claimed_ + 4.0 * lot_.by(Axis::columns).cells().size());
    std::vector<std::atomic<unsigned>> openings(stakes.size());
    envelope_.claim(claims, [&](std::size_t i, const Parts& won) {
      if (i % 256 == 0) report_progress(progress_, "draining", done);
      for (const Trapezoid& part : won) openings[i] |= stakes[i]->openings_in(part);
    });
    for (std::size_t i = 0; i < stakes.size(); ++i) {
      const auto& [claim, drain, may_grow, exposed] = *stakes[i];
      if ((openings[i] & Stake::end) != 0) offer(claim);
      if ((openings[i] & Stake::first_lane) != 0)
        offer({claim.face, claim.shape.lanes.first, -1, exposed[0]});
      if ((openings[i] & Stake::last_lane) != 0) offer({claim.face, claim.shape.lanes.last, 1, exposed[1]});
    }
  }

  /// The handles at the cliffs' corners come before the rest, since the diagram knows where their combs end.
  Wave& wave_at(double cost) {
    return waves_[std::ceil((cost - 3 * kOverlap * bend_cost_) / (spacing_ / 2))];
  }

  void offer(const Patch& claim) {
    const auto cost = [&](Coord lane) {
      return costs_[claim.face].at(pixel_at(claim.shape.axis, lane, far_of(claim).at(lane)));
    };
    const double least = std::min(cost(claim.shape.lanes.first), cost(claim.shape.lanes.last));
    wave_at(least - 2 * kOverlap).claims.push_back(claim);
  }

  void offer(const Handle& handle) {
    wave_at(bend_cost_ * faces_[handle.face].distance.at(foot_of(handle))).handles.push_back(handle);
  }

  /// The lanes that no other face has stopped.
  Ranges unstopped(const Patch& claim) const {
    const Trapezoid tips = tips_of(claim.shape, faces_[claim.face].drain);
    const auto sides = tips.sides();
    Ranges lanes;
    envelope_.for_each_near(tips.box(), [&](const Patch& holding) {
      if (holding.face != claim.face) return;
      for (const Trapezoid& part : clip(holding.shape, sides)) lanes.push_back(part.lanes);
    });
    return joined(std::move(lanes));
  }

  void grow(const std::vector<Patch>& claims) {
    lay(claims.size(), [&](std::size_t i, std::vector<Stake>& stakes) {
      const Patch& claim = claims[i];
      const auto length = [&](Coord lane) { return claim.shape.places(lane).size(); };
      for (const Range lanes : unstopped(claim)) {
        add_blindly(claim.face, lanes, far_of(claim), 2 * std::max(length(lanes.first), length(lanes.last)),
                    stakes);
      }
    });
  }

  /// Where the diagram is no guide, lanes go a share of the way to the lot's end, and then twice as far each
  /// time. So the number of claims does not grow with the scale.
  void add_blindly(int face, Range lanes, const Line& near, Coord length, std::vector<Stake>& stakes) const {
    const Region& region = lot_.by(axis(face));
    const Coord middle = (lanes.first + lanes.last) / 2;
    if (const auto cell = region.find(pixel_at(axis(face), middle, near.at(middle)))) {
      length =
          std::max(length, std::min(region[*cell].places(middle).size() / 12, static_cast<Coord>(spacing_)));
    }
    const Line far = near.shifted(0, outward(face) * std::min(length + kOverlap, kMaxGridSize));
    add_stakes(lot_, face, faces_[face].drain, near, {{lanes, far}}, stakes);
  }

  Pixel foot_of(const Handle& handle) const {
    return pixel_at(axis(handle.face), handle.lane,
                    outward(handle.face) > 0 ? handle.places.first : handle.places.last);
  }

  Face comb_of(const Handle& handle) const {
    const Face& face = faces_[handle.face];
    const Axis axis = axis_of(face.drain);
    Plane distance = face.distance;
    double& across_lanes = axis == Axis::columns ? distance.x : distance.y;
    distance.constant += (across_lanes - handle.side) * handle.lane;
    across_lanes = handle.side;
    return {along(across(axis), -handle.side), distance, -1, face.bends + 1};
  }

  /// The stretches of the handle, still held by its face, from which teeth would shorten the way.
  Ranges wanting_teeth(const Handle& handle) const {
    const Axis lanes = axis(handle.face);
    const Coord next = handle.lane + handle.side;
    const Plane offered = comb_of(handle).distance.minus({0, 0, -kWorthAComb}).times(bend_cost_);
    Ranges held;
    Ranges served;
    const Box both_lanes = box_round(pixel_at(lanes, handle.lane, handle.places.first),
                                     pixel_at(lanes, next, handle.places.last));
    envelope_.for_each_near(both_lanes, [&](const Patch& holding) {
      if (holding.face == handle.face)
        held.push_back(holding.shape.section(lanes, handle.lane) & handle.places);
      const Range places = holding.shape.section(lanes, next) & handle.places;
      if (!places.empty())
        served.push_back(offered.minus(costs_[holding.face]).not_negative(lanes, next, places));
    });
    const Ranges wanted = without(joined(std::move(held)), joined(std::move(served)));
    if (wanted.empty()) return {};
    Ranges open;
    for (const int cell :
         lot_.by(lanes).near(lane_box(lanes, next, {wanted.front().first, wanted.back().last}))) {
      open.push_back(lot_.by(lanes)[cell].section(lanes, next));
    }
    return common(wanted, joined(std::move(open)));
  }

  /// The corner of a cliff that the handle starts at, or -1.
  int corner_of(const Handle& handle) const {
    const Face& face = faces_[handle.face];
    if (face.distance.at(foot_of(handle)) > 3 * kOverlap) return -1;
    return face.shore < 0 ? corners_[handle.face] : diagram_.corner_at(shores_[face.shore], foot_of(handle));
  }

  /// The stretches that want teeth now. Those further up a handle wait for their turn.
  std::vector<Handle> due_stretches(const std::vector<Handle>& handles) {
    const auto add_stretches = [&](std::size_t i, std::vector<std::pair<Handle, bool>>& found) {
      for (const Range places : wanting_teeth(handles[i])) {
        const Handle part{handles[i].face, handles[i].lane, handles[i].side, places};
        found.emplace_back(part, moves_between(foot_of(part), foot_of(handles[i])) < kOverlap);
      }
    };
    std::vector<Handle> due;
    for (const auto& [part, is_due] :
         joined_in_parallel<std::pair<Handle, bool>>(handles.size(), kGrain, add_stretches)) {
      is_due ? due.push_back(part) : offer(part);
    }
    return due;
  }

  /// A quadrant of a corner has a handle on each of its two sides. The better one is kept, and the other
  /// waits.
  std::vector<Handle> without_rivals(const std::vector<Handle>& handles) {
    std::vector<std::tuple<int, bool, double, const Handle*>> ranked;
    ranked.reserve(handles.size());
    for (const Handle& handle : handles) {
      const Plane distance = comb_of(handle).distance;
      ranked.emplace_back(quadrant_of(corner_of(handle), distance), handle.is_stub(), distance.constant,
                          &handle);
    }
    std::ranges::sort(ranked);
    std::vector<Handle> kept;
    int previous = -1;
    for (const auto& [quadrant, is_stub, cost, handle] : ranked)
      std::exchange(previous, quadrant) == quadrant ? offer(*handle) : kept.push_back(*handle);
    return kept;
  }

  int face_for(const Handle& handle) {
    if (faces_[handle.face].bends >= kMostBends) {
      throw InputError("a way to the nearest cliff bends more than " + std::to_string(kMostBends) +
                       " times between walls; add a dump site along it");
    }
    const auto [known, is_new] =
        combs_.try_emplace({handle.face, handle.lane, handle.side}, std::ssize(faces_));
    if (is_new) add_face(comb_of(handle), corner_of(handle));
    return known->second;
  }

  /// The diagram keeps the combs at the cliffs' corners apart, so they are laid all at once. The others are
  /// laid in turn, since each may make the next needless.
  void branch(const std::vector<Handle>& handles) {
    std::vector<Handle> at_corners;
    std::vector<Handle> elsewhere;
    for (const Handle& handle : due_stretches(handles))
      (corner_of(handle) >= 0 ? at_corners : elsewhere).push_back(handle);
    lay_combs(without_rivals(at_corners));
    std::ranges::stable_sort(elsewhere, {}, &Handle::face);
    for (const Handle& handle : elsewhere) lay_combs(due_stretches({handle}));
  }

  void lay_combs(const std::vector<Handle>& handles) {
    std::vector<Comb> combs;
    const auto quadrant = [&](int face) { return quadrant_of(corners_[face], faces_[face].distance); };
    for (const Handle& handle : handles) {
      const int face = combs.emplace_back(Comb{handle, face_for(handle)}).face;
      if (corners_[face] >= 0 && !handle.is_stub()) first_in_quadrant_.try_emplace(quadrant(face), face);
    }
    lay(combs.size(), [&](std::size_t i, std::vector<Stake>& stakes) {
      const auto& [handle, face] = combs[i];
      const Line near = Line::level(std::max(handle.lane, handle.lane + handle.side));
      if (corners_[face] < 0) return add_blindly(face, handle.places, near, 0, stakes);
      // A later comb mostly gets no more than a lane that the first has missed.
      const auto first = first_in_quadrant_.find(quadrant(face));
      const Heading drain = faces_[face].drain;
      add_stakes(lot_, face, drain, near,
                 first == first_in_quadrant_.end() || first->second == face
                     ? diagram_.far_border_of(corners_[face], drain, handle.places, near)
                     : FarBorder{{handle.places, near.shifted(0, outward(face) * kOverlap)}},
                 stakes);
    });
  }

  const Lot& lot_;
  const std::vector<Shore>& shores_;
  CliffDiagram diagram_;
  double bend_cost_;
  std::vector<Plane> costs_;
  TiledEnvelope envelope_;
  std::vector<Face> faces_;
  /// By face: the corner of a cliff that it starts at, or -1.
  std::vector<int> corners_;
  std::map<std::tuple<int, Coord, Coord>, int> combs_;
  std::unordered_map<int, int> first_in_quadrant_;
  /// The side of a square as large as the lot's mean cell.
  double spacing_;
  std::map<double, Wave> waves_;
  const Progress& progress_;
  double claimed_ = 0;
};

}  // namespace

Drainage flood(const Lot& lot, std::vector<Shore> shores, const Outline& outline, double bend_cost,
               const Progress& progress) {
  report_progress(progress, "building the Voronoi diagram", 0);
  Flood flood(lot, shores, outline, bend_cost, progress);
  flood.lay_lines();
  flood.rise();
  Drainage drainage = std::move(flood).finish();
  drainage.shores = std::move(shores);
  return drainage;
}

}  // namespace windrow
