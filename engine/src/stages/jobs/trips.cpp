// Cuts a tour into trips that return to the garage.
#include <iomanip>
#include <sstream>

#include "stages/jobs/detours.hpp"
#include "stages/jobs/stops.hpp"
#include "tour/builder.hpp"

namespace windrow {
namespace {

constexpr std::size_t kMostTrips = 100'000;

std::string metres_text(double pixels, const Plan& plan) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(1) << pixels * plan.machine.width << " m";
  return text.str();
}

/// Ends each trip at the last place tried from which the garage is still within the limit.
class Splitter {
 public:
  Splitter(const Plan& plan, double limit) : plan_(plan), limit_(limit), finder_(plan) {
    if (!plan.job.start) return;
    finder_.advance_to(*plan.job.start);
    Plan lot;
    lot.garage = plan.garage;
    trip_start_ = -length_of(count_tour(lot, plan.job.start->way, kMostSteps).value_or(Tally{}));
  }

  std::vector<Stop> returns(const Progress& progress) {
    const double total = length_of(plan_.report.tally);
    double next_try = 0;
    while (const std::optional<double> step = finder_.least_step()) {
      if (driven_ + *step > next_try) {
        report_progress(progress, "splitting the tour", std::min(1.0, driven_ / total));
        next_try = driven_ + try_here();
      }
      driven_ += finder_.advance(static_cast<Count>(std::max(1.0, next_try - driven_)));
    }
    if (spare(0) < 0) end_trip(0);
    return std::move(returns_);
  }

 private:
  struct Candidate {
    Stop stop;
    double driven = 0;
    double out = 0;
  };

  double spare(double home) const { return limit_ - (driven_ - trip_start_) - home; }

  double straight_home() const { return distance(finder_.position(), to_pixels(centre(plan_.garage))); }

  void end_trip(double home) {
    if (best_ && returns_.size() < kMostTrips) {
      trip_start_ = best_->driven - best_->out;
      returns_.push_back(std::move(best_->stop));
      best_.reset();
      if (spare(home) >= 0) return;
    }
    throw InputError("trips of " + metres_text(limit_, plan_) + " are too short: at " +
                     move_text(finder_.here()) + " the machine is " + metres_text(straight_home(), plan_) +
                     " from the garage in a straight line" +
                     (shut_in_ ? ", and has been shut in by snow that it cannot dig through" : "") +
                     "; allow longer trips");
  }

  /// Returns how far to drive before the next try.
  double try_here() {
    const double straight = straight_home();
    if (!finder_.may_stop() || driven_ == 0) return 0;
    // A ridge may open for a few moves only. Looking for a clear way is cheap, and digging is not.
    const double soon = limit_ / 1000;
    if (shut_in_ && driven_ < next_dig_ && spare(straight) >= 0 && !finder_.has_clear_way()) return soon;
    const std::optional<Detour> way = finder_.way(true);
    next_dig_ = driven_ + spare(straight) / 16;
    // A way that is too long now may be shorter later, when it needs no digging.
    const double home = way ? way->home : straight;
    if (spare(straight) < 0 || (spare(home) < 0 && best_)) end_trip(straight);
    shut_in_ = !way;
    if (!way || spare(home) < 0) return way ? std::max(spare(straight) / 16, soon) : soon;
    best_ = {finder_.here(), driven_, way->out};
    best_->stop.way = program_of(way->script);
    // Each pixel driven may also add one to the way home.
    return std::max(spare(home) / 3, limit_ / 100);
  }

  const Plan& plan_;
  double limit_;
  DetourFinder finder_;
  /// Lengths along the program's tour. A trip starts before its first stop by the length of the way out.
  double driven_ = 0;
  double trip_start_ = 0;
  bool shut_in_ = false;
  double next_dig_ = 0;
  std::optional<Candidate> best_;
  std::vector<Stop> returns_;
};

}  // namespace

std::vector<Stop> returns_within(const Plan& plan, double pixels, const Progress& progress) {
  if (plan.report.tally.steps > kMostSteps || length_of(plan.report.tally) > pixels * kMostTrips) {
    throw InputError("the tour is too long to split: at most " + to_string(kMostSteps) +
                     " steps can be cut into at most " + std::to_string(kMostTrips) +
                     " trips; allow longer trips, or plan the lot in parts");
  }
  return Splitter(plan, std::min(pixels, 1e30)).returns(progress);
}

}  // namespace windrow
