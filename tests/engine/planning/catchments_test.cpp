// The free tours of lots that are too large to follow their snow. The same tours are replayed on small lots.
#include "drainage/catchments.hpp"

#include <gmock/gmock.h>

#include "judge/soundness.hpp"
#include "planning/catchment_tour.hpp"
#include "planning/grid_tour.hpp"
#include "support/sites.hpp"
#include "tour/builder.hpp"
#include "windrow/figures.hpp"
#include "windrow/jobs.hpp"
#include "windrow/linework.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

/// Three straight stretches at odd angles.
Site bent_drive() {
  const Polyline middle{{0, 0}, {120, 0}, {200, 60}, {310, 20}};
  Site site = site_of(widen_lines({&middle, 1}, 7, LineEnds::flat).at(0));
  site.garage = Point{2, 0};
  return site;
}

/// A drive with up to five bends, and by turns walls beside it, holes in it, drifts or a garage.
Site random_drive(RandomSites& random, unsigned seed) {
  Polyline middle{{0, 0}};
  double bearing = random.between(0, 6);
  for (int i = random.whole(2, 5); i > 0; --i) {
    bearing += random.between(0.3, 1.1) * (random.whole(0, 1) == 0 ? 1 : -1);
    middle.push_back(middle.back() + towards(bearing) * random.between(60, 130));
  }
  const Polygon ground = largest(widen_lines({&middle, 1}, random.between(4, 11), LineEnds::flat));
  std::vector<Polygon> holes;
  for (int i = seed % 4 < 2 ? 0 : random.whole(1, 4); i > 0; --i) {
    const Point at = i == 1 ? ground.outer[random.whole(0, 3)] : random.inside(site_of(ground));
    holes.push_back(box(at.x, at.y, at.x + random.between(0.5, 5), at.y + random.between(0.5, 5)));
  }
  Site site = seed % 2 == 0 ? site_of(ground, unite(holes)) : site_of(ground, {}, unite(holes));
  if (seed % 5 == 0) random.add_drifts(site, 2);
  if (seed % 3 == 0) site.garage = random.inside(site);
  return site;
}

std::optional<Plan> by_catchments(const Site& site, const Machine& machine) {
  const PlanOptions options;
  const DrainedSurvey survey(site, machine, options);
  const Report whole = sweep_tour(survey, strategies(), 1, true).plan.report;
  std::optional<Draft> draft = catchment_tour(site, survey, whole, strategies(), options);
  return draft ? std::optional(built(std::move(*draft))) : std::nullopt;
}

Plan plan_of(const Site& site, const Machine& machine, Planner planner) {
  return plan_tour(site, machine, strategies(), {.planner = planner, .angle = {}, .progress = {}});
}

