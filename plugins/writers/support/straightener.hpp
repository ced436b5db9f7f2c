// Joins the short legs of a curve, which a rover that steers by satellite cannot tell apart.
#pragma once

#include <functional>
#include <vector>

#include "support/task.hpp"

namespace windrow::writers {

class Straightener {
 public:
  /// No corner that is left out lies more than `tolerance`, in fine units, from the leg that `take` gets.
  Straightener(windrow_fine_point start, double tolerance, std::function<void(const Leg&)> take);

  void add(const Leg& leg);
  void flush();

 private:
  bool can_join(const Leg& leg) const;

  windrow_fine_point from_;
  double tolerance_;
  std::function<void(const Leg&)> take_;
  /// The last of them stands for all.
  std::vector<Leg> joined_;
};

}  // namespace windrow::writers
