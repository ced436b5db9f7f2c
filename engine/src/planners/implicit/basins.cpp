#include "planners/implicit/basins.hpp"

#include <algorithm>
#include <map>

#include "planners/implicit/bands.hpp"
#include "tour/language/piece_map.hpp"

namespace windrow {
namespace {

Trapezoid single(Coord lane, Range rows) {
  return {Axis::columns, {lane, lane}, Line::level(rows.first), Line::level(rows.last + 1)};
}

/// Lanes of fresh snow that lead straight to a root, as strips of the pixels in the squares' first lanes.
std::vector<Strips> strips_of(const Drainage& drainage, Heading drain, int footprint) {
  std::vector<Trapezoid> shapes;
  for (const Patch& patch : drainage.patches) {
    const Face& face = drainage.face_of(patch);
    if (face.drain != drain || face.shore < 0 || patch.depth != 1) continue;
    const Line& roots = drainage.shores[face.shore].roots;
    const Trapezoid strip{patch.shape.axis, patch.shape.lanes, roots, roots.shifted(0, 1)};
    for (const Trapezoid& part : clip(strip, patch.shape.sides())) {
      for (const Range lanes : filled_lanes(part)) {
        Trapezoid shape = patch.shape.within(lanes);
        shape.high = shape.high.shifted(0, footprint - 1);
        shapes.push_back(upright(shape, drain, Axis::columns));
      }
    }
  }
  std::ranges::stable_sort(shapes, {}, [](const Trapezoid& shape) { return shape.lanes.first; });
  std::vector<Strips> groups;
  std::multimap<Coord, std::size_t> by_next_lane;
  for (const Trapezoid& shape : shapes) {
    const Coord lane = shape.lanes.first;
    const auto [begin, end] = by_next_lane.equal_range(lane);
    const auto found = std::find_if(begin, end, [&](const auto& entry) {
      return (groups[entry.second].back().places(lane - 1) & shape.places(lane)).size() >= footprint;
    });
    const std::size_t group = found == end ? groups.size() : found->second;
    found == end ? void(groups.emplace_back()) : void(by_next_lane.erase(found));
    groups[group].push_back(shape);
    by_next_lane.emplace(shape.lanes.last + 1, group);
  }
  return groups;
}

/// In each lane but the last: the rows that it and the next lane both have, or that either has.
Strips with_next_lane(const Strips& strips, bool both) {
  Strips out;
  for (std::size_t i = 0; i < strips.size(); ++i) {
    const auto& [axis, lanes, low, high] = strips[i];
    const Trapezoid inner{axis,
                          {lanes.first, lanes.last - 1},
                          low.shifted((low.rise > 0) == both ? -1 : 0, 0),
                          high.shifted((high.rise < 0) == both ? -1 : 0, 0)};
    if (!inner.lanes.empty()) out.push_back(inner);
    if (i + 1 == strips.size()) break;
    const Range a = strips[i].places(lanes.last);
    const Range b = strips[i + 1].places(lanes.last + 1);
    out.push_back(
        single(lanes.last, both ? a & b : Range{std::min(a.first, b.first), std::max(a.last, b.last)}));
  }
  return out;
}

/// All the pixels of the squares, two wide, whose first lanes the strips hold.
Strips widened(const Strips& strips) {
  const auto [first, last] = lanes_of(strips);
  Strips out{single(first, strips.front().places(first))};
  for (const auto& [axis, lanes, low, high] : with_next_lane(strips, false)) {
    out.push_back({axis, {lanes.first + 1, lanes.last + 1}, low.shifted(1, 0), high.shifted(1, 0)});
  }
  out.push_back(single(last + 1, strips.back().places(last)));
  return out;
}

/// Without the lanes in which the lot goes on below the foot, or that may not meet the next lane.
Strips sound_lanes(const Strips& strips, Heading drain, const Lot& pixels) {
  const Axis axis = axis_of(drain);
  Strips out;
  for (const Trapezoid& shape : strips) {
    Ranges faulty;
    const Trapezoid below{shape.axis, shape.lanes, shape.low.shifted(0, -1), shape.low};
    for (const Trapezoid& part : pixels.by(axis).inside(upright(below, drain, axis)))
      faulty.push_back(part.lanes);
    const Coord step = static_cast<Coord>(ceil_div(std::abs(shape.low.rise), shape.low.run));
    if (shape.low.at(shape.lanes.first) != shape.low.at(shape.lanes.last)) {
      faulty.push_back(lanes_above(shape.low.shifted(0, step + 1), shape.high, shape.lanes));
    }
    for (const Range lanes : without({shape.lanes}, joined(std::move(faulty))))
      out.push_back(shape.within(lanes));
  }
  return out;
}

/// Cuts the strips wherever a row would have a gap, or the feet jump by more than `most_step`.
std::vector<Strips> gapless(const Strips& strips, Coord most_step) {
  std::vector<Strips> parts;
  bool feet_rise = false;
  bool heads_fall = false;
  const auto goes_on = [&](Range from, Range to) {
    if ((feet_rise && to.first < from.first) || (heads_fall && to.last > from.last)) return false;
    feet_rise = feet_rise || to.first > from.first;
    heads_fall = heads_fall || to.last < from.last;
    return true;
  };
  for (const Trapezoid& shape : strips) {
    const Range first = shape.places(shape.lanes.first);
    const Range last = shape.places(shape.lanes.last);
    const auto joins = [&](const Trapezoid& before) {
      const Range end = before.places(before.lanes.last);
      return before.lanes.last + 1 == shape.lanes.first && !(end & first).empty() &&
             std::abs(end.first - first.first) <= most_step && goes_on(end, first) && goes_on(first, last);
    };
    if (parts.empty() || !joins(parts.back().back())) {
      parts.emplace_back();
      feet_rise = heads_fall = false;
      goes_on(first, last);
    }
    parts.back().push_back(shape);
  }
  return parts;
}

/// The first and last lanes of the strips, where their feet and heads have their extremes.
std::vector<std::pair<Coord, Range>> corners_of(const Strips& strips) {
  std::vector<std::pair<Coord, Range>> corners;
  for (const Trapezoid& shape : strips) {
    for (const Coord lane : {shape.lanes.first, shape.lanes.last})
      corners.emplace_back(lane, shape.places(lane));
  }
  return corners;
}

/// The rows of gapless strips.
Strips rows_of(const Strips& strips) {
  // Each row starts in the first trapezoid that has it, and ends in the last.
  std::vector<Border> borders;
  for (const int weight : {1, -1}) {
    Ranges done;
    for (std::size_t i = 0; i < strips.size(); ++i) {
      const Trapezoid& shape = strips[weight > 0 ? i : strips.size() - 1 - i];
      const Box box = shape.box();
      const Trapezoid round{Axis::rows, {box.y0, box.y1}, Line::level(box.x0), Line::level(box.x1 + 1)};
      for (const Trapezoid& part : clip(round, shape.sides())) {
        for (const Range rows : without({part.lanes}, done))
          borders.push_back({rows, weight > 0 ? part.low : part.high, weight});
        done.push_back(part.lanes);
        done = joined(std::move(done));
      }
    }
  }
  Strips rows;
  for (const Cell& cell : overlay(Axis::rows, borders)) rows.push_back(cell.shape);
  std::ranges::sort(rows, {}, &Trapezoid::lanes);
  return rows;
}

/// Cuts off the rows at the top that are one pixel wide. Returns false if such a row is left above the
/// lowest.
bool make_two_wide(Basin& basin) {
  Ranges wide;
  for (const Trapezoid& rows : basin.by_rows) {
    for (const Range range : filled_lanes({rows.axis, rows.lanes, rows.low.shifted(0, 1), rows.high}))
      wide.push_back(range);
  }
  wide = joined(std::move(wide));
  if (wide.size() != 1 || wide[0].first > basin.by_rows.front().lanes.first + 1) return false;
  const std::array below_top{HalfPlane{0, -1, -wide[0].last}};
  for (Strips* strips : {&basin.by_lanes, &basin.by_rows}) {
    Strips kept;
    for (const Trapezoid& shape : *strips)
      std::ranges::copy(clip(shape, below_top), std::back_inserter(kept));
    *strips = std::move(kept);
  }
  return true;
}

/// Compares the moves for each throw that a load travels. A windrow takes one, or two if the machine drives
/// back empty; to that come the turn at the end of each row, the way back up, and the way through each band.
bool sweeping_pays(const Strips& strips, const Carrier& carrier, SweepStyle style) {
  const auto lanes = static_cast<double>(lanes_of(strips).size());
  const double opening = style == SweepStyle::throws_back ? 0 : kMovesToOpen;
  const double windrows = (style == SweepStyle::one_handed ? 2 : 1) + (kMovesToTurn + opening) / lanes;
  return windrows < carrier.strategy.trip_cost;
}

class BasinFinder {
 public:
  BasinFinder(const Drainage& drainage, const Lot& pixels, const Carrier& carrier, SweepStyle style)
      : drainage_(drainage),
        pixels_(pixels),
        carrier_(carrier),
        style_(style),
        pieces_(drainage.pieces()),
        map_(pieces_) {}

