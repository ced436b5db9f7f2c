// The load on the machine: what it has taken in over its last width of travel.
#pragma once

#include <numbers>

#include "drainage/snow/cover.hpp"

namespace windrow::snow {

class Intake {
 public:
  /// The highest load during the last step.
  double peak() const { return peak_; }

  /// After a turn on the spot and a step of at most a width, which takes in these grains.
  Intake after(double quarter_turns, const Segment& step, std::span<const Cover::Grain> grains) const {
    const double length = step.length();
    const Point way = step.forward();
    const int parts = std::clamp(static_cast<int>(std::ceil(length * kParts - 1e-6)), 1, kParts);
    std::array<double, kParts> amounts{};
    // The auger is half a width ahead, and takes all that is behind it at once.
    for (const Cover::Grain& grain : grains)
      amounts[std::clamp(static_cast<int>((dot(grain.at() - step.a, way) - 0.5) * kParts), 0, parts - 1)] +=
          grain.amount;

    Intake next = *this;
    next.peak_ = 0;
    // A radian of turning counts as half a width.
    const double start = travel_ + quarter_turns * std::numbers::pi / 4;
    for (int part = 0; part < parts; ++part)
      next.take(start + std::min(length, (part + 1.0) / kParts), amounts[part]);
    return next;
  }

 private:
  static constexpr int kParts = 4;

  void take(double travel, double amount) {
    travel_ = travel;
    if (amount == 0) return;
    bites_.erase(bites_.begin(), std::ranges::find_if(
                                     bites_, [&](const Bite& bite) { return bite.travel > travel - 0.999; }));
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
  double peak_ = 0;
};

}  // namespace windrow::snow
