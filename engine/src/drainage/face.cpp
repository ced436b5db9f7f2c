#include "drainage/face.hpp"

#include <algorithm>
#include <cmath>

namespace windrow {

Range Plane::not_negative(Axis axis, Coord lane, Range places) const {
  const double first = at(pixel_at(axis, lane, places.first));
  const double last = at(pixel_at(axis, lane, places.last));
  if ((first < 0) == (last < 0) || places.empty()) return first < 0 ? Range{} : places;
  const auto kept = static_cast<Coord>(std::max(first, last) / std::abs(last - first) * (places.size() - 1));
  return first < 0 ? Range{places.last - kept, places.last} : Range{places.first, places.first + kept};
}

}  // namespace windrow
