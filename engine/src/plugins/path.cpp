#include "windrow/path.hpp"

#include "plugins/path_stream.hpp"

namespace windrow {

struct Path::State {
  State(const Plan& plan, Progress progress)
      : width(plan.machine.width),
        speeds(plan),
        stream(plan, speeds, 0, plugins::kAllSteps, std::move(progress)) {}

  double width;
  Speeds speeds;
  plugins::PathStream stream;
};

Path::Path(const Plan& plan, Progress progress)
    : state_(std::make_unique<State>(plan, std::move(progress))) {}
Path::Path(Path&&) noexcept = default;
Path& Path::operator=(Path&&) noexcept = default;
Path::~Path() = default;

std::vector<PathLeg> Path::next(std::size_t most) {
  std::vector<windrow_leg> read(most);
  std::vector<PathLeg> legs(state_->stream.read(std::span(read)));
  for (std::size_t i = 0; i < legs.size(); ++i) {
    const windrow_leg& leg = read[i];
    const windrow_detail& detail = state_->stream.details()[i];
    legs[i] = {{leg.to.x, leg.to.y},
               leg.working != 0,
               leg.chute == WINDROW_NONE ? std::nullopt : std::optional(detail.chute_angle),
               static_cast<double>(leg.distance) * state_->width,
               leg.empties == WINDROW_NONE ? std::nullopt : std::optional(static_cast<Side>(leg.empties)),
               detail.speed,
               detail.radius,
               detail.reverse != 0,
               leg.ends_trip != 0};
  }
  return legs;
}

}  // namespace windrow
