// Short ways between any two places of the room.
#pragma once

#include <optional>
#include <vector>

#include "drainage/motion/room.hpp"

namespace windrow {

/// The roads are the room's rings and a straight line across the room from the middle of most edges. A way is
/// found on them and then pulled tight, so it is near the shortest. They are laid out on first need.
class Roadmap {
 public:
  using Allows = std::function<bool(const Segment&)>;

  /// The contours must outlive the roadmap. `allows` may bar further ground.
  Roadmap(const Contours& ground, const Contours& room, Allows allows = {});

  bool passable(Point from, Point to) const;
  /// Holds both ends.
  std::optional<Polyline> way(Point from, Point to);

 private:
  struct Road {
    std::uint32_t to = 0;
    std::optional<bool> allowed;
  };
  struct Junction {  // NOLINT(bugprone-exception-escape): moving a short list allocates nothing
    Point at;
    Few<Road, 4> roads;
    /// Of the search that last reached it.
    std::size_t search = 0;
    std::size_t previous = 0;
    double length = 0;
    bool settled = false;
    /// The last search that passed here and failed, or 0. No allowed road joins two junctions that differ in
    /// it.
    std::size_t island = 0;
  };

  void lay_out();
  void connect(std::size_t a, std::size_t b);
  std::size_t add_junction(Station station);
  std::optional<std::size_t> add_end(Point point);
  /// Those of the lasting junctions next to an end.
  Few<std::size_t, 16> islands_at(std::size_t end) const;
  bool search(std::size_t start, std::size_t goal);

  const Contours& ground_;
  const Contours& room_;
  Allows allows_;
  /// The room's vertices come first, under the numbers of their edges.
  std::vector<Junction> junctions_;
  std::size_t searches_ = 0;
};

}  // namespace windrow
