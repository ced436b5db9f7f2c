#include "tour/builder.hpp"

#include <charconv>

#include "tour/language/interpreter.hpp"
#include "tour/language/lexer.hpp"
#include "windrow/envelope.hpp"

namespace windrow {
namespace {

std::string without_comments(std::string_view code) {
  std::string out;
  while (!code.empty()) {
    const std::string_view line = code.substr(0, code.find('\n'));
    code.remove_prefix(std::min(code.size(), line.size() + 1));
    const std::string_view kept = line.substr(0, line.find('#'));
    const std::size_t end = kept.find_last_not_of(' ');
    if (end != std::string_view::npos) out.append(kept.substr(0, end + 1)).append("\n");
  }
  return out;
}

class Builder {
 public:
  void declare(const Script::Declarations& declared) {
    for (const auto& [name, value] : declared.constants) put("const ", name, " = ", value, "\n");
    for (const auto& [name, values] : declared.tables) {
      put("table ", name, " = [");
      for (std::size_t i = 0; i < values.size(); ++i)
        put(i == 0 ? "" : ",", i % 10 == 0 ? "\n  " : " ", values[i]);
      put("]\n");
    }
    std::string libraries;
    for (const std::string_view library : declared.libraries) {
      if (std::ranges::count(included_, library) == 0)
        libraries += without_comments(included_.emplace_back(library));
    }
    for (const std::string& name : procedures_of(declared.strategy)) {
      const std::size_t found = libraries.find("proc " + name + "(");
      if (found != std::string::npos) libraries.insert(found + std::size("proc"), "default_");
    }
    put(libraries, without_comments(declared.strategy));
    for (const auto& [name, body] : declared.procedures) procedure(name, body);
  }

  void procedure(std::string_view name, const std::vector<Script::Statement>& body) {
    put("proc ", name, "() {\n");
    block(body);
    put("}\n");
  }

  void main_procedure(const std::vector<Part>& parts) {
    put("proc main() {\n");
    for (const Part& part : parts) {
      put("  # ", part.origin.name, "\n");
      block(part.script.statements());
    }
    put("}\n");
  }

  std::string text;

 private:
  void block(const std::vector<Script::Statement>& statements) {
    ++depth_;
    for (const Script::Statement& statement : statements)
      std::visit([&](const auto& one) { write(one); }, statement);
    --depth_;
  }

  void write(const std::vector<Run>& runs) {
    for (const Run& run : runs) {
      if (run.aim) {
        line("work(", run.heading, ", ", run.count, ", ", *run.aim, ", ", run.distance, ")\n");
      } else {
        line(run.working ? "work(" : "go(", run.heading, ", ", run.count,
             run.working ? ", NONE, 0)\n" : ")\n");
      }
    }
  }

  void write(const Glide& glide) {
    const Coord side = !glide.chute       ? -1
                       : glide.swing == 0 ? static_cast<Coord>(*glide.chute)
                                          : kAngleBase + angle_of(*glide.chute, glide.swing);
    line("glide(", glide.to.x, ", ", glide.to.y, glide.working ? ", 1, " : ", 0, ", side, ", ",
         glide.distance);
    if (glide.radius != 0 || glide.reverse) put(", ", glide.radius, glide.reverse ? ", 1" : ", 0");
    put(")\n");
  }

  void write(const Script::Call& call) {
    line(call.name, "(");
    for (std::size_t i = 0; i < call.arguments.size(); ++i)
      std::visit([&](auto argument) { put(i == 0 ? "" : ", ", argument); }, call.arguments[i]);
    put(")\n");
  }

  void write(const Script::Assignment& assignment) { line(assignment.name, " = ", assignment.value, "\n"); }

  void write(const Script::Loop& loop) {
    line("for turn", depth_, " in 0 .. ", loop.turns, " {\n");
    block(loop.body);
    line("}\n");
  }

  void line(const auto&... words) {
    text.append(static_cast<std::size_t>(2 * depth_), ' ');
    put(words...);
  }
  void put(const auto&... words) { (word(words), ...); }
  void word(std::string_view letters) { text += letters; }
  void word(Heading heading) { text += letter(heading); }
  void word(Turn turn) { put("turn", depth_ - 1, " + ", turn.first); }
  void word(Coord number) {
    char digits[24];
    text.append(digits, std::to_chars(digits, std::end(digits), number).ptr);
  }

  std::vector<std::string_view> included_;
  Coord depth_ = 0;
};

std::string program_of(const std::vector<Part>& parts) {
  Builder builder;
  for (const Part& part : parts) builder.declare(part.script.declarations());
  builder.main_procedure(parts);
  return std::move(builder.text);
}

}  // namespace

std::vector<std::string> procedures_of(std::string_view code) {
  std::vector<std::string> names;
  for (Lexer in(code); !in.peek().empty();) {
    if (in.accept("proc")) {
      names.emplace_back(in.name());
    } else {
      in.accept(in.peek());
    }
  }
  return names;
}

Plan built(Draft draft) {
  draft.plan.program = program_of(draft.parts);
  draft.plan.report.planner = draft.parts.at(0).origin.name;
  return std::move(draft.plan);
}

std::string program_of(const Script& script) {
  Builder builder;
  builder.declare(script.declarations());
  builder.procedure("main", script.statements());
  return std::move(builder.text);
}

std::optional<Tally> count_tour(const Draft& draft, Count effort) {
  return count_tour(draft.plan, program_of(draft.parts), effort);
}

}  // namespace windrow
