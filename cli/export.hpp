// Writes a plan as the flags of windrow export say, for the program and for the Python module.
#pragma once

#include "arguments.hpp"
#include "windrow/plugins.hpp"

namespace windrow::cli {

/// Throws `InputError` for the lot's own file, which may have just the name that an output of its plan would
/// get.
void refuse_source(const std::filesystem::path& output, const Plan& plan);

/// The plan is asked for once the flags have been checked, and `name` stands for it in messages. No output
/// may overwrite one of the `inputs`. Returns the files.
std::vector<std::filesystem::path> export_plan(const std::function<Plan()>& get_plan, const std::string& name,
                                               std::vector<std::filesystem::path> inputs,
                                               Arguments& arguments, const Plugins& plugins);

}  // namespace windrow::cli
