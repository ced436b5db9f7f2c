#include "support/straightener.hpp"

#include <algorithm>
#include <complex>

namespace windrow::writers {

Straightener::Straightener(windrow_fine_point start, double tolerance, std::function<void(const Leg&)> take)
    // However narrow the machine, it strays by no more than a twentieth of its width.
    : from_(start), tolerance_(std::min(tolerance, WINDROW_FINE / 20.0)), take_(std::move(take)) {}

bool Straightener::can_join(const Leg& leg) const {
  constexpr std::size_t kMostJoined = 64;
  const Leg& last = joined_.back();
  // A chute turns with the machine, so a leg that throws or empties keeps its heading.
  const auto is_plain = [](const Leg& one) {
    return one.chute == WINDROW_NONE && one.empties == WINDROW_NONE;
  };
  if (!is_plain(last) || !is_plain(leg) || last.ends_trip != 0 || last.working != leg.working ||
      last.reverse != leg.reverse || joined_.size() == kMostJoined)
    return false;
  const auto offset = [&](const Leg& one) {
    return std::complex(static_cast<double>(one.fine.x - from_.x), static_cast<double>(one.fine.y - from_.y));
  };
  const std::complex<double> way = offset(leg);
  return way != 0.0 && std::ranges::all_of(joined_, [&](const Leg& corner) {
           return std::abs(offset(corner) - way * std::clamp((offset(corner) / way).real(), 0.0, 1.0)) <=
                  tolerance_;
         });
}

void Straightener::add(const Leg& leg) {
  if (!joined_.empty() && !can_join(leg)) flush();
  joined_.push_back(leg);
}

void Straightener::flush() {
  if (joined_.empty()) return;
  take_(joined_.back());
  from_ = joined_.back().fine;
  joined_.clear();
}

}  // namespace windrow::writers
