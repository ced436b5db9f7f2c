// Compiles the tour language in one pass, by recursive descent.
#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>

#include "tour/language/bytecode.hpp"
#include "tour/language/lexer.hpp"

namespace windrow {
namespace {

constexpr int kMaxNesting = 200;
constexpr Coord kMaxCells = Coord{1} << 22;
constexpr std::size_t kMaxSlots = 1000;

enum class Kind : std::uint8_t { constant, global, local, counter, array, table, procedure, builtin };

struct Symbol {
  Kind kind = Kind::constant;
  Coord value = 0;
  std::size_t arity = 0;
};

struct Operator {
  std::string_view token;
  int level;
  Op op;
};

constexpr int kComparison = 0;
constexpr int kUnary = 3;
constexpr Operator kOperators[] = {{"==", 0, Op::equal},   {"!=", 0, Op::unequal},
                                   {"<", 0, Op::less},     {"<=", 0, Op::less_or_equal},
                                   {">", 0, Op::greater},  {">=", 0, Op::greater_or_equal},
                                   {"+", 1, Op::add},      {"-", 1, Op::subtract},
                                   {"*", 2, Op::multiply}, {"/", 2, Op::divide},
                                   {"%", 2, Op::remainder}};

std::unordered_map<std::string_view, Symbol> predefined() {
  const auto constant = [](Coord value) { return Symbol{Kind::constant, value, 0}; };
  const auto builtin = [](Op op, std::size_t arity) {
    return Symbol{Kind::builtin, static_cast<Coord>(op), arity};
  };
  return {{"E", constant(0)},
          {"N", constant(1)},
          {"W", constant(2)},
          {"S", constant(3)},
          {"FRONT", constant(0)},
          {"LEFT", constant(1)},
          {"BACK", constant(2)},
          {"RIGHT", constant(3)},
          {"NONE", constant(-1)},
          {"min", builtin(Op::min, 2)},
          {"max", builtin(Op::max, 2)},
          {"abs", builtin(Op::abs, 1)},
          {"muldiv", builtin(Op::muldiv, 4)},
          {"dx", builtin(Op::dx, 1)},
          {"dy", builtin(Op::dy, 1)},
          {"here_x", builtin(Op::here_x, 0)},
          {"here_y", builtin(Op::here_y, 0)},
          {"piece", builtin(Op::piece, 2)},
          {"drain", builtin(Op::drain, 2)},
          {"depth", builtin(Op::depth, 2)},
          {"span", builtin(Op::span, 3)},
          {"inlet", builtin(Op::inlet, 4)},
          {"is_cut", builtin(Op::is_cut, 2)},
          {"go", builtin(Op::go, 2)},
          {"work", builtin(Op::work, 4)},
          {"glide", builtin(Op::glide, 5)}};
}

std::string quoted(std::string_view name) { return "'" + std::string(name.substr(0, 40)) + "'"; }

class Compiler {
 public:
  explicit Compiler(std::string_view text) : in_(text) {}

  Program run() {
    emit(Op::call, callee("main", 0).value);
    emit(Op::halt);
    while (!in_.peek().empty()) declaration();
    for (const auto& [name, line] : awaited_) {
      if (program_.procedures[globals_[name].value].address == 0)
        fail_on_line(line, "no procedure " + quoted(name));
    }
    return std::move(program_);
  }

 private:
  /// Bounds the compiler's own recursion.
  class Nested {
   public:
    explicit Nested(Compiler& compiler) : depth_(compiler.nesting_) {
      if (++depth_ > kMaxNesting) compiler.in_.fail("it nests more than 200 deep");
    }
    Nested(const Nested&) = delete;
    ~Nested() { --depth_; }

   private:
    int& depth_;
  };

  std::size_t emit(Op op, Coord operand = 0, std::size_t slot = 0) {
    program_.code.push_back({op, static_cast<std::uint16_t>(slot), in_.line(), operand});
    return program_.code.size() - 1;
  }
  Coord here() const { return static_cast<Coord>(program_.code.size()); }
  void land(std::size_t jump) { program_.code[jump].operand = here(); }

  void declare(std::string_view name, Kind kind, Coord value, std::size_t arity = 0) {
    if (!globals_.try_emplace(name, Symbol{kind, value, arity}).second)
      in_.fail(quoted(name) + " is declared twice");
  }

  std::size_t declare_local(std::string_view name, Kind kind) {
    if (!name.empty() && local(name)) in_.fail(quoted(name) + " is declared twice");
    if (locals_.size() >= kMaxSlots) in_.fail("a procedure has more than 1000 variables");
    locals_.emplace_back(name, kind);
    slots_ = std::max(slots_, locals_.size());
    return locals_.size() - 1;
  }

  std::optional<Symbol> local(std::string_view name) const {
    for (std::size_t slot = 0; slot < locals_.size(); ++slot) {
      if (locals_[slot].first == name) return Symbol{locals_[slot].second, static_cast<Coord>(slot), 0};
    }
    return std::nullopt;
  }

