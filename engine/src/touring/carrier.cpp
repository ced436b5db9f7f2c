#include "touring/carrier.hpp"

#include <algorithm>

#include "language/lexer.hpp"

namespace windrow {
namespace {

constexpr std::string_view kTrips =
#include "trips.tour.inc"
    ;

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

}  // namespace

std::optional<Carrier> carrier_for(const Machine& machine, const std::vector<Strategy>& strategies) {
  const bool thrown = machine.rule.handling == Handling::thrown;
  const Coord capacity = machine.rule.handling == Handling::mulched ? Coord{1} << 60 : machine.capacity;
  const auto rank = [&](const Strategy& s) { return std::pair{s.trip_cost, s.model != machine.model}; };
  std::optional<Carrier> best;
  for (const Strategy& strategy : strategies) {
    if (strategy.handling != machine.rule.handling || strategy.footprint > capacity) continue;
    for (const Side hand : {Side::right, Side::left}) {
      Coord reach = thrown ? machine.reach : 1;
      for (const Side side : thrown ? strategy.sides : std::vector<Side>{}) {
        const ThrowRange range = machine.range(hand == Side::right ? side : mirrored(side));
        reach = range.least <= 1 ? std::min(reach, range.most) : 0;
      }
      if (reach >= 1 && (!best || rank(strategy) < rank(best->strategy)))
        best = {strategy, hand, reach, capacity};
    }
  }
  return best;
}

void blame(const Carrier& carrier, const std::exception& fault) {
  throw IllegalTour("the strategy of the model " + carrier.strategy.model +
                    " gave an illegal tour: " + fault.what());
}

std::string library_for(const Carrier& carrier, std::size_t most_legs, std::string_view extra) {
  std::string engine = without_comments(kTrips) + without_comments(extra);
  const std::vector<std::string> supplied = procedures_of(carrier.strategy.code);
  for (const std::string& name : supplied) {
    const std::size_t found = engine.find("proc " + name + "(");
    if (found != std::string::npos) engine.insert(found + 5, "default_");
  }
  const auto constant = [](const char* name, auto value) {
    return std::string("const ") + name + " = " + std::to_string(value) + "\n";
  };
  return constant("D", carrier.capacity) + constant("REACH", carrier.reach) +
         constant("HAND", static_cast<int>(carrier.hand)) + constant("FOOTPRINT", carrier.footprint()) +
         constant("MOST_LEGS", most_legs) + constant("engine_spare", carrier.spare) + engine +
         without_comments(carrier.strategy.code);
}

}  // namespace windrow
