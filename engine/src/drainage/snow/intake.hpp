// The load on the machine: what it has taken in over its last width of travel.
#pragma once

#include <numbers>

#include "drainage/snow/cover.hpp"

namespace windrow::snow {

class Intake {  // NOLINT(bugprone-exception-escape): moving a `Few` allocates nothing.
 public:
  /// The highest load during the last step.
  double peak() const { return peak_; }

  /// After a turn on the spot and a step of at most a width, which takes in these grains. Without a turn, the
  /// step `goes_on` with the leg of the last one, or begins another.
  Intake after(double quarter_turns, bool goes_on, const Segment& step,
               std::span<const Cover::Grain> grains) const {
    Intake next = *this;
    next.peak_ = 0;
    // A radian of turning counts as half a width.
    if (!goes_on) next.leg_start_ = next.travel_ += quarter_turns * std::numbers::pi / 4;
    const double start = next.travel_, end = start + step.length();
    const double phase = std::fmod(start - next.leg_start_ + 1e-6, kSample) - 1e-6;
    const int samples = static_cast<int>(std::ceil((phase + step.length()) / kSample - 1e-6));
    std::array<double, 6> amounts{};
    // The auger is half a width ahead, and takes all that is behind it at once.
    const Point way = step.forward();
    for (const Cover::Grain& grain : grains) {
      const auto sample = static_cast<int>((dot(grain.at() - step.a, way) - 0.5 + phase) / kSample);
      amounts.at(std::clamp(sample, 0, std::max(samples - 1, 0))) += grain.amount;
    }
    if (phase > 1e-6 && !bites_.empty() && bites_.back().travel == travel_) {
      amounts[0] += bites_.back().amount;
      next.bites_.pop_back();
    }
    for (int k = 0; k < std::max(samples, 1); ++k)
      next.take(std::min(end, start - phase + (k + 1) * kSample), amounts[k]);
    return next;
  }

 private:
  /// A leg is read in samples of this length, and one that ends within the last width counts in full. That
  /// errs on the safe side, by up to a sample.
  static constexpr double kSample = 0.25;

  void take(double travel, double amount) {
    travel_ = travel;
    if (amount == 0) return;
    bites_.erase(bites_.begin(), std::ranges::find_if(bites_, [&](const Bite& bite) {
                   return bite.travel > travel - 0.9999;
                 }));
    bites_.push_back({travel, amount});
    double load = 0;
    for (const Bite& bite : bites_) load += bite.amount;
    peak_ = std::max(peak_, load);
  }

  struct Bite {
    double travel = 0;
    double amount = 0;
  };
  Few<Bite, 12> bites_;
  double travel_ = 0;
  double leg_start_ = 0;
  double peak_ = 0;
};

}  // namespace windrow::snow
