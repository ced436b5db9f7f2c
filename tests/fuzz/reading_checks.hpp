// What must hold of any file: it is refused with an `InputError`, or gives valid sites.
#pragma once

#include <cstdlib>
#include <string>

#include "source.hpp"
#include "understand.hpp"
#include "windrow/error.hpp"
#include "windrow/linework.hpp"

namespace windrow::fuzz {

inline void require_valid(const Area& area) {
  for (const Polygon& polygon : area) {
    if (polygon.outer.size() < 3 || find_fault(polygon)) std::abort();
  }
}

inline void require_valid(const Reading& reading) {
  if (reading.chosen >= reading.parts.size()) std::abort();
  const Site& site = reading.site();
  require_valid({site.ground});
  require_valid(site.obstacles);
  require_valid(site.cliffs);
  for (const Drift& drift : site.drifts) require_valid(drift.area);
}

inline void read_or_refuse(const std::string& name, const std::string& bytes, const ReadOptions& options) {
  try {
    require_valid(formats::understand(formats::read_drawing({{name, bytes}}, options), name, options));
  } catch (const InputError&) {
    // A refusal is a right answer.
  }
}

}  // namespace windrow::fuzz
