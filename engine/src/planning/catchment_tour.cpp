// To a catchment's own plan, all other ground is a wall. So it leaves no snow there, and finds no more than
// it expects, whichever comes first. Neighbours overlap, so that each one's fringe lies on the other's
// pixels.
#include "planning/catchment_tour.hpp"

#include <memory>
#include <set>

#include "drainage/gates.hpp"
#include "ground/outline.hpp"
#include "ground/trimming.hpp"
#include "ground/walls.hpp"
#include "parallel.hpp"
#include "planning/grid_tour.hpp"
#include "stages/laps/cleared_ways.hpp"
#include "tour/builder.hpp"
#include "tour/catchments.hpp"
#include "windrow/linework.hpp"

namespace windrow {
namespace {

/// The ends of a glide are rounded, which turns a throw from a single move by up to 1/700.
constexpr Coord kLongestThrow = 64;
/// In pixels, for each catchment: another grid meets the tips of the lot in other ways.
constexpr double kMayLeaveMore = 8;
/// In pixels. The corners of a wider leftover do not tell what lies between them.
constexpr Coord kWidestTip = 12;

/// A catchment's plan, with what it takes to go on from there.
struct Swept {
  /// In metres: where the machine comes in, and all that it clears.
  Point gate;
  Polygon ground;
  Plan plan;
  double cut_off_m2 = 0;
  std::unique_ptr<edge_laps::ClearedWays> ways;

  Point garage() const { return plan.frame.to_metres(centre(plan.garage)); }
};

class CatchmentPlanner {
 public:
  CatchmentPlanner(const Site& site, const Survey& survey, const Report& whole,
                   const std::vector<Strategy>& strategies, const PlanOptions& options)
      : site_(site),
        survey_(survey),
        whole_(whole),
        strategies_(strategies),
        options_(options),
        ground_(rings_of(survey.outline().ground)),
        catchments_(survey.outline(),
                    static_cast<double>(survey.machine().capacity * survey.machine().reach)) {
    if (site.dumps.empty()) return;
    // The heaps stay on the pixels of the survey's grid.
    CutOff known;
    site_ = with_heaps(std::move(site_), survey.blank().frame, known);
    site_.dumps.clear();
  }

  /// Each catchment that cannot be entered, swept or left is joined with a neighbour, until none is unfit.
  std::optional<Draft> plan() {
    for (; catchments_.all().size() > 1; catchments_.dissolve(unfit_)) {
      if (!lay_gates() || !sweep_all()) continue;
      Polyline way;
      std::vector<int> order;
      if (walk(root_, way, order)) return is_covered(order) ? joined(way, order) : std::nullopt;
    }
    return std::nullopt;
  }

 private:
  Point in_metres(Point point) const { return survey_.blank().frame.to_metres(to_fine(point)); }

  bool lay_gates() {
    gates_ = gates_of(catchments_, ground_, to_pixels(centre(survey_.garage())));
    for (const auto& [number, catchment] : catchments_.all()) {
      unfit_ = number;
      if (!gates_.contains(number)) return false;
      if (gates_.at(number).from < 0) root_ = number;
    }
    return true;
  }

  std::unique_ptr<Swept> swept(const Catchment& catchment, Point gate) const try {
    const double width = survey_.machine().width;
    auto result = std::make_unique<Swept>();
    result->gate = gate;
    const Area own = unite(windrow::in_metres(unite(catchment.faces), survey_.blank().frame));
    const Area grown = intersect(offset(own, kCatchmentOverlap * width, 0.1 * width), {site_.ground});
    if (grown.empty()) return nullptr;
    Site part = site_;
    part.ground = std::ranges::max(grown, {}, [](const Polygon& polygon) { return area_of(polygon); });
    part.garage = gate;
    result->ground = part.ground;
    const Area others = subtract({site_.ground}, {part.ground});
    part.obstacles.insert(part.obstacles.end(), others.begin(), others.end());

    const Segment lead{in_metres(catchment.lead.a), in_metres(catchment.lead.b)};
    const DrainedSurvey survey(part, survey_.machine(), options_, Frame{lead.a, lead.forward() * width});
    // The closed form is a few per cent short, so only like tallies are compared.
    result->plan = built(sweep_tour(survey, strategies_, options_.edge_laps, whole_.exact));
    result->cut_off_m2 = survey.cut_off().square_metres();
    result->ways = std::make_unique<edge_laps::ClearedWays>(result->plan, survey.lot());
    return result;
  } catch (const InputError&) {
    return nullptr;
  }

