// The sides to which a machine throws.
#pragma once

#include "windrow/machine.hpp"

namespace windrow {

inline bool throws_to(const Machine& machine, Side side) {
  return machine.range(side).least <= machine.range(side).most;
}
inline bool is_one_sided(const Machine& machine) {
  return throws_to(machine, Side::left) != throws_to(machine, Side::right);
}
/// Of left and right, the side with the longer throw.
inline Side throwing_side(const Machine& machine) {
  const bool is_left =
      throws_to(machine, Side::left) &&
      (!throws_to(machine, Side::right) || machine.range(Side::left).most > machine.range(Side::right).most);
  return is_left ? Side::left : Side::right;
}

}  // namespace windrow
