#include "drainage/catchments.hpp"

#include <numeric>

#include "drainage/cliff_edges.hpp"
#include "drainage/euclidean_voronoi.hpp"
#include "geometry/lists.hpp"
#include "geometry/partition.hpp"
#include "ground/walls.hpp"
#include "windrow/linework.hpp"

namespace windrow {
namespace {

using Slope = Catchment::Slope;

// `./run ratios --catchments` measures what these numbers lead to.

/// In pixels: a shorter cliff gets no passes of its own.
constexpr double kShortestCliff = 24;
/// Only so many of the longest do, since joining takes cubic time.
constexpr std::size_t kMostCliffs = 200;
/// Each holds a whole program, of about 30 kB.
constexpr std::size_t kMostCatchments = 24;
/// A cliff counts as straight while it strays by less than this share of the lot's area over its perimeter.
constexpr double kStraight = 0.1;
/// In widths of drive, for each band that passes: a width of border, and a pass that ends at a slanted cliff.
constexpr double kBorderCost = 10;
constexpr double kPassEndCost = 5;
/// On one grid, snow that has no straight lane to its own cliff may find one to another. A border bars that,
/// and adds so much to the cost of hauling it.
constexpr double kBendCost = 0.2;
/// Two catchments are joined if that adds less than this share to their work, however large they are.
constexpr double kLeastGain = 0.005;

double length_of_all(const std::vector<Segment>& edges) {
  return std::transform_reduce(edges.begin(), edges.end(), 0.0, std::plus(), std::mem_fn(&Segment::length));
}

std::vector<Ring> as_rings(const std::vector<FineSegment>& edges) {
  std::vector<Ring> rings;
  rings.reserve(edges.size());
  for (const auto& [from, to] : edges) rings.push_back({to_pixels(from), to_pixels(to)});
  return rings;
}

/// The longest straight cliffs, or none if they are not half of all. Joined edges that stray from a line by
/// less than `tolerance` count as one.
std::vector<Segment> straight_cliffs(const std::vector<FineSegment>& edges, double tolerance) {
  std::vector<Polyline> chains;
  for (const auto& [from, to] : edges) {
    if (chains.empty() || chains.back().back() != to_pixels(from)) chains.push_back({to_pixels(from)});
    chains.back().push_back(to_pixels(to));
  }
  std::vector<Segment> cliffs;
  double length = 0;
  for (const Polyline& chain : chains) {
    const Polyline line = simplify(chain, tolerance);
    length += length_of(line);
    for (std::size_t i = 1; i < line.size(); ++i) {
      if (distance(line[i - 1], line[i]) >= kShortestCliff) cliffs.push_back({line[i - 1], line[i]});
    }
  }
  std::ranges::stable_sort(cliffs, std::greater(), &Segment::length);
  cliffs.resize(std::min(cliffs.size(), kMostCliffs));
  return 2 * length_of_all(cliffs) < length ? std::vector<Segment>{} : cliffs;
}

/// The cosine and the sine of the angle from a grid along one to the other, which is at most 45°.
Point slant_between(const Segment& one, const Segment& other) {
  const double along = std::abs(dot(one.forward(), other.forward())),
               across = std::abs(dot(one.left(), other.forward()));
  return {std::max(along, across), std::min(along, across)};
}

/// The faces into which the sites' diagram cuts the ground.
Area faces_of(const Area& ground, const std::vector<FineSegment>& sites) {
  std::vector<Polyline> lines = voronoi_diagram(sites);
  for (Ring& ring : rings_of(ground)) {
    ring.push_back(ring.front());
    lines.push_back(std::move(ring));
  }
  const IndexedArea inside(ground);
  Area faces = faces_between(split_at_crossings(lines));
  std::erase_if(faces, [&](const Polygon& face) {
    const Point point = point_in(face);
    return inside.nearest_to(point) != point;
  });
  return faces;
}

/// Of the triangle between an edge and the cliff, unless the way from that edge is straight and square to it.
double bent_moment_of(const Segment& edge, const Segment& cliff, const Contours& ground) {
  const Point from = edge.at(0.5);
  const double part = cliff.nearest_part(from), depth = distance(from, cliff);
  const bool is_straight =
      part > 0 && part < 1 && !ground.cast(from, Segment{from, cliff.at(part)}.forward(), 0.8 * depth);
  return is_straight ? 0 : edge.length() * depth * depth / 3;
}

void add_to(Catchment::Border& border, Catchment::Border more) {
  move_onto(border.edges, std::move(more.edges));
  border.bent_moment += more.bent_moment;
}

bool has_cliff(const Catchment& catchment) {
  return std::ranges::any_of(catchment.slopes,
                             [](const Slope& slope) { return slope.cliff_length >= kShortestCliff / 2; });
}

}  // namespace

double Catchment::Border::length() const { return length_of_all(edges); }

Catchments::Catchments(const Outline& outline, double band)
    : Catchments(outline, band, cliff_edges(outline, kClearingReach)) {}

Catchments::Catchments(const Outline& outline, double band, const std::vector<FineSegment>& edges)
    : band_(band), cliffs_(as_rings(edges)) {
  const Area ground = polygons_of(outline.ground);
  const double breadth = area_of(ground) / perimeter_of(rings_of(ground));
  const std::vector<Segment> sites = straight_cliffs(edges, kStraight * breadth);
  const auto is_slanted = [&](const Segment& site) { return slant_between(sites[0], site).y > 0.02; };
  if (std::ranges::none_of(sites, is_slanted)) return;
  cut(unite(ground), sites);
  // These lie behind walls, as their cliff sees it.
  for (int number = 0; number < next_number_; ++number) {
    if (all_.contains(number) && !has_cliff(all_.at(number))) dissolve(number);
  }
  join_where_it_pays();
}

void Catchments::cut(const Area& ground, const std::vector<Segment>& sites) {
  std::vector<FineSegment> fine_sites;
  fine_sites.reserve(sites.size());
  for (const Segment& site : sites) fine_sites.push_back({to_fine(site.a), to_fine(site.b)});
  Area faces = faces_of(ground, fine_sites);

  // A face's edge is a border if another face has it the other way round.
  using Key = std::tuple<double, double, double, double>;
  std::map<Key, int> face_left_of;
  std::vector<const Segment*> site_of;
  std::vector<double> depths;
  for (const Polygon& face : faces) {
    for (const Ring& ring : rings_of(Area{face})) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point from = ring[i], to = ring[(i + 1) % ring.size()];
        face_left_of[{from.x, from.y, to.x, to.y}] = static_cast<int>(depths.size());
      }
    }
    const Point middle = point_in(face);
    // The face of a reflex corner is as near to both its edges, and goes to the longer.
    site_of.push_back(&*std::ranges::min_element(
        sites, {}, [&](const Segment& site) { return std::round(distance(middle, site)); }));
    depths.push_back(distance(middle, *site_of.back()));
  }
  const auto for_each_edge = [&](const auto& visit) {
    for (const auto& [key, face] : face_left_of) {
      const auto [ax, ay, bx, by] = key;
      const auto beyond = face_left_of.find({bx, by, ax, ay});
      visit(Segment{{ax, ay}, {bx, by}}, face, beyond == face_left_of.end() ? -1 : beyond->second);
    }
  };
  Partition slopes(faces.size());
  for_each_edge([&](const Segment&, int face, int beyond) {
    if (beyond >= 0 && site_of[face] == site_of[beyond]) slopes.join(face, beyond);
  });

  next_number_ = static_cast<int>(faces.size());
  for (int face = 0; face < next_number_; ++face) {
    Catchment& catchment = all_[slopes.find(face)];
    catchment.lead = *site_of[face];
    if (catchment.slopes.empty()) catchment.slopes.push_back({catchment.lead});
    catchment.slopes[0].area += area_of(faces[face]);
    catchment.slopes[0].moment += area_of(faces[face]) * depths[face];
    catchment.faces.push_back(std::move(faces[face]));
  }
  const Contours outline(rings_of(ground));
  for_each_edge([&](const Segment& edge, int face, int beyond) {
    Catchment& catchment = all_.at(slopes.find(face));
    if (beyond < 0 && !cliffs_.clear({edge.at(0.5), edge.at(0.5)}, 0.01))
      catchment.slopes[0].cliff_length += edge.length();
    if (beyond >= 0 && slopes.find(beyond) != slopes.find(face))
      add_to(catchment.borders[slopes.find(beyond)], {{edge}, bent_moment_of(edge, catchment.lead, outline)});
  });
}

