#include "tour/language/series.hpp"

#include <utility>

namespace windrow {

bool Series::sample(std::vector<Wide> values) {
  if (!std::exchange(settled_, true)) return false;
  samples_.push_back(std::move(values));
  return samples_.size() == 3;
}

std::optional<Wide> Series::after(Coord turns, std::size_t index) const {
  constexpr Wide kLargest = Wide{1} << 120;  // Leaves room for the sums and differences.
  const Wide last = samples_[2][index];
  const Wide first_difference = last - samples_[1][index];
  const Wide second_difference = first_difference - (samples_[1][index] - samples_[0][index]);
  Wide value = last;
  for (const auto& [difference, weight] :
       {std::pair{first_difference, Wide{turns}},
        std::pair{second_difference, Wide{turns} * (Wide{turns} + 1) / 2}}) {
    if (difference == 0) continue;
    if (weight > kLargest / (difference < 0 ? -difference : difference)) return std::nullopt;
    value += difference * weight;
  }
  if (value > kLargest || value < -kLargest) return std::nullopt;
  return value;
}

Coord Series::turns_within(Coord most, std::size_t index, Wide limit) const {
  const auto within = [&](Coord turns) { return after(turns, index).value_or(limit + 1) <= limit; };
  if (within(most)) return most;
  Coord least = 0;
  while (most - least > 1) {
    const Coord middle = least + (most - least) / 2;
    (within(middle) ? least : most) = middle;
  }
  return least;
}

}  // namespace windrow
