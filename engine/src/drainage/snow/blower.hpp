// The machine with the snow in the loop: it is driven a step at a time, and chooses each throw by what lies
// where that would land.
//
// Every place has a *price*, about the number of throws that its snow still needs. A throw keeps to the
// envelope, meets no wall and no no-throw zone, and fills neither a pile nor a bank past its capacity. Of
// those that are left, the cheapest landing is taken.
#pragma once

#include "drainage/snow/chains.hpp"
#include "drainage/snow/cover.hpp"
#include "drainage/snow/intake.hpp"
#include "tour/script.hpp"

namespace windrow::snow {

/// A straight drive with the tool in one state.
struct Stroke {
  Point to;
  Tool tool;
};

Script script_of(Point start, std::span<const Stroke> strokes);

class Blower {
 public:
  enum class Duty : std::uint8_t {
    work,     ///< Takes all that is in its strip, with any throw that is safe.
    improve,  ///< The same, but only if the throw lowers the snow's price.
    travel,   ///< Takes snow only if it would else drive over it.
    roll,     ///< The same, but leaves crumbs for a planned pass to find, unless it is careful.
    push,     ///< As `travel`, but even a careful blower throws into a tight place.
    force,    ///< As `push`, but drives over snow that it cannot throw.
  };

  /// All must outlive the blower.
  Blower(const SwathMap& map, Cover& cover, Point start);

  /// Goes on from where another has stopped, with all that it has driven.
  void take_over(const Blower& other);

  Point at() const { return at_; }
  /// In quarter turns, from the present heading.
  double turn_to(Point way) const;
  /// In widths of drive: the time to turn the chute from where it is.
  double cost_of_aiming(Side side, int swing = 0) const;
  /// The same for all turns of the chute so far.
  double aiming() const { return aiming_; }
  const std::vector<Stroke>& strokes() const { return strokes_; }

  /// In pixels: the snow that it has driven over, counted each time unless it is careful.
  double packed() const { return packed_; }

  /// In pixels times throws: by how much it has lowered the price of the snow, while it was careful.
  double gained() const { return gained_; }

  /// What `take_back` needs to undo all later driving.
  struct Mark {  // NOLINT(bugprone-exception-escape): moving a `Few` allocates nothing.
    std::size_t strokes = 0;
    Point at;
    Point heading;
    Tool chute;
    double packed = 0;
    double aiming = 0;
    double gained = 0;
    Intake intake;
  };
  Mark mark() const { return {strokes_.size(), at_, heading_, chute_, packed_, aiming_, gained_, intake_}; }
  double length_since(const Mark& mark) const;
  void take_back(const Mark& mark);

  /// Drives a step of at most a width, or returns false and stays.
  bool step_to(Point to, Duty duty);
  /// Works with a throw that a raster has planned, or with another if that one is not safe. It may
  /// stop part of the way.
  bool step_to(Point to, const Tool& planned);
  /// For a pile that fits nowhere as a whole: cuts it into slices, and finds each its own throw.
  bool slice_to(Point to);
  /// A step into a heap, whose grains are a poor guide: as for `improve`, but with lighter loads.
  bool nibble_to(Point to);
  /// A step with the best throw, and only if that gains `kLeastGain`.
  bool dig_to(Point to);
  /// A guess at `gain_of`, for so much snow round one point.
  double guess_gain(const Segment& step, const Cover::Grain& heap) const;
  /// By how much a step would lower the summed price of the snow in its strip, past the first `from` of it.
  /// Nothing if it has no safe throw.
  std::optional<double> gain_of(const Segment& step, double from);

  /// Snow that lands at a node which has been passed needs a pass of its own.
  bool has_passed(int node) const { return passed_[node]; }
  void set_passed(int node, bool passed) { passed_[node] = passed; }
  /// The nodes of a swath between two indices, in either order.
  void pass(int swath, int from, int to);
  void pass(int swath) { pass(swath, 0, map_.steps(swath)); }
  void set_all_passed(bool passed) { passed_.assign(passed_.size(), passed); }
  /// For a detour from a tour that is planned: no pass will come for snow that lands on bare ground.
  void shun_bare_ground() { shuns_bare_ground_ = true; }
  /// Whether fresh snow lies all the way to the cliffs, for which a pile must leave room.
  void set_fresh(bool is_fresh) { is_fresh_ = is_fresh; }

