#include "tour/script.hpp"

#include "geometry/angles.hpp"
#include "geometry/lists.hpp"

namespace windrow {

void Script::follow(std::string_view name, const Way& way) {
  for (const Leg leg : way) call(name, leg.heading, leg.length);
}

void Script::glide(Point to, const Tool& tool, double radius, bool reverse) {
  const FinePoint end = to_fine(to);
  if (end == at_) return;
  statements_.emplace_back(
      Glide{end, tool.working, tool.chute, tool.distance, tool.swing, to_fine(radius), reverse});
  const Point way = (to_pixels(end) - position()) * (reverse ? -1 : 1);
  arrive(to, glide_cost(1, norm(way), tool.working ? norm(way) : 0, quarter_turns(heading_, way)));
  heading_ = way;
}

void Script::follow(const Polyline& way, const Tool& tool) {
  for (const Point point : way) glide(point, tool);
}

void Script::repeat(Coord turns, Script body) {
  statements_.emplace_back(Loop{turns, absorb(std::move(body))});
}

void Script::arrive(Point end, const Tally& cost) {
  at_ = to_fine(end);
  heading_ = {};
  tally_.steps += cost.steps;
  tally_.glide_length += cost.glide_length;
  tally_.working_glide_length += cost.working_glide_length;
  tally_.glide_turns += cost.glide_turns;
}

void Script::append(Script other) {
  if (other.tally_.steps > 0) arrive(other.position(), other.tally_);
  move_onto(statements_, absorb(std::move(other)));
}

void Script::declare(std::string name, std::vector<Coord> table) {
  declared_.tables.emplace_back(std::move(name), std::move(table));
}

void Script::declare(std::string name, Script procedure) {
  std::vector<Statement> body = absorb(std::move(procedure));
  declared_.procedures.emplace_back(std::move(name), std::move(body));
}

void Script::include(std::string_view library) {
  if (std::ranges::count(declared_.libraries, library) == 0) declared_.libraries.push_back(library);
}

std::vector<Script::Statement> Script::absorb(Script other) {
  move_onto(declared_.constants, std::move(other.declared_.constants));
  move_onto(declared_.tables, std::move(other.declared_.tables));
  for (const std::string_view library : other.declared_.libraries) include(library);
  declared_.strategy += other.declared_.strategy;
  move_onto(declared_.procedures, std::move(other.declared_.procedures));
  return std::move(other.statements_);
}

}  // namespace windrow
