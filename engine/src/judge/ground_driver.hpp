// Drives a path over a snowfield by the rules of docs/reference/ground.md. It measures, and rejects nothing.
#pragma once

#include <deque>
#include <random>

#include "geometry/contours.hpp"
#include "ground/chute.hpp"
#include "ground/zones.hpp"
#include "judge/census.hpp"
#include "judge/snowfield.hpp"
#include "windrow/tour.hpp"

namespace windrow {

/// A straight drive with the tool in one state, in pixels.
struct Drive {
  Segment path;
  bool working = false;
  /// From where snow is taken to where it comes down, at any angle. Without one, it stays in the machine.
  std::optional<Point> flight = {};
  /// The machine faces against its way, and takes nothing.
  bool reverse = false;
  /// With this, a throw falls short if its load is too heavy for it.
  const Chute::Notch* notch = nullptr;
};

class GroundDriver {
 public:
  /// The field and the walls must outlive the driver.
  GroundDriver(Snowfield& field, const Contours& walls, const Plan& plan);

  const Zones& zones() const { return zones_; }

  void drive(FinePoint from, const Step& step);
  void drive(const Drive& drive);

  Census gone;
  Census out_of_sight;
  Census at_walls;
  Census packed;
  Census in_no_throw;
  /// By sink.
  std::vector<double> sunk;
  /// What the machine holds, or has mulched.
  double held = 0;
  double peak_load = 0;
  Point peak_place;
  /// The largest since the caller last set it to 0.
  double recent_load = 0;
  std::vector<HeavyLoad> heavy_loads;

 private:
  void drive_run(Pixel from, const Run& run);
  /// Makes as many of the run's next `count` moves as meet only even pixels.
  Coord hurry(Pixel from, const Run& run, Coord count);
  /// Makes the move into `pixel` if it throws an even pixel, clear of all walls.
  bool throw_whole(Pixel pixel, const Run& run);

  /// Calls `takes` for the grains that may lie within `margin` of a short piece of the path.
  template <class Takes>
  void take_near(const Segment& piece, double margin, Takes takes);
  void roll_over(const Segment& path);
  void gather(const Segment& path);
  void blow(const Segment& path, Point flight, const Chute::Notch* notch);
  void fling(Point from, double radius, Point aimed);
  void come_down(Point place, double amount);
  void land(Point place, double amount);
  /// A pusher that lifts its blade leaves its load where it stands.
  void lift_blade(Point place);
  /// Over the last `length` of travel. Returns the load.
  double take_in(double amount, double length, Point place);
  void note_load(double load, Point place);

  Snowfield& field_;
  const Contours& walls_;
  Extent known_;
  Handling handling_;
  bool pushes_;
  double capacity_;
  /// From the reference point, ahead and to the left.
  Point tool_;
  Chute chute_;
  Zones zones_;
  std::mt19937 random_;  // NOLINT(cert-msc32-c,cert-msc51-cpp): a replay is the same each time.
  Point facing_;
  /// The travel so far, in which a radian of turning counts as half a width.
  double travel_ = 0;
  double last_heavy_ = -1;
  std::int64_t step_ = -1;
  struct Bite {
    double from = 0;
    double to = 0;
    double amount = 0;
  };
  /// What the last width of it took in.
  std::deque<Bite> intake_;
  std::vector<Grain> taken_;
};

}  // namespace windrow