// A lane that meets its cliff at a slant is longer by the secant, and the passes across it end at that cliff.
Catchments::Lead Catchments::lead_of(const std::vector<Slope>& slopes) const {
  Lead best;
  for (const Slope& candidate : slopes) {
    double loss = 0;
    for (const Slope& slope : slopes) {
      const auto [cosine, sine] = slant_between(candidate.cliff, slope.cliff);
      const double bands = 1 + slope.moment / std::max(slope.area, 1.0) / band_;
      loss += slope.moment / band_ * (1 / cosine - 1) + kPassEndCost * bands * slope.cliff_length * sine;
    }
    if (loss < best.loss) best = {candidate.cliff, loss};
  }
  return best;
}

double Catchments::saving_of_joining(int one, int other) const {
  const Catchment &first = all_.at(one), &second = all_.at(other);
  std::vector<Slope> both = first.slopes;
  move_onto(both, second.slopes);
  double area = 0, hauling = 0;
  for (const Slope& slope : both) area += slope.area, hauling += slope.moment / band_;
  const Catchment::Border &ours = first.borders.at(other), &theirs = second.borders.at(one);
  const double border = kBorderCost * (1 + hauling / std::max(area, 1.0)) * ours.length() +
                        kBendCost * (ours.bent_moment + theirs.bent_moment) / band_;
  return std::max(border, kLeastGain * (area + hauling)) + lead_of(first.slopes).loss +
         lead_of(second.slopes).loss - lead_of(both).loss;
}

