// Draws the Voronoi faces and their drains. The pieces are first painted on a grid of cells no finer than
// the page can show, and the faces traced from that; so the picture's size does not depend on their number.
#include <algorithm>
#include <cmath>

#include "support/ground.hpp"
#include "svg/map.hpp"

namespace windrow::writers {
namespace {

__extension__ using Wide = __int128;

constexpr std::int64_t kNoFace = -1;
constexpr int kDx[] = {1, 0, -1, 0};
constexpr int kDy[] = {0, 1, 0, -1};

/// Cell (x, y) shows the place (x, y) * `side` of the drainage map.
class Cells {
 public:
  Cells(const windrow_plan& plan, const Map& map, const windrow_structure& structure)
      : side(std::max({static_cast<std::int64_t>(0.6 / map.pixel), std::max(plan.columns, plan.rows) / 2500,
                       std::int64_t{1}})),
        columns(plan.columns / side + 1),
        rows(plan.rows / side + 1),
        map_(map),
        shift_((structure.footprint - 1) / 2.0),
        labels_(columns * rows, kNoFace) {
    for (const windrow_piece& piece : std::span(structure.pieces, structure.piece_count)) paint(piece);
  }

  /// Four times the face, plus the drain.
  std::int64_t label(std::int64_t x, std::int64_t y) const {
    return x >= 0 && y >= 0 && x < columns && y < rows ? labels_[y * columns + x] : kNoFace;
  }
  windrow_point corner(double x, double y) const {
    return map_.place(x * static_cast<double>(side) + shift_, y * static_cast<double>(side) + shift_);
  }
  double size_on_page() const { return map_.pixel * static_cast<double>(side); }

  const std::int64_t side;
  const std::int64_t columns;
  const std::int64_t rows;

 private:
  /// The first cell at or past a place.
  std::int64_t cell_from(Wide place, std::int64_t cells) const {
    return static_cast<std::int64_t>(std::clamp<Wide>((place + side - 1) / side, 0, cells));
  }

  static Wide at(const windrow_stair& stair, std::int64_t lane) {
    const Wide lifted = Wide{stair.rise} * lane + stair.phase;
    return stair.start + lifted / stair.run - (lifted % stair.run < 0 ? 1 : 0);
  }

  void paint(const windrow_piece& piece) {
    // Pieces do not overlap, but a stranger's may, each over the whole map.
    if (painted_ > 2 * columns * rows) return;
    const bool vertical = piece.drain % 2 == 1;
    const std::int64_t lanes = vertical ? columns : rows;
    const std::int64_t places = vertical ? rows : columns;
    const std::int64_t label = std::int64_t{static_cast<std::uint32_t>(piece.face)} * 4 + piece.drain;
    for (std::int64_t lane = cell_from(piece.first, lanes); lane < cell_from(piece.last + 1, lanes); ++lane) {
      const std::int64_t k = lane * side - piece.first;
      const std::int64_t end = cell_from(at(piece.high, k), places);
      for (std::int64_t place = cell_from(at(piece.low, k), places); place < end; ++place) {
        ++painted_;
        labels_[vertical ? place * columns + lane : lane * columns + place] = label;
      }
    }
  }

