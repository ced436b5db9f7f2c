#include "planners/implicit/square_tour.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "planners/implicit/cell_ways.hpp"
#include "planners/implicit/errands.hpp"
#include "planners/implicit/thin_ground.hpp"

namespace windrow {
namespace {

/// In strips, to and fro, so that the way through n places is about the root of n times the lot's width.
void sort_for_visiting(std::vector<std::pair<std::size_t, Pixel>>& entrances, Coord rows) {
  const auto strip =
      static_cast<Coord>(static_cast<double>(rows) / std::sqrt(entrances.size() / 2.0 + 1)) + 1;
  std::ranges::stable_sort(entrances, {}, [&](const auto& entrance) {
    const auto [x, y] = entrance.second;
    return std::pair{y / strip, y / strip % 2 == 0 ? x : -x};
  });
}

bool is_near(Pixel a, Pixel b) {
  return std::max(std::abs(a.x - b.x), std::abs(a.y - b.y)) <= kLongestErrand;
}

class SquareTour {
 public:
  SquareTour(const Survey& survey, std::deque<LotTour>& tours, ThinGround thin, PlanData& data,
             Script& script)
      : survey_(survey),
        tours_(tours),
        data_(data),
        script_(script),
        thin_(std::move(thin)),
        windows_(survey),
        errands_(windows_),
        toured_(tours.size()),
        entrances_(tours.size()) {
    windows_.follow(thin_.squares, toured_);
    for (std::size_t part = 0; part < thin_.parts.size(); ++part) {
      for (const Entrance& entrance : thin_.parts[part].entrances)
        entrances_[entrance.lot].emplace_back(part, entrance.square);
    }
  }

  void write(const std::optional<Opening>& opening) {
    const Pixel garage = survey_.garage();
    if (const auto lot = opening ? thin_.squares.lot_of(opening->square) : std::nullopt) {
      script_.drive(opening->runs);
      windows_.note(opening->window, opening->after);
      tour({*lot, opening->square});
      return script_.follow("go", errands_.way(opening->square, garage, opening->window.box).value());
    }
    for (ThinPart& part : thin_.parts) {
      if (std::ranges::find(part.pixels, garage) != part.pixels.end()) return visit(part, garage);
    }
    for (const Pixel square : squares_on(garage)) {
      if (const auto lot = thin_.squares.lot_of(square); lot && enter({*lot, square}, garage)) return;
    }
  }

  double carried() const { return errands_.carried(); }

  void report_leftovers(Report& report) {
    const auto leave = [&](const Box& box, Count pixels, const char* reason) {
      if (pixels == 0) return;
      report.leftovers.push_back({{box.x0, box.y0}, {box.x1, box.y1}, pixels, reason});
      report.pixels_left += pixels;
    };
    for (ThinPart& part : thin_.parts) {
      // An errand may clear more than it was sent for.
      std::erase_if(part.pixels, [&](Pixel p) { return windows_.has_cleared(p); });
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
      for (const Cell& cell : toured_[lot] ? std::vector<Cell>{} : pixels_of(tours_[lot].lot())) {
        leave(cell.shape.box(), count_pixels(cell.shape) - windows_.cleared_in(cell.shape),
              "behind a neck that the machine cannot clear");
      }
    }
  }

 private:
  /// Writes an errand, and returns the targets that it leaves.
  std::vector<Pixel> run_errand(Pixel from, const std::vector<Pixel>& targets) {
    const auto nearest = thin_.squares.nearest(from, toured_, kLongestErrand);
    if (!nearest) return errands_.clear(from, targets, kWayToCliff + kElbowRoom, std::nullopt, script_);
    const Dock dock{nearest->square, tours_[nearest->lot].drain_of(nearest->square)};
    const Coord to_cliff = length_of(dock.drain);
    if (to_cliff <= kWayToCliff)
      return errands_.clear(from, targets, to_cliff + kElbowRoom, std::nullopt, script_);
    return errands_.clear(from, targets, kElbowRoom, dock, script_);
  }

