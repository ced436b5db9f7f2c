#include "tour/way.hpp"

#include <algorithm>

namespace windrow {

void extend(Way& way, Heading heading, Coord length) {
  while (length > 0 && !way.empty() && way.back().heading == opposite(heading)) {
    const Coord undone = std::min(length, way.back().length);
    length -= undone;
    if ((way.back().length -= undone) == 0) way.pop_back();
  }
  if (length == 0) return;
  if (way.empty() || way.back().heading != heading) way.push_back({heading, 0});
  way.back().length += length;
}

Way reversed(const Way& way) {
  Way back(way.rbegin(), way.rend());
  for (Leg& leg : back) leg.heading = opposite(leg.heading);
  return back;
}

Coord length_of(const Way& way) {
  Coord length = 0;
  for (const Leg leg : way) length += leg.length;
  return length;
}

}  // namespace windrow
