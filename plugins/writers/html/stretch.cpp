#include "html/stretch.hpp"

#include <algorithm>
#include <cmath>

namespace windrow::writers {
namespace {

/// What a phone holds with its keyframes.
constexpr double kMostCells = 4e6;
/// The page looks at every pixel along a glide, however few moves the glides count for.
constexpr double kLongestFreePath = 2e7;
/// So many moves are replayed in some seconds.
constexpr std::uint64_t kMostMovesReplayed = 300'000'000;
/// Pixels round the machine's way. Snow that is thrown farther is not met again within the stretch.
constexpr std::int64_t kMargin = 8;
constexpr int kGlide = 4;

/// The largest number from 0 to `most` that fits. If one does, so must all below it.
template <class Fits>
std::int64_t largest(std::int64_t most, Fits fits) {
  if (fits(most)) return most;
  std::int64_t least = 0;
  while (most - least > 1) {
    const std::int64_t middle = least + (most - least) / 2;
    (fits(middle) ? least : most) = middle;
  }
  return least;
}

bool is_small(const Box& box) {
  return static_cast<double>(box.columns) * static_cast<double>(box.rows) <= kMostCells;
}

/// The corners of a way.
struct Range {
  windrow_fine_point low;
  windrow_fine_point high;

  Range with(windrow_fine_point place) const {
    return {{std::min(low.x, place.x), std::min(low.y, place.y)},
            {std::max(high.x, place.x), std::max(high.y, place.y)}};
  }

  Box box(const windrow_plan& plan, std::int64_t margin) const {
    const auto pixel = [](std::int64_t fine, std::int64_t aside, std::int64_t size) {
      return std::clamp<std::int64_t>(fine / WINDROW_FINE + aside, 0, size - 1);
    };
    const std::int64_t x = pixel(low.x, -margin, plan.columns);
    const std::int64_t y = pixel(low.y, -margin, plan.rows);
    return {x, y, pixel(high.x, margin, plan.columns) - x + 1, pixel(high.y, margin, plan.rows) - y + 1};
  }
};

/// The tour's steps one by one, of which a run may be taken in parts.
class Steps {
 public:
  explicit Steps(const windrow_plan& plan) : plan_(plan), at_(plan.garage) {}

  void seek(std::uint64_t moves) { require(plan_.seek(&plan_, moves, &at_)); }
  windrow_fine_point at() const { return at_; }

  /// What remains of the current step, or null at the end.
  const windrow_step* peek() {
    if (next_ == count_) {
      count_ = plan_.read_steps(&plan_, batch_.data(), batch_.size());
      next_ = 0;
    }
    return next_ < count_ ? &batch_[next_] : nullptr;
  }

  const windrow_detail& detail(const Task& task) const { return *task.details.of(&plan_, next_); }

  /// Of the current step: its moves, and where the first `moves` of them lead.
  std::int64_t moves() const { return std::max<std::int64_t>(batch_[next_].count, 1); }
  windrow_fine_point after(std::int64_t moves) const {
    const windrow_fine_point to = batch_[next_].to;
    return {at_.x + (to.x - at_.x) / this->moves() * moves, at_.y + (to.y - at_.y) / this->moves() * moves};
  }

  void take(std::int64_t moves) {
    at_ = after(moves);
    if ((batch_[next_].count -= moves) <= 0) ++next_;
  }

 private:
  const windrow_plan& plan_;
  windrow_fine_point at_;
  std::vector<windrow_step> batch_ = std::vector<windrow_step>(1024);
  std::size_t next_ = 0;
  std::size_t count_ = 0;
};

void skip(Steps& steps, std::uint64_t moves) {
  // Seeking does not count glides, so it serves only where no replay has to arrive at the same place.
  if (moves > kMostMovesReplayed) return steps.seek(moves);
  for (auto left = static_cast<std::int64_t>(moves); left > 0 && steps.peek() != nullptr;) {
    const std::int64_t taken = std::min(left, steps.moves());
    steps.take(taken);
    left -= taken;
  }
}

/// Returns the range of the steps that it has added.
Range add_steps(Stretch& stretch, Steps& steps, const Task& task, std::int64_t most) {
  const windrow_plan& plan = task.plan;
  Range range{steps.at(), steps.at()};
  double free_path = 0;
  while (const windrow_step* step = steps.peek()) {
    const std::int64_t moves = largest(std::min(most - stretch.moves, steps.moves()), [&](std::int64_t some) {
      return is_small(range.with(steps.after(some)).box(plan, kMargin));
    });
    if (moves == 0 || free_path > kLongestFreePath) return range;
    const bool glides = step->heading == WINDROW_NONE;
    stretch.steps.add((glides ? kGlide : step->heading) + (step->working != 0 ? 8 : 0) +
                      16 * (step->side + 1));
    if (step->side != WINDROW_NONE) stretch.steps.add(step->distance);
    if (has_details(task)) {
      stretch.steps.add(std::llround(10 * steps.detail(task).chute_angle));
      // The sign tells of reversing.
      stretch.steps.add(std::max(1LL, std::llround(1e4 * steps.detail(task).speed)) *
                        (steps.detail(task).reverse != 0 ? -1 : 1));
    }
    if (glides) {
      const windrow_fine_point way{step->to.x - steps.at().x, step->to.y - steps.at().y};
      stretch.steps.add(way);
      free_path += std::hypot(way.x, way.y) / WINDROW_FINE;
    } else {
      stretch.steps.add(moves);
    }
    steps.take(moves);
    range = range.with(steps.at());
    stretch.moves += moves;
    ++stretch.step_count;
  }
  stretch.reaches_end = true;
  return range;
}

void add_cells(Stretch& stretch, const Task& task) {
  const bool replays = stretch.first <= kMostMovesReplayed;
  const Box& box = stretch.box;
  std::vector<std::int32_t> cells(box.columns * box.rows);
  windrow_snapshot snapshot = {WINDROW_HEAD(windrow_snapshot),
                               replays ? stretch.first : 0,
                               box.x,
                               box.y,
                               box.columns,
                               box.rows,
                               cells.data(),
                               0,
                               0};
  require(task.extension<windrow_raster>(WINDROW_RASTER).snapshot(&task.plan, &snapshot));
  stretch.load = snapshot.load;
  stretch.depths_known = replays && snapshot.known != 0;
  for (auto run = cells.begin(); run != cells.end();) {
    const auto end = std::find_if(run, cells.end(), [&](std::int32_t cell) { return cell != *run; });
    stretch.cells.add(*run);
    stretch.cells.add(end - run);
    run = end;
  }
}

}  // namespace

Stretch read_stretch(Task& task, std::uint64_t first, std::int64_t most) {
  const windrow_plan& plan = task.plan;
  Steps steps(plan);
  skip(steps, first);
  if (first > 0 && steps.peek() == nullptr) {
    throw Refusal(
        fmt::format("--play-from {} is past the last move of the tour; give a smaller number", first));
  }
  Stretch stretch;
  stretch.first = first;
  stretch.start = steps.at();
  const Range range = add_steps(stretch, steps, task, most);
  const auto fits = [&](std::int64_t margin) { return is_small(range.box(plan, margin)); };
  stretch.box = range.box(plan, largest(std::max(plan.columns, plan.rows), fits));
  add_cells(stretch, task);
  return stretch;
}

}  // namespace windrow::writers
