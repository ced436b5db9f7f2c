// Draws the ground and what lies round it. A cliff is a hachured blue edge, as on a map, and a wall a solid
// dark one. Each is a wide stroke under the ground, so only its outer half shows.
#include <algorithm>
#include <cmath>

#include "support/text.hpp"
#include "svg/map.hpp"

namespace windrow::writers {
namespace {

constexpr double kTolerance = 0.03;
constexpr std::size_t kMostDrifts = 200;
constexpr std::size_t kMostBanks = 100;
constexpr std::size_t kMostLeftovers = 400;

std::string area_data(const windrow_area& area, const Map& map, std::size_t most_bytes) {
  Outlines outlines;
  for (const windrow_ring& ring : std::span(area.rings, area.count)) {
    std::vector<windrow_point>& outline = outlines.emplace_back();
    for (const windrow_point point : std::span(ring.points, ring.count)) outline.push_back(map.place(point));
  }
  return path_data(outlines, kTolerance, most_bytes);
}

std::string draw_drifts(const windrow_plan& plan, const Map& map) {
  std::string text;
  const auto drifts = std::span(plan.drifts, std::min(plan.drift_count, kMostDrifts));
  for (const windrow_drift& drift : drifts) {
    text += fmt::format(R"svg(<path class="drift" d="{}"><title>Drift of depth {}</title></path>)svg"
                        "\n",
                        area_data(drift.area, map, 200'000 / drifts.size()), drift.depth);
  }
  return text.empty() ? text : R"svg(<g id="drifts" clip-path="url(#on-ground)">)svg" + text + "</g>\n";
}

/// A bank's number stands at the mean of its corners that are on the map.
std::string draw_zones(const Task& task, const Map& map) {
  std::string text;
  if (task.zones.no_throw.count > 0)
    text = fmt::format("<path id=\"no-throw\" class=\"no-throw\" d=\"{}\"/>\n",
                       area_data(task.zones.no_throw, map, 150'000));
  const auto banks = std::span(task.zones.banks, std::min(task.zones.bank_count, kMostBanks));
  for (const windrow_bank& bank : banks) {
    if (bank.area.count == 0) continue;
    windrow_point middle{};
    const auto corners = std::span(bank.area.rings->points, bank.area.rings->count);
    for (const windrow_point corner : corners) {
      middle.x += std::clamp(map.place(corner).x, kMargin, kPageWidth - kMargin) /
                  static_cast<double>(corners.size());
      middle.y += std::clamp(map.place(corner).y, map.top, map.top + map.height) /
                  static_cast<double>(corners.size());
    }
    text += fmt::format(
        R"(<path class="bank" d="{}"/><text class="bank-name" x="{:.0f}" y="{:.0f}">Bank {}</text>)"
        "\n",
        area_data(bank.area, map, 100'000 / banks.size()), middle.x, middle.y + 4, &bank - banks.data() + 1);
  }
  return text;
}

}  // namespace

SiteLayers draw_site(const Task& task, const Map& map) {
  const windrow_plan& plan = task.plan;
  std::string below = fmt::format(R"svg(<defs><path id="outline" d="{}"/>
<clipPath id="on-ground"><use xlink:href="#outline"/></clipPath></defs>
<g id="site">
)svg",
                                  area_data(plan.ground, map, 600'000));
  if (plan.outside_is_wall != 0) below += R"(<use xlink:href="#outline" class="wall-edge"/>)";
  if (has_cliff_edge(plan)) {
    below +=
        R"(<use xlink:href="#outline" class="cliff-edge"/><use xlink:href="#outline" class="hachures"/>)";
  }
  if (plan.cliffs.count > 0) {
    below += fmt::format(R"svg(
<g class="cliff-area"><path id="cliffs" d="{}"/></g>)svg",
                         area_data(plan.cliffs, map, 250'000));
  }
  if (plan.obstacles.count > 0) {
    below += fmt::format("\n<path class=\"obstacle\" d=\"{}\"/>", area_data(plan.obstacles, map, 350'000));
  }
  if (task.zones.paths.count > 0)
    below += fmt::format("\n<path id=\"paths\" class=\"path\" d=\"{}\"/>",
                         area_data(task.zones.paths, map, 300'000));
  below += fmt::format("\n<use xlink:href=\"#outline\" fill=\"{}\"/></g>\n",
                       plan.rule->handling == WINDROW_THROWN ? "#fff" : "#e9f4df");
  return {below,
          draw_drifts(plan, map) + draw_zones(task, map) + "<use xlink:href=\"#outline\" class=\"rim\"/>\n"};
}

/// The box round the pixels, and a ring where that would be too small to see.
std::string draw_leftovers(const Task& task, const Map& map) {
  std::string text;
  for (const windrow_leftover& left :
       std::span(task.plan.leftovers, std::min(task.plan.leftover_count, kMostLeftovers))) {
    const auto x0 = static_cast<double>(left.x0);
    const auto y0 = static_cast<double>(left.y0);
    const auto x1 = static_cast<double>(left.x1 + 1);
    const auto y1 = static_cast<double>(left.y1 + 1);
    const Outlines box = {{map.place(x0, y0), map.place(x1, y0), map.place(x1, y1), map.place(x0, y1)}};
    text += fmt::format(R"(<g><title>{:.0f} left: {}</title><path class="left" d="{}"/>)", left.pixels,
                        xml_text(left.reason, 100), path_data(box, kTolerance, 200));
    if (std::hypot(x1 - x0, y1 - y0) * map.pixel < 16) {
      const windrow_point middle = map.place((x0 + x1) / 2, (y0 + y1) / 2);
      text +=
          fmt::format(R"(<circle class="left-ring" cx="{:.1f}" cy="{:.1f}" r="10"/>)", middle.x, middle.y);
    }
    text += "</g>\n";
  }
  return text.empty() ? text : "<g id=\"leftovers\">" + text + "</g>\n";
}

}  // namespace windrow::writers
