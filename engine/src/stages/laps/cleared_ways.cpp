#include "stages/laps/cleared_ways.hpp"

#include "ground/outline.hpp"

namespace windrow::edge_laps {

ClearedWays::ClearedWays(const Plan& plan, Lot lot)
    : lot_(std::move(lot)),
      ground_(rings_of(polygons_of(drivable_of(plan.outline)))),
      room_(room_round_garage(plan)),
      cleared_(plan, lot_, ground_),
      driver_(ground_, room_, cleared_, to_pixels(centre(plan.garage))) {}

}  // namespace windrow::edge_laps