  /// Whether the swaths, and not the choice of throws, keep the piles low.
  bool is_spreading() const { return is_fresh_ && map_.follows_relief(); }
  /// For a machine that steers: it cannot draw back on the spot, and its auger may lie off its path.
  void forbid_bites() { may_bite_ = false; }
  /// From now on all loads are lighter, and its throws are strict, even where the strip seems bare.
  void be_wary();
  /// From now on the prices are those of the chains, which must outlive it. Its throws are strict, and put no
  /// snow deeper into a tight place. Unless it is forced to, it packs `may_pack` and then only dust.
  void be_careful(const Chains& chains, double may_pack);
  bool is_careful() const { return chains_ != nullptr; }
  /// Null unless it is careful.
  const Chains* chains() const { return chains_; }
  /// For a careful blower, snow is far dearer while it lies in the way of this step.
  void want(std::optional<Segment> step) { wanted_ = step; }
  bool is_in_the_way(Point point) const { return wanted_ && distance(point, *wanted_) < 0.55; }
  double margin() const { return margin_; }
  void put(Point place) { at_ = place; }

 private:
  /// The snow of one step, lifted, with a few grains that stand for all.
  struct Load {  // NOLINT(bugprone-exception-escape): moving a `Few` allocates nothing.
    Segment step;
    double amount = 0;
    Point middle;
    /// The first four are the outermost: at the back, the front, the right and the left.
    Few<Point, 12> samples;
    /// Of a full load, for an envelope that depends on it.
    double share = 0;
  };
  struct Throw {
    Tool tool;
    Point flight;
    double price = 0;
    /// The share that comes down on the ground.
    double stays = 0;
    /// The price, with what breaks ties.
    double rank = 0;
  };

  static Point flight_of(const Segment& step, const Tool& tool);
  Load lift(const Segment& step, double from);
  double price_at(Point point, int node, Coord distance) const;
  ThrowRange range_of(const Load& load, const Chute::Notch& notch, double from) const;
  /// Whether the envelope, the walls and the zones allow it, for the snow past the first `from` of the step.
  bool is_safe(const Load& load, const Tool& tool, double from = 0) const;
  bool suits_zones(const Load& load, const Tool& tool) const;
  Throw priced(const Load& load, const Tool& tool) const;
  double price_in_place(const Load& load) const { return priced(load, {true, Side::front, 0}).price; }

  /// In capacities: what a square width round the landing would hold, counted grain by grain.
  double pile_after(const Load& load, const Throw& thrown) const;
  bool has_room(const Load& load, const Throw& thrown, bool all_the_way) const;
  std::optional<Throw> best_throw(const Load& load) const;
  /// The best, or the last step's while that is nearly as good.
  std::optional<Throw> steady_throw(const Load& load);
  /// Whether a careful blower would leave the snow worse off, in a tight place.
  bool strands(const Load& load, const Throw& thrown) const;
  /// For a careful blower: what this flight would gain, grain by grain, with or without the price of being in
  /// the way.
  double gain_of_lifted(Point flight, bool minds_the_way) const;
  bool goes_on(const Segment& step, const Tool& tool) const;
  bool is_light(const Segment& step, const Tool& tool, std::span<const Cover::Grain> grains) const;
  /// Whether the lifted snow could be taken in, if need be in bites.
  bool can_bite(const Segment& step) const;
  /// Drives the step. A load that is too heavy is taken in bites, between which the blower draws back.
  void throw_lifted(const Segment& step, const Tool& tool);
  /// Returns false, and stays, unless that throw is safe and finds room.
  bool throw_as_planned(const Segment& step, const Tool& planned);
  Segment way_back() const;
  void draw_back();
  void record(const Segment& step, const Tool& tool, std::span<const Cover::Grain> grains);

  const SwathMap& map_;
  Cover& cover_;

  const Machine& machine_;
  double reach_ = 1;
  std::vector<bool> passed_;
  bool is_fresh_ = false;
  bool shuns_bare_ground_ = false;
  bool may_bite_ = true;
  bool is_wary_ = false;
  std::optional<Segment> wanted_;
  const Chains* chains_ = nullptr;
  double may_pack_ = kEndless;
  /// In capacities: by how much each load stays lighter than it may be.
  double margin_ = 0;

  Point at_;
  Point heading_;
  std::vector<Stroke> strokes_;
  /// The last setting of the chute, and what keeping it has cost.
  Tool chute_;
  double regret_ = 0;
  double packed_ = 0;
  double aiming_ = 0;
  double gained_ = 0;
  Intake intake_;
  std::vector<Cover::Grain> lifted_;
};

}  // namespace windrow::snow
