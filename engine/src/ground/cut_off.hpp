// Names ground that the machine cannot get to, so that none is dropped silently.
#pragma once

#include "windrow/planning.hpp"

namespace windrow {

/// For messages, a place in the site's metres.
std::string name_of(Point place, const PlanOptions& options);

/// Gathers the parts of the ground that are not joined to the garage.
class CutOff {
 public:
  /// With a place in the part, in the site's metres.
  void add(double square_metres, Point place);
  void add(const Area& parts);
  void limit_to(double square_metres);
  double square_metres() const { return square_metres_; }

  /// Crumbs at the tips of a lot, of a few pixels each, are not worth a warning.
  void warn(const char* fate, double width, const PlanOptions& options, Report& report) const;

 private:
  double square_metres_ = 0;
  double largest_ = 0;
  Point place_;
};

}  // namespace windrow
