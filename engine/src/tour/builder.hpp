// The one place where programs are written. docs/reference/language.md defines them.
#pragma once

#include "tour/draft.hpp"

namespace windrow {

/// The names of those that the code defines.
std::vector<std::string> procedures_of(std::string_view code);

/// The plan with its program, which drives the parts in turn.
Plan built(Draft draft);

/// A program that does nothing but the script.
std::string program_of(const Script& script);

/// The exact tally of the draft's tour, or nothing if counting takes more than `effort` calls and turns of
/// loops.
std::optional<Tally> count_tour(const Draft& draft, Count effort);

}  // namespace windrow
