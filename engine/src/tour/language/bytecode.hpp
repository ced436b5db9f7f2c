// A compiled program, for a stack machine.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "windrow/grid.hpp"

namespace windrow {

/// In place of a glide's side, this plus an angle gives that angle. A new word could clash with a stored one.
inline constexpr Coord kAngleBase = 10'000;

enum class Op : std::uint8_t {
  push,  // the operand
  drop,
  load_local,  // The operand is a slot of the frame, a global, or an array.
  store_local,
  load_global,
  store_global,
  load_cell,
  store_cell,
  jump,  // The operand is an address.
  jump_unless,
  // A loop keeps its variable in slot `slot` of the frame and its end in the next.
  enter_loop,  // Jumps to the operand if there is no turn to make.
  repeat_for,  // Jumps to the operand if there is another turn.
  repeat_series,
  call,  // The operand is a procedure.
  leave,
  halt,
  // The rest take their arguments from the stack and leave one value.
  negate,
  is_zero,
  add,
  subtract,
  multiply,
  divide,
  remainder,
  equal,
  unequal,
  less,
  less_or_equal,
  greater,
  greater_or_equal,
  min,
  max,
  abs,
  muldiv,
  dx,
  dy,
  here_x,
  here_y,
  piece,
  drain,
  depth,
  span,
  inlet,
  is_cut,
  go,
  work,
  glide,
  steer,
};

struct Instruction {
  Op op = Op::halt;
  std::uint16_t slot = 0;
  std::int32_t line = 0;
  Coord operand = 0;
};

struct Procedure {
  std::size_t address = 0;
  std::size_t parameters = 0;
  /// The slots of its frame, parameters included, and the most values that it stacks above them.
  std::size_t slots = 0;
  std::size_t headroom = 0;
};

struct Program {
  /// Runs from address 0.
  std::vector<Instruction> code;
  std::vector<Procedure> procedures;
  std::vector<Coord> globals;
  std::vector<std::vector<Coord>> arrays;
};

/// Throws `InputError` if the text is not a program.
Program compile(std::string_view text);

}  // namespace windrow
