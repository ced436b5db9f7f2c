// Takes the blower from one piece of work to the next. The roadmap cannot serve here, since it knows only
// open and barred ground: these ways are priced by the snow on them, and work their way through it.
#pragma once

#include <functional>

#include "drainage/snow/blower.hpp"

namespace windrow::snow {

class Ways {
 public:
  /// All must outlive this.
  Ways(const SwathMap& map, const Cover& cover, Blower& blower);

  struct Way {
    int node = 0;
    /// From where the blower stands.
    Polyline line;
    double price = 0;
  };
  /// A test that is too dear for each node in sight. It is asked of the wanted ones in their order.
  using Pays = std::function<bool(int node)>;
  /// The cheapest way to a node that is `wanted` and `pays`, unless its price is over `most`.
  std::optional<Way> nearest(const std::function<bool(int node)>& wanted, double most = kEndless,
                             const Pays& pays = {}) {
    return search(wanted, {}, most, pays);
  }
  /// The same for one node, which is quicker.
  std::optional<Way> way_to(int node) {
    return search([&](int other) { return other == node; }, map_[node].at, kEndless);
  }
  /// Returns false where the snow stops the blower. That place is then dearer for later ways. A blower
  /// that is stopped on every side is shut in, and drives out over the snow. A careful one digs its way out,
  /// unless it is still at its garage.
  bool follow(const Polyline& line, Blower::Duty duty = Blower::Duty::travel);
  /// Tries a few ways to a place in the room, for a price of about `most` in all.
  bool go_to(Point place, Blower::Duty duty = Blower::Duty::travel, double most = kEndless);

  /// In widths of drive over clear ground.
  double price_of(const Segment& leg) const;
  /// The snow has moved on, so what stopped the blower may no longer.
  void forget_stops();
  /// Between the arms. A way through their snow puts the loads of all lanes that it crosses out of
  /// line, so ways keep to the edge of the cliffs, where they throw onto no lane.
  void spare_lanes(bool spares) { spares_lanes_ = spares; }

 private:
  /// With a `goal`, near which the wanted nodes lie, the search heads there, and gives up at the price
  /// `most`.
  std::optional<Way> search(const std::function<bool(int node)>& wanted, std::optional<Point> goal,
                            double most, const Pays& pays = {});
  bool step_to(Point to, Blower::Duty duty, bool breaks_out);
  double rate_at(Point point) const;
  Polyline straightened(const Polyline& line) const;

  struct Mark {
    int search = 0;
    int previous = -1;
    float price = 0;
  };

  const SwathMap& map_;
  const Cover& cover_;
  Blower& blower_;
  double capacity_;
  std::vector<Mark> marks_;
  std::vector<float> tolls_;
  /// The nodes that have one.
  std::vector<int> tolled_;
  int search_ = 0;
  bool spares_lanes_ = false;
  /// Where the blower has been stopped again and again, and how often.
  Point trap_;
  int stops_ = 0;
};

}  // namespace windrow::snow
