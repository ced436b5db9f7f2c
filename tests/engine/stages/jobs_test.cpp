#include "windrow/jobs.hpp"

#include <gmock/gmock.h>

#include "engine/free_paths.hpp"
#include "windrow/planning.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

std::vector<Plan> plans_of(const Site& site) {
  return {mowing_plan(site, {}), snow_plan(site, thrower({Side::front, Side::left, Side::right}, 4), 1),
          snow_plan(site, thrower({Side::right}, 4, 3), 1), snow_plan(site, bagger(6), 1),
          snow_plan(site, mower(), 0)};
}

void expect_legal_and_complete(const Plan& job, const Plan& whole) {
  const Verdict verdict = replay(job);
  EXPECT_EQ(verdict.pixels_left, whole.report.pixels_left);
  EXPECT_EQ(verdict.tally.moves, job.report.tally.moves);
  EXPECT_NEAR(verdict.tally.glide_length, job.report.tally.glide_length, 1e-6);
}

double longest_trip(const Plan& plan) {
  double longest = 0, start = 0;
  for (Tour tour(plan); tour.next();) {
    if (tour.position() != centre(plan.garage)) continue;
    const double driven = static_cast<double>(tour.tally().moves) + tour.tally().glide_length;
    longest = std::max(longest, driven - std::exchange(start, driven));
  }
  return longest;
}

TEST(Jobs, AResumedTourFinishesWhatTheFirstPartLeft) {
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    for (const Plan& plan : plans_of(random_site(seed, 13))) {
      for (const double fraction : {0.0, 0.13, 0.5, 0.8, 0.93, 0.99}) {
        SCOPED_TRACE(plan.machine.model + " " + std::to_string(seed) + " " + std::to_string(fraction));
        const Plan rest = resume_from_fraction(plan, fraction);
        expect_legal_and_complete(rest, plan);
        EXPECT_NEAR(length_of(rest), (1 - fraction) * length_of(plan), 150);
      }
    }
  }
}

TEST(Jobs, ASplitTourDoesTheSameWorkInShortTrips) {
  for (std::uint32_t seed = 1; seed <= 4; ++seed) {
    for (const Plan& plan : plans_of(random_site(seed, 13))) {
      SCOPED_TRACE(plan.machine.model + " " + std::to_string(seed));
      for (const Plan& split :
           {split_into_trips(plan, 160), split_into_trips(resume_from_fraction(plan, 0.3), 160)}) {
        expect_legal_and_complete(split, plan);
        EXPECT_LE(longest_trip(split), 160.001);
      }
    }
  }
}

TEST(Jobs, TripsAreNearlyAsLongAsTheyMayBe) {
  // A trip loses at most the lawn's diagonal each way, and one row.
  const Plan plan = mowing_plan(site_of({box(0, 0, 80, 60)}), {});
  const Plan split = split_into_trips(plan, 1000);
  EXPECT_LE(longest_trip(split), 1000);
  EXPECT_LE(static_cast<double>(split.job.returns.size()), length_of(plan) / (1000 - 2 * 100 - 80));
}

// After move 18 the machine, M, is shut in by the ridge that it has made.
//
//     #######
//     #M....#
//     #13222#
//     #G....#
//     ~~~~~~~
TEST(Jobs, TheWayDigsThroughARidge) {
  const Site site = site_of({box(1, 1, 6, 4)}, {box(0, 1, 1, 5), box(6, 1, 7, 5), box(1, 4, 6, 5)});
  Plan plan = snow_plan(site, thrower({Side::front, Side::left, Side::back, Side::right}, 6), 0);
  plan.garage = {1, 1};
  plan.program = R"(proc main() {
    work(E, 4, S, 1) go(W, 4) work(N, 1, E, 1) work(N, 1, S, 1) work(E, 4, S, 1) go(W, 4)
    work(S, 1, S, 1) work(E, 4, S, 1) work(S, 1, S, 1) work(W, 4, S, 1) })";
  ASSERT_EQ(replay(plan).pixels_left, 0);
  for (Count moves = 0; moves < 28; ++moves) EXPECT_EQ(replay(resume_from_move(plan, moves)).pixels_left, 0);
  EXPECT_THAT(resume_from_move(plan, 18).job.start.value_or(Stop{}).way, HasSubstr("work("));
}

TEST(Jobs, AreReplayedIfTheWholeTourWas) {
  Plan plan = snow_plan(site_of({box(0, 0, 12, 9)}), thrower({Side::front, Side::left, Side::right}, 4), 0);
  plan.report.replayed = true;
  EXPECT_TRUE(split_into_trips(resume_from_move(plan, 1), 100).report.replayed);
  plan.machine.capacity = 1;
  EXPECT_THROW(resume_from_move(plan, 1), IllegalTour);
}

TEST(Jobs, SaysWhyItCannotBeDone) {
  const Plan plan = mowing_plan(site_of({box(0, 0, 40, 30)}), {});
  EXPECT_THAT([&] { split_into_trips(plan, 50); }, ThrowsMessage<InputError>(HasSubstr("too short")));
  EXPECT_THAT([&] { resume_from_move(plan, 100'000); },
              ThrowsMessage<InputError>(HasSubstr("nothing is left")));
  EXPECT_THROW(resume_from_fraction(plan, 1), InputError);
}

TEST(Jobs, AWayThatEndsElsewhereIsRefused) {
  Plan plan = resume_from_fraction(mowing_plan(site_of({box(0, 0, 40, 30)}), {}), 0.5);
  plan.job.start = Stop{0, 20, "proc main() {}"};
  EXPECT_THAT([&] { steps_of(plan); }, ThrowsMessage<InputError>(HasSubstr("ends somewhere else")));
}

}  // namespace
}  // namespace windrow::testing
