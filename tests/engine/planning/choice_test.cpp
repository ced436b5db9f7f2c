// Which of the planners' tours `auto` takes.
#include <gtest/gtest.h>

#include "planning/grid_tour.hpp"

namespace windrow::testing {
namespace {

struct Offer {
  const char* planner;
  Count pixels_left;
  Count moves;
  Count turns = 0;
};

/// For a lot of 40,000 pixels.
std::string chosen_from(const std::vector<Offer>& offers) {
  std::vector<Draft> drafts;
  for (const auto& [planner, pixels_left, moves, turns] : offers) {
    Draft& draft = drafts.emplace_back();
    draft.parts.push_back({{planner}, {}});
    draft.plan.report.pixels = 40'000;
    draft.plan.report.pixels_left = pixels_left;
    draft.plan.report.tally = {.moves = moves, .turns = turns};
  }
  return best_of(std::move(drafts)).parts[0].origin.name;
}

TEST(Choice, DoesNotMultiplyTheTourForAFewPixels) {
  EXPECT_EQ(chosen_from({{"voronoi", 1, 732'504}, {"sweep", 1, 700'000}, {"pixel", 61, 104'232, 9}}),
            "pixel");
}

TEST(Choice, ClearsMoreWhereThatIsCheapOrMuch) {
  EXPECT_EQ(chosen_from({{"voronoi", 1, 200'000}, {"pixel", 61, 104'232}}), "voronoi");
  EXPECT_EQ(chosen_from({{"voronoi", 1, 732'504}, {"pixel", 82, 104'232}}), "voronoi");
  EXPECT_EQ(chosen_from({{"voronoi", 39'999, 0}, {"pixel", 0, 104'232}}), "pixel");
}

TEST(Choice, TradesAHundredthOfTheMovesForFewerTurnsButNeverPassesThePaper) {
  EXPECT_EQ(chosen_from({{"voronoi", 0, 1900, 9}, {"sweep", 0, 1010, 1}, {"pixel", 0, 1000, 5}}), "sweep");
  EXPECT_EQ(chosen_from({{"voronoi", 0, 1900, 9}, {"sweep", 0, 1011, 1}, {"pixel", 0, 1000, 5}}), "pixel");
  EXPECT_EQ(chosen_from({{"voronoi", 0, 1005, 9}, {"sweep", 0, 1010, 1}, {"pixel", 0, 1000, 5}}), "pixel");
}

}  // namespace
}  // namespace windrow::testing
