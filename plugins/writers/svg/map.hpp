// The map of the SVG: where it lies on the page, its colours, and its layers.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "support/task.hpp"

namespace windrow::writers {

inline constexpr double kPageWidth = 1200;
inline constexpr double kMargin = 40;

// From Okabe and Ito's colours. No meaning rests on colour alone: each has its own pattern or mark too.
inline constexpr const char* kInk = "#1b2a3a";
inline constexpr const char* kFaintInk = "#66778a";
inline constexpr const char* kCliffColour = "#0072b2";
inline constexpr const char* kWallColour = "#39424d";
inline constexpr const char* kWorkColour = "#14375a";
inline constexpr const char* kTravelColour = "#c77400";
inline constexpr const char* kLeftColour = "#d53e00";
/// By the heading of the drain.
inline constexpr const char* kDrainColours[] = {"#fbdfa6", "#b7ddf6", "#b4e5d2", "#efcbe1"};

/// Puts local metres on the page, with north up.
class Map {
 public:
  /// The panel begins at `panel_top` and is as high as the lot needs, with the places where its snow lands.
  /// `ground` may be null.
  Map(const Task& task, const windrow_ground* ground, double panel_top);

  windrow_point place(windrow_point metres) const {
    return {offset_.x + (metres.x - low_.x) * scale, offset_.y - (metres.y - low_.y) * scale};
  }
  /// Of a place on the grid, given in pixels.
  windrow_point place(double x, double y) const;
  /// The turn that points an arrow drawn to the right along a heading of the grid, in degrees.
  double rotation(int heading) const;

  double top;
  double height = 0;
  /// Page units to a metre, and to a pixel of the grid.
  double scale = 0;
  double pixel = 0;

 private:
  const windrow_plan& plan_;
  windrow_point low_{};
  windrow_point offset_{};
};

using Outlines = std::vector<std::vector<windrow_point>>;

/// Path data for closed outlines on the page. Detail under `tolerance` is dropped, and more of it until the
/// data fits in `most_bytes`.
std::string path_data(const Outlines& outlines, double tolerance, std::size_t most_bytes);

/// To a machine that carries nothing, a cliff is only where the lot ends.
inline bool has_cliff_edge(const windrow_plan& plan) {
  return plan.outside_is_wall == 0 && plan.rule->handling != WINDROW_MULCHED;
}

/// Each layer is SVG text, and empty if there is nothing to show.
struct SiteLayers {
  std::string below;
  std::string above;
};
SiteLayers draw_site(const Task& task, const Map& map);
std::string draw_leftovers(const Task& task, const Map& map);

struct FaceLayers {
  std::string faces;
  std::string drains;
  /// Off the grid, instead of those.
  std::string watersheds;
};
FaceLayers draw_faces(const Task& task, const Map& map);

struct TourLayer {
  std::string text;
  bool travels = false;
  bool empties = false;
  bool too_long = false;
};
TourLayer draw_tour(Task& task, const Map& map);

struct GroundLayers {
  /// Under the garage, and over it.
  std::string below;
  std::string above;
  double heaps_m2 = 0;
  double crumbs_m2 = 0;
  /// The largest disc of snow that is gone: what it stands for, and its radius on the page.
  double disc_m2 = 0;
  double disc_radius = 0;
};
GroundLayers draw_ground(const windrow_plan& plan, const windrow_ground& ground, const Map& map);

}  // namespace windrow::writers
