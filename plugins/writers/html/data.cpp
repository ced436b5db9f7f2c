#include "html/data.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "support/ground.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

/// A damaged plan may give figures that JSON has no word for.
double finite(double number) { return std::isfinite(number) ? number : 0; }

windrow_fine_point on_grid(const windrow_plan& plan, windrow_point metres) {
  const windrow_point pixels = in_pixels(plan, metres);
  return {std::llround(pixels.x * WINDROW_FINE), std::llround(pixels.y * WINDROW_FINE)};
}

std::string packed_area(const windrow_plan& plan, const windrow_area& area) {
  Packed packed;
  for (const windrow_ring& ring : std::span(area.rings, area.count)) {
    packed.add(static_cast<std::int64_t>(ring.count));
    windrow_fine_point last{};
    for (const windrow_point point : std::span(ring.points, ring.count)) {
      const windrow_fine_point fine = on_grid(plan, point);
      packed.add({fine.x - last.x, fine.y - last.y});
      last = fine;
    }
  }
  return packed.text();
}

void put_site(Task& task) {
  const windrow_plan& plan = task.plan;
  task.print(R"("site":{{"ground":"{}","obstacles":"{}","cliffs":"{}","outsideIsWall":{},"garage":[{},{}],)"
             R"("columns":{},"rows":{},"angle":{}}})",
             packed_area(plan, plan.ground), packed_area(plan, plan.obstacles),
             packed_area(plan, plan.cliffs), plan.outside_is_wall != 0, plan.garage.x, plan.garage.y,
             plan.columns, plan.rows, finite(std::atan2(plan.east.y, plan.east.x)));
}

void put_zones(Task& task) {
  const windrow_ground* ground = ground_of(task.plan);
  task.print(R"("zones":{{"noThrow":"{}","paths":"{}","banks":[)",
             packed_area(task.plan, task.zones.no_throw), packed_area(task.plan, task.zones.paths));
  for (std::size_t i = 0; i < task.zones.bank_count; ++i) {
    task.print(R"({}{{"area":"{}","capacity":{},"fill":{}}})", i > 0 ? "," : "",
               packed_area(task.plan, task.zones.banks[i].area), finite(task.zones.banks[i].capacity_m3),
               ground != nullptr ? finite(ground->banks_m3[i]) : 0);
  }
  task.put("]}");
}

void put_machine(Task& task) {
  constexpr const char* handlings[] = {"thrown", "binned", "mulched"};
  const windrow_plan& plan = task.plan;
  const double speed = task.number("speed");
  task.print(R"("machine":{{"model":{},"handling":"{}","width":{},"capacity":{},"reach":{},)"
             R"("speed":{},"travelSpeed":{},"turnTime":{},"emptyTime":{},"scatter":{},"hasDetails":{},)"
             R"("body":[{},{}],"tool":[{},{}]}})",
             json_string(plan.model), handlings[plan.rule->handling], finite(plan.width), plan.capacity,
             plan.reach, speed, task.text("travel-speed") ? task.number("travel-speed") : speed,
             task.number("turn-time"), task.number("empty-time"), finite(task.details.scatter),
             has_details(task), task.details.body_front / plan.width, task.details.body_rear / plan.width,
             task.details.tool_ahead / plan.width, -task.details.tool_right / plan.width);
}

void put_figures(Task& task) {
  const windrow_figures& figures = *task.plan.figures;
  task.print(R"("figures":{{"planner":{},"exact":{})", json_string(figures.planner), figures.exact != 0);
  const std::pair<const char*, double> numbers[] = {
      {"moves", figures.moves},
      {"turns", figures.turns},
      {"chuteChanges", figures.chute_changes},
      {"lowerBound", figures.lower_bound},
      {"ratio", figures.ratio},
      {"pixels", figures.pixels},
      {"pixelsLeft", figures.pixels_left},
      {"workingMetres", figures.working_m},
      {"emptyMetres", figures.empty_m},
      {"area", figures.area_m2},
      {"unreachedArea", figures.unreached_m2},
      {"seconds", figures.seconds},
  };
  for (const auto& [name, number] : numbers) task.print(R"(,"{}":{})", name, finite(number));
  task.put("}");
}

void put_leftovers(Task& task) {
  task.put(R"("leftovers":[)");
  const char* comma = "";
  for (const windrow_leftover& left : true_leftovers(task.plan, ground_of(task.plan))) {
    task.print(R"({}{{"box":{{"x":{},"y":{},"columns":{},"rows":{}}},"pixels":{},"reason":{}}})",
               std::exchange(comma, ","), left.x0, left.y0, left.x1 - left.x0 + 1, left.y1 - left.y0 + 1,
               left.pixels, json_string(left.reason));
  }
  task.put("]");
}

