#include "drainage/raster/leftovers.hpp"

#include "drainage/raster/distances.hpp"

namespace windrow {
namespace {

using namespace pixels;

/// The earlier ones explain the later ones: a group gets the first that any of its pixels has.
enum class Cause : std::uint8_t {
  too_deep,
  no_cliff,
  narrow_cliff,
  dead_end,
  passage,
  cliff,
  corner,
  drift,
  no_room
};

class Explainer {
 public:
  explicit Explainer(const Board& board) : board_(board), distance_(carry_distances(board)) {
    for (Spot spot = 0; spot < board.size(); ++spot) {
      has_cliff_ = has_cliff_ || (board.is_lot(spot) && count_beside(spot, Raster::kCliff) > 0);
      has_outlet_ = has_outlet_ || distance_[spot] < kFar;
    }
  }

  std::vector<Leftover> explain() const {
    std::vector<Leftover> leftovers;
    std::vector<bool> seen(board_.size());
    for (Spot first = 0; first < board_.size(); ++first)
      if (board_.depth(first) > 0 && !seen[first]) leftovers.push_back(explain_group(first, seen));
    return leftovers;
  }

 private:
  int count_beside(Spot spot, int cell) const {
    return static_cast<int>(
        std::ranges::count(kHeadings, cell, [&](Heading h) { return board_.depth(board_.beside(spot, h)); }));
  }
  bool is_wall(Spot spot, Heading heading) const {
    return board_.depth(board_.beside(spot, heading)) == Raster::kWall;
  }

  Cause cause(Spot spot) const {
    if (board_.handling() == Handling::mulched) return Cause::no_room;
    if (board_.depth(spot) > board_.capacity()) return Cause::too_deep;
    if (!has_cliff_) return Cause::no_cliff;
    if (board_.handling() == Handling::binned) return Cause::no_room;
    if (!has_outlet_) return Cause::cliff;
    const int walls = count_beside(spot, Raster::kWall);
    // Only the edge of a group tells what stopped the machine.
    if (count_beside(spot, 0) == 0 && walls < 3) return Cause::no_room;
    const auto is_closed = [&](Heading aim) {
      const Spot next = board_.beside(spot, aim);
      return board_.depth(next) == Raster::kCliff && !board_.is_cliff(next, aim);
    };
    if (std::ranges::any_of(kHeadings, is_closed)) return Cause::narrow_cliff;
    if (walls == 3) return is_narrow_way_in(spot) ? Cause::dead_end : Cause::no_room;
    if (is_pinched(spot)) return Cause::passage;
    if (count_beside(spot, Raster::kCliff) > 0 && walls > 0) return Cause::cliff;
    if (walls > 0) return Cause::corner;
    return 2 * board_.depth(spot) > board_.capacity() ? Cause::drift : Cause::no_room;
  }

  bool is_pinched(Spot spot) const {
    return std::ranges::any_of(kHeadings,
                               [&](Heading h) { return is_wall(spot, h) && is_wall(spot, opposite(h)); });
  }

  /// Whether the end of an alley leads between walls all the way to clear ground.
  bool is_narrow_way_in(Spot spot) const {
    const Heading out = *std::ranges::find_if(kHeadings, [&](Heading h) { return !is_wall(spot, h); });
    while (board_.depth(spot) > 0 && is_pinched(spot)) spot = board_.beside(spot, out);
    return board_.depth(spot) == 0;
  }

  Leftover explain_group(Spot first, std::vector<bool>& seen) const {
    Leftover group{board_.pixel(first), board_.pixel(first), 0, {}};
    Cause first_cause = Cause::no_room;
    seen[first] = true;
    for (std::vector<Spot> open{first}; !open.empty(); ++group.pixels) {
      const Spot spot = open.back();
      open.pop_back();
      const Pixel pixel = board_.pixel(spot);
      group.low = {std::min(group.low.x, pixel.x), std::min(group.low.y, pixel.y)};
      group.high = {std::max(group.high.x, pixel.x), std::max(group.high.y, pixel.y)};
      first_cause = std::min(first_cause, cause(spot));
      for (const Heading heading : kHeadings) {
        const Spot side = board_.beside(spot, heading);
        for (const Spot next : {side, board_.beside(side, turned(heading, Side::left))}) {
          if (board_.depth(next) <= 0 || seen[next]) continue;
          seen[next] = true;
          open.push_back(next);
        }
      }
    }
    group.reason = words(first_cause);
    return group;
  }

  std::string words(Cause why) const {
    const std::string capacity = "the capacity of " + std::to_string(board_.capacity());
    switch (why) {
      case Cause::too_deep:
        return "a drift deeper than " + capacity;
      case Cause::no_cliff:
        return "no cliff or dump site borders the lot";
      case Cause::narrow_cliff:
        return "beside a cliff that is too narrow to take a throw";
      case Cause::dead_end:
        return "a dead end between walls, out of which this machine cannot throw";
      case Cause::passage:
        return "in or behind a passage between walls, too narrow for this machine's throws";
      case Cause::cliff:
        return "a cliff that this machine cannot throw at from the way in";
      case Cause::corner:
        return "against a wall, with no room to get behind the snow";
      case Cause::drift:
        return "a drift too deep for this machine's throws: two such piles would pass " + capacity;
      case Cause::no_room:
        break;
    }
    if (board_.handling() == Handling::mulched) return "not joined to the garage";
    if (board_.handling() == Handling::binned)
      return "the bin is full before the machine gets from the garage to a dump site";
    return "no way was found to bring it to a cliff within " + capacity;
  }

  const Board& board_;
  std::vector<int> distance_;
  bool has_cliff_ = false;
  bool has_outlet_ = false;
};

}  // namespace

std::vector<Leftover> explain_leftovers(const Raster& lot, const SnowRule& rule) {
  if (std::ranges::none_of(lot.cells, [](Raster::Cell cell) { return cell > 0; })) return {};
  Raster scratch = lot;
  return Explainer(Board(scratch, rule)).explain();
}

}  // namespace windrow
