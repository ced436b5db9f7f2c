#include "svg/caption.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "support/ground.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

/// SVG cannot measure text, so this errs on the wide side.
double text_width(std::string_view text, double font_size) {
  const auto letters = std::ranges::count_if(text, [](char c) { return (c & 0xc0) != 0x80; });
  return static_cast<double>(letters) * font_size * 0.58;
}

std::string count_text(double count) {
  if (count >= 1e9) return fmt::format("{:.2e}", count);
  std::string digits = decimal(count, 0);
  for (auto at = std::ssize(digits) - 3; at > 0; at -= 3) digits.insert(digits.begin() + at, ',');
  return digits;
}

std::string amount_text(double amount) {
  return amount >= 100 ? count_text(amount) : decimal(amount, decimals_for(amount / 100));
}

std::string length_text(double metres) {
  return metres < 10'000 ? amount_text(metres) + " m" : amount_text(metres / 1000) + " km";
}

std::string area_text(double m2) {
  return m2 < 1e5 ? amount_text(m2) + " m²" : amount_text(m2 / 1e4) + " ha";
}

std::string time_text(double seconds) {
  if (seconds < 90) return decimal(seconds, 0) + " s";
  if (seconds > 100 * 3600) return amount_text(seconds / 3600) + " h";
  const long minutes = std::lround(seconds / 60);
  return minutes < 60 ? fmt::format("{} min", minutes)
                      : fmt::format("{} h {:02} min", minutes / 60, minutes % 60);
}

std::string machine_text(const windrow_plan& plan) {
  std::string text = fmt::format("{} model · {} wide", xml_text(plan.model, 16), length_text(plan.width));
  if (plan.rule->handling != WINDROW_MULCHED) text += fmt::format(" · capacity {}", plan.capacity);
  if (plan.rule->handling == WINDROW_THROWN) text += fmt::format(" · reach {}", plan.reach);
  return text;
}

std::vector<std::pair<std::string, std::string>> key_figures(const windrow_plan& plan,
                                                             const windrow_ground* ground) {
  const windrow_figures& figures = *plan.figures;
  const double length = figures.working_m + figures.empty_m;
  std::vector<std::pair<std::string, std::string>> shown = {
      {area_text(figures.area_m2), "lot"},
      {length_text(length), "tour"},
      {count_text(figures.turns), "turns"},
      {time_text(figures.seconds), "driving"},
  };
  if (ground != nullptr) {
    if (ground->ratio > 0) shown.emplace_back(fmt::format("{:.2f}×", ground->ratio), "yardstick");
  } else if (figures.ratio > 0) {
    shown.emplace_back(fmt::format("{:.2f}×", figures.ratio), "lower bound");
  } else if (figures.area_m2 > 0 && plan.rule->handling == WINDROW_MULCHED) {
    shown.emplace_back(fmt::format("{:.3f}×", length * plan.width / figures.area_m2), "area / width");
  }
  return shown;
}

/// A symbol 28 wide with its middle at y = 0, and its meaning.
using Entry = std::pair<std::string, std::string>;

std::string swatch(std::string_view attributes) {
  return fmt::format(R"(<rect y="-8" width="28" height="16" rx="2" {}/>)", attributes);
}