/// A symbol has its full size for the largest mark, or for `least_full_m2` if that is more.
void put_marks(Task& task, const char* name, const Marks& marks, double least_full_m2) {
  const double full_m2 = std::max(marks.empty() ? 0 : marks.front().m2, least_full_m2);
  Packed packed;
  double m2 = 0;
  for (const windrow_mark& mark : marks) {
    packed.add(on_grid(task.plan, mark.place));
    packed.add(std::llround(finite(mark.m2 / full_m2) * WINDROW_FINE));
    m2 += mark.m2;
  }
  task.print(R"(,"{}":{{"area":{},"fullArea":{},"marks":"{}"}})", name, finite(m2), finite(full_m2),
             packed.text());
}

void put_ground(Task& task) {
  const windrow_plan& plan = task.plan;
  const windrow_ground* ground = ground_of(plan);
  if (ground == nullptr) return task.put(R"("ground":null)");
  // The page can zoom, so it keeps marks apart that a picture would join.
  const GroundMarks marks = marks_of(plan, *ground, 0);
  task.print(R"("ground":{{"sound":{},"leftArea":{},"yardstick":{},"ratio":{},"peakLoad":{},)"
             R"("peakFromGarage":[{},{}],"goneSpacing":{})",
             ground->sound != 0, finite(ground->left.m2), finite(ground->yardstick_m), finite(ground->ratio),
             finite(ground->peak_load), finite(ground->peak_place.x - task.garage().x),
             finite(ground->peak_place.y - task.garage().y), finite(marks.gone_spacing / plan.width));
  // A few grains must not look like a drift just because nothing is larger.
  const double pixel_m2 = plan.width * plan.width;
  put_marks(task, "gone", marks.gone, 0);
  put_marks(task, "atWalls", marks.at_walls, pixel_m2);
  put_marks(task, "inNoThrow", marks.in_no_throw, pixel_m2);
  put_marks(task, "heaps", marks.heaps, pixel_m2);
  put_marks(task, "crumbs", marks.crumbs, pixel_m2);
  put_marks(task, "packed", marks.packed, pixel_m2);
  put_marks(task, "peak", ground->peak_load > 0 ? Marks{{ground->peak_place, 0}} : Marks(), pixel_m2);
  task.put("}");
}

void put_drainage(Task& task) {
  const auto& structure = task.extension<windrow_structure>(WINDROW_STRUCTURE);
  Packed pieces;
  // What mulches carries nothing away, though its planner may have used drains.
  const std::size_t count = task.plan.rule->handling == WINDROW_MULCHED ? 0 : structure.piece_count;
  for (const windrow_piece& piece : std::span(structure.pieces, count)) {
    for (const std::int64_t number :
         {std::int64_t{piece.drain}, std::int64_t{piece.face}, piece.first, piece.last})
      pieces.add(number);
    for (const windrow_stair& stair : {piece.low, piece.high}) {
      for (const std::int64_t number : {stair.start, stair.rise, stair.phase, stair.run}) pieces.add(number);
    }
  }
  task.print(R"("drainage":{{"footprint":{},"pieces":"{}"}})", structure.footprint, pieces.text());
}

void put_off_grid(Task& task) {
  const windrow_off_grid* off_grid = off_grid_of(task.plan);
  if (off_grid == nullptr) return task.put(R"("offGrid":null)");
  task.print(R"("offGrid":{{"watersheds":"{}"}})", packed_area(task.plan, off_grid->watersheds(&task.plan)));
}

void put_stretch(Task& task, const Stretch& stretch) {
  const Box& box = stretch.box;
  task.print(
      R"("stretch":{{"first":{},"moves":{},"reachesEnd":{},"start":[{},{}],"stepCount":{},"steps":"{}",)"
      R"("box":{{"x":{},"y":{},"columns":{},"rows":{}}},"cells":"{}","load":{},"depthsKnown":{}}})",
      stretch.first, stretch.moves, stretch.reaches_end, stretch.start.x, stretch.start.y, stretch.step_count,
      stretch.steps.text(), box.x, box.y, box.columns, box.rows, stretch.cells.text(), stretch.load,
      stretch.depths_known);
}

}  // namespace

void put_data(Task& task, const Stretch& stretch) {
  task.print("{{\"name\":{},\n", json_string(task.plan.name));
  for (const auto put : {put_machine, put_figures, put_leftovers, put_ground, put_site, put_zones,
                         put_drainage, put_off_grid}) {
    put(task);
    task.put(",\n");
  }
  put_stretch(task, stretch);
  task.put("}");
}

}  // namespace windrow::writers
