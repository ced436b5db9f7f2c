#include "ground/survey.hpp"

#include <algorithm>

#include "ground/frame.hpp"
#include "ground/outline.hpp"
#include "ground/trimming.hpp"
#include "lattice/digitize.hpp"

namespace windrow {

Survey::Survey(const Site& site, const Machine& machine, const PlanOptions& options,
               const std::optional<Frame>& frame)
    : options_(options) {
  const Frame first = frame ? *frame : frame_for(site, machine.width, options.angle);
  lay_grid(site, machine, first);
  if (shores_.empty() && !frame && !options.angle && aim_->spares_fringe() && !site.cliffs.empty())
    shift_grid(site, machine, first);
  if (shores_.empty()) {
    throw InputError(
        std::string("the lot has no cliff within the machine's reach") +
        (aim_->spares_fringe() ? " that is wide enough to take a throw" : "") +
        ", so nothing can leave it; mark a dump site with --dump X,Y or a polygon whose role is cliff");
  }
  if (!site.garage) {
    const Shore& longest =
        *std::ranges::max_element(shores_, {}, [](const Shore& s) { return s.lanes.size(); });
    blank_.garage = longest.root((longest.lanes.first + longest.lanes.last) / 2);
  }
  if (machine.rule.handling != Handling::mulched) check_drifts();
}

// A small dump site may hold no whole pixel of one grid, and one of another. Some of those close a neck.
void Survey::shift_grid(const Site& site, const Machine& machine, const Frame& first) {
  constexpr int kShifts = 4;
  Frame best = first;
  Count most = 0;
  for (int k = 1; k < kShifts * kShifts; ++k) {
    const Frame frame{first.to_metres({k % kShifts * kFine / kShifts, k / kShifts * kFine / kShifts}),
                      first.east};
    lay_grid(site, machine, frame, false);
    if (!shores_.empty() && lot_.places > most) most = lot_.places, best = frame;
  }
  lay_grid(site, machine, best);
}

void Survey::lay_grid(const Site& site, const Machine& machine, const Frame& frame, bool must_fit) {
  blank_ = {};
  cut_off_ = {};
  shores_.clear();
  blank_.name = site.name;
  blank_.georeference = site.georeference;
  blank_.machine = machine;
  blank_.frame = frame;
  const bool throws = machine.rule.handling == Handling::thrown;
  const Coord margin = margin_for(machine);
  if (throws && !site.dumps.empty() && !site.pixel_input) {
    CutOff lost;
    blank_.outline = outline_of(with_heaps(site, blank_.frame, lost), blank_.frame, margin);
    lost.warn("is cut off by a dump site, and is no part of this plan", machine.width, options_,
              blank_.report);
  } else {
    blank_.outline = outline_of(site, blank_.frame, margin);
  }

  report_progress(progress(), "laying the grid", 0);
  std::vector<Lot> lots = lots_of(outline().ground, {}, 1);
  if (lots.empty() && !must_fit) return;
  if (lots.empty()) {
    throw InputError(
        "the lot is narrower than the machine everywhere: no whole pixel fits; check --width and --units");
  }
  place_garage(site, std::move(lots));
  blank_.report.pixels = lot_.places;

  aim_ = std::make_unique<Aim>(outline(), machine, options_.edge_laps > 0 && !site.pixel_input);
  if (machine.rule.handling != Handling::mulched) surroundings_ = Surroundings(outline(), {});
  shores_ = shores_of(lot_, surroundings_, aim_.get());
}

void Survey::place_garage(const Site& site, std::vector<Lot> lots) {
  auto chosen = lots.begin();
  if (site.garage) {
    const FinePoint fine = blank_.frame.to_grid(*site.garage);
    const Pixel wanted{static_cast<Coord>(floor_div(fine.x, kFine)),
                       static_cast<Coord>(floor_div(fine.y, kFine))};
    std::vector<Coord> gaps;
    gaps.reserve(lots.size());
    for (const Lot& lot : lots) gaps.push_back(moves_between(lot.nearest(wanted), wanted));
    // A garage on the outline is seldom a whole pixel, and a crumb of ground beside it must not win.
    const Coord near_enough = std::ranges::min(gaps) + (site.pixel_input ? 0 : 2);
    const auto gap = std::ranges::find_if(gaps, [&](Coord one) { return one <= near_enough; });
    chosen += gap - gaps.begin();
    blank_.garage = chosen->nearest(wanted);
    if (*gap > 3)
      blank_.report.warnings.push_back("the machine does not fit at the garage; the tour starts at " +
                                       name_of(garage()));
  }
  for (const Lot& other : lots) {
    if (&other == &*chosen) continue;
    const auto pixels_in = [](const Cell& cell) { return count_pixels(cell.shape); };
    const Trapezoid& largest =
        std::ranges::max_element(other.by(Axis::columns).cells(), {}, pixels_in)->shape;
    const Coord x = (largest.lanes.first + largest.lanes.last) / 2;
    const Pixel middle{x, (largest.low.at(x) + largest.high.at(x)) / 2};
    cut_off_.add(static_cast<double>(other.places) * machine().width * machine().width,
                 blank_.frame.to_metres(centre(middle)));
  }
  lot_ = std::move(*chosen);
}

void Survey::check_drifts() const {
  for (const FineDrift& drift : outline().drifts) {
    if (drift.depth <= machine().capacity) continue;
    for (const Cell& cell : places_touching(drift.area, 1, Axis::columns)) {
      for (const Trapezoid& part : lot_.by(Axis::columns).inside(cell.shape)) {
        throw InputError("the drift at " + name_of({part.lanes.first, part.low.at(part.lanes.first)}) +
                         " is " + std::to_string(drift.depth) + " deep, and the machine's capacity is " +
                         std::to_string(machine().capacity) +
                         "; give a larger --capacity or --max-depth, or make it an obstacle");
      }
    }
  }
}

std::string Survey::name_of(Pixel pixel) const {
  return windrow::name_of(blank_.frame.to_metres(centre(pixel)), options_);
}

}  // namespace windrow
