// Part of a tour as a value: what the machine does, and what that calls. builder.hpp makes it a program.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "geometry/fine.hpp"
#include "tour/way.hpp"
#include "windrow/area.hpp"
#include "windrow/tour.hpp"

namespace windrow {

/// What the machine does during a glide.
struct Tool {
  bool working = false;
  std::optional<Side> chute;
  Coord distance = 0;
  int swing = 0;

  /// Whether the two throw alike, or not at all.
  bool aims_like(const Tool& other) const {
    return chute == other.chute && distance == other.distance && swing == other.swing;
  }
};

inline constexpr Tool kToolOn{true, std::nullopt, 0};

/// As the argument of a call in a loop: the number of the innermost loop's turn, counted from `first`.
struct Turn {
  Coord first = 0;
};

class Script {
 public:
  using Argument = std::variant<Coord, Heading, Turn>;
  struct Call {
    std::string name;
    std::vector<Argument> arguments;
  };
  struct Assignment {
    std::string name;
    Coord value = 0;
  };
  struct Loop;
  using Statement = std::variant<std::vector<Run>, Glide, Call, Assignment, Loop>;
  struct Loop {
    Coord turns = 0;
    std::vector<Statement> body;
  };

  struct Declarations {
    std::vector<std::pair<std::string, Coord>> constants;
    std::vector<std::pair<std::string, std::vector<Coord>>> tables;
    /// The engine's own code in the tour language. It lasts as long as the process.
    std::vector<std::string_view> libraries;
    /// A strategy's code. A procedure of it replaces the libraries' of that name, which becomes
    /// `default_...`.
    std::string strategy;
    /// They have no parameters.
    std::vector<std::pair<std::string, std::vector<Statement>>> procedures;
  };

  Script() = default;
  /// For a script that glides, and so must know where it starts.
  explicit Script(Point start) : at_(to_fine(start)) {}

  void drive(std::vector<Run> runs) { statements_.emplace_back(std::move(runs)); }
  /// One call of `name(heading, length)` for each leg.
  void follow(std::string_view name, const Way& way);

  /// Does nothing if the machine is there already. With a radius it is an arc, as in `Glide`, but in pixels.
  void glide(Point to, const Tool& tool = {}, double radius = 0, bool reverse = false);
  void follow(const Polyline& way, const Tool& tool = {});

  /// The arguments are numbers, headings, sides and `Turn`s.
  template <typename... Arguments>
  void call(std::string_view name, Arguments... arguments) {
    statements_.emplace_back(Call{std::string(name), {argument(arguments)...}});
  }
  void repeat(Coord turns, Script body);
  /// Follows a call or a loop that glides: it has left the machine at `end`, at this cost in closed form.
  void arrive(Point end, const Tally& cost);
  void assign(std::string name, Coord value) { statements_.emplace_back(Assignment{std::move(name), value}); }
  void append(Script other);

  void declare(std::string name, Coord value) { declared_.constants.emplace_back(std::move(name), value); }
  void declare(std::string name, std::vector<Coord> table);
  void declare(std::string name, Script procedure);
  /// Each library is taken once, however often it is named.
  void include(std::string_view library);
  void set_strategy(std::string code) { declared_.strategy = std::move(code); }

  /// After the glides so far, and what they cost. Moves on the grid count towards neither.
  Point position() const { return to_pixels(at_); }
  const Tally& tally() const { return tally_; }

  const std::vector<Statement>& statements() const { return statements_; }
  const Declarations& declarations() const { return declared_; }

 private:
  static Argument argument(Coord number) { return number; }
  static Argument argument(Heading heading) { return heading; }
  static Argument argument(Turn turn) { return turn; }
  static Argument argument(std::optional<Side> side) { return side ? static_cast<Coord>(*side) : -1; }

  /// Takes over the other's declarations, and returns its statements.
  std::vector<Statement> absorb(Script other);

  std::vector<Statement> statements_;
  Declarations declared_;
  FinePoint at_;
  Point heading_;
  Tally tally_;
};

/// The cost of `steps` glides with these totals.
inline Tally glide_cost(Count steps, double length, double working_length, double quarter_turns) {
  return {.steps = steps,
          .glide_length = length,
          .working_glide_length = working_length,
          .glide_turns = quarter_turns};
}

}  // namespace windrow