  Symbol lookup(std::string_view name) const {
    if (const auto symbol = local(name)) return *symbol;
    const auto found = globals_.find(name);
    if (found == globals_.end()) in_.fail(quoted(name) + " is not declared");
    return found->second;
  }

  /// A procedure's first mention, as a call or as its declaration, fixes its number of parameters.
  Symbol callee(std::string_view name, std::size_t arity) {
    if (!globals_.contains(name)) {
      declare(name, Kind::procedure, std::ssize(program_.procedures), arity);
      program_.procedures.emplace_back();
      awaited_.emplace_back(name, in_.line());
    }
    const Symbol symbol = globals_[name];
    // A longer form of an old word, since a new one could clash with a stored name.
    if (name == "glide" && arity == 7) return {Kind::builtin, static_cast<Coord>(Op::steer), arity};
    if (symbol.kind != Kind::procedure && symbol.kind != Kind::builtin)
      in_.fail(quoted(name) + " is no procedure");
    if (symbol.arity != arity)
      in_.fail(quoted(name) + " takes " + std::to_string(symbol.arity) + " arguments");
    return symbol;
  }

  /// Reads items up to the closing token, and counts them.
  template <typename Item>
  std::size_t list(std::string_view close, Item item) {
    std::size_t count = 0;
    for (; !in_.accept(close); ++count) {
      if (count > 0) in_.expect(",");
      item();
    }
    return count;
  }

  Coord value() {
    const Coord sign = in_.accept("-") ? -1 : 1;
    if (!in_.at_name()) return sign * in_.number();
    const Symbol symbol = lookup(in_.name());
    if (symbol.kind != Kind::constant) in_.fail("expected a constant");
    return sign * symbol.value;
  }

  void declaration() {
    if (in_.accept("const")) {
      const auto name = assigned_name();
      declare(name, Kind::constant, value());
    } else if (in_.accept("var")) {
      declare(assigned_name(), Kind::global, std::ssize(program_.globals));
      program_.globals.push_back(value());
    } else if (in_.accept("array")) {
      declare(in_.name(), Kind::array, std::ssize(program_.arrays));
      in_.expect("[");
      const Coord size = value();
      if (size < 0 || size > kMaxCells - cells_) in_.fail("its arrays pass 2^22 cells");
      cells_ += size;
      program_.arrays.emplace_back(size);
      in_.expect("]");
    } else if (in_.accept("table")) {
      declare(assigned_name(), Kind::table, std::ssize(program_.arrays));
      auto& table = program_.arrays.emplace_back();
      in_.expect("[");
      list("]", [&] { table.push_back(value()); });
    } else {
      in_.expect("proc");
      procedure();
    }
  }

  std::string_view assigned_name() {
    const auto name = in_.name();
    in_.expect("=");
    return name;
  }

  void procedure() {
    const auto name = in_.name();
    slots_ = headroom_ = 0;
    in_.expect("(");
    const std::size_t arity = list(")", [&] { declare_local(in_.name(), Kind::local); });
    const Symbol symbol = callee(name, arity);
    if (symbol.kind == Kind::builtin || program_.procedures[symbol.value].address != 0) {
      in_.fail(quoted(name) + " is declared twice");
    }
    const std::size_t address = program_.code.size();
    block();
    emit(Op::push, 0);
    emit(Op::leave);
    program_.procedures[symbol.value] = {address, arity, slots_, headroom_ + 1};
    locals_.clear();
  }

  void block() {
    const Nested nested(*this);
    const std::size_t outer = locals_.size();
    in_.expect("{");
    while (!in_.accept("}")) {
      const std::size_t start = program_.code.size();
      // No instruction stacks more than one value, and a statement leaves none behind.
      if (!compound_statement()) {
        simple_statement();
        need_headroom_since(start);
      }
    }
    locals_.resize(outer);
  }

  void need_headroom_since(std::size_t start) {
    headroom_ = std::max(headroom_, program_.code.size() - start);
  }

  void lone_expression() {
    const std::size_t start = program_.code.size();
    expression();
    need_headroom_since(start - 1);
  }

  bool compound_statement() {
    if (in_.accept("if")) {
      conditional();
    } else if (in_.accept("for")) {
      loop(Op::repeat_for);
    } else if (in_.accept("series")) {
      loop(Op::repeat_series);
    } else {
      return false;
    }
    return true;
  }

  void simple_statement() {
    if (in_.accept("let")) {
      const auto name = assigned_name();
      expression();
      emit(Op::store_local, static_cast<Coord>(declare_local(name, Kind::local)));
    } else if (in_.accept("break")) {
      if (breaks_.empty()) in_.fail("'break' stands outside a loop");
      breaks_.back().push_back(emit(Op::jump));
    } else if (in_.accept("return")) {
      expression();
      emit(Op::leave);
    } else if (const auto name = in_.name(); in_.accept("(")) {
      call(name);
      emit(Op::drop);
    } else {
      assignment(name);
    }
  }