  bool sweep_all() {
    std::vector<int> wanted;
    for (const auto& [number, gate] : gates_) {
      const std::unique_ptr<Swept>& known = swept_[number];
      if (!known || known->gate != in_metres(gate.at)) wanted.push_back(number);
    }
    in_parallel(wanted.size(), 1, [&](std::size_t i) {
      swept_.at(wanted[i]) = swept(catchments_.all().at(wanted[i]), in_metres(gates_.at(wanted[i]).at));
    });
    // A catchment takes its garage to be clear, and only the pixel at the gate is known to be.
    return std::ranges::all_of(gates_, [&](const auto& entry) {
      unfit_ = entry.first;
      const Swept* one = swept_.at(entry.first).get();
      const double most = entry.first == root_ ? kCatchmentOverlap : 0.75;
      return one != nullptr && distance(one->garage(), one->gate) <= most * survey_.machine().width;
    });
  }

  /// Adds the way, in metres, from a catchment's garage through all that are entered from it, and back.
  bool walk(int number, Polyline& way, std::vector<int>& order) {
    const Swept& here = *swept_.at(number);
    const Frame& frame = here.plan.frame;
    const auto go_to = [&](Point goal) {
      const auto line = here.ways->way(to_pixels(frame.to_grid(way.back())), to_pixels(frame.to_grid(goal)));
      if (!line) return false;
      for (std::size_t i = 1; i + 1 < line->size(); ++i) way.push_back(frame.to_metres(to_fine((*line)[i])));
      way.push_back(goal);
      return true;
    };
    if (way.empty()) way.push_back(here.garage());
    order.push_back(number);
    std::set<int> children;
    for (const auto& [other, gate] : gates_) {
      if (gate.from == number) children.insert(other);
    }
    while (!children.empty()) {
      const auto gap_to = [&](int child) { return distance(way.back(), swept_.at(child)->garage()); };
      unfit_ = children.extract(std::ranges::min_element(children, {}, gap_to)).value();
      if (!go_to(swept_.at(unfit_)->garage()) || !walk(unfit_, way, order)) return false;
    }
    unfit_ = number;
    return way.back() == here.garage() || go_to(here.garage());
  }

  /// Whatever rounding has done to the faces, no ground may be lost with them.
  bool is_covered(const std::vector<int>& all) const {
    Area rest{site_.ground};
    for (const int number : all) rest = subtract(rest, {swept_.at(number)->ground});
    const double hairline = 0.01 * survey_.machine().width;
    return offset(rest, -hairline, hairline).empty();
  }

