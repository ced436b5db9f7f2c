// Shared work gives what a plain loop would.
#include "parallel.hpp"

#include <numeric>

#include <gtest/gtest.h>

namespace windrow {
namespace {

TEST(Parallel, JoinsTheSharesInOrder) {
  std::vector<std::size_t> numbers(10'000);
  std::iota(numbers.begin(), numbers.end(), 0);
  EXPECT_EQ(
      joined_in_parallel<std::size_t>(numbers.size(), 7, [](std::size_t i, auto& out) { out.push_back(i); }),
      numbers);
}

TEST(Parallel, SumsLikeGauss) {
  std::vector<long> numbers(10'000);
  std::iota(numbers.begin(), numbers.end(), 1);
  EXPECT_EQ(sum_in_parallel(numbers, [](long number) { return number; }), 10'000 * 10'001 / 2);
}

TEST(Parallel, PassesOnTheFirstFailure) {
  try {
    in_parallel(10'000, 3, [](std::size_t i) {
      if (i >= 5000) throw std::runtime_error(std::to_string(i));
    });
    FAIL() << "nothing was thrown";
  } catch (const std::runtime_error& failure) {
    EXPECT_STREQ(failure.what(), "5000");
  }
}

}  // namespace
}  // namespace windrow
