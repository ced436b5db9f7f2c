#include "stages/jobs/detours.hpp"

#include "drainage/snow/ways.hpp"
#include "ground/outline.hpp"
#include "parallel.hpp"
#include "stages/jobs/catchment_detours.hpp"
#include "stages/jobs/pixel_ways.hpp"
#include "stages/laps/cleared_ways.hpp"
#include "windrow/error.hpp"

namespace windrow {
namespace {

bool mulches(const Plan& plan) { return plan.machine.rule.handling == Handling::mulched; }
bool blows_freely(const Plan& plan) {
  return plan.is_off_grid && plan.machine.rule.handling == Handling::thrown;
}
bool fits_raster(const Plan& plan) {
  return Count{plan.outline.columns} * plan.outline.rows <= kMaxRasterPixels;
}

double moves_in(const std::vector<Run>& runs) {
  double moves = 0;
  for (const Run& run : runs) moves += static_cast<double>(run.count);
  return moves;
}

}  // namespace

/// The lot as the moves so far have left it. The ways themselves only take snow away, so they need not be
/// driven.
struct DetourFinder::OnGrid {
  explicit OnGrid(const Plan& plan)
      : lot(rasterize(plan.outline, plan.garage)),
        board(lot, plan.machine),
        machine(board, board.spot(plan.garage)),
        aim(plan.outline, plan.machine, plan.report.tally.glide_length > 0),
        rule(aim.rule_for(lot)),
        ways(lot, rule) {}

  Raster lot;
  pixels::Board board;
  pixels::BoardTour machine;
  Aim aim;
  SnowRule rule;
  PixelWays ways;
};

/// A mower that is off the grid may drive anywhere. Any other glides only after its pixel tour, over what
/// that has cleared.
struct DetourFinder::OffGrid {
  explicit OffGrid(const Plan& plan) : ground(rings_of(polygons_of(drivable_of(plan.outline)))) {
    if (mulches(plan) || plan.is_off_grid) {
      anywhere.emplace(ground, room.emplace(room_round_garage(plan)));
    } else {
      with_threads(1, [&] { over_cleared.emplace(plan, lot_of(plan)); });
    }
  }

  std::optional<Polyline> way(Point from, Point to) {
    if (anywhere) return anywhere->way(from, to);
    return over_cleared ? over_cleared->way(from, to) : std::nullopt;
  }

  Contours ground;
  std::optional<Contours> room;
  std::optional<Roadmap> anywhere;
  std::optional<edge_laps::ClearedWays> over_cleared;
};

/// The snow as a blower's tour off the grid has left it so far.
struct DetourFinder::InSnow {
  explicit InSnow(const Plan& plan) : map(plan, {}), cover(map, plan.outline, plan.garage) {}