  /// Clears what it can of the part, and goes through to the lots beyond. The machine is at `from`, and comes
  /// back.
  void visit(ThinPart& part, Pixel from) {
    std::vector<Pixel> left;
    visit(part, from, left);
    part.pixels.insert(part.pixels.end(), left.begin(), left.end());
  }

  /// The same, but it takes the pixels that it tries out of the part, and appends those that it leaves.
  void visit(ThinPart& part, Pixel from, std::vector<Pixel>& left) {
    report_progress(survey_.progress(), "clearing tips and necks",
                    std::min(1.0, static_cast<double>(visits_++) / thin_.parts.size()));
    std::vector<Pixel> near;
    std::erase_if(part.pixels, [&](Pixel p) { return is_near(p, from) && (near.push_back(p), true); });
    std::vector<Pixel> rest = near.empty() ? near : run_errand(from, near);
    for (const Entrance& entrance : part.entrances) {
      if (toured_[entrance.lot] || !is_near(entrance.square, from)) continue;
      // Once that lot is clear, there is more room, and a carrier to take the snow.
      if (enter(entrance, from) && !rest.empty()) rest = run_errand(from, rest);
    }
    left.insert(left.end(), rest.begin(), rest.end());
    if (!part.pixels.empty()) go_on(part, from, near, left);
  }

  /// A part that is too long for one window is visited again from where it leaves this one.
  void go_on(ThinPart& part, Pixel from, const std::vector<Pixel>& near, std::vector<Pixel>& left) {
    const Box box = box_round(from, near, kElbowRoom);
    for (const Pixel end : near) {
      const auto is_beside = [&](Pixel p) { return moves_between(p, end) == 1; };
      const bool is_inside =
          std::ranges::all_of(kHeadings, [&](Heading h) { return is_near(step(end, h), from); });
      if (is_inside || std::ranges::count(left, end) > 0 || std::ranges::none_of(part.pixels, is_beside))
        continue;
      if (const auto way = errands_.way(from, end, box)) {
        script_.follow("go", *way);
        visit(part, end, left);
        script_.follow("go", reversed(*way));
      }
    }
  }

  bool enter(const Entrance& entrance, Pixel from) {
    if (!run_errand(from, corners_of(entrance.square)).empty()) return false;
    const auto way =
        errands_.way(from, entrance.square, box_round(from, entrance.square, kWayToCliff + kElbowRoom));
    if (!way) return false;
    script_.follow("go", *way);
    tour(entrance);
    script_.follow("go", reversed(*way));
    return true;
  }

  /// Tours the lot and then its parts, and comes back to the entrance.
  void tour(const Entrance& entrance) {
    LotTour& lot = tours_[entrance.lot];
    Pixel at = lot.write(entrance.square, data_, script_);
    toured_[entrance.lot] = true;
    sort_for_visiting(entrances_[entrance.lot], survey_.outline().rows);
    for (const auto& [number, square] : entrances_[entrance.lot]) {
      ThinPart& part = thin_.parts[number];
      if (part.pixels.empty() &&
          std::ranges::all_of(part.entrances, [&](const Entrance& d) { return toured_[d.lot]; }))
        continue;
      write_way(lot.lot(), std::exchange(at, square), square, script_);
      visit(part, at);
    }
    write_way(lot.lot(), at, entrance.square, script_);
  }

  const Survey& survey_;

  std::deque<LotTour>& tours_;
  PlanData& data_;
  Script& script_;
  ThinGround thin_;
  Windows windows_;
  Errands errands_;
  std::vector<bool> toured_;
  /// For each lot, the parts beside it, and the squares from which it visits them.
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

double write_square_tour(const Survey& survey, std::deque<LotTour>& tours, ThinGround thin,
                         const std::optional<Opening>& opening, PlanData& data, Script& script,
                         Report& report) {
  SquareTour tour(survey, tours, std::move(thin), data, script);
  tour.write(opening);
  tour.report_leftovers(report);
  return tour.carried();
}

}  // namespace windrow