  std::vector<Basin> find() const {
    std::vector<Basin> basins;
    for (const Heading drain : kHeadings) {
      for (const Strips& strips : strips_of(drainage_, drain, carrier_.footprint())) {
        const Strips lanes =
            sound_lanes(carrier_.footprint() == 1 ? strips : widened(strips), drain, pixels_);
        for (Strips& part : gapless(lanes, style_ == SweepStyle::one_handed ? 1 : kMaxGridSize)) {
          if (!sweeping_pays(part, carrier_, style_)) continue;
          Basin basin{drain, part, rows_of(part), {}, {}, 0};
          if ((style_ == SweepStyle::throws_back || make_two_wide(basin)) && anchor(basin))
            basins.push_back(std::move(basin));
        }
      }
    }
    return basins;
  }

 private:
  bool anchor(Basin& basin) const {
    const Trapezoid& highest = basin.by_rows.back();
    const Range peaks = highest.places(highest.lanes.last);
    basin.peak = style_ != SweepStyle::one_handed || starts_low(basin, carrier_) ? peaks.first : peaks.last;
    const Coord lowest = basin.by_rows.front().lanes.first;
    const Range lanes = basin.by_rows.front().places(lowest);
    const Coord spare = carrier_.footprint() - 1;
    for (const Coord lane : {lanes.first, lanes.last}) {
      for (const Coord first_lane : {lane, lane - spare}) {
        const Range squares{basin.by_lanes.front().lanes.first, basin.by_lanes.back().lanes.last - spare};
        if (style_ == SweepStyle::one_handed && !squares.holds(first_lane)) continue;
        // A one-handed sweep only follows the roots, so its square need not hold a pixel of the lowest row.
        const Coord row = style_ != SweepStyle::one_handed
                              ? lowest
                              : std::max(places_in(basin.by_lanes, first_lane).first,
                                         places_in(basin.by_lanes, first_lane + 1).first);
        const Pixel square = basin.on_grid({first_lane, sign_of(basin.drain) > 0 ? row + spare : row});
        const auto piece = map_.find(square);
        const int shore = piece ? drainage_.face_of(drainage_.patches[*piece]).shore : -1;
        if (shore < 0 || map_[*piece].drain != basin.drain ||
            drainage_.shores[shore].root(first_lane) != square)
          continue;
        basin.entry = {lane, lowest};
        basin.root = {shore, first_lane};
        return true;
      }
    }
    return false;
  }

