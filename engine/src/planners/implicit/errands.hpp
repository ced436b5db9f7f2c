// Runs errands on small windows of a lot of any size, and remembers what they clear.
#pragma once

#include <optional>

#include "ground/survey.hpp"
#include "tour/script.hpp"
#include "windrow/raster.hpp"

namespace windrow {

class Errands {
 public:
  explicit Errands(const Survey& survey) : survey_(survey), rule_(survey.aim().planned()) {}

  /// Notes that the tour has cleared all the squares of the lot.
  void mark_cleared(const Lot& lot);

  /// Writes an errand from `start` and back, on a window that reaches `margin` past the targets.
  /// Returns the targets that are not clear after it.
  std::vector<Pixel> clear(Pixel start, const std::vector<Pixel>& targets, Coord margin, Script& script);

  /// A way over the clear pixels of the last window, if there is one.
  std::optional<Way> way(Pixel from, Pixel to);

 private:
  struct Window {
    Box box;
    Raster raster;

    Pixel local(Pixel p) const { return {p.x - box.x0, p.y - box.y0}; }
    bool holds(Pixel p) const { return p.x > box.x0 && p.y > box.y0 && p.x < box.x1 && p.y < box.y1; }
  };

  /// Makes the window hold the box. Returns false if that is too large.
  bool look_at(Box box, Pixel start);
  void paint_clear(const Region& pixels);

  const Survey& survey_;
  /// For the window.
  SnowRule rule_;
  std::vector<Region> cleared_lots_;
  std::vector<Pixel> cleared_targets_;
  Window window_;
};

}  // namespace windrow
