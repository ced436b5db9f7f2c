#include "ground/transport.hpp"

#include "windrow/plane.hpp"

namespace windrow {
namespace {

constexpr double kMostBlocks = 40'000;
/// Sinks that are all but full pass the last snow to and fro for long.
constexpr int kMostRounds = 60;
/// In widths. It parts blocks that are equally far.
constexpr double kLeastRaise = 0.01;

}  // namespace

Transport::Transport(const Outline& outline, const ByPixel& snow)
    : columns_(outline.columns),
      rows_(outline.rows),
      side_(1 + static_cast<Coord>(std::sqrt(static_cast<double>(columns_ * rows_) / kMostBlocks))),
      across_(columns_ / side_ + 1),
      snow_(across_ * (rows_ / side_ + 1)) {
  for_each_pixel([&](Pixel pixel) { snow_[block_of(pixel)] += snow(pixel); });
}

void Transport::for_each_pixel(const std::function<void(Pixel)>& visit) const {
  for (Pixel p; p.y < rows_; ++p.y) {
    for (p.x = 0; p.x < columns_; ++p.x) visit(p);
  }
}

void Transport::add_sink(const ByPixel& distance, double capacity) {
  std::vector<double>& least = distances_.emplace_back(snow_.size(), kEndless);
  for_each_pixel(
      [&](Pixel pixel) { least[block_of(pixel)] = std::min(least[block_of(pixel)], distance(pixel)); });
  capacities_.push_back(capacity);
  tolls_.push_back(0);
}

Transport::Choice Transport::best_for(std::size_t block) const {
  int best = -1;
  double least = kEndless, second = kEndless;
  for (int sink = 0; sink < std::ssize(tolls_); ++sink) {
    const double price = distances_[sink][block] + tolls_[sink];
    second = std::min(second, std::max(price, least));
    if (price < least) least = price, best = sink;
  }
  return {best, best < 0 ? 0 : second - least};
}

void Transport::raise_tolls() {
  for (int round = 0; round < kMostRounds; ++round) {
    std::vector<std::vector<std::pair<double, double>>> leads(tolls_.size());
    for (std::size_t block = 0; block < snow_.size(); ++block) {
      if (snow_[block] <= 0) continue;
      if (const Choice best = best_for(block); best.sink >= 0)
        leads[best.sink].emplace_back(best.lead, snow_[block]);
    }
    bool is_raised = false;
    for (std::size_t sink = 0; sink < tolls_.size(); ++sink) {
      // It keeps the snow that would lose most by going elsewhere.
      std::ranges::sort(leads[sink], std::greater());
      double held = 0;
      for (const auto& [lead, snow] : leads[sink]) {
        if ((held += snow) <= capacities_[sink] || lead == kEndless) continue;
        tolls_[sink] += lead + kLeastRaise;
        is_raised = true;
        break;
      }
    }
    if (!is_raised) return;
  }
}

double Transport::least_throws(double length) const {
  double throws = 0;
  for (std::size_t block = 0; block < snow_.size(); ++block) {
    double least = kEndless;
    for (std::size_t sink = 0; sink < tolls_.size(); ++sink)
      least =
          std::min(least, std::max(1.0, std::ceil(distances_[sink][block] / length)) + tolls_[sink] / length);
    if (least != kEndless) throws += snow_[block] * least;
  }
  for (std::size_t sink = 0; sink < tolls_.size(); ++sink)
    throws -= tolls_[sink] > 0 ? capacities_[sink] * tolls_[sink] / length : 0;
  return throws;
}

}  // namespace windrow
