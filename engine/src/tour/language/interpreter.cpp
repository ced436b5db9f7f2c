#include "tour/language/interpreter.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "tour/arcs.hpp"
#include "tour/catchments.hpp"
#include "tour/language/lexer.hpp"
#include "windrow/envelope.hpp"

namespace windrow {
namespace {

constexpr std::size_t kMaxFrames = 100'000;
constexpr std::size_t kMaxStack = std::size_t{1} << 22;
constexpr Coord kMaxSpentBetweenSteps = 10'000'000;
constexpr Coord kFarthest = 2 * kMaxGridSize;
/// As many calls as take about as long.
constexpr Coord kCostOfFitting = 4;
constexpr Coord kNone = -1;
constexpr Count kUnlimited = Count{1} << 121;

bool fits(Wide value) { return static_cast<Coord>(value) == value; }

}  // namespace

Interpreter::Interpreter(const Plan& plan, std::string_view program)
    : plan_(plan), program_(compile(program)), map_(plan.pieces), odometer_(plan.garage), stack_(1) {
  if (plan.fits_throws) landings_.emplace(plan.outline);
}

std::optional<Step> Interpreter::take() {
  if (!chords_.empty()) return next_chord();
  const bool has_catchments = catchments_done_ < plan_.catchments.size();
  if (std::optional<Step> glide = has_catchments ? take_from_catchment() : std::nullopt) return glide;
  std::optional<Step> step = rest_ ? std::exchange(rest_, std::nullopt) : execute();
  if (!step && catchments_done_ < plan_.catchments.size())
    throw InputError("the plan is damaged: its tour never comes to the garage of a catchment");
  Run* run = step ? std::get_if<Run>(&*step) : nullptr;
  if (run == nullptr || !(goal_ || landings_)) return step;
  Run rest = *run;
  if (goal_) run->count = static_cast<Coord>(std::min<Count>(run->count, *goal_ - odometer_.tally.moves));
  if (landings_ && run->aim) {
    const FinePoint at = odometer_.position;
    *run = landings_->fit({at.x / kFine, at.y / kFine}, *run, plan_.machine);
    spent_since_step_ += kCostOfFitting;
  }
  if ((rest.count -= run->count) > 0) rest_ = rest;
  return step;
}

std::optional<Step> Interpreter::take_from_catchment() {
  for (; catchments_done_ < plan_.catchments.size(); ++catchments_done_, inner_.reset()) {
    const Plan& catchment = plan_.catchments[catchments_done_];
    if (!inner_ && !is_at_garage(plan_, catchment, odometer_.position)) break;
    if (!inner_) inner_ = std::make_unique<Interpreter>(catchment);
    const std::optional<Step> step = inner_->next();
    if (!step) continue;
    const Glide glide = as_glide(plan_, catchment, *step, inner_->odometer_.position);
    in_range(std::max(std::abs(glide.to.x), std::abs(glide.to.y)) / kFine, 0, kFarthest, "a place");
    return glide;
  }
  return std::nullopt;
}

std::optional<Step> Interpreter::next() {
  std::optional<Step> step = take();
  if (step) count(*step);
  return step;
}

void Interpreter::count(const Step& step) {
  std::visit([&](const auto& one) { odometer_.add(one); }, step);
  spent_since_step_ = 0;
}

bool Interpreter::skip(Count moves, Count effort) {
  goal_ = odometer_.tally.moves + std::min(moves, kUnlimited);
  while (odometer_.tally.moves < *goal_ && effort >= 0) {
    const std::optional<Step> step = take();
    if (!step) break;
    effort -= spent_since_step_ + 1;
    count(*step);
  }
  goal_.reset();
  sampled_.clear();
  return effort >= 0;
}

std::optional<Step> Interpreter::execute() {
  const Instruction* const code = program_.code.data();
  Coord* frame = stack_.data() + base_;
  Coord* top = stack_.data() + top_;  // One past the uppermost value.
  const auto give = [&](int taken, Wide value) {
    if (!fits(value)) fail("a value overflows");
    top -= taken;
    *top++ = static_cast<Coord>(value);
  };
  const auto divisor = [&] { return in_range(top[-1], 1, std::numeric_limits<Coord>::max(), "a divisor"); };
  for (std::size_t address = address_;;) {
    const Instruction& now = code[address++];
    address_ = address;
    const auto target = static_cast<std::size_t>(now.operand);
    std::optional<Step> step;
    // clang-format off
    switch (now.op) {
      case Op::push: *top++ = now.operand; continue;
      case Op::drop: --top; continue;
      case Op::load_local: *top++ = frame[target]; continue;
      case Op::store_local: frame[target] = *--top; continue;
      case Op::load_global: *top++ = program_.globals[target]; continue;
      case Op::store_global: program_.globals[target] = *--top; continue;
      case Op::load_cell: top[-1] = cell(now.operand, top[-1]); continue;
      case Op::store_cell: top -= 2; cell(now.operand, top[0]) = top[1]; continue;
      case Op::jump: address = target; continue;
      case Op::jump_unless: if (*--top == 0) address = target; continue;
      case Op::enter_loop: if (frame[now.slot] >= frame[now.slot + 1]) address = target; continue;
      case Op::repeat_series:
        if (goal_) sum_series(frame, now.slot);
        [[fallthrough]];
      case Op::repeat_for:
        spend();
        if (++frame[now.slot] < frame[now.slot + 1]) address = target;
        continue;
      case Op::call: {
        const Procedure& procedure = program_.procedures[target];
        base_ = enter(procedure, static_cast<std::size_t>(top - stack_.data()), address);
        frame = stack_.data() + base_;
        top = frame + procedure.slots;
        address = procedure.address;
        continue;
      }
      case Op::leave:
        *frame = top[-1];
        top = frame + 1;
        address = frames_.back().return_address;
        base_ = frames_.back().base;
        frame = stack_.data() + base_;
        frames_.pop_back();
        continue;
      case Op::halt: --address_; return std::nullopt;

      case Op::negate: give(1, -Wide{top[-1]}); continue;
      case Op::is_zero: give(1, top[-1] == 0); continue;
      case Op::add: give(2, Wide{top[-2]} + top[-1]); continue;
      case Op::subtract: give(2, Wide{top[-2]} - top[-1]); continue;
      case Op::multiply: give(2, Wide{top[-2]} * top[-1]); continue;
      case Op::divide: give(2, floor_div(top[-2], divisor())); continue;
      case Op::remainder: give(2, floor_mod(top[-2], divisor())); continue;
      case Op::equal: give(2, top[-2] == top[-1]); continue;
      case Op::unequal: give(2, top[-2] != top[-1]); continue;
      case Op::less: give(2, top[-2] < top[-1]); continue;
      case Op::less_or_equal: give(2, top[-2] <= top[-1]); continue;
      case Op::greater: give(2, top[-2] > top[-1]); continue;
      case Op::greater_or_equal: give(2, top[-2] >= top[-1]); continue;
      case Op::min: give(2, std::min(top[-2], top[-1])); continue;
      case Op::max: give(2, std::max(top[-2], top[-1])); continue;
      case Op::abs: give(1, top[-1] < 0 ? -Wide{top[-1]} : top[-1]); continue;
      case Op::muldiv: give(4, floor_div(Wide{top[-4]} * top[-3] + top[-2], divisor())); continue;
      case Op::dx: give(1, windrow::step({}, heading_of(top[-1])).x); continue;
      case Op::dy: give(1, windrow::step({}, heading_of(top[-1])).y); continue;
      case Op::here_x: give(0, floor_div(odometer_.position.x, kFine)); continue;
      case Op::here_y: give(0, floor_div(odometer_.position.y, kFine)); continue;
      case Op::piece: case Op::drain: case Op::depth: case Op::is_cut: give(2, ask(now.op, top - 2)); continue;
      case Op::span: give(3, ask(now.op, top - 3)); continue;
      case Op::inlet: give(4, ask(now.op, top - 4)); continue;

      case Op::go: step = make_run(top[-2], top[-1], false, kNone, 0); give(2, 0); break;
      case Op::work: step = make_run(top[-4], top[-3], true, top[-2], top[-1]); give(4, 0); break;
      case Op::glide: step = make_glide(top - 5); give(5, 0); break;
      case Op::steer: step = make_arc(top - 7); give(7, 0); break;
    }
    // clang-format on
    if (step) {
      top_ = static_cast<std::size_t>(top - stack_.data());
      return step;
    }
  }
}

std::size_t Interpreter::enter(const Procedure& procedure, std::size_t top, std::size_t return_address) {
  spend();
  const std::size_t base = top - procedure.parameters;
  const std::size_t needed = base + procedure.slots + procedure.headroom;
  if (frames_.size() >= kMaxFrames || needed > kMaxStack) fail("its calls nest too deep");
  if (needed > stack_.size()) stack_.resize(std::max(needed, 2 * stack_.size()));
  frames_.push_back({return_address, base_});
  return base;
}

void Interpreter::spend() {
  if (++spent_since_step_ > kMaxSpentBetweenSteps) fail("it runs too long without a step");
}

void Interpreter::sum_series(Coord* frame, std::size_t slot) {
  constexpr Coord kWorthSumming = 6;
  const Coord turn = frame[slot];
  const Wide turns_left = Wide{frame[slot + 1]} - turn - 1;
  const auto is_inner = [&](const Sampled& s) {
    return std::pair{s.depth, s.slot} > std::pair{frames_.size(), slot};
  };
  const auto is_this = [&](const Sampled& s) { return s.depth == frames_.size() && s.slot == slot; };
  while (!sampled_.empty() &&
         (is_inner(sampled_.back()) || (is_this(sampled_.back()) && sampled_.back().next_turn != turn))) {
    sampled_.pop_back();
  }
  if (sampled_.empty() || !is_this(sampled_.back())) {
    if (turns_left < kWorthSumming || !fits(turns_left)) return;
    sampled_.push_back({frames_.size(), slot, turn, {}});
  }

  Tally& tally = odometer_.tally;
  const std::vector<Count*> counts{&tally.moves, &tally.working_moves, &tally.turns, &tally.chute_changes,
                                   &tally.steps};
  std::vector<Coord*> variables{&odometer_.position.x, &odometer_.position.y};
  for (Coord& global : program_.globals) variables.push_back(&global);
  for (std::size_t outer = 0; outer < slot; ++outer) variables.push_back(frame + outer);
  std::vector<Wide> values;
  values.reserve(counts.size() + variables.size());
  for (const Count* count : counts) values.push_back(*count);
  for (const Coord* variable : variables) values.push_back(*variable);
  ++sampled_.back().next_turn;
  if (!sampled_.back().series.sample(values)) return;

  const Series series = std::move(sampled_.back().series);
  sampled_.pop_back();
  // A loop that makes no move may glide, and the lengths of glides are no polynomials.
  if (series.after(1, 0) <= tally.moves || !fits(turns_left)) return;
  const Coord turns = series.turns_within(static_cast<Coord>(turns_left), 0, *goal_ - 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto value = series.after(turns, i);
    if (!value || (i < counts.size() ? *value < values[i] : !fits(*value)))
      fail("a series breaks its promise");
    if (i < counts.size()) {
      *counts[i] = *value;
    } else {
      *variables[i - counts.size()] = static_cast<Coord>(*value);
    }
  }
  for (const Coord place : {odometer_.position.x, odometer_.position.y}) {
    in_range(place / kFine, -kFarthest, kFarthest, "a place");
  }
  frame[slot] += turns;
}

Coord Interpreter::ask(Op question, const Coord* arguments) {
  const Pixel place{in_range(arguments[0], -kFarthest, kFarthest, "a place"),
                    in_range(arguments[1], -kFarthest, kFarthest, "a place")};
  if (question == Op::is_cut) {
    if (!edges_) edges_.emplace(plan_.outline.ground);
    return is_cut(*edges_, place) ? 1 : 0;
  }
  if (question == Op::span) return map_.span(place, heading_of(arguments[2]));
  if (question == Op::inlet) {
    return map_.inlet(place, heading_of(arguments[2]), in_range(arguments[3], 0, kFarthest, "a length"));
  }
  const auto number = map_.find(place);
  if (!number) return kNone;
  if (question == Op::piece) return *number;
  return question == Op::drain ? static_cast<Coord>(map_[*number].drain) : map_[*number].depth;
}

std::optional<Step> Interpreter::make_run(Coord heading, Coord count, bool working, Coord aim,
                                          Coord distance) const {
  if (in_range(count, 0, kFarthest, "the length of a run") == 0) return std::nullopt;
  const FinePoint at = odometer_.position;
  if (floor_mod(at.x, kFine) != kFine / 2 || floor_mod(at.y, kFine) != kFine / 2) {
    fail("a run starts off the centre of a pixel");
  }
  Run run{heading_of(heading), count, working, std::nullopt, 0};
  const Pixel end = step({at.x / kFine, at.y / kFine}, run.heading, count);
  in_range(std::max(std::abs(end.x), std::abs(end.y)), 0, kFarthest, "a place");
  if (aim != kNone) {
    run.aim = heading_of(aim);
    run.distance = in_range(distance, 0, kFarthest, "the distance of a throw");
  }
  return run;
}

std::optional<Step> Interpreter::make_glide(const Coord* arguments) const {
  const auto place = [&](Coord fine) {
    return in_range(fine, -kFarthest * kFine, kFarthest * kFine, "a place");
  };
  Glide glide{{place(arguments[0]), place(arguments[1])}, arguments[2] != 0, std::nullopt, 0};
  if (arguments[3] != kNone) {
    if (arguments[3] > kAngleBase - 1800 && arguments[3] <= kAngleBase + 1800 && plan_.machine.envelope) {
      std::tie(glide.chute, glide.swing) = side_and_swing(static_cast<int>(arguments[3] - kAngleBase));
    } else {
      glide.chute = static_cast<Side>(in_range(arguments[3], 0, 3, "a side"));
    }
    glide.distance = in_range(arguments[4], 0, kFarthest, "the distance of a throw");
  }
  if (glide.to == odometer_.position && !glide.chute) return std::nullopt;
  return glide;
}

std::optional<Step> Interpreter::make_arc(const Coord* arguments) {
  constexpr Coord kWidestArc = Coord{1} << 26;
  const std::optional<Step> step = make_glide(arguments);
  if (!step) return step;
  Glide glide = std::get<Glide>(*step);
  glide.radius = in_range(arguments[5], -kWidestArc, kWidestArc, "a radius");
  glide.reverse = arguments[6] != 0;
  const FinePoint from = odometer_.position;
  const Point way = to_pixels({glide.to.x - from.x, glide.to.y - from.y});
  if (glide.radius != 0 && norm(way) > 2 * to_pixels(std::abs(glide.radius)))
    fail("an arc is wider than its circle");
  const std::optional<Side> side = glide.chute;
  // A bin is emptied only at the end.
  if (plan_.machine.rule.handling == Handling::binned) glide.chute.reset();
  for_each_chord({}, way, to_pixels(glide.radius), kChordTolerance, [&](Point to) {
    glide.to = {from.x + to_fine(to.x), from.y + to_fine(to.y)};
    chords_.push_back(glide);
  });
  chords_.back().chute = side;
  std::ranges::reverse(chords_);
  return next_chord();
}

Step Interpreter::next_chord() {
  const Glide chord = chords_.back();
  chords_.pop_back();
  return chord;
}

Coord& Interpreter::cell(Coord array, Coord index) {
  std::vector<Coord>& cells = program_.arrays[static_cast<std::size_t>(array)];
  return cells[static_cast<std::size_t>(in_range(index, 0, std::ssize(cells) - 1, "an index"))];
}

Heading Interpreter::heading_of(Coord value) const {
  return static_cast<Heading>(in_range(value, 0, 3, "a heading"));
}

Coord Interpreter::in_range(Coord value, Coord least, Coord most, const char* what) const {
  if (value < least || value > most) [[unlikely]] {
    fail(std::to_string(value) + " is out of range for " + what);
  }
  return value;
}

void Interpreter::fail(const std::string& what) const {
  fail_on_line(program_.code[std::max<std::size_t>(address_, 1) - 1].line, what);
}

std::optional<Tally> count_tour(const Plan& plan, std::string_view program, Count effort) try {
  Interpreter interpreter(plan, program);
  if (!interpreter.skip(kUnlimited, effort)) return std::nullopt;
  return interpreter.odometer().tally;
} catch (const ProgramFault& fault) {
  throw fault.quoting(program);
}

}  // namespace windrow
