// What a tour does on the true ground, for people and as JSON.
#pragma once

#include "json.hpp"
#include "windrow/plan.hpp"

namespace windrow::cli {

/// Empty if there is no ratio.
std::string ratio_row(const GroundReport& ground);
std::string ground_rows(const Plan& plan, const GroundReport& ground);
Json ground_json(const Plan& plan, const GroundReport& ground);

}  // namespace windrow::cli
