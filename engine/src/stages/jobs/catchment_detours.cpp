#include "stages/jobs/catchment_detours.hpp"

#include "tour/catchments.hpp"
#include "tour/odometer.hpp"

namespace windrow {

void CatchmentDetours::expect(const Plan* catchment) {
  if (catchment == catchment_) return;
  catchment_ = catchment;
  inner_.reset();
  lag_ = 0;
  under_trail_.reset();
}

void CatchmentDetours::follow(Point end) {
  if (catchment_ != nullptr) {
    ++lag_;
    return;
  }
  trail_.erase(std::ranges::find(trail_, end), trail_.end());
  trail_.push_back(end);
}

DetourFinder& CatchmentDetours::inner() {
  if (!inner_) inner_ = std::make_unique<DetourFinder>(*catchment_);
  for (; lag_ > 0; --lag_) inner_->advance(Count{4} * kMaxGridSize);
  return *inner_;
}

std::vector<Pixel> CatchmentDetours::pixels_under_trail(const Raster& lot) const {
  const Extent grid = Box{0, 0, lot.columns, lot.rows};
  const auto on_its_grid = [&](Point point) {
    return to_pixels(on_grid_of(*catchment_, plan_, to_fine(point)));
  };
  std::vector<Pixel> pixels;
  for (std::size_t i = 1; i < trail_.size(); ++i) {
    const Segment leg{on_its_grid(trail_[i - 1]), on_its_grid(trail_[i])};
    const double entry = leg.ray().entry(grid), exit = 1 - Segment{leg.b, leg.a}.ray().entry(grid);
    if (entry > exit) continue;
    const Segment inside = leg.between(entry, exit);
    const auto samples = static_cast<Coord>(2 * inside.length()) + 1;
    for (Coord sample = 0; sample <= samples; ++sample) {
      const Point at = inside.at(static_cast<double>(sample) / static_cast<double>(samples));
      const Polygon tread = Extent{at, at}.grown(0.45).polygon();
      for (const Point corner : tread.outer) {
        if (lot.holds(pixel_at(corner)) && lot[pixel_at(corner)] >= 0) pixels.push_back(pixel_at(corner));
      }
    }
  }
  return pixels;
}

bool CatchmentDetours::is_trail_open() {
  const Raster* lot = inner().pixels();
  if (lot == nullptr) return true;
  if (!under_trail_) under_trail_ = pixels_under_trail(*lot);
  // The catchment knows nothing of what its neighbours have cleared, and sees fresh snow there.
  return std::ranges::all_of(*under_trail_, [&](Pixel pixel) { return (*lot)[pixel] <= 1; });
}

std::vector<Glide> CatchmentDetours::as_glides(const Script& script, FinePoint start) const {
  Odometer odometer({});
  odometer.position = start;
  std::vector<Glide> glides;
  const auto add = [&](const auto& step) {
    odometer.add(step);
    glides.push_back(as_glide(plan_, *catchment_, step, odometer.position));
  };
  for (const Script::Statement& statement : script.statements()) {
    if (const auto* runs = std::get_if<std::vector<Run>>(&statement)) {
      std::ranges::for_each(*runs, add);
    } else {
      add(std::get<Glide>(statement));
    }
  }
  return glides;
}

std::optional<Detour> CatchmentDetours::way(Point position, bool home_first) {
  std::vector<Glide> within;
  if (catchment_ != nullptr) {
    const std::optional<Detour> found = is_trail_open() ? inner().way(home_first) : std::nullopt;
    if (!found) return std::nullopt;
    within = as_glides(found->script, home_first ? to_fine(inner().position()) : centre(catchment_->garage));
  }
  Script script(home_first ? position : trail_.front());
  const auto drive = [&](const Glide& glide) {
    script.glide(to_pixels(glide.to), {glide.working, glide.chute, glide.distance});
  };
  const auto ends_at_gate = [&](const Glide& glide) { return is_at_garage(plan_, *catchment_, glide.to); };
  const auto from_gate =
      home_first ? std::find_if(within.rbegin(), within.rend(), ends_at_gate).base() : within.begin();
  std::for_each(within.begin(), from_gate, drive);
  if (home_first) script.follow({trail_.rbegin(), trail_.rend()});
  const double home = script.tally().glide_length;
  script.follow(trail_);
  std::for_each(from_gate, within.end(), drive);
  const double out = script.tally().glide_length - home;
  return Detour{std::move(script), home, out};
}

}  // namespace windrow