TEST(Catchments, PartTheGroundAndRunAlongTheirCliffs) {
  const Survey survey(scaled(bent_drive(), 100), machine_of("any", 5, 14), {});
  const Catchments catchments(survey.outline(), 70);
  double area = 0;
  std::vector<double> lengths;
  for (const auto& [number, catchment] : catchments.all()) {
    area += area_of(unite(catchment.faces));
    lengths.push_back(catchment.lead.length());
  }
  EXPECT_NEAR(area / area_of(scaled(bent_drive(), 100).ground), 1, 1e-6);
  using ::testing::DoubleNear;
  EXPECT_THAT(lengths, ::testing::UnorderedElementsAre(DoubleNear(12'000, 300), DoubleNear(10'000, 700),
                                                       DoubleNear(11'700, 500)));
}

TEST(Catchments, CliffsThatAreSquareToOneAnotherShareAGrid) {
  const Site ell = site_of(box(0, 0, 9e4, 6e4), {}, {box(3e4, 2e4, 9e4, 6e4)});
  const Plan plan = plan_of(ell, machine_of("adjustable", 5, 14), Planner::free);
  EXPECT_EQ(plan.report.planner, "sweep");
  EXPECT_TRUE(plan.catchments.empty() && plan.report.pixels_left == 0);
}

TEST(Catchments, AHugeDriveIsClearedLengthwiseByAPlanThatDoesNotGrow) {
  for (const char* model : {"any", "adjustable", "fixed"}) {
    const Machine machine = machine_of(model, 5, 14);
    const Site site = scaled(bent_drive(), 1e4);
    const Plan plan = plan_of(site, machine, Planner::automatic),
               wider = plan_of(scaled(site, 1e3), machine, Planner::free);
    const Figures figures = figures_of(plan), grid = figures_of(plan_of(site, machine, Planner::sweep));
    EXPECT_EQ(plan.report.planner, "free") << model;
    EXPECT_LT(figures.length_m(), 0.95 * grid.length_m()) << model;
    const auto size_of = [](const Plan& one) {
      std::size_t size = one.program.size();
      for (const Plan& catchment : one.catchments) size += catchment.program.size();
      return size;
    };
    EXPECT_EQ(wider.catchments.size(), 3U) << model;
    EXPECT_LT(size_of(wider), 2 * size_of(plan)) << model;
  }
}

TEST(Catchments, WhatOnlyTheSnowCanTellIsRefusedOnAHugeLot) {
  Site site = scaled(bent_drive(), 100);
  site.no_throw = {box(1000, -100, 2000, 100)};
  EXPECT_THAT([&] { plan_of(site, machine_of("adjustable", 5, 14), Planner::free); },
              ThrowsMessage<InputError>(HasSubstr("cannot plan for a no-throw zone on the lot")));
}

TEST(Catchments, TheJudgeSeesAFaultOnACatchmentsOwnGrid) {
  Plan plan = by_catchments(bent_drive(), machine_of("adjustable", 5, 6)).value();
  // Off the grid, nothing but the true ground would notice.
  plan.catchments.back().program = "proc main() { go(E, 1) go(W, 1) }";
  EXPECT_THAT([&] { replay(plan); }, ThrowsMessage<IllegalTour>(HasSubstr("move 1")));
  plan.program = "proc main() {}";
  EXPECT_THAT(
      [&] {
        for (Tour tour(plan); tour.next();) {
        }
      },
      ThrowsMessage<InputError>(HasSubstr("never comes to the garage")));
}

TEST(Catchments, ATourResumesAndSplitsWithinAnyOfThem) {
  const Plan plan = by_catchments(bent_drive(), machine_of("adjustable", 5, 6)).value();
  const double length = figures_of(plan).length_m();
  for (const double part : {0.2, 0.5, 0.9}) {
    const Plan rest = resume_from_fraction(plan, part);
    EXPECT_TRUE(replay(rest).pixels_left == 0 && replay_on_ground(rest).sound) << part;
    EXPECT_NEAR(figures_of(rest).length_m(), (1 - part) * length + 300, 400) << part;
  }
  const Plan split = split_into_trips(plan, 2000);
  EXPECT_TRUE(replay(split).pixels_left == 0 && replay_on_ground(split).sound);
  Tour tour(split);
  for (double start = 0; tour.next();) {
    EXPECT_LE(tour.tally().glide_length - start, 2000.1);
    if (tour.position() == centre(plan.garage)) start = tour.tally().glide_length;
  }
  EXPECT_GE(tour.trips_ended(), 2U);
}

class RandomCatchments : public ::testing::TestWithParam<const char*> {};

TEST_P(RandomCatchments, AreLegalHarmlessAndCounted) {
  std::size_t cut = 0;
  for (const unsigned seed : seeds(12)) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    const Site site = random_drive(random, seed);
    const Coord capacity = random.whole(4, 9), reach = random.whole(4, 14);
    const std::optional<Plan> plan = by_catchments(site, machine_of(GetParam(), capacity, reach));
    if (!plan) continue;
    ++cut;
    const Verdict verdict = replay(*plan);
    EXPECT_NEAR(plan->report.tally.glide_length / verdict.tally.glide_length, 1, 1e-3);
    const Faults faults = faults_of(*plan, replay_on_ground(*plan));
    EXPECT_FALSE(faults.harm());
    // As after any sweep, the fringe stays along a wall, and beside the pixels that the report names.
    if (site.obstacles.empty() && plan->report.pixels_left == 0) {
      EXPECT_TRUE(verdict.pixels_left == 0 && !faults.missed);
    }
  }
  EXPECT_GT(2 * cut, seeds(12).size());
}

INSTANTIATE_TEST_SUITE_P(Models, RandomCatchments, ::testing::Values("any", "adjustable", "fixed"));

}  // namespace
}  // namespace windrow::testing
