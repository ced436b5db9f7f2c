// A plan's tour: the steps of its program, with the ways that its job puts between them.
#include "windrow/tour.hpp"

#include "lattice/arithmetic.hpp"
#include "tour/program_steps.hpp"
#include "windrow/error.hpp"

namespace windrow {
namespace {

constexpr Count kAll = Count{1} << 121;

/// The tour of a plan that resumes, or that returns to the garage.
class JobTour {
 public:
  explicit JobTour(const Plan& plan)
      : job_(plan.job), garage_(centre(plan.garage)), program_(plan), odometer_(plan.garage) {
    if (!job_.start) return;
    program_.skip_to(*job_.start);
    begin_way(*job_.start);
  }

  /// A run has at most `most` moves.
  std::optional<Step> next(Count most) {
    std::optional<Step> step = way_ ? way_->next(most) : std::nullopt;
    while (!step) {
      if (way_ && odometer_.position != program_.position())
        throw InputError("the plan is damaged: the way to one of its stops ends somewhere else");
      way_.reset();
      const Stop* stop = returns_ < job_.returns.size() ? &job_.returns[returns_] : nullptr;
      if (stop == nullptr || !program_.has_reached(*stop)) {
        const Count to_stop = stop == nullptr ? 0 : stop->moves - program_.here().moves;
        step = program_.next(to_stop > 0 ? std::min(most, to_stop) : most);
        break;
      }
      ++returns_;
      begin_way(*stop);
      step = way_ ? way_->next(most) : std::nullopt;
    }
    if (step) std::visit([&](const auto& one) { odometer_.add(one); }, *step);
    if (trips_ended_ < job_.returns.size() && odometer_.position == garage_ &&
        program_.has_reached(job_.returns[trips_ended_]))
      ++trips_ended_;
    return step;
  }

  const Odometer& odometer() const { return odometer_; }
  std::size_t trips_ended() const { return trips_ended_; }

 private:
  void begin_way(const Stop& stop) {
    const FinePoint here = odometer_.position;
    way_plan_.garage = {static_cast<Coord>(floor_div(here.x, kFine)),
                        static_cast<Coord>(floor_div(here.y, kFine))};
    // A program starts at a pixel's centre. Off one it can only glide, and must not think that it is there
    // already.
    if (here != centre(way_plan_.garage)) way_plan_.garage = {-1, -1};
    way_plan_.program = stop.way;
    way_.emplace(way_plan_);
  }

  const Job& job_;
  FinePoint garage_;
  ProgramSteps program_;
  Odometer odometer_;
  std::size_t returns_ = 0;
  std::size_t trips_ended_ = 0;
  Plan way_plan_;
  std::optional<ProgramSteps> way_;
};

}  // namespace

/// Most plans have no job, and their steps come straight from the interpreter.
struct Tour::State {
  std::unique_ptr<Interpreter> whole;
  std::unique_ptr<JobTour> job;

  const Odometer& odometer() const { return whole ? whole->odometer() : job->odometer(); }
};

Tour::Tour(const Plan& plan) : state_(std::make_unique<State>()) {
  if (plan.job.start || !plan.job.returns.empty()) {
    state_->job = std::make_unique<JobTour>(plan);
  } else {
    state_->whole = std::make_unique<Interpreter>(plan);
  }
}
Tour::Tour(Tour&&) noexcept = default;
Tour& Tour::operator=(Tour&&) noexcept = default;
Tour::~Tour() = default;

std::optional<Step> Tour::next() { return state_->whole ? state_->whole->next() : state_->job->next(kAll); }

void Tour::skip(Count moves) {
  if (state_->whole) {
    state_->whole->skip(moves, kAll);
    return;
  }
  const Count goal = tally().moves + std::min(moves, kAll);
  while (tally().moves < goal && state_->job->next(goal - tally().moves)) {
  }
}

FinePoint Tour::position() const { return state_->odometer().position; }
Tally Tour::tally() const { return state_->odometer().tally; }
std::size_t Tour::trips_ended() const { return state_->job ? state_->job->trips_ended() : 0; }

}  // namespace windrow
