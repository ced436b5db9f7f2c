// Follows the drains of a map to the cliffs.
#pragma once

#include <map>
#include <mutex>

#include "drainage/drainage.hpp"
#include "tour/way.hpp"

namespace windrow {

/// A lane of a shore.
struct Root {
  int shore = -1;
  Coord lane = 0;
};

/// The last place of the lane towards `heading`.
inline Pixel end_of(const Trapezoid& shape, Coord lane, Heading heading) {
  return pixel_at(shape.axis, lane, sign_of(heading) > 0 ? shape.high.at(lane) - 1 : shape.low.at(lane));
}

class Outlets {
 public:
  /// The drainage must outlive this.
  explicit Outlets(const Drainage& drainage);

  const Shore& shore(int number) const { return drainage_.shores[static_cast<std::size_t>(number)]; }
  /// The patches whose boxes meet the box.
  Numbers patches_near(const Box& box) const { return index_.meeting<Numbers>(box); }

  /// Where the snow of a place goes over the cliff, and the way there.
  Root root_of(Pixel place) const { return outlet(patch_at(place), place).root; }
  Way drain_of(Pixel place) const;
  Coord distance_of(Pixel place) const { return outlet(patch_at(place), place).distance; }

 protected:
  struct Outlet {
    Root root;
    Coord distance = 0;
  };

  const Drainage& drainage() const { return drainage_; }
  /// -1 off the lot.
  int patch_at(Pixel place) const;
  Outlet outlet(int patch, Pixel place) const;

 private:
  /// Follows the drain out of the patch. Returns the next patch, and moves the place into it.
  int leave(int patch, Pixel& place) const;

  const Drainage& drainage_;
  BoxIndex index_;
  /// Of the last places of lanes, by patch and lane, where the way on has many bends.
  mutable std::map<std::pair<int, Coord>, Outlet> outlets_;
  mutable std::mutex remembering_;
};

}  // namespace windrow