std::vector<Entry> entries(const Task& task, const windrow_ground* ground, const Shown& shown) {
  const windrow_plan& plan = task.plan;
  const TourLayer& tour = shown.tour;
  std::vector<Entry> list = {
      {R"svg(<use xlink:href="#garage" transform="translate(14)scale(.85)"/>)svg", "Garage"}};
  if (!tour.too_long) list.emplace_back(R"(<path class="work" stroke-width="2" d="M1 0h26"/>)", "Working");
  if (tour.travels)
    list.emplace_back(R"(<path class="travel" stroke-width="2" stroke-dasharray="5" d="M1 0h26"/>)",
                      "Empty travel");
  if (tour.empties)
    list.emplace_back(R"(<path class="emptying" stroke-width="8" d="M14 0h0"/>)", "Bin emptied");
  if (has_cliff_edge(plan)) {
    list.emplace_back(R"(<path class="cliff-edge" d="M0 0h28"/><path class="hachures" d="M1 0h28"/>)",
                      "Cliff");
  }
  if (plan.cliffs.count > 0)
    list.emplace_back(swatch(R"(class="cliff-area" style="stroke-width:2")"), "Cliff area");
  if (plan.obstacles.count > 0 || plan.outside_is_wall != 0) {
    list.emplace_back(swatch(R"(class="obstacle" style="stroke-width:2.5")"), "Wall");
  }
  if (task.zones.paths.count > 0) list.emplace_back(swatch(R"(class="path")"), "Path");
  if (task.zones.no_throw.count > 0) list.emplace_back(swatch(R"(class="no-throw")"), "No-throw zone");
  if (task.zones.bank_count > 0) list.emplace_back(swatch(R"(class="bank")"), "Bank");
  if (plan.drift_count > 0) list.emplace_back(swatch(R"(class="drift")"), "Drift");
  if (ground == nullptr && plan.leftover_count > 0)
    list.emplace_back(swatch(R"(class="left")"), "Not cleared");
  if (!shown.faces.faces.empty()) list.emplace_back("", "Voronoi faces, by drain");
  if (!shown.faces.watersheds.empty())
    list.emplace_back(R"(<path class="watershed" d="M1 0h26"/>)", "Voronoi diagram of the cliffs");
  return list;
}

/// A driver knows where the garage is, and may not know the drawing's coordinates.
std::string place_text(const Task& task, windrow_point place) {
  const double east = place.x - task.garage().x;
  const double north = place.y - task.garage().y;
  return fmt::format("{} m {} and {} m {} of the garage", decimal(std::abs(east), 1),
                     east < 0 ? "west" : "east", decimal(std::abs(north), 1), north < 0 ? "south" : "north");
}

std::vector<Entry> ground_entries(const Task& task, const windrow_ground& ground, const GroundLayers& fates) {
  const bool is_snow = task.plan.rule->handling == WINDROW_THROWN;
  std::vector<Entry> list;
  const auto add = [&](const char* symbol, const std::string& meaning, double size = 1) {
    list.emplace_back(
        fmt::format(R"svg(<use xlink:href="#{}" transform="translate(14)scale({:.2f})"/>)svg", symbol, size),
        meaning);
  };
  if (ground.at_walls.m2 > 0)
    add("hit", (is_snow ? "Thrown at a wall: " : "Emptied at a wall: ") + area_text(ground.at_walls.m2));
  if (ground.in_no_throw.m2 > 0) add("hit", "In a no-throw zone: " + area_text(ground.in_no_throw.m2));
  constexpr std::size_t kMostBanks = 12;
  for (std::size_t bank = 0; bank < std::min(task.zones.bank_count, kMostBanks); ++bank) {
    list.emplace_back(swatch(R"(class="bank")"),
                      fmt::format("Bank {}: {} of {} m³", bank + 1, amount_text(ground.banks_m3[bank]),
                                  amount_text(task.zones.banks[bank].capacity_m3)));
  }
  if (fates.heaps_m2 > 0)
    add("heap", (is_snow ? "Heaps left: " : "Uncut patches: ") + area_text(fates.heaps_m2));
  if (fates.crumbs_m2 > 0)
    add("crumb", (is_snow ? "Crumbs left: " : "Uncut tufts: ") + area_text(fates.crumbs_m2));
  if (ground.packed.m2 > 0)
    add("packed", (is_snow ? "Packed: " : "Flattened: ") + area_text(ground.packed.m2));
  if (fates.disc_m2 > 0) {
    add("gone",
        fmt::format("{}: {}, and {} to a disc of this size", is_snow ? "Lands off the lot" : "Emptied",
                    area_text(ground.gone.m2), area_text(fates.disc_m2)),
        fates.disc_radius);
  }
  if (ground.peak_load > 0) {
    add("peak", fmt::format("Peak load: {:.2f}× capacity, {}", ground.peak_load,
                            place_text(task, ground.peak_place)));
  }
  return list;
}

/// The report does not say which limit an unsound tour breaks, so this names all that may be to blame.
std::string verdict(const windrow_plan& plan, const windrow_ground& ground) {
  const bool is_snow = plan.rule->handling == WINDROW_THROWN;
  std::vector<std::string> facts = {area_text(ground.left.m2) + (is_snow ? " is left" : " is uncut")};
  if (is_snow || ground.at_walls.m2 > 0)
    facts.push_back((ground.at_walls.m2 > 0 ? area_text(ground.at_walls.m2) : "none") + " meets a wall");
  if (ground.in_no_throw.m2 > 0)
    facts.push_back(area_text(ground.in_no_throw.m2) + " lands where it may not");
  if (ground.sound == 0 && ground.packed.m2 > 0)
    facts.push_back(area_text(ground.packed.m2) + (is_snow ? " is packed" : " is flattened"));
  if (ground.sound == 0 && ground.peak_load > 1)
    facts.push_back(fmt::format("the load reaches {:.2f}× capacity", ground.peak_load));
  std::string text = fmt::format("{} the true ground: of {} of {}", ground.sound != 0 ? "On" : "Unsound on",
                                 area_text(ground.snow_m2), is_snow ? "snow" : "grass");
  for (std::size_t i = 0; i < facts.size(); ++i)
    text += (i > 0 && i + 1 == facts.size() ? " and " : ", ") + facts[i];
  return text + ".";
}

std::string drain_symbols(const Map& map) {
  std::string text;
  for (int drain = 0; drain < 4; ++drain) {
    text += fmt::format(R"svg(<rect x="{}" y="-10" width="20" height="20" rx="2" fill="{}"/>)svg"
                        R"svg(<use xlink:href="#drain" transform="translate({})rotate({:.1f})"/>)svg",
                        22 * drain, kDrainColours[drain], 22 * drain + 10, map.rotation(drain));
  }
  return text;
}

std::vector<std::string> notes(const windrow_plan& plan, const windrow_ground* ground,
                               const TourLayer& tour) {
  constexpr std::size_t most_reasons = 6;
  std::vector<std::string> lines;
  std::map<std::string_view, double> left_by_reason;
  for (const windrow_leftover& left : true_leftovers(plan, ground))
    left_by_reason[left.reason] += left.pixels;
  for (const auto& [reason, pixels] : left_by_reason) {
    if (lines.size() == most_reasons) break;
    // The edge laps may clear part of those pixels, so their count would dispute the area that is left.
    const std::string what = ground != nullptr
                                 ? "Some ground is"
                                 : count_text(pixels) + (pixels == 1 ? " pixel is" : " pixels are");
    lines.push_back(fmt::format("{} not cleared: {}.", what, xml_text(reason, 120)));
  }
  if (tour.too_long) {
    lines.push_back(fmt::format("The tour of {} is too dense to draw at this scale.",
                                length_text(plan.figures->working_m + plan.figures->empty_m)));
  }
  if (ground == nullptr) {
    lines.emplace_back(
        "The tour is too long to replay on the true ground, so the picture shows only what it does on the "
        "grid.");
  } else if (plan.figures->ratio > 0) {
    lines.push_back(
        fmt::format("On the grid, the moves are {:.2f}× their lower bound.", plan.figures->ratio));
  }
  return lines;
}

/// Begins a row below `y`, and moves `y` to the last.
std::string draw_entries(const std::vector<Entry>& list, const Map& map, double& y) {
  std::string text;
  double x = kPageWidth;
  for (const auto& [symbol, meaning] : list) {
    const double indent = symbol.empty() ? 94 : 36;
    const double width = indent + text_width(meaning, 13);
    if (x + width > kPageWidth - kMargin) x = kMargin, y += 30;
    text +=
        fmt::format(R"svg(<g transform="translate({:.0f} {:.0f})">{}<text x="{}" y="4.5">{}</text></g>)svg"
                    "\n",
                    x, y, symbol.empty() ? drain_symbols(map) : symbol, indent, meaning);
    x += width + 22;
  }
  return text;
}

}  // namespace

std::string draw_header(const windrow_plan& plan, const windrow_ground* ground) {
  std::string text;
  double x = kPageWidth - kMargin;
  auto figures = key_figures(plan, ground);
  std::reverse(figures.begin(), figures.end());
  for (const auto& [value, label] : figures) {
    text += fmt::format(R"(<text class="figure" x="{0:.0f}" y="62">{1}</text>)"
                        R"(<text class="label" x="{0:.0f}" y="86">{2}</text>)"
                        "\n",
                        x, value, label);
    x -= std::max(text_width(value, 22), text_width(label, 13)) + 34;
  }
  const auto letters = static_cast<std::size_t>(std::max(8.0, (x - kMargin) / text_width("x", 26)));
  return text + fmt::format(R"(<text class="title" x="{0}" y="62">{1}</text><text x="{0}" y="86">{2}</text>)"
                            "\n",
                            kMargin, xml_text(*plan.name != '\0' ? plan.name : "Tour", letters),
                            machine_text(plan));
}

std::string draw_scale_bar(const Map& map) {
  const double most = 160 / map.scale;
  const double power = std::pow(10, std::floor(std::log10(most)));
  const double metres = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
  const double x = kMargin + 16;
  const double y = map.top + map.height - 14;
  const double length = metres * map.scale;
  const std::string label = length_text(metres);
  return fmt::format(
      R"(<g id="scale-bar"><rect x="{}" y="{}" width="{:.0f}" height="22" rx="5" fill="#fff" opacity=".85"/>)"
      R"(<path fill="none" stroke="{}" stroke-width="1.5" d="M{} {}v5h{:.2f}v-5"/>)"
      R"(<text x="{:.0f}" y="{}">{}</text></g>)"
      "\n",
      x - 8, y - 14, length + text_width(label, 13) + 24, kInk, x, y - 5, length, x + length + 8, y + 1,
      label);
}

std::string draw_legend(const Task& task, const windrow_ground* ground, const Map& map, const Shown& shown,
                        double& y) {
  y += 2;
  std::string text = "<g id=\"legend\">\n" + draw_entries(entries(task, ground, shown), map, y);
  if (ground != nullptr) {
    text +=
        fmt::format("<text class=\"{}\" x=\"{}\" y=\"{:.0f}\">{}</text>\n",
                    ground->sound != 0 ? "heading" : "alarm", kMargin, y + 42, verdict(task.plan, *ground));
    y += 38;
    text += draw_entries(ground_entries(task, *ground, shown.fates), map, y);
  }
  y += 10;
  for (const std::string& note : notes(task.plan, ground, shown.tour)) {
    text += fmt::format("<text x=\"{}\" y=\"{:.0f}\">{}</text>\n", kMargin, y += 22, note);
  }
  return text + "</g>\n";
}

}  // namespace windrow::writers
