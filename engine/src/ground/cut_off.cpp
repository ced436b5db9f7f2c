#include "ground/cut_off.hpp"

#include <algorithm>
#include <iomanip>
#include <sstream>

#include "windrow/linework.hpp"

namespace windrow {

std::string name_of(Point place, const PlanOptions& options) {
  if (options.name_place) return options.name_place(place);
  std::ostringstream text;
  text << std::fixed << std::setprecision(1) << "(" << place.x << ", " << place.y << ")";
  return text.str();
}

void CutOff::add(double square_metres, Point place) {
  square_metres_ += square_metres;
  if (square_metres <= largest_) return;
  largest_ = square_metres;
  place_ = place;
}

void CutOff::add(const Area& parts) {
  for (const Polygon& part : parts) add(area_of(part), point_in(part));
}

void CutOff::limit_to(double square_metres) {
  square_metres_ = std::min(square_metres_, square_metres);
  largest_ = std::min(largest_, square_metres);
}

void CutOff::warn(const char* fate, double width, const PlanOptions& options, Report& report) const {
  constexpr double kFewPixels = 8;
  if (largest_ <= kFewPixels * width * width) return;
  std::ostringstream text;
  text << std::fixed << std::setprecision(square_metres_ < 10 ? 1 : 0) << "about " << square_metres_ << " m² "
       << fate << ", the most near " << name_of(place_, options)
       << "; give a --garage there to plan that part";
  report.warnings.push_back(text.str());
}

}  // namespace windrow
