// The replay and the lower bounds, on lots small enough to work out by hand.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "drainage/drainage.hpp"
#include "judge/bounds.hpp"
#include "support/sites.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {
namespace {

using ::testing::HasSubstr;

/// The garage is pixel (1, 1).
const std::vector<std::string> kLot{"######",  //
                                    "#....~",  //
                                    "#G...~",  //
                                    "~~~~~~"};

std::string verdict_on(const std::string& calls, const Machine& machine) {
  Plan plan = DrainedSurvey(drawn(kLot), machine, {}).blank();
  plan.program = "proc main() { " + calls + " }";
  try {
    return to_string(replay(plan).pixels_left) + " left";
  } catch (const IllegalTour& fault) {
    return fault.what();
  }
}

TEST(Replay, AcceptsALegalTourAndCountsWhatItLeaves) {
  EXPECT_EQ(verdict_on("work(E, 3, S, 1) go(W, 3)", machine_of("fixed", 2)), "4 left");
  EXPECT_EQ(verdict_on("work(E, 3, S, 1) work(N, 1, E, 1) work(W, 3, S, 2) go(S, 1)",
                       machine_of("adjustable", 2, 2)),
            "0 left");
  EXPECT_EQ(verdict_on("work(E, 2, NONE, 0) work(E, 1, S, 1) go(W, 3)", machine_of("bin", 3)), "4 left");
}

TEST(Replay, NamesTheFirstIllegalMove) {
  const Machine any = machine_of("any", 2);
  EXPECT_EQ(verdict_on("work(E, 4, S, 1)", any), "move 4, to pixel (5, 1), leaves the lot");
  EXPECT_EQ(verdict_on("work(E, 3, E, 1)", any),
            "move 2, to pixel (3, 1), piles (4, 1) to 3, over the capacity");
  EXPECT_EQ(verdict_on("work(N, 1, W, 1)", any), "move 1, to pixel (1, 2), throws at the wall at (0, 2)");
  EXPECT_THAT(verdict_on("work(E, 1, N, 2)", machine_of("any", 2, 2)), HasSubstr("throws at the wall"));
  EXPECT_THAT(verdict_on("work(E, 1, S, 2)", any), HasSubstr("forbids"));
  EXPECT_THAT(verdict_on("work(E, 1, W, 1)", machine_of("adjustable", 2)), HasSubstr("forbids"));
  EXPECT_THAT(verdict_on("work(E, 1, N, 1)", machine_of("fixed", 2)), HasSubstr("forbids"));
  EXPECT_THAT(verdict_on("go(E, 1)", any), HasSubstr("tool off"));
  EXPECT_THAT(verdict_on("work(E, 1, NONE, 0)", any), HasSubstr("without a throw"));
  EXPECT_THAT(verdict_on("work(E, 1, S, 1)", any), HasSubstr("not at the garage"));
}

TEST(Replay, FindsTheOneIllegalMoveInALongRun) {
  for (const int column : {1, 16, 17, 30, 39}) {
    std::vector<std::string> rows{std::string(41, '.'), "G" + std::string(40, '.')};
    rows[0][column] = '2';
    Plan plan = DrainedSurvey(drawn(rows), machine_of("any", 2), {}).blank();
    plan.program = "proc main() { work(E, 40, N, 1) }";
    EXPECT_THAT([&] { replay(plan); },
                ::testing::ThrowsMessage<IllegalTour>(HasSubstr("move " + std::to_string(column) + ",")));
  }
}

TEST(Replay, HoldsABinToItsRule) {
  const Machine bin = machine_of("bin", 2);
  EXPECT_THAT(verdict_on("work(E, 3, NONE, 0)", bin), HasSubstr("move 3, to pixel (4, 1), takes in 3"));
  EXPECT_THAT(verdict_on("work(E, 1, N, 1)", bin), HasSubstr("empties the bin on the lot"));
  EXPECT_THAT(verdict_on("work(E, 1, NONE, 0) go(W, 1)", bin), HasSubstr("loaded bin"));
}

TEST(Bounds, FollowTheirFormulasOnALane) {
  const auto bounds_for = [](const Machine& machine) {
    const DrainedSurvey survey(drawn({"#########", "~G....2.#", "#########"}), machine, {});
    return lower_bounds(rasterize(survey.outline(), survey.garage()), machine);
  };
  // The snow on levels 1 to 7 or beyond is 7, 7, 6, 5, 4, 3 and 1.
  const LowerBounds thrown = bounds_for(machine_of("any", 3));
  EXPECT_TRUE(thrown.snow == 6);
  EXPECT_DOUBLE_EQ(thrown.distance, 33.0 / 3);
  EXPECT_TRUE(thrown.level == 3 + 3 + 2 + 2 + 2 + 1 + 1);
  EXPECT_TRUE(bounds_for(machine_of("bin", 3)).level == 3 + 5 + 4 + 4 + 3 + 2 + 1);
  // With a reach of 4 there are two levels, of 3 snowy pixels each.
  EXPECT_TRUE(bounds_for(machine_of("any", 2, 4)).level == 4 + 3);
}

}  // namespace
}  // namespace windrow::testing
