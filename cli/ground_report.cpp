#include "ground_report.hpp"

#include <fmt/core.h>

#include <cmath>

#include "amounts.hpp"
#include "report.hpp"
#include "windrow/plane.hpp"
#include "windrow/projection.hpp"

namespace windrow::cli {
namespace {

/// Of each kind. The pictures show all.
constexpr std::size_t kPlacesListed = 10;

/// The mean of a bank's corners.
Point place_of(const Plan& plan, std::size_t bank) {
  const FineArea& area = plan.outline.banks[bank].area;
  if (area.empty()) return plan.frame.to_metres(centre(plan.garage));
  Point sum;
  for (const FinePoint corner : area.front()) sum = sum + plan.frame.to_metres(corner);
  return sum * (1 / static_cast<double>(area.front().size()));
}

}  // namespace

std::string ratio_row(const GroundReport& ground) {
  if (!ground.ratio) return "";
  return row("Ratio", fmt::format("{:.3f}, the whole path over the yardstick of {}", *ground.ratio,
                                  length_text(ground.yardstick_m))) +
         (ground.bound_m > ground.yardstick_m
              ? row("Bound",
                    length_text(ground.bound_m) + ", for the least-cost transport to where snow may go")
              : "");
}

std::string ground_rows(const Plan& plan, const GroundReport& ground) {
  const auto near = [&](Point place) {
    return "near " + name_of(place, plan.georeference, plan.machine.width);
  };
  const auto rounded = [](double m2) { return std::round(m2 * 100) / 100; };
  const auto marks_row = [&](const char* label, const SnowMarks& marks) {
    if (rounded(marks.m2) == 0) return row(label, "nothing");
    std::string text =
        fmt::format("{} ({:.2f}%)", area_text(rounded(marks.m2)), 100 * marks.m2 / ground.snow_m2);
    if (!marks.places.empty()) text += ", the most " + near(marks.places.front().place);
    return row(label, text);
  };
  const Handling handling = plan.machine.rule.handling;
  std::string text = marks_row("Left", ground.left);
  if (handling == Handling::thrown) text += marks_row("At walls", ground.at_walls);
  if (rounded(ground.packed.m2) > 0) text += marks_row("Packed", ground.packed);
  if (handling == Handling::mulched) return text;
  if (!plan.outline.no_throw.empty()) text += marks_row("No-throw", ground.in_no_throw);
  for (std::size_t bank = 0; bank < ground.banks_m3.size(); ++bank) {
    text += row(fmt::format("Bank {}", bank + 1),
                fmt::format("{:.1f} of {:.1f} m³, {}", ground.banks_m3[bank],
                            plan.outline.banks[bank].capacity_m3, near(place_of(plan, bank))));
  }
  return text + marks_row("Gone", ground.gone) +
         row("Peak load",
             fmt::format("{:.2f} times the capacity, {}", ground.peak_load, near(ground.peak_place)));
}

Json ground_json(const Plan& plan, const GroundReport& ground) {
  const Projection projection(plan.georeference);
  const auto place_json = [&](Point place) {
    projection.to_input({&place, 1});
    return Json::array({place.x, place.y});
  };
  const auto places_json = [&](const SnowMarks& marks) {
    std::vector<Json> items;
    for (const auto& [place, m2] :
         std::span(marks.places).first(std::min(marks.places.size(), kPlacesListed)))
      items.push_back(Json::object({{"place", place_json(place)}, {"m2", m2}}));
    return Json::array(items);
  };
  std::vector<Json> banks;
  banks.reserve(ground.banks_m3.size());
  for (std::size_t bank = 0; bank < ground.banks_m3.size(); ++bank) {
    banks.push_back(Json::object({{"place", place_json(place_of(plan, bank))},
                                  {"capacity_m3", plan.outline.banks[bank].capacity_m3},
                                  {"fill_m3", ground.banks_m3[bank]}}));
  }
  return Json::object({{"sound", ground.sound},
                       {"ratio", ground.ratio},
                       {"yardstick_m", ground.yardstick_m},
                       {"bound_m", ground.bound_m},
                       {"snow_m2", ground.snow_m2},
                       {"gone_m2", ground.gone.m2},
                       {"at_walls_m2", ground.at_walls.m2},
                       {"left_m2", ground.left.m2},
                       {"missed_m2", ground.missed.m2},
                       {"cut_off_m2", ground.cut_off.m2},
                       {"packed_m2", ground.packed.m2},
                       {"no_throw_m2", ground.in_no_throw.m2},
                       {"banks", Json::array(banks)},
                       {"peak_load", ground.peak_load},
                       {"peak_place", place_json(ground.peak_place)},
                       {"gone", places_json(ground.gone)},
                       {"at_walls", places_json(ground.at_walls)},
                       {"left", places_json(ground.left)}});
}

}  // namespace windrow::cli
