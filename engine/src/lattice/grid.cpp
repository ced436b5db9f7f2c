#include "windrow/grid.hpp"

#include <algorithm>
#include <cmath>

#include "lattice/arithmetic.hpp"
#include "windrow/plan.hpp"

namespace windrow {

std::string to_string(Count count) {
  if (count < 0) return "-" + to_string(-count);
  std::string digits;
  do {
    digits += static_cast<char>('0' + static_cast<int>(count % 10));
  } while ((count /= 10) > 0);
  std::reverse(digits.begin(), digits.end());
  return digits;
}

double Frame::width() const { return std::hypot(east.x, east.y); }

Point Frame::to_metres(FinePoint point) const {
  const double x = static_cast<double>(point.x) / kFine;
  const double y = static_cast<double>(point.y) / kFine;
  return {origin.x + x * east.x - y * east.y, origin.y + x * east.y + y * east.x};
}

FinePoint Frame::to_grid(Point point) const {
  const double x = point.x - origin.x;
  const double y = point.y - origin.y;
  const double scale = kFine / (east.x * east.x + east.y * east.y);
  return {std::llround((x * east.x + y * east.y) * scale), std::llround((y * east.x - x * east.y) * scale)};
}

Coord Stair::at(Coord k) const { return start + static_cast<Coord>(floor_div(Wide{rise} * k + phase, run)); }

}  // namespace windrow
