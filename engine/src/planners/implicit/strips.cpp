#include "planners/implicit/strips.hpp"

#include <algorithm>

namespace windrow {
namespace {

constexpr Coord kNumbersInStrip = 10;

Line flipped(const Line& line) { return {-line.rise, line.run, 2 * Wide{line.run} - 1 - line.offset}; }

}  // namespace

Trapezoid upright(const Trapezoid& shape, Heading drain, Axis axis) {
  if (sign_of(drain) < 0) return {axis, shape.lanes, shape.low, shape.high};
  return {axis, shape.lanes, flipped(shape.high), flipped(shape.low)};
}

Range places_in(const Strips& strips, Coord lane) {
  return std::ranges::lower_bound(strips, lane, {}, [](const Trapezoid& shape) { return shape.lanes.last; })
      ->places(lane);
}

Range StripTable::add(const Strips& strips) {
  const Coord first = std::ssize(numbers) / kNumbersInStrip;
  for (const Trapezoid& shape : strips) {
    numbers.insert(numbers.end(), {shape.lanes.last, shape.lanes.first});
    for (const Line& line : {shape.low, shape.high.shifted(0, -1)}) {
      const Stair stair = stair_from(line, shape.lanes.first, shape.lanes.last);
      numbers.insert(numbers.end(), {stair.start, stair.rise, stair.phase, stair.run});
    }
  }
  return {first, first + std::ssize(strips) - 1};
}

}  // namespace windrow
