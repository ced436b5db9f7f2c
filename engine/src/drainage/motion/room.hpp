// Where the centre of the machine, a disc one pixel wide, may stand and drive.
#pragma once

#include <optional>

#include "geometry/contours.hpp"
#include "ground/walls.hpp"
#include "windrow/area.hpp"

namespace windrow {

/// A hair under half the width, so that a gap of exactly one width is open.
inline constexpr double kRadius = 0.4995;
/// How far the chords of a lap may stray from its arcs.
inline constexpr double kArcTolerance = 0.01;
/// What a lap keeps from the outline at worst, after chords and rounding; so must every other glide.
inline constexpr double kLeastGap = 0.482;

inline bool can_drive(const Contours& ground, Point from, Point to) {
  return ground.clear({from, to}, kLeastGap);
}

/// The connected parts of the room. The first is the one nearest to `start`, or else the largest.
Area rooms_in(const Area& ground, std::optional<Point> start);

/// The rings of the part that is nearest to the garage. None if there is no room.
std::vector<Ring> room_round_garage(const Plan& plan);

/// The area that the machine passes over when its centre goes everywhere in the room.
double swept_area(const Polygon& room);

/// Drops the corners of a way that a straight drive can cut.
Polyline pulled_tight(Polyline way, const std::function<bool(Point, Point)>& passable);

}  // namespace windrow
