#include "planners/implicit/square_tour.hpp"

#include <algorithm>

#include "planners/implicit/cell_ways.hpp"
#include "planners/implicit/errands.hpp"
#include "planners/implicit/thin_ground.hpp"

namespace windrow {
namespace {

std::vector<const Lot*> lots_in(const std::deque<LotTour>& tours) {
  std::vector<const Lot*> lots;
  lots.reserve(tours.size());
  for (const LotTour& tour : tours) lots.push_back(&tour.lot());
  return lots;
}

class SquareTour {
 public:
  SquareTour(const Survey& survey, const Carrier& carrier, const std::deque<LotTour>& tours, PlanData& data,
             Script& script)
      : survey_(survey),
        carrier_(carrier),
        tours_(tours),
        data_(data),
        script_(script),
        thin_(thin_ground(survey.lot(), lots_in(tours))),
        errands_(survey),
        toured_(tours.size()),
        entrances_(tours.size()) {
    for (std::size_t part = 0; part < thin_.parts.size(); ++part) {
      for (const Entrance& entrance : thin_.parts[part].entrances)
        entrances_[entrance.lot].emplace_back(part, entrance.square);
    }
  }

  void write() {
    const Pixel garage = survey_.garage();
    for (ThinPart& part : thin_.parts) {
      if (std::ranges::find(part.pixels, garage) != part.pixels.end()) return visit(part, garage, kElbowRoom);
    }
    for (int lot = 0; lot < std::ssize(tours_); ++lot) {
      for (const Pixel square : corners_of({garage.x - 1, garage.y - 1})) {
        if (toured_[lot] || !tours_[lot].lot().holds(square)) continue;
        if (enter({lot, square}, garage) || start_in_snow({lot, square})) return;
      }
    }
  }

  void report_leftovers(Report& report) const {
    const auto leave = [&](const Box& box, Count pixels, const char* reason) {
      report.leftovers.push_back({{box.x0, box.y0}, {box.x1, box.y1}, pixels, reason});
      report.pixels_left += pixels;
    };
    for (const ThinPart& part : thin_.parts) {
      if (part.pixels.empty()) continue;
      const auto [west, east] = std::ranges::minmax(part.pixels, {}, &Pixel::x);
      const auto [south, north] = std::ranges::minmax(part.pixels, {}, &Pixel::y);
      leave({west.x, south.y, east.x, north.y}, std::ssize(part.pixels),
            "too narrow for the machine to throw its way out");
    }
    for (const Trapezoid& shape : thin_.unlisted) {
      leave(shape.box(), count_pixels(shape),
            "no way two pixels wide leads to a cliff, and it is too large to search");
    }
    for (std::size_t lot = 0; lot < tours_.size(); ++lot) {
      for (const Cell& cell : toured_[lot] ? std::vector<Cell>{} : pixels_of({&tours_[lot].lot()})) {
        leave(cell.shape.box(), count_pixels(cell.shape), "behind a neck that the machine cannot clear");
      }
    }
  }

 private:
  Coord margin_at(const Entrance& entrance) const {
    return length_of(tours_[entrance.lot].drain_of(entrance.square)) + kElbowRoom;
  }

  /// Clears what it can of the part, and goes through to the lots beyond. The machine is at `from`, and comes
  /// back.
  void visit(ThinPart& part, Pixel from, Coord margin) {
    report_progress(survey_.progress(), "clearing tips and necks",
                    static_cast<double>(visits_++) / thin_.parts.size());
    if (!part.pixels.empty()) part.pixels = errands_.clear(from, part.pixels, margin, script_);
    for (const Entrance& entrance : part.entrances) {
      if (!toured_[entrance.lot]) enter(entrance, from, margin);
    }
  }

  bool enter(const Entrance& entrance, Pixel from, Coord margin = 0) {
    if (!errands_.clear(from, corners_of(entrance.square), std::max(margin, margin_at(entrance)), script_)
             .empty())
      return false;
    const auto way = errands_.way(from, entrance.square);
    if (!way) return false;
    script_.follow("go", *way);
    tour(entrance, false);
    script_.follow("go", reversed(*way));
    return true;
  }

