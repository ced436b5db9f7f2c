// A plan to and from its file. docs/reference/plan.md describes the format.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "windrow/plan.hpp"

namespace windrow {

/// The contents of a plan's file. They read back as the same plan, but for the ends of the program's lines.
std::string plan_text(const Plan& plan);

/// Throws `InputError` for text that is no plan, is damaged or comes from a newer version. Every number
/// of the result is in range, so the text may be a stranger's. The program is checked when it is run.
Plan parse_plan(std::string_view text);

/// The same for a file. A message begins with the path.
Plan read_plan(const std::filesystem::path& path);

}  // namespace windrow
