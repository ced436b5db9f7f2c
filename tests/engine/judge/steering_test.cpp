// Arcs in the tour language, and what the replay says of turns and bodies.
#include <gmock/gmock.h>

#include "ground/outline.hpp"
#include "support/sites.hpp"
#include "windrow/plane.hpp"
#include "windrow/replay.hpp"
#include "windrow/tour.hpp"

namespace windrow::testing {
namespace {

using namespace ::testing;

/// On a square from (1, 1) to (21, 21), from the middle of pixel (10, 2): that is (10752, 2560).
Plan plan_of(const Chassis& chassis, const std::string& calls) {
  Plan plan;
  plan.machine = machine_of("mulch", 1);
  plan.machine.chassis = chassis;
  plan.outline = outline_of(site_of(box(1, 1, 21, 21)), plan.frame);
  plan.garage = {10, 2};
  plan.program = "proc main() { " + calls + " }";
  return plan;
}

std::string fault_of(const Plan& plan) try {
  replay(plan);
  return "legal";
} catch (const IllegalTour& fault) {
  return fault.what();
}

/// Counter-clockwise, with a radius of 2.
constexpr const char* kCircle =
    "glide(12800, 4608, 1, NONE, 0, 2048, 0) glide(10752, 6656, 1, NONE, 0, 2048, 0)"
    "glide(8704, 4608, 1, NONE, 0, 2048, 0) glide(10752, 2560, 1, NONE, 0, 2048, 0)";

TEST(Arcs, ComeAsShortChordsOnTheirCircle) {
  const Plan plan = plan_of({.turning_radius = 2}, kCircle);
  Tour tour(plan);
  while (const std::optional<Step> step = tour.next()) {
    EXPECT_EQ(std::get<Glide>(*step).radius, 2048);
    EXPECT_NEAR(distance(to_pixels(tour.position()), Point{10.5, 4.5}), 2, 0.001);
  }
  EXPECT_EQ(tour.tally().steps, 64);
  EXPECT_NEAR(tour.tally().glide_length, 4 * std::numbers::pi, 0.01);
  EXPECT_THROW(replay(plan_of({}, "glide(12800, 4608, 1, NONE, 0, 1000, 0)")), InputError);
}

TEST(SteeringJudge, RejectsATightArcAndACorner) {
  EXPECT_EQ(fault_of(plan_of({.turning_radius = 2}, kCircle)), "legal");
  EXPECT_THAT(fault_of(plan_of({.turning_radius = 2.1}, kCircle)), HasSubstr("tightly"));
  EXPECT_THAT(fault_of(plan_of({.turning_radius = 1},
                               "glide(15000, 2560, 1, NONE, 0) glide(19000, 4560, 1, NONE, 0)")),
              HasSubstr("tightly"));
  // Each of these corners alone would pass for rounding.
  std::string polygon;
  for (int i = 1; i <= 200; ++i) {
    const FinePoint corner = to_fine(Point{10.5, 4.5} + towards(std::numbers::pi * (i / 100.0 - 0.5)) * 2);
    polygon += "glide(" + std::to_string(corner.x) + ", " + std::to_string(corner.y) + ", 1, NONE, 0)";
  }
  EXPECT_EQ(fault_of(plan_of({.turning_radius = 2}, polygon)), "legal");
  EXPECT_THAT(fault_of(plan_of({.turning_radius = 2.3}, polygon)), HasSubstr("tightly"));
}

TEST(SteeringJudge, AllowsReversingOnlyToAMachineThatMay) {
  const std::string there_and_back = "glide(15000, 2560, 1, NONE, 0) glide(10752, 2560, 0, NONE, 0, 0, 1)";
  EXPECT_EQ(fault_of(plan_of({.turning_radius = 1, .reverses = true}, there_and_back)), "legal");
  EXPECT_THAT(fault_of(plan_of({.turning_radius = 1}, there_and_back)), HasSubstr("reverses"));
}

TEST(SteeringJudge, KeepsTheBodyAndTheToolInsideAlsoAsTheySwing) {
  // The edge is 1.5 to the south.
  const std::string triangle =
      "glide(15000, 2560, 1, NONE, 0) glide(13000, 9000, 1, NONE, 0) glide(8000, 2560, 1, NONE, 0)"
      "glide(10752, 2560, 1, NONE, 0)";
  EXPECT_EQ(fault_of(plan_of({.body_front = 1.4, .body_rear = 1.4}, triangle)), "legal");

  EXPECT_THAT(fault_of(plan_of({.body_front = 1.52, .body_rear = 1}, triangle)), HasSubstr("swings"));
  EXPECT_THAT(fault_of(plan_of({.body_front = 7, .body_rear = 1}, triangle)),
              HasSubstr("takes the machine's body"));
  EXPECT_THAT(fault_of(plan_of({.tool_right = 1.1}, triangle)), HasSubstr("over an edge"));
}

}  // namespace
}  // namespace windrow::testing
