// The records of a plan file, listed once for the writer and the reader. docs/reference/plan.md gives their
// meaning.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "windrow/plan.hpp"

namespace windrow::formats {

inline constexpr std::string_view kPlanMagic = "windrow-plan ";
inline constexpr int kPlanVersion = 3;

/// The words for the values of a type, in their order.
template <class Value>
inline constexpr std::array<std::string_view, 0> kWords{};
template <>
inline constexpr std::array<std::string_view, 2> kWords<bool>{"no", "yes"};
template <>
inline constexpr std::array<std::string_view, 2> kWords<Edge>{"cliff", "wall"};
template <>
inline constexpr std::array<std::string_view, 3> kWords<Handling>{"thrown", "binned", "mulched"};
template <>
inline constexpr std::array<std::string_view, 4> kWords<Heading>{"E", "N", "W", "S"};

/// Calls `record(key, fields...)` for each record that a plan has exactly once.
template <class AnyPlan, class Record>
void single_records(AnyPlan& plan, Record record) {
  auto& place = plan.georeference;
  auto& frame = plan.frame;
  auto& machine = plan.machine;
  auto& report = plan.report;
  auto& throws = machine.rule.throws;
  auto& tally = report.tally;
  record("name", plan.name);
  record("georeference", place.metres_per_unit, place.source_crs, place.local_crs);
  record("frame", frame.origin.x, frame.origin.y, frame.east.x, frame.east.y);
  record("grid", plan.outline.columns, plan.outline.rows, plan.outline.outside);
  record("garage", plan.garage.x, plan.garage.y);
  record("machine", machine.model, machine.width, machine.capacity, machine.reach);
  record("rule", machine.rule.handling, throws[0].least, throws[0].most, throws[1].least, throws[1].most,
         throws[2].least, throws[2].most, throws[3].least, throws[3].most);
  record("footprint", plan.footprint);
  record("planner", report.planner, report.replayed);
  record("tally", tally.moves, tally.working_moves, tally.turns, tally.chute_changes, tally.steps,
         report.exact, report.moves_error);
  record("glides", tally.glide_length, tally.working_glide_length, tally.glide_turns);
  record("pixels", report.pixels, report.pixels_left, report.unreached_m2);
  record("bounds", report.bounds.snow, report.bounds.distance, report.bounds.level, report.bounds.exact);
}

// Each of these calls `fields` with those of one record of a list.

void piece_fields(auto& piece, auto fields) {
  fields(piece.drain, piece.first, piece.last, piece.low.start, piece.low.rise, piece.low.phase,
         piece.low.run, piece.high.start, piece.high.rise, piece.high.phase, piece.high.run, piece.depth,
         piece.face);
}

void leftover_fields(auto& left, auto fields) {
  fields(left.low.x, left.low.y, left.high.x, left.high.y, left.pixels, left.reason);
}

void chassis_fields(auto& chassis, auto fields) {
  fields(chassis.turning_radius, chassis.reverses, chassis.body_front, chassis.body_rear, chassis.tool_ahead,
         chassis.tool_right);
}

void stop_fields(auto& stop, auto fields) { fields(stop.moves, stop.glides, stop.way); }

/// The last line of a file with this text before it. Carriage returns do not count.
std::string checksum_line(std::string_view text);

/// Throws `InputError` unless every number is in the range that the engine and the writers rely on.
void check_ranges(const Plan& plan);
/// The same for what ties a catchment to its plan.
void check_catchment(const Plan& catchment, const Plan& plan);

}  // namespace windrow::formats