  snow::SwathMap map;
  snow::Cover cover;
};

DetourFinder::DetourFinder(const Plan& plan) : plan_(plan), steps_(plan) {
  if (plan.machine.chassis != Chassis{} || (blows_freely(plan) && !plan.outline.paths.empty()))
    throw InputError(
        "a tour with a turning radius or a body, or a blower's along paths, cannot be resumed or split; plan "
        "the lot in parts");
  if (plan.machine.pushes())
    throw InputError(
        "a pusher's tour cannot be resumed or split, since it cannot travel with a load; plan the lot in "
        "parts");
  if (plan.catchments.empty()) return;
  by_catchments_ = std::make_unique<CatchmentDetours>(plan);
  by_catchments_->expect(steps_.catchment_ahead());
}
DetourFinder::~DetourFinder() = default;

DetourFinder::OnGrid& DetourFinder::on_grid() {
  if (!fits_raster(plan_)) {
    throw InputError("a safe way to the garage depends on where the snow lies, and a grid of more than " +
                     to_string(kMaxRasterPixels) +
                     " pixels is too large to follow it; plan the lot in parts");
  }
  if (!on_grid_) on_grid_ = std::make_unique<OnGrid>(plan_);
  return *on_grid_;
}

DetourFinder::OffGrid& DetourFinder::off_grid() {
  if (!off_grid_) off_grid_ = std::make_unique<OffGrid>(plan_);
  return *off_grid_;
}

DetourFinder::InSnow& DetourFinder::in_snow() {
  if (!snow::fits_a_cover(plan_.outline, plan_.report.pixels)) {
    throw InputError(
        "a safe way to the garage depends on where the snow lies, and off the grid a lot of more than " +
        to_string(snow::kMostPixels) +
        " pixels is too large to follow it; plan with --planner sweep, or in parts");
  }
  if (!in_snow_) in_snow_ = std::make_unique<InSnow>(plan_);
  return *in_snow_;
}

bool DetourFinder::ways_are_free() const {
  return plan_.is_off_grid || here().glides > 0 || (mulches(plan_) && !fits_raster(plan_));
}

std::optional<double> DetourFinder::least_step() {
  const std::optional<Step>& step = steps_.ahead();
  if (!step) return std::nullopt;
  const Glide* glide = std::get_if<Glide>(&*step);
  return glide == nullptr ? 1 : distance(position(), to_pixels(glide->to));
}

double DetourFinder::advance(Count most) {
  const Point from = position();
  const std::optional<Step> step = steps_.next(most);
  if (!step) return 0;
  if (const Run* run = std::get_if<Run>(&*step)) {
    if (!ways_are_free()) on_grid().machine.follow(*run);
    return static_cast<double>(run->count);
  }
  const Glide& glide = std::get<Glide>(*step);
  if (by_catchments_) {
    by_catchments_->follow(position());
    by_catchments_->expect(steps_.catchment_ahead());
  } else if (glide.chute && plan_.machine.rule.handling == Handling::thrown) {
    const Point aim = aim_of(Segment{from, position()}.forward(), *glide.chute, glide.swing);
    if (plan_.is_off_grid) {
      in_snow().cover.follow({from, position()}, aim * static_cast<double>(glide.distance));
    } else {
      load_is_out_ = !off_grid().ground.cast(position(), aim, static_cast<double>(glide.distance));
    }
  }
  return distance(from, position());
}

void DetourFinder::advance_to(const Stop& stop) {
  if (stop.glides > 0 || ways_are_free()) steps_.skip_to({stop.moves, 0, {}});
  while (!steps_.has_reached(stop) && least_step()) advance(std::max<Count>(stop.moves - here().moves, 1));
}

bool DetourFinder::may_stop() { return by_catchments_ ? by_catchments_->may_stop() : !load_is_out_; }

const Raster* DetourFinder::pixels() { return ways_are_free() ? nullptr : &on_grid().lot; }

bool DetourFinder::has_clear_way() {
  if (by_catchments_) return by_catchments_->has_clear_way();
  if (ways_are_free()) return way(false).has_value();
  return on_grid().ways.clear_way(pixel_at(position()), plan_.garage).has_value();
}

std::optional<Detour> DetourFinder::way(bool home_first) {
  if (!may_stop()) return std::nullopt;
  if (by_catchments_) return by_catchments_->way(position(), home_first);
  if (blows_freely(plan_)) return dug_way(home_first);
  return ways_are_free() ? free_way(home_first) : pixel_way(home_first);
}

std::optional<Detour> DetourFinder::pixel_way(bool home_first) {
  PixelWays& ways = on_grid().ways;
  const Pixel machine = pixel_at(position());
  const Pixel from = home_first ? machine : plan_.garage, to = home_first ? plan_.garage : machine;
  auto there = ways.clear_way(from, to);
  if (!there) there = ways.dug_way(from, to);
  const auto back = there && home_first ? ways.way_back(from, *there) : std::vector<Run>{};
  if (!there || !back) return std::nullopt;
  Script script;
  script.drive(on_grid().aim.fitted(from, *there));
  script.drive(*back);
  return Detour{script, home_first ? moves_in(*there) : 0, moves_in(home_first ? *back : *there)};
}

std::optional<Detour> DetourFinder::free_way(bool home_first) {
  const Point garage = to_pixels(centre(plan_.garage));
  const auto out = off_grid().way(garage, position());
  if (!out) return std::nullopt;
  // A mower keeps its blade on, since the way may cross grass that it would otherwise flatten.
  const Tool tool = mulches(plan_) && plan_.outline.paths.empty() ? kToolOn : Tool{};
  Script script(home_first ? position() : garage);
  if (home_first) script.follow({out->rbegin(), out->rend()}, tool);
  const double home = script.tally().glide_length;
  script.follow(*out, tool);
  return Detour{script, home, script.tally().glide_length - home};
}

// The way digs through what lies across it, and throws that onto snow which is still to be cleared.
std::optional<Detour> DetourFinder::dug_way(bool home_first) {
  auto& [map, cover] = in_snow();
  const Point garage = to_pixels(centre(plan_.garage)), start = home_first ? position() : garage;
  cover.begin_trial();
  snow::Blower blower(map, cover, start);
  blower.shun_bare_ground();
  snow::Ways ways(map, cover, blower);
  bool is_found = ways.go_to(garage);
  const double home = script_of(start, blower.strokes()).tally().glide_length;
  is_found = is_found && ways.go_to(position());
  cover.take_back();
  if (!is_found) return std::nullopt;
  const Script script = script_of(start, blower.strokes());
  return Detour{script, home, script.tally().glide_length - home};
}

}  // namespace windrow
