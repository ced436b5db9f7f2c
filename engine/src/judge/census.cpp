#include "judge/census.hpp"

#include <algorithm>

#include "geometry/fine.hpp"

namespace windrow {
namespace {

/// A picture of a thousand points across shows no more.
constexpr double kMostAcross = 160;

}  // namespace

Census::Census(const Outline& outline)
    : margin_(static_cast<double>(std::min(outline.margin, std::max(outline.columns, outline.rows)))),
      size_(std::ceil((static_cast<double>(std::max(outline.columns, outline.rows)) + 2 * margin_) /
                      kMostAcross)),
      columns_(static_cast<int>(std::ceil((static_cast<double>(outline.columns) + 2 * margin_) / size_))),
      rows_(static_cast<int>(std::ceil((static_cast<double>(outline.rows) + 2 * margin_) / size_))),
      squares_(static_cast<std::size_t>(columns_) * rows_) {}

void Census::add(Point place, double amount) {
  const auto number = [&](double at, int count) {
    return static_cast<int>(std::clamp((at + margin_) / size_, 0.0, count - 1.0));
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
        {frame.to_metres(to_fine(moment * (1 / amount))), amount * frame.width() * frame.width()});
    marks.m2 += marks.places.back().m2;
  }
  // A message names the first. Where an area lies evenly deep, that should be in its middle.
  Point middle;
  for (const auto& [place, m2] : marks.places) middle = middle + place * (m2 / marks.m2);
  std::ranges::stable_sort(marks.places, {}, [&](const SnowMark& mark) {
    return std::pair{-mark.m2, distance(mark.place, middle)};
  });
  return marks;
}

}  // namespace windrow
