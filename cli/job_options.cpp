#include "job_options.hpp"

#include "console.hpp"
#include "values.hpp"
#include "windrow/jobs.hpp"

namespace windrow::cli {

FlagGroup job_flags() {
  return {"Long jobs",
          {
              {"from-move", "K", "resume after the first K moves"},
              {"from", "PERCENT", "resume after this part of the tour, such as 40%"},
              {"split-every", "LENGTH", "return to the garage within this distance"},
          }};
}

JobOptions::JobOptions(const Arguments& arguments)
    : from_move_(arguments.get("from-move", parse_count)),
      from_fraction_(arguments.get("from", parse_percentage)),
      trip_metres_(arguments.get("split-every", parse_positive_length)) {
  if (from_move_ && from_fraction_)
    throw InputError("--from and --from-move both say where to resume; give one of them");
}

Plan JobOptions::apply(Plan plan) const {
  if ((from_move_ || from_fraction_) && !trip_metres_ && !plan.job.returns.empty())
    plan.report.warnings.emplace_back("a resumed tour loses its trips; split it again with --split-every");
  if (from_move_) plan = resume_from_move(plan, *from_move_, progress());
  if (from_fraction_) plan = resume_from_fraction(plan, *from_fraction_, progress());
  if (trip_metres_) plan = split_into_trips(plan, *trip_metres_, progress());
  return plan;
}

}  // namespace windrow::cli
