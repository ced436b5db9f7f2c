#include "drainage/raster/explicit.hpp"

#include "tour/odometer.hpp"

namespace windrow {

Draft explicit_draft(const DrainedSurvey& survey, std::vector<Run> runs, const Origin& origin) {
  runs = survey.aim().fitted(survey.garage(), std::move(runs));
  Draft draft{survey.blank(), {{origin, {}}}};
  // The program does not ask about the map, but pictures of the plan show it.
  if (survey.machine().rule.handling != Handling::mulched) draft.plan.pieces = survey.drainage().pieces();
  Odometer odometer(survey.garage());
  for (const Run& run : runs) odometer.add(run);
  draft.plan.report.tally = odometer.tally;
  draft.parts[0].script.drive(std::move(runs));
  return draft;
}

}  // namespace windrow
