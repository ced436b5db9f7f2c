#include "judge/census.hpp"

#include <algorithm>

#include "paths/plane.hpp"

namespace windrow {
namespace {

/// A picture of a thousand points across shows no more.
constexpr double kMostAcross = 160;

}  // namespace

Census::Census(const Outline& outline)
    : size_(std::ceil(static_cast<double>(std::max(outline.columns, outline.rows)) / kMostAcross)),
      columns_(static_cast<int>(std::ceil(static_cast<double>(outline.columns) / size_))),
      rows_(static_cast<int>(std::ceil(static_cast<double>(outline.rows) / size_))),
      squares_(static_cast<std::size_t>(columns_) * rows_) {}

void Census::add(Point place, double amount) {
  const auto number = [&](double at, int count) {
    return static_cast<int>(std::clamp(at / size_, 0.0, count - 1.0));
  };
  Square& square = squares_[number(place.y, rows_) * columns_ + number(place.x, columns_)];
  square.amount += amount;
  square.moment = square.moment + place * amount;
}

SnowMarks Census::marks(const Frame& frame) const {
  SnowMarks marks;
  for (const auto& [amount, moment] : squares_) {
    if (amount <= 0) continue;
    marks.places.push_back(
        {frame.to_metres(paths::to_fine(moment * (1 / amount))), amount * frame.width() * frame.width()});
    marks.m2 += marks.places.back().m2;
  }
  std::ranges::stable_sort(marks.places, std::greater{}, &SnowMark::m2);
  return marks;
}

}  // namespace windrow