void Catchments::join_where_it_pays() {
  std::multimap<double, std::pair<int, int>, std::greater<>> savings;
  const auto consider = [&](int number) {
    for (const auto& [other, border] : all_.at(number).borders) {
      if (other < number) savings.emplace(saving_of_joining(number, other), std::pair{number, other});
    }
  };
  for (const auto& [number, catchment] : all_) consider(number);
  while (!savings.empty() && (savings.begin()->first > 0 || all_.size() > kMostCatchments)) {
    const auto [one, other] = savings.extract(savings.begin()).mapped();
    if (all_.contains(one) && all_.contains(other)) consider(join(one, other));
  }
}

void Catchments::dissolve(int number) {
  const auto& borders = all_.at(number).borders;
  const auto longest =
      std::ranges::max_element(borders, {}, [](const auto& border) { return border.second.length(); });
  if (longest == borders.end()) {
    all_.clear();
  } else {
    join(number, longest->first);
  }
}

int Catchments::join(int one, int other) {
  const int number = next_number_++;
  Catchment& both = all_[number];
  for (const int old : {one, other}) {
    Catchment part = std::move(all_.extract(old).mapped());
    move_onto(both.faces, std::move(part.faces));
    move_onto(both.slopes, std::move(part.slopes));
    for (auto& [neighbour, border] : part.borders) {
      if (neighbour == one || neighbour == other) continue;
      auto& theirs = all_.at(neighbour).borders;
      add_to(theirs[number], std::move(theirs.extract(old).mapped()));
      add_to(both.borders[neighbour], std::move(border));
    }
  }
  both.lead = lead_of(both.slopes).cliff;
  return number;
}

}  // namespace windrow
