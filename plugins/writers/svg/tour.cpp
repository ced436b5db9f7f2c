// Draws the tour. It passes over the same lanes again and again, so each stretch of lane is drawn once.
#include <algorithm>
#include <cmath>
#include <set>
#include <tuple>

#include "support/text.hpp"
#include "svg/map.hpp"

namespace windrow::writers {
namespace {

constexpr double kMostSteps = 3e6;
constexpr std::size_t kMostBytes = 2'000'000;
/// Lanes closer than this on the page would be an even wash that hides the faces.
constexpr double kFinestPixel = 0.4;

/// In pixels from the centre of pixel (0, 0), where moves have short whole numbers.
std::string pixels(std::int64_t fine, std::int64_t from = WINDROW_FINE / 2) {
  return decimal(static_cast<double>(fine - from) / WINDROW_FINE, 2);
}

class Lines {
 public:
  void add(windrow_fine_point from, windrow_fine_point to) {
    if (from.x == to.x || from.y == to.y) {
      const bool vertical = from.x == to.x;
      const auto [low, high] = vertical ? std::minmax(from.y, to.y) : std::minmax(from.x, to.x);
      straight_.push_back({vertical, vertical ? from.x : from.y, low, high});
    } else if (slanted_.size() <= kMostBytes) {
      if (from.x != pen_.x || from.y != pen_.y) slanted_ += "M" + pixels(from.x) + " " + pixels(from.y);
      slanted_ += " " + pixels(to.x) + " " + pixels(to.y);
      pen_ = to;
    }
  }

  std::string data() {
    std::ranges::sort(straight_, {}, [](const Stretch& s) { return std::tuple(s.vertical, s.lane, s.low); });
    std::string text = slanted_;
    for (std::size_t i = 0; i < straight_.size() && text.size() <= kMostBytes;) {
      Stretch whole = straight_[i];
      for (++i; i < straight_.size() && whole.meets(straight_[i]); ++i)
        whole.high = std::max(whole.high, straight_[i].high);
      text += "M" + pixels(whole.vertical ? whole.lane : whole.low) + " " +
              pixels(whole.vertical ? whole.low : whole.lane) + (whole.vertical ? "v" : "h") +
              pixels(whole.high, whole.low);
    }
    return text;
  }

 private:
  struct Stretch {
    bool vertical;
    std::int64_t lane;
    std::int64_t low;
    std::int64_t high;

    bool meets(const Stretch& later) const {
      return vertical == later.vertical && lane == later.lane && later.low <= high;
    }
  };

  std::vector<Stretch> straight_;
  std::string slanted_;
  windrow_fine_point pen_{INT64_MIN, INT64_MIN};
};

struct TooLong {};

struct Strokes {
  std::string work;
  std::string travel;
  std::string emptying;
};

Strokes read_strokes(Task& task) {
  Lines lines[2];
  std::set<std::pair<std::int64_t, std::int64_t>> emptied;
  windrow_fine_point at = task.plan.garage;
  double count = 0;
  task.read_legs([&](std::span<const Leg> legs) {
    // The report's count of steps may be rough, or false.
    if ((count += static_cast<double>(legs.size())) > kMostSteps) throw TooLong();
    for (const Leg& leg : legs) {
      lines[leg.working != 0 ? 1 : 0].add(at, leg.fine);
      at = leg.fine;
      if (leg.empties != WINDROW_NONE) emptied.emplace(at.x, at.y);
    }
  });
  Strokes strokes = {lines[1].data(), lines[0].data(), ""};
  for (const auto& [x, y] : emptied) strokes.emptying += "M" + pixels(x) + " " + pixels(y) + "h0";
  if (strokes.work.size() + strokes.travel.size() + strokes.emptying.size() > kMostBytes) throw TooLong();
  return strokes;
}

}  // namespace

TourLayer draw_tour(Task& task, const Map& map) {
  Strokes strokes;
  try {
    if (task.plan.figures->steps > kMostSteps || map.pixel < kFinestPixel) throw TooLong();
    strokes = read_strokes(task);
  } catch (const TooLong&) {
    return {"", false, false, true};
  }
  // Widths are in pixels of the grid: a fixed share of a lane, up to what looks like a pen's line.
  const double width = std::min(0.18, 1.5 / map.pixel);
  // Where lanes are too close to follow, they are a texture that the faces show through.
  const double opacity = std::min(0.28 + map.pixel / 7, 0.85);
  const windrow_point origin = map.place(0.5, 0.5);
  const std::string text = fmt::format(
      R"svg(<g id="tour" stroke-opacity="{:.2f}" transform="translate({:.3f} {:.3f})rotate({:.5f})scale({:.8g} {:.8g})">
<path class="travel" stroke-width="{:.3g}" stroke-dasharray="{:.3g}" d="{}"/>
<path class="work" stroke-width="{:.3g}" d="{}"/>
<path class="emptying" stroke-opacity="1" stroke-width="{:.3g}" d="{}"/></g>
)svg",
      opacity, origin.x, origin.y, map.rotation(WINDROW_EAST), map.pixel, -map.pixel, width, 3 * width,
      strokes.travel, width, strokes.work, std::clamp(0.7, 3 / map.pixel, 9 / map.pixel), strokes.emptying);
  return {text, !strokes.travel.empty(), !strokes.emptying.empty(), false};
}

}  // namespace windrow::writers
