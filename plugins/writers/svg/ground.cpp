// Draws what the tour does on the true ground. The worse a fate, the louder its symbol, and the later it is
// drawn.
#include "support/ground.hpp"

#include <algorithm>
#include <cmath>

#include "support/text.hpp"
#include "svg/map.hpp"

namespace windrow::writers {
namespace {

/// In page units: symbols that are closer would hide each other.
constexpr double kSpacing = 11;
/// The radii of the largest disc of snow that is gone. The legend has room for the second.
constexpr double kLeastDisc = 7;
constexpr double kMostDisc = 13;

/// A symbol's area goes by its snow, up to `size` times the symbol as it is defined for `full_m2`. But it
/// never shrinks below `least_size`.
struct Sizing {
  double full_m2;
  double size;
  double least_size;
};

std::string draw_marks(const char* symbol, const Marks& marks, const Map& map, Sizing sizing) {
  std::string text;
  for (const windrow_mark& mark : marks) {
    const windrow_point place = map.place(mark.place);
    const double size = std::max(sizing.size * std::sqrt(mark.m2 / sizing.full_m2), sizing.least_size);
    text += fmt::format(R"svg(<use xlink:href="#{}" transform="translate({} {})scale({})"/>)svg"
                        "\n",
                        symbol, decimal(place.x, 1), decimal(place.y, 1), decimal(size, 2));
  }
  return text.empty() ? text : fmt::format("<g id=\"{}-marks\">\n{}</g>\n", symbol, text);
}

/// The disc has a radius of 1. The others have the size that the legend shows.
std::string symbols() {
  return fmt::format(R"svg(<defs>
<circle id="gone" r="1" fill="{cliff}" fill-opacity=".45"/>
<circle id="crumb" r="2.2" fill="#fff" stroke="{left}" stroke-width="1.2"/>
<path id="packed" d="M-4 -4h8v8h-8zM-4 0h8" fill="#d9d2f2" stroke="#5b4fa8" stroke-width="1.4"/>
<path id="heap" d="M0 -8L8 6H-8z" fill="{left}" stroke="#fff" stroke-width="1.2" stroke-linejoin="round"/>
<path id="hit" d="M0 -10L2 -4.6L7 -7L4.6 -2L10 0L4.6 2L7 7L2 4.6L0 10L-2 4.6L-7 7L-4.6 2L-10 0L-4.6 -2L-7 -7L-2 -4.6z" fill="#ffe100" stroke="#c4001a" stroke-width="1.8" stroke-linejoin="round"/>
<use id="astray" xlink:href="#hit"/>
<g id="peak" fill="none" stroke-linejoin="round"><path d="M0 -12L12 0L0 12L-12 0z" stroke="#fff" stroke-width="6"/>
<path d="M0 -12L12 0L0 12L-12 0z" stroke="#8a1c7c" stroke-width="3"/></g>
</defs>
)svg",
                     fmt::arg("cliff", kCliffColour), fmt::arg("left", kLeftColour));
}

}  // namespace

GroundLayers draw_ground(const windrow_plan& plan, const windrow_ground& ground, const Map& map) {
  const GroundMarks marks = marks_of(plan, ground, kSpacing / map.scale);
  // A few grains must not look like a drift just because nothing is larger.
  const auto sizing = [&](const Marks& list) {
    return Sizing{std::max(list.empty() ? 0 : list.front().m2, plan.width * plan.width), 1.25, 0.6};
  };
  GroundLayers layers;
  layers.below = symbols();
  if (!marks.gone.empty()) {
    layers.disc_m2 = marks.gone.front().m2;
    layers.disc_radius = std::clamp(0.6 * marks.gone_spacing * map.scale, kLeastDisc, kMostDisc);
    layers.below += draw_marks("gone", marks.gone, map, {layers.disc_m2, layers.disc_radius, 1});
  }
  layers.below += draw_marks("crumb", marks.crumbs, map, {1, 0, 1}) +
                  draw_marks("packed", marks.packed, map, sizing(marks.packed)) +
                  draw_marks("heap", marks.heaps, map, sizing(marks.heaps));
  layers.above = draw_marks("hit", marks.at_walls, map, sizing(marks.at_walls));
  layers.above += draw_marks("astray", marks.in_no_throw, map, sizing(marks.in_no_throw));
  if (ground.peak_load > 0) layers.above += draw_marks("peak", {{ground.peak_place, 0}}, map, {1, 0, 1});
  for (const windrow_mark& heap : marks.heaps) layers.heaps_m2 += heap.m2;
  for (const windrow_mark& crumb : marks.crumbs) layers.crumbs_m2 += crumb.m2;
  return layers;
}

}  // namespace windrow::writers