  /// For a garage far from any cliff: clears the next square on its drain, and leaves five pixels' snow
  /// behind that.
  bool start_in_snow(const Entrance& entrance) {
    const Way drain = tours_[entrance.lot].drain_of(entrance.square);
    int deepest = 1;
    for (const FineDrift& drift : survey_.outline().drifts) deepest = std::max(deepest, drift.depth);
    if (drain.empty() || Coord{5} * deepest > carrier_.capacity ||
        !survey_.machine().allows(carrier_.hand, 1))
      return false;
    const auto inside = [&](Pixel p) { return std::ranges::count(corners_of(entrance.square), p) > 0; };
    Pixel at = survey_.garage();
    Heading heading = *std::ranges::find_if(kHeadings, [&](Heading h) {
      return inside(step(at, h)) && inside(step(step(at, h), turned(h, carrier_.hand)));
    });
    const Heading ahead = drain[0].heading;
    const Heading aside = turned(ahead, carrier_.hand);
    const auto move = [&](Heading to, bool throws) {
      throws ? script_.call("work", to, 1, turned(to, carrier_.hand), 1) : script_.call("go", to, 1);
      at = step(at, to);
    };
    // Round the square until its snow lies in the front corner on the chute's side.
    for (int moves = 0; moves < 3 || heading != aside; ++moves, heading = turned(heading, carrier_.hand))
      move(heading, true);
    // Two more pixels join that pile, and it is thrown out at the back.
    for (const auto& [to, throws] : {std::pair{ahead, true},
                                     {aside, true},
                                     {opposite(aside), false},
                                     {opposite(ahead), false},
                                     {aside, true}}) {
      move(to, throws);
    }
    const Pixel next = step(entrance.square, ahead);
    script_.call("go", Heading::west, at.x - next.x);
    script_.call("go", Heading::south, at.y - next.y);
    tour(entrance, true);
    script_.call("go", Heading::east, survey_.garage().x - entrance.square.x);
    script_.call("go", Heading::north, survey_.garage().y - entrance.square.y);
    return true;
  }

  /// Tours the lot and then its parts, the nearest first, and comes back to the entrance.
  void tour(const Entrance& entrance, bool pile_behind) {
    const LotTour& lot = tours_[entrance.lot];
    toured_[entrance.lot] = true;
    Pixel at = lot.write(entrance.square, pile_behind, data_, script_);
    errands_.mark_cleared(lot.lot());
    auto& entrances = entrances_[entrance.lot];
    while (!entrances.empty()) {
      std::swap(entrances.back(), *std::ranges::min_element(entrances, {}, [&](const auto& one) {
                  return moves_between(at, one.second);
                }));
      const auto [number, square] = entrances.back();
      entrances.pop_back();
      ThinPart& part = thin_.parts[number];
      if (part.pixels.empty() &&
          std::ranges::all_of(part.entrances, [&](const Entrance& d) { return toured_[d.lot]; }))
        continue;
      write_way(lot.lot(), at, square, script_);
      at = square;
      visit(part, at, margin_at({entrance.lot, square}));
    }
    write_way(lot.lot(), at, entrance.square, script_);
  }

  const Survey& survey_;
  const Carrier& carrier_;
  const std::deque<LotTour>& tours_;
  PlanData& data_;
  Script& script_;
  ThinGround thin_;
  Errands errands_;
  std::vector<bool> toured_;
  /// For each lot, the parts beside it that it has not visited, and the squares from which it does.
  std::vector<std::vector<std::pair<std::size_t, Pixel>>> entrances_;
  std::size_t visits_ = 0;
};

}  // namespace

FineArea drifts_too_deep(const Survey& survey, const Carrier& carrier) {
  FineArea area;
  for (const FineDrift& drift : survey.outline().drifts) {
    if (Coord{drift.depth} * carrier.footprint() > carrier.capacity)
      area.insert(area.end(), drift.area.begin(), drift.area.end());
  }
  return area;
}

void write_square_tour(const Survey& survey, const Carrier& carrier, const std::deque<LotTour>& tours,
                       PlanData& data, Script& script, Report& report) {
  SquareTour tour(survey, carrier, tours, data, script);
  tour.write();
  tour.report_leftovers(report);
}

}  // namespace windrow
