// Envelopes, no-throw zones and banks: what the free planner makes of them, by the replay on the true ground.
#include <gmock/gmock.h>

#include "judge/soundness.hpp"
#include "support/sites.hpp"
#include "windrow/envelope.hpp"
#include "windrow/figures.hpp"
#include "windrow/plane.hpp"
#include "windrow/planning.hpp"
#include "windrow/replay.hpp"
#include "windrow/tour.hpp"

namespace windrow::testing {
namespace {

using namespace ::testing;

Plan plan_of(const Site& site, const Machine& machine, Planner planner = Planner::automatic) {
  return plan_tour(site, machine, strategies(), {.planner = planner, .angle = {}, .progress = {}});
}

GroundReport ground_of(const Plan& plan) { return plan.report.ground.value(); }

Machine blower() { return machine_of("adjustable", 5, 10); }
Site court() { return site_of({{{0, 0}, {44, 0}, {41, 26}, {2, 26}}, {}}, {box(15, 10, 20, 14)}); }

/// Each throwing glide, with the compass bearing of its flight.
std::vector<std::pair<Glide, double>> throws_of(const Plan& plan) {
  std::vector<std::pair<Glide, double>> throws;
  for (Tour tour(plan);;) {
    const Point from = plan.frame.to_metres(tour.position());
    const std::optional<Step> step = tour.next();
    if (!step) return throws;
    const Glide& glide = std::get<Glide>(*step);
    const Point way = plan.frame.to_metres(glide.to) - from;
    if (glide.chute && norm(way) > 0) {
      throws.emplace_back(glide, std::atan2(way.x, way.y) * 180 / std::numbers::pi +
                                     angle_of(*glide.chute, glide.swing) / 10.0);
    }
  }
}

TEST(Envelope, AChuteTurnsThroughEachQuarterBetweenTwoOfItsSides) {
  EXPECT_THAT(envelope_of(narrowed(blower(), {.chute_step = 45})).angles,
              ElementsAre(-900, -450, 0, 450, 900));
  EXPECT_THAT(envelope_of(narrowed(machine_of("fixed", 5, 10), {.chute_step = 45})).angles, ElementsAre(900));
}

TEST(Envelope, ASectorGetsWhatAllItsAnswersAllow) {
  const Envelope envelope = sample_envelope({90}, blower(), [](Throw& flight) {
    flight.least = 1.5;
    flight.most = flight.bearing == 12 ? 0 : 9 - 4 * flight.load;
  });
  EXPECT_EQ(envelope.at(0, 1, 0), (ThrowRange{2, 8}));
  EXPECT_EQ(envelope.at(0, 1, 7), (ThrowRange{2, 5}));
  EXPECT_TRUE(envelope.at(0, 2, 0).empty());
  EXPECT_TRUE(with_envelope(blower(), envelope).range(Side::right).empty());
}

TEST(Throws, NoneIsShorterThanTheLeastOrGoesIntoTheWind) {
  const Plan plan = plan_of(court(), narrowed(blower(), {.least = 2.5, .chute_step = 30, .wind_from = 200}));
  EXPECT_TRUE(ground_of(plan).sound);
  const auto throws = throws_of(plan);
  EXPECT_GT(throws.size(), 20U);
  for (const auto& [glide, bearing] : throws) {
    EXPECT_GE(glide.distance, 3);
    EXPECT_EQ(glide.swing % 300, 0);
    EXPECT_GE(std::abs(std::remainder(bearing - 200, 360)), kWindAngle);
  }
}

TEST(Throws, TheReplayRefusesOneThatTheEnvelopeForbids) {
  Plan plan = plan_of(court(), blower(), Planner::free);
  plan.machine = narrowed(plan.machine, {.wind_from = 0});
  EXPECT_THROW(replay(plan), IllegalTour);
}

TEST(Throws, ScatterIsKeptOutOfAStreetThatItWouldReach) {
  Site site = site_of(box(0, 0, 30, 12));
  site.no_throw = {box(-20, -20, 50, 0), box(-20, 0, 0, 30)};
  const Machine scattering = narrowed(blower(), {.scatter = 0.3});
  Plan careless = plan_of(site, blower(), Planner::free);
  careless.machine = scattering;
  EXPECT_TRUE(faults_of(careless, replay_on_ground(careless)).in_no_throw);
  EXPECT_TRUE(ground_of(plan_of(site, scattering)).sound);
}

TEST(Throws, AHeavyLoadIsNotSentFartherThanItFlies) {
  const Machine weak = with_envelope(blower(), sample_envelope({-90, 0, 90}, blower(), [](Throw& flight) {
                                       flight.most *= 1 - 0.7 * flight.load;
                                     }));
  const Site site = site_of(box(0, 0, 70, 50));
  Plan careless = plan_of(site, blower(), Planner::free);
  careless.machine = weak;
  EXPECT_FALSE(replay_on_ground(careless).sound);
  EXPECT_TRUE(ground_of(plan_of(site, weak)).sound);
}

TEST(Throws, ASlowChuteCostsTimeAndIsTurnedLess) {
  const Machine quick = narrowed(blower(), {.chute_step = 15});
  Machine slow = quick;
  Envelope envelope = envelope_of(quick);
  envelope.chute_time = 20;
  slow.envelope = envelope;
  Plan careless = plan_of(court(), quick, Planner::free);
  const double driving = figures_of(careless).seconds;
  careless.machine = slow;
  const Plan careful = plan_of(court(), slow, Planner::free);
  EXPECT_GT(figures_of(careless).seconds, driving + 100);
  EXPECT_LT(figures_of(careful).seconds, figures_of(careless).seconds);
  EXPECT_TRUE(ground_of(careful).sound);
}

TEST(Throws, TheIntakeSlowsTheMachineOnlyInAWindrow) {
  // At 0.5 m/s, fresh snow comes in at 180 m³ an hour.
  Machine machine = machine_of("adjustable", 5, 3);
  const double unlimited = figures_of(plan_of(court(), machine)).seconds;
  machine.intake = 275;
  const Plan plan = plan_of(court(), machine);
  const Speeds speeds(plan);
  const std::vector<float> loads = ground_of(plan).loads;
  for (std::size_t step = 0; step < loads.size(); ++step) {
    const double speed = speeds.of(static_cast<Count>(step), true);
    EXPECT_LE(speed * loads[step] * 360, 1.1 * machine.intake);
    EXPECT_TRUE(loads[step] > 1.5 || speed == 0.5);
  }
  EXPECT_GT(figures_of(plan).seconds, 1.2 * unlimited);
}

TEST(Throws, APusherLeavesItsLoadStraightAhead) {
  const Machine pusher = with_envelope(machine_of("bin", 60), pushers_envelope());
  const Plan plan = plan_of(court(), pusher);
  EXPECT_TRUE(ground_of(plan).sound);
  EXPECT_GT(ground_of(plan).gone.m2, 0.99 * ground_of(plan).snow_m2);
  EXPECT_THAT(throws_of(plan),
              AllOf(SizeIs(Gt(15U)), Each(Key(Field(&Glide::chute, Optional(Side::front))))));
}

TEST(Throws, TheGridTakesFourSidesOrRefusesByName) {
  const Plan plan = plan_of(court(), narrowed(blower(), {.chute_step = 15}), Planner::pixel);
  EXPECT_GT(plan.report.tally.moves, 0);
  EXPECT_THAT([] { plan_of(court(), narrowed(blower(), {.scatter = 0.1}), Planner::sweep); },
              ThrowsMessage<InputError>(AllOf(HasSubstr("sweep"), HasSubstr("scatter"))));
}

TEST(Zones, ADoorwayOnTheLotIsClearedAndGetsNoSnow) {
  Site site = court();
  site.no_throw = {box(14, 3, 21, 10)};
  const GroundReport ground = ground_of(plan_of(site, machine_of("adjustable", 5, 4)));
  EXPECT_TRUE(ground.sound);
  EXPECT_LT(ground.in_no_throw.m2, 0.5);
}

/// A lot of 80 m³ whose only cliffs are a bank along each long side.
Site between_banks(double south_m3, double north_m3) {
  Site site = site_of(box(0, 0, 40, 20));
  site.outside = Edge::wall;
  site.banks = {{{box(0, -6, 40, 0)}, south_m3}, {{box(0, 20, 40, 26)}, north_m3}};
  return site;
}

TEST(Banks, NoneGetsMoreThanItHolds) {
  const GroundReport ground = ground_of(plan_of(between_banks(15, 70), blower()));
  EXPECT_TRUE(ground.sound);
  EXPECT_THAT(ground.banks_m3, ElementsAre(Le(15), AllOf(Gt(64), Le(70))));
}

TEST(Banks, TheBoundTakesTheCapacitiesIn) {
  // Each column's snow goes 10 widths on average to the north, and 5 to the nearer side.
  const Machine machine = machine_of("adjustable", 2, 1);
  const Plan lopsided = plan_of(between_banks(0, 100), machine),
             even = plan_of(between_banks(100, 100), machine);
  EXPECT_NEAR(ground_of(lopsided).bound_m, 800 * 10 / 2.0, 400);
  EXPECT_LT(ground_of(even).bound_m, 0.6 * ground_of(lopsided).bound_m);
  EXPECT_GT(figures_of(lopsided).length_m(), ground_of(lopsided).bound_m);
}

TEST(Banks, ThatFallShortSayByHowMuch) {
  EXPECT_THAT([] { plan_of(between_banks(20, 30), blower()); },
              ThrowsMessage<InputError>(ContainsRegex("fall short by (29.9|30.0) m")));
}

TEST(Throws, RandomLimitsOnRandomSitesDoNoHarm) {
  for (const unsigned seed : seeds(12)) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    Site site = random.with_cliffs();
    const Point corner = site.ground.outer.front();
    if (seed % 2 == 0) site.no_throw = {box(corner.x - 5, corner.y - 5, corner.x + 5, corner.y + 5)};
    const ThrowLimits limits{
        .least = 1.0 * random.whole(0, 3),
        .chute_step = 15.0 * random.whole(1, 3),
        .wind_from = seed % 3 == 0 ? std::optional(random.between(0, 360)) : std::nullopt,
        .scatter = seed % 5 < 2 ? random.between(0, 0.2) : 0};
    const Coord capacity = random.whole(3, 9), reach = random.whole(6, 14);
    const Plan plan =
        plan_of(site, narrowed(machine_of("adjustable", capacity, reach), limits), Planner::free);
    EXPECT_FALSE(does_harm(plan, ground_of(plan)));
    EXPECT_TRUE(ground_of(plan).sound || !plan.report.warnings.empty());
    RecordProperty("unsound-" + std::to_string(seed), ground_of(plan).sound ? 0 : 1);
  }
}

}  // namespace
}  // namespace windrow::testing