  const Map& map_;
  double shift_;
  std::vector<std::int64_t> labels_;
  std::int64_t painted_ = 0;
};

/// Walks round a face with it on the left, from the south side of a cell, and marks the south sides passed.
std::vector<windrow_point> trace(const Cells& cells, std::int64_t x0, std::int64_t y0,
                                 std::vector<bool>& passed) {
  // The corner at which a cell's side begins, by the heading along that side.
  constexpr int corner_x[] = {0, 1, 1, 0};
  constexpr int corner_y[] = {0, 0, 1, 1};
  const std::int64_t label = cells.label(x0, y0);
  std::vector<windrow_point> outline;
  std::int64_t x = x0;
  std::int64_t y = y0;
  int heading = WINDROW_EAST;
  do {
    if (heading == WINDROW_EAST) passed[y * cells.columns + x] = true;
    const int before = heading;
    const int right = (heading + WINDROW_RIGHT) % 4;
    if (cells.label(x + kDx[heading], y + kDy[heading]) != label) {
      heading = (heading + WINDROW_LEFT) % 4;
    } else {
      x += kDx[heading];
      y += kDy[heading];
      if (cells.label(x + kDx[right], y + kDy[right]) == label) {
        x += kDx[right];
        y += kDy[right];
        heading = right;
      }
    }
    if (heading != before) {
      outline.push_back(cells.corner(static_cast<double>(x + corner_x[heading]),
                                     static_cast<double>(y + corner_y[heading])));
    }
  } while (x != x0 || y != y0 || heading != WINDROW_EAST);
  return outline;
}

std::string face_paths(const Cells& cells) {
  Outlines by_drain[4];
  std::vector<bool> passed(cells.columns * cells.rows);
  for (std::int64_t y = 0; y < cells.rows; ++y) {
    for (std::int64_t x = 0; x < cells.columns; ++x) {
      const std::int64_t label = cells.label(x, y);
      if (label == kNoFace || label == cells.label(x, y - 1) || passed[y * cells.columns + x]) continue;
      by_drain[label % 4].push_back(trace(cells, x, y, passed));
    }
  }
  // Steps too small to be seen as pixels are better drawn as the slanted line that they stand for.
  const double tolerance = cells.size_on_page() < 3 ? cells.size_on_page() : 0.03;
  std::string text;
  for (int drain = 0; drain < 4; ++drain) {
    text += fmt::format("<path fill=\"{}\" d=\"{}\"/>\n", kDrainColours[drain],
                        path_data(by_drain[drain], tolerance, 220'000));
  }
  return text;
}

/// Arrows in staggered rows, wherever one drain has room for them.
std::string drain_arrows(const Cells& cells, const Map& map) {
  const auto in_cells = [&](double length) {
    return static_cast<std::int64_t>(length / cells.size_on_page());
  };
  const std::int64_t spacing = std::max({in_cells(46) + 1, std::max(cells.columns, cells.rows) / 50});
  const std::int64_t room = in_cells(7);
  std::string text;
  for (std::int64_t y = spacing / 2; y < cells.rows; y += spacing) {
    for (std::int64_t x = y / spacing % 2 * (spacing / 2); x < cells.columns; x += spacing) {
      const auto drain = static_cast<int>(cells.label(x, y) % 4);
      bool fits = drain >= 0;
      for (int way = 0; way < 4; ++way)
        fits = fits && cells.label(x + room * kDx[way], y + room * kDy[way]) % 4 == drain;
      if (!fits) continue;
      const windrow_point at = cells.corner(static_cast<double>(x) + 0.5, static_cast<double>(y) + 0.5);
      text +=
          fmt::format(R"svg(<use xlink:href="#drain" transform="translate({:.1f} {:.1f})rotate({:.1f})"/>)svg"
                      "\n",
                      at.x, at.y, map.rotation(drain));
    }
  }
  return text;
}

std::string watershed_path(const windrow_area& lines, const Map& map) {
  constexpr std::size_t most_bytes = 1'000'000;
  std::string data;
  for (const windrow_ring& line : std::span(lines.rings, lines.count)) {
    for (std::size_t i = 0; i < line.count && data.size() < most_bytes; ++i) {
      const windrow_point at = map.place(line.points[i]);
      data += fmt::format("{}{:.1f} {:.1f}", i == 0 ? 'M' : ' ', at.x, at.y);
    }
  }
  return data.empty() ? data : "<path id=\"watersheds\" class=\"watershed\" d=\"" + data + "\"/>\n";
}

}  // namespace

FaceLayers draw_faces(const Task& task, const Map& map) {
  if (const windrow_off_grid* off_grid = off_grid_of(task.plan))
    return {"", "", watershed_path(off_grid->watersheds(&task.plan), map)};
  const auto& structure = task.extension<windrow_structure>(WINDROW_STRUCTURE);
  if (structure.piece_count == 0 || task.plan.rule->handling == WINDROW_MULCHED) return {};
  const Cells cells(task.plan, map, structure);
  return {"<g id=\"faces\" clip-path=\"url(#on-ground)\">\n" + face_paths(cells) + "</g>\n",
          "<g id=\"drains\">\n" + drain_arrows(cells, map) + "</g>\n", ""};
}

}  // namespace windrow::writers
