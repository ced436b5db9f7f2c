// Follows a plan's program, and finds the ways between the garage and wherever the machine has got to.
#pragma once

#include <memory>
#include <optional>

#include "geometry/fine.hpp"
#include "tour/program_steps.hpp"
#include "tour/script.hpp"
#include "windrow/raster.hpp"

namespace windrow {

class CatchmentDetours;

struct Detour {
  Script script;
  /// In pixels: from the machine to the garage, if the way goes there, and from the garage to the machine.
  double home = 0;
  double out = 0;
};

class DetourFinder {
 public:
  /// The plan must outlive the finder.
  explicit DetourFinder(const Plan& plan);
  DetourFinder(const DetourFinder&) = delete;
  DetourFinder& operator=(const DetourFinder&) = delete;
  ~DetourFinder();

  const Stop& here() const { return steps_.here(); }
  Point position() const { return to_pixels(steps_.position()); }

  /// The length of the next move or glide, which cannot be cut. Nothing at the end.
  std::optional<double> least_step();
  /// Takes one step, with at most `most` moves, and returns its length.
  double advance(Count most);
  /// Drives the moves before the stop only if the ways depend on where they leave the snow.
  void advance_to(const Stop& stop);

  /// False while a lap has a load lying on the ground.
  bool may_stop();
  /// Whether a way needs no digging.
  bool has_clear_way();

  /// From the garage to the machine, after the way there if `home_first`.
  std::optional<Detour> way(bool home_first);

  /// The snow as the moves so far have left it. Null once they are over.
  const Raster* pixels();

 private:
  struct OnGrid;
  struct OffGrid;
  struct InSnow;

  std::optional<Detour> pixel_way(bool home_first);
  std::optional<Detour> free_way(bool home_first);
  std::optional<Detour> dug_way(bool home_first);
  bool ways_are_free() const;
  OnGrid& on_grid();
  OffGrid& off_grid();
  InSnow& in_snow();

  const Plan& plan_;
  ProgramSteps steps_;
  std::unique_ptr<OnGrid> on_grid_;
  std::unique_ptr<OffGrid> off_grid_;
  std::unique_ptr<InSnow> in_snow_;
  std::unique_ptr<CatchmentDetours> by_catchments_;
  bool load_is_out_ = false;
};

}  // namespace windrow
