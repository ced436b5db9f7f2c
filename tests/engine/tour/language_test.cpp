// The tour language, against docs/reference/language.md.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tour/language/interpreter.hpp"
#include "windrow/error.hpp"

namespace windrow {
namespace {

using ::testing::HasSubstr;

Plan plan_of(const std::string& program) {
  Plan plan;
  plan.program = program;
  // Columns 0 to 9 drain south, from row 0 up to row x + 5. Rows 2 to 3 drain west into column 9.
  plan.pieces = {{Heading::south, 0, 9, {0, 0, 0, 1}, {6, 1, 0, 1}, 1, 0},
                 {Heading::west, 2, 3, {10, 0, 0, 1}, {20, 0, 0, 1}, 3, 1}};
  return plan;
}

std::vector<Step> steps_of(const std::string& program) {
  const Plan plan = plan_of(program);
  std::vector<Step> steps;
  for (Tour tour(plan); const auto step = tour.next();) steps.push_back(*step);
  return steps;
}

Coord value_of(const std::string& expression, const std::string& declarations = "") {
  return std::get<Glide>(
             steps_of(declarations + " proc main() { glide(" + expression + ", 1, 0, NONE, 0) }").at(0))
      .to.x;
}

std::string fault_of(const std::string& program) {
  try {
    steps_of(program);
  } catch (const InputError& fault) {
    return fault.what();
  }
  return "no fault";
}

TEST(Language, EvaluatesByPrecedenceAndRoundsDown) {
  EXPECT_EQ(value_of("2 + 3 * 4 - 10 / 3"), 11);
  EXPECT_EQ(value_of("-7 / 2"), -4);
  EXPECT_EQ(value_of("-7 % 4"), 1);
  EXPECT_EQ(value_of("10 - 4 - 3"), 3);
  EXPECT_EQ(value_of("not 1 < 0 and 5 or 0"), 1);
  EXPECT_EQ(value_of("min(3, -2) + max(3, -2) + abs(-5) + dx(W) + dy(N)"), 6);
  EXPECT_EQ(value_of("muldiv(4000000000000, 3000000000000, -1, 6000000000000000000)"), 1'999'999);
}

TEST(Language, SkipsTheRightSideWhenTheLeftDecides) {
  EXPECT_EQ(value_of("(0 and 1 / 0) + (7 or 1 / 0)"), 1);
}

TEST(Language, HasVariablesArraysLoopsAndRecursion) {
  EXPECT_EQ(value_of("f(10)", "proc f(n) { if n < 2 { return n } return f(n - 1) + f(n - 2) }"), 55);
  EXPECT_EQ(value_of("f()", R"(
    const SIZE = 4  table T = [5, -6, SIZE, 100]  array a[SIZE]  var sum = -1
    proc f() {
      for i in 0 .. SIZE {
        if T[i] > 50 { break } else if T[i] < 0 { a[i] = 1 } else { a[i] = T[i] }  # a comment
      }
      for i in 0 .. SIZE { let sum = 99 }
      for i in 0 .. SIZE { sum = sum + a[i] }
      return sum
    })"),
            9);
}

TEST(Language, AsksAboutTheDrainageMap) {
  EXPECT_EQ(value_of("piece(3, 8)"), 0);
  EXPECT_EQ(value_of("piece(3, 9)"), -1);
  EXPECT_EQ(value_of("drain(12, 2) * 10 + depth(12, 2)"), 23);
  EXPECT_EQ(value_of("span(3, 2, N)"), 7);
  EXPECT_EQ(value_of("span(9, 10, W)"), 5);
  EXPECT_EQ(value_of("inlet(9, 0, N, 15)"), 2);
  EXPECT_EQ(value_of("inlet(8, 0, N, 14)"), 14);
}

TEST(Language, EmitsRunsAndNothingForNoMoves) {
  EXPECT_THAT(steps_of("proc main() { go(E, 3) go(N, 0) work(N, here_x(), W, 2) }"),
              ::testing::ElementsAre(Step{windrow::Run{Heading::east, 3, false, {}, 0}},
                                     Step{windrow::Run{Heading::north, 3, true, Heading::west, 2}}));
}

TEST(Language, SumsASeriesOfTripsPastTwoToTheSixtyFour) {
  const Tally tally =
      count_tour({}, "proc main() { series i in 1 .. 8000000001 { go(E, i) go(W, i) } }", 100).value();
  EXPECT_EQ(to_string(tally.moves), "64000000008000000000");  // n (n + 1)
  EXPECT_EQ(to_string(tally.turns), "31999999998");
}

TEST(Language, SkipsIntoTheMiddleOfARun) {
  const Plan plan = plan_of("proc main() { series i in 1 .. 1000000 { go(E, i) go(W, i) } }");
  Tour tour(plan);
  tour.skip(Count{500'000} * 500'001 + 7);
  EXPECT_EQ(tour.position(), centre({7, 0}));
  EXPECT_EQ(std::get<windrow::Run>(tour.next().value()).count, 500'001 - 7);
}

TEST(Language, NamesTheLineAndCauseOfAFault) {
  EXPECT_THAT(fault_of("proc main() {\n\n go(E, x) }"), HasSubstr("line 3: 'x' is not declared"));
  Plan faulty;
  faulty.program = "proc main() {\n  og(E, 1)\n}";
  EXPECT_THAT([&] { count_tour(faulty, faulty.program, 100); },
              ::testing::ThrowsMessage<InputError>(HasSubstr("in: og(E, 1)")));
  EXPECT_THAT(fault_of(""), HasSubstr("no procedure 'main'"));
  EXPECT_THAT(fault_of("proc main() { go(E) }"), HasSubstr("takes 2 arguments"));
  EXPECT_THAT(fault_of("proc main() { for i in 0 .. 2 { i = 0 } }"), HasSubstr("cannot be assigned"));
  EXPECT_THAT(fault_of("proc main() { go(4, 1) }"), HasSubstr("a heading"));
  EXPECT_THAT(fault_of("proc main() { go(E, 1 / 0) }"), HasSubstr("a divisor"));
  EXPECT_THAT(fault_of("proc main() { go(E, 4000000000 * 4000000000) }"), HasSubstr("overflows"));
  EXPECT_THAT(fault_of("array a[2] proc main() { a[2] = 1 }"), HasSubstr("an index"));
  EXPECT_THAT(fault_of("proc main() { glide(1, 1, 0, NONE, 0) go(E, 1) }"), HasSubstr("off the centre"));
}

TEST(Language, StopsAProgramThatWouldNotEndOrFit) {
  EXPECT_THAT(fault_of("proc main() { main() }"), HasSubstr("nest too deep"));
  EXPECT_THAT(fault_of("proc main() { for i in 0 .. 9000000000000000000 {} }"), HasSubstr("without a step"));
  EXPECT_THAT(fault_of("array a[9000000000] proc main() {}"), HasSubstr("2^22 cells"));
  EXPECT_THAT(fault_of("proc main() { go(E, " + std::string(5000, '(')), HasSubstr("200 deep"));
}

}  // namespace
}  // namespace windrow
