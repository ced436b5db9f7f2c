#include "stages/laps/haul.hpp"

namespace windrow::edge_laps {
namespace {

constexpr std::string_view kHaulProcedure =
    R"(# Takes the fringe from (x0, y0) to (x1, y1) in n loads. Each is pushed along the wall, thrown out from it on
# the last stretch (bx, by), and pushed from behind, at (ox, oy), to a stop between (sx0, sy0) and (sx1, sy1).
# On the last width of that, (wx, wy), the machine throws `far`.
proc lap_haul(n, x0, y0, x1, y1, bx, by, side, ox, oy, sx0, sy0, sx1, sy1, wx, wy, far) {
  for load in 0 .. n {
    let x = x0 + muldiv(load + 1, x1 - x0, n / 2, n)
    let y = y0 + muldiv(load + 1, y1 - y0, n / 2, n)
    if bx != 0 or by != 0 {
      glide(x - bx, y - by, 1, FRONT, 1)
    }
    glide(x, y, 1, side, 1)
    glide(x + ox, y + oy, 0, NONE, 0)
    let gaps = max(n - 1, 1)
    let sx = sx0 + muldiv(load, sx1 - sx0, 0, gaps)
    let sy = sy0 + muldiv(load, sy1 - sy0, 0, gaps)
    if max(abs(sx - wx - x - ox), abs(sy - wy - y - oy)) > 128 { glide(sx - wx, sy - wy, 1, FRONT, 1) }
    glide(sx, sy, 1, FRONT, far)
    glide(x + ox, y + oy, 0, NONE, 0)
    glide(x, y, 0, NONE, 0)
  }
}

)";

}  // namespace

void write_haul(const Segment& path, Side inward, const Haul& haul, Script& script) {
  const auto loads = static_cast<double>(haul.loads);
  const double load_length = path.length() / loads;
  // The pile lies a pixel ahead, so it is thrown aside from a pixel before the load's end.
  const Point last_pixel = path.forward() * (load_length > 1.1 ? 1 : load_length);
  const Point normal = path.left() * (inward == Side::left ? 1 : -1), to_behind = normal - haul.way;
  const FinePoint start = to_fine(path.a), end = to_fine(path.b), back = to_fine(last_pixel),
                  behind = to_fine(to_behind);
  const FinePoint first = to_fine(haul.stops.a), last = to_fine(haul.stops.b);
  const double hauled =
      loads *
      (distance(path.at(1 / loads) + to_behind, haul.stops.a) + distance(path.b + to_behind, haul.stops.b)) /
      2;
  const FinePoint way = to_fine(haul.way);
  const bool pushes = load_length > 1.1;
  script.include(kHaulProcedure);
  script.call("lap_haul", haul.loads, start.x, start.y, end.x, end.y, pushes ? back.x : 0,
              pushes ? back.y : 0, inward, behind.x, behind.y, first.x, first.y, last.x, last.y, way.x, way.y,
              haul.last_throw);
  script.arrive(path.b,
                glide_cost(Count{7} * haul.loads, path.length() + 2 * (hauled + loads * norm(to_behind)),
                           path.length() + hauled, 4 * loads));
}

}  // namespace windrow::edge_laps
