// A plan's report, for people and as JSON.
#pragma once

#include <string>

#include "json.hpp"
#include "windrow/plan.hpp"

namespace windrow::cli {

/// A line of the report.
std::string row(std::string_view label, const std::string& text);

std::string report_text(const Plan& plan);
Json::Members report_json(const Plan& plan);

/// Logs the planner's warnings, and one if pixels are left.
void warn_about(const Plan& plan);

/// A place in the coordinates of the input, as `--garage` would take it, for a machine this wide.
std::string place_text(Point place, const Georeference& georeference, double width);
/// The same for a place in local metres.
std::string name_of(Point place, const Georeference& georeference, double width);

Json warnings_json(const std::vector<std::string>& warnings);

}  // namespace windrow::cli