  const Drainage& drainage_;
  const Lot& pixels_;
  const Carrier& carrier_;
  SweepStyle style_;
  std::vector<Piece> pieces_;
  PieceMap map_;
};

/// Where the feet fall ahead of a one-handed sweep, it throws the first pixel of a row along the shore.
bool starts_rows_on_fringe(const Basin& basin, const Carrier& carrier) {
  const auto corners = corners_of(basin.by_lanes);
  const Coord first_foot = (starts_low(basin, carrier) ? corners.front() : corners.back()).second.first;
  return first_foot > basin.by_rows.front().lanes.first;
}

}  // namespace

bool starts_low(const Basin& basin, const Carrier& carrier) {
  return sign_of(turned(basin.drain, mirrored(carrier.hand))) > 0;
}

std::vector<Trapezoid> Basin::cleared(int footprint) const {
  std::vector<Trapezoid> shapes;
  for (Trapezoid shape : footprint == 1 ? by_lanes : with_next_lane(by_lanes, true)) {
    if (rows_left > 0 ? shape.lanes.first < peak : shape.lanes.last >= peak)
      shape.high = shape.high.shifted(0, -std::abs(rows_left));
    shape = upright(shape, drain, axis_of(drain));
    shape.high = shape.high.shifted(0, 1 - footprint);
    if (const auto kept = trimmed(shape)) shapes.push_back(*kept);
  }
  return shapes;
}

std::vector<Basin> take_basins(Drainage& drainage, const Lot& pixels, const Carrier& carrier,
                               SweepStyle style, bool spares_fringe) {
  std::vector<Basin> basins = BasinFinder(drainage, pixels, carrier, style).find();
  // With reach to spare, the sweep keeps such rows' snow off the fringe by itself.
  if (style == SweepStyle::one_handed && spares_fringe && (carrier.spare == 0 || carrier.reach < 2))
    std::erase_if(basins, [&](const Basin& basin) { return starts_rows_on_fringe(basin, carrier); });
  for (Basin& basin : basins) {
    choose_bands(basin, carrier, style);
    for (Strips* strips : {&basin.by_lanes, &basin.by_rows}) strips->shrink_to_fit();
  }
  for (const Heading drain : kHeadings) {
    set_depth(drainage.patches, cleared_by(basins, drain, carrier.footprint()), 0,
              [&](const Patch& patch) { return drainage.face_of(patch).drain == drain; });
  }
  return basins;
}

Region cleared_by(const std::vector<Basin>& basins, Heading drain, int footprint) {
  std::vector<Cell> cells;
  for (int number = 0; number < std::ssize(basins); ++number) {
    if (basins[number].drain != drain) continue;
    for (const Trapezoid& shape : basins[number].cleared(footprint)) cells.push_back({shape, number});
  }
  cells.shrink_to_fit();
  return Region(std::move(cells));
}

RootCalls calls_for(std::vector<Basin> basins, const Carrier& carrier, StripTable& strips) {
  RootCalls sweeps;
  for (Basin& basin : basins) {
    const Range lanes = strips.add(basin.by_lanes), rows = strips.add(basin.by_rows);
    Script& calls = sweeps[{basin.root.shore, basin.root.lane}];
    const auto call = [&](std::string_view name, auto... more) {
      calls.call(name, basin.drain, lanes.first, rows.first, rows.last + 1, basin.root.lane, basin.entry.x,
                 basin.entry.y, more...);
    };
    if (basin.first_band < full_band(carrier)) calls.call("engine_cut_bands", basin.first_band, basin.band);
    call("sweep_basin", basin.peak);
    if (!basin.convoys.statements().empty()) call("engine_use_basin");
    calls.append(std::move(basin.convoys));
  }
  return sweeps;
}

}  // namespace windrow