  void assignment(std::string_view name) {
    const Symbol symbol = lookup(name);
    Op store = symbol.kind == Kind::local ? Op::store_local : Op::store_global;
    if (symbol.kind == Kind::array) {
      subscript();
      store = Op::store_cell;
    } else if (symbol.kind != Kind::local && symbol.kind != Kind::global) {
      in_.fail(quoted(name) + " cannot be assigned");
    }
    in_.expect("=");
    expression();
    emit(store, symbol.value);
  }

  void conditional() {
    const Nested nested(*this);
    lone_expression();
    const std::size_t otherwise = emit(Op::jump_unless);
    block();
    if (!in_.accept("else")) return land(otherwise);
    const std::size_t done = emit(Op::jump);
    land(otherwise);
    in_.accept("if") ? conditional() : block();
    land(done);
  }

  void loop(Op repeat) {
    const auto name = in_.name();
    in_.expect("in");
    lone_expression();
    in_.expect("..");
    lone_expression();
    const std::size_t slot = declare_local(name, Kind::counter);
    emit(Op::store_local, static_cast<Coord>(declare_local({}, Kind::counter)));
    emit(Op::store_local, static_cast<Coord>(slot));
    breaks_.push_back({emit(Op::enter_loop, 0, slot)});
    const Coord top = here();
    block();
    emit(repeat, top, slot);
    for (const std::size_t jump : breaks_.back()) land(jump);
    breaks_.pop_back();
    locals_.resize(slot);
  }

  void expression() {
    const Nested nested(*this);
    conjunction();
    while (in_.accept("or")) {
      emit(Op::is_zero);
      short_circuit(1, [&] { conjunction(); });
    }
  }

  void conjunction() {
    negation();
    while (in_.accept("and")) short_circuit(0, [&] { negation(); });
  }

  /// Gives `decided` if the top of the stack is false, else the truth of the right side.
  template <typename Right>
  void short_circuit(Coord decided, Right right) {
    const std::size_t skip = emit(Op::jump_unless);
    right();
    emit(Op::is_zero);
    emit(Op::is_zero);
    const std::size_t done = emit(Op::jump);
    land(skip);
    emit(Op::push, decided);
    land(done);
  }

  void negation() {
    if (!in_.accept("not")) return binary(kComparison);
    const Nested nested(*this);
    negation();
    emit(Op::is_zero);
  }

  void binary(int level) {
    if (level == kUnary) return unary();
    binary(level + 1);
    const auto next = [&](const Operator& o) { return o.level == level && in_.accept(o.token); };
    for (const Operator* o = nullptr; (o = std::ranges::find_if(kOperators, next)) != std::end(kOperators);) {
      binary(level + 1);
      emit(o->op);
    }
  }

  void unary() {
    if (in_.at_number()) {
      emit(Op::push, in_.number());
    } else if (in_.accept("-")) {
      const Nested nested(*this);
      unary();
      emit(Op::negate);
    } else if (in_.accept("(")) {
      expression();
      in_.expect(")");
    } else if (const auto name = in_.name(); in_.accept("(")) {
      call(name);
    } else {
      load(name);
    }
  }

  void load(std::string_view name) {
    const Symbol symbol = lookup(name);
    switch (symbol.kind) {
      case Kind::constant:
        emit(Op::push, symbol.value);
        break;
      case Kind::global:
        emit(Op::load_global, symbol.value);
        break;
      case Kind::local:
      case Kind::counter:
        emit(Op::load_local, symbol.value);
        break;
      case Kind::array:
      case Kind::table:
        subscript();
        emit(Op::load_cell, symbol.value);
        break;
      default:
        in_.fail(quoted(name) + " is a procedure");
    }
  }

  void subscript() {
    in_.expect("[");
    expression();
    in_.expect("]");
  }

  void call(std::string_view name) {
    if (local(name)) in_.fail(quoted(name) + " is no procedure");
    const Symbol symbol = callee(name, list(")", [&] { expression(); }));
    symbol.kind == Kind::builtin ? emit(static_cast<Op>(symbol.value)) : emit(Op::call, symbol.value);
  }

  Lexer in_;
  Program program_;
  std::unordered_map<std::string_view, Symbol> globals_ = predefined();
  std::vector<std::pair<std::string_view, int>> awaited_;
  Coord cells_ = 0;
  int nesting_ = 0;
  // Of the procedure in hand.
  std::vector<std::pair<std::string_view, Kind>> locals_;
  std::vector<std::vector<std::size_t>> breaks_;
  std::size_t slots_ = 0;
  std::size_t headroom_ = 0;
};

}  // namespace

Program compile(std::string_view text) { return Compiler(text).run(); }

}  // namespace windrow