  /// The plan lies on the grid of the first catchment, whose garage is then one of its pixels.
  std::optional<Draft> joined(const Polyline& way, const std::vector<int>& order) {
    site_.garage = way.front();
    const Survey survey(site_, survey_.machine(), options_, swept_.at(root_)->plan.frame);
    Plan plan = survey.blank();
    if (!is_at_garage(plan, swept_.at(root_)->plan, centre(plan.garage))) return std::nullopt;
    Script script(to_pixels(centre(plan.garage)));
    for (const Point point : way) script.glide(to_pixels(plan.frame.to_grid(point)));

    Report& report = plan.report;
    report.tally = script.tally();
    double cut_off_m2 = 0;
    for (const int number : order) {
      const Swept& one = *swept_.at(number);
      add_as_glides(one.plan.report.tally, report.tally);
      add_leftovers(one, order, plan);
      cut_off_m2 += one.cut_off_m2;
    }
    for (const int number : order)
      plan.catchments.push_back(std::move(swept_.extract(number).mapped()->plan));
    const double pixel_m2 = plan.machine.width * plan.machine.width;
    const double more = static_cast<double>(report.pixels_left - whole_.pixels_left) +
                        (cut_off_m2 - survey_.cut_off().square_metres()) / pixel_m2;
    if (more > kMayLeaveMore * static_cast<double>(order.size()) ||
        (whole_.pixels_left == 0 && report.pixels_left > 0))
      return std::nullopt;
    // The catchments' own estimates hold the fringe along their borders, which is cleared.
    report.unreached_m2 = whole_.unreached_m2 + std::max(0.0, more) * pixel_m2;
    report.bounds = whole_.bounds;
    report.warnings = survey_.blank().report.warnings;
    report.exact = false;
    plan.is_off_grid = true;
    return Draft{std::move(plan), {{{"free"}, std::move(script)}}};
  }

  static void add_as_glides(const Tally& tally, Tally& sum) {
    sum.steps += tally.steps;
    sum.chute_changes += tally.chute_changes;
    sum.glide_length += tally.glide_length + static_cast<double>(tally.moves);
    sum.working_glide_length += tally.working_glide_length + static_cast<double>(tally.working_moves);
    sum.glide_turns += tally.glide_turns + static_cast<double>(tally.turns);
  }

  /// Those that no neighbour clears.
  void add_leftovers(const Swept& swept, const std::vector<int>& all, Plan& plan) const {
    plan.report.pixels_left += swept.plan.report.pixels_left;
    for (Leftover left : swept.plan.report.leftovers) {
      const std::array corners{left.low, left.high, Pixel{left.low.x, left.high.y},
                               Pixel{left.high.x, left.low.y}};
      const auto seen_from = [&](const Plan& other, Pixel pixel) {
        return to_pixels(on_grid_of(other, swept.plan, centre(pixel)));
      };
      const auto clears_it = [&](int number) {
        const Swept& other = *swept_.at(number);
        return std::ranges::all_of(
            corners, [&](Pixel corner) { return other.ways->is_cleared(seen_from(other.plan, corner)); });
      };
      if (moves_between(left.low, left.high) < kWidestTip && std::ranges::any_of(all, clears_it)) {
        plan.report.pixels_left -= left.pixels;
        continue;
      }
      Extent box;
      for (const Pixel corner : corners) box.add(seen_from(plan, corner));
      const auto on_the_grid = [&](Pixel pixel) {
        return Pixel{std::clamp<Coord>(pixel.x, 0, plan.outline.columns - 1),
                     std::clamp<Coord>(pixel.y, 0, plan.outline.rows - 1)};
      };
      left.low = on_the_grid(pixel_at(box.low));
      left.high = on_the_grid(pixel_at(box.high));
      plan.report.leftovers.push_back(std::move(left));
    }
  }

  Site site_;
  const Survey& survey_;
  const Report& whole_;
  const std::vector<Strategy>& strategies_;
  const PlanOptions& options_;
  Contours ground_;
  Catchments catchments_;

  /// By their numbers: the first catchment, and the one at which the last step failed.
  int root_ = 0;
  int unfit_ = 0;
  std::map<int, Gate> gates_;
  std::map<int, std::unique_ptr<Swept>> swept_;
};

}  // namespace

std::optional<Draft> catchment_tour(const Site& site, const Survey& survey, const Report& whole,
                                    const std::vector<Strategy>& strategies, const PlanOptions& options) {
  if (!survey.aim().spares_fringe() || survey.aim().piles_on_fringe(2) ||
      survey.machine().reach > kLongestThrow)
    return std::nullopt;
  report_progress(options.progress, "finding the catchments", 0);
  return CatchmentPlanner(site, survey, whole, strategies, options).plan();
}

}  // namespace windrow
