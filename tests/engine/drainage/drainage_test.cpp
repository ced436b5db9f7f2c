// The symbolic lot and its drainage map, against the raster and a breadth-first search on it.
#include <gtest/gtest.h>

#include "drainage/districts.hpp"
#include "drainage/drainage.hpp"
#include "drainage/stakes.hpp"
#include "drainage/voronoi.hpp"
#include "geometry/edge_index.hpp"
#include "ground/outline.hpp"
#include "judge/bounds.hpp"
#include "parallel.hpp"
#include "planners/implicit/network.hpp"
#include "support/sites.hpp"

namespace windrow::testing {
namespace {

DrainedSurvey survey_of(const Site& site) {
  return {site, machine_of("any", 4), {.angle = 0, .progress = {}}};
}

template <typename Visit>
void for_each_lot_pixel(const Raster& raster, Visit visit) {
  for (std::size_t i = 0; i < raster.cells.size() && !::testing::Test::HasFailure(); ++i) {
    if (raster.cells[i] >= 0) visit(raster.pixel(i));
  }
}

TEST(Trapezoid, CountsClipsAndSectionsLikeItsPixels) {
  for (const unsigned seed : seeds(300)) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    const auto line = [&] {
      return Line{random.whole(-30, 30), random.whole(1, 30), random.whole(-400, 400)};
    };
    const auto shape = [&](Axis axis) {
      return Trapezoid{axis, {random.whole(-30, 0), random.whole(0, 30)}, line(), line()};
    };
    const Trapezoid a = shape(Axis::columns);
    const Trapezoid b = shape(kAxes[seed % 2]);
    const Parts both = clip(a, b.sides());
    Parts rest;
    cut_out(a, both, rest);
    Count pixels = 0;
    Ranges filled;
    for (Coord x = a.lanes.first; x <= a.lanes.last; ++x) {
      if (!a.places(x).empty()) filled.push_back({x, x});
      for (Coord y = a.places(x).first; y <= a.places(x).last; ++y, ++pixels) {
        const auto holds = [&](const Trapezoid& part) { return part.holds({x, y}); };
        ASSERT_EQ(std::ranges::count_if(both, holds), b.holds({x, y}) ? 1 : 0);
        ASSERT_EQ(std::ranges::count_if(rest, holds), b.holds({x, y}) ? 0 : 1);
        ASSERT_EQ(b.section(across(b.axis), place_of(b.axis, {x, y})).holds(lane_of(b.axis, {x, y})),
                  b.holds({x, y}));
      }
    }
    EXPECT_TRUE(count_pixels(a) == pixels);
    EXPECT_EQ(filled_lanes(a), joined(filled));
  }
}

TEST(Trapezoid, CountsAHugeTriangleByPicksTheorem) {
  // Under y = x * q / p, with p and q coprime, lie (p - 1)(q - 1) / 2 lattice points of the open box.
  constexpr Coord p = 4'000'000'007;
  constexpr Coord q = 2'999'999'929;
  EXPECT_TRUE(count_pixels({Axis::columns, {1, p - 1}, Line::level(0), Line{q, p, 0}}) ==
              Count{p - 1} * (q - 1) / 2);
}

TEST(Trapezoid, DissolvesABorderThatIsWrittenInTwoWaysWithoutWalkingIt) {
  const Range lanes{0, kMaxGridSize - 1};
  const Trapezoid shapes[] = {{Axis::columns, lanes, Line::level(0), Line{0, 7, 70}},
                              {Axis::columns, lanes, Line::level(10), Line::level(12)}};
  Count pixels = 0;
  for (const Trapezoid& part : dissolve(shapes)) pixels += count_pixels(part);
  EXPECT_TRUE(pixels == Count{12} * kMaxGridSize);
}

TEST(Lot, HasThePixelsOfTheRasterInBothAxes) {
  for (const unsigned seed : seeds(80)) {
    SCOPED_TRACE(seed);
    const DrainedSurvey survey(RandomSites(seed).with_walls(), machine_of("mulch", 1),
                               {.angle = seed % 3 == 0 ? seed : 0, .progress = {}});
    const Raster raster = rasterize(survey.outline(), survey.garage());
    const EdgeIndex edges(survey.outline().ground);
    Count pixels = 0;
    for_each_lot_pixel(raster, [&](Pixel pixel) {
      ++pixels;
      for (const Axis axis : kAxes) EXPECT_TRUE(survey.lot().by(axis).find(pixel));
      for (const Heading heading : kHeadings)
        EXPECT_EQ(is_cut(edges, step(pixel, heading)), raster[step(pixel, heading)] < 0);
    });
    ASSERT_TRUE(pixels == survey.lot().places);
  }
}

TEST(Lot, IsCutByAFenceOfNoWidthOnAGridLine) {
  const DrainedSurvey survey = survey_of(site_of(box(0, 0, 10, 10), {box(5 - 1e-6, 2, 5 + 1e-6, 8)}));
  EXPECT_TRUE(survey.lot().places == 100 - 2 * 6);
}

void expect_nearly_shortest_drains(const DrainedSurvey& survey) {
  const Raster raster = rasterize(survey.outline(), survey.garage());
  const std::vector<std::int32_t> level = levels(raster, 1);
  const Network network(survey.drainage());
  Coord excess = 0;
  for_each_lot_pixel(raster, [&](const Pixel start) {
    const Way way = network.drain_of(start);
    Pixel at = start;
    for (const Leg leg : way) {
      for (Coord k = 0; k < leg.length; ++k) ASSERT_GE(raster[at = step(at, leg.heading)], 0);
    }
    const Root root = network.root_of(start);
    EXPECT_EQ(network.shore(root.shore).root(root.lane), at);
    EXPECT_EQ(raster[step(at, network.shore(root.shore).drain)], Raster::kCliff);
    const Coord detour = length_of(way) + 1 - level[raster.index(start)];
    EXPECT_LE(detour, 3 + std::ssize(way));
    excess += detour;
  });
  ASSERT_LE(excess, static_cast<Coord>(survey.lot().places));
}

auto facts_of(const Patch& patch) {
  return std::tuple{patch.face, patch.shape.lanes, patch.shape.low, patch.shape.high};
}

TEST(Drainage, LeadsEveryPixelOverACliffByANearlyShortestWay) {
  for (const unsigned seed : seeds(140)) {
    SCOPED_TRACE(seed);
    RandomSites random(seed / 2);
    const DrainedSurvey survey = survey_of(seed % 2 == 0 ? random.with_cliffs() : random.with_walls());
    expect_nearly_shortest_drains(survey);
  }
}

TEST(Drainage, ReachesACrumbBesideALaneThatOverhangsTheNext) {
  expect_nearly_shortest_drains(survey_of(RandomSites(10'549).with_walls()));
}

TEST(Stakes, MayGrowIfAnyOfTheirLanesEndsAtTheBorder) {
  const DrainedSurvey survey = survey_of(drawn({"......",  //
                                                "...   "}));
  // The lower row ends at the lot's edge, and the upper row at the border, in the same column.
  const FarBorder border{{{1, 1}, Line::level(6)}, {{2, 2}, Line::level(4)}};
  std::vector<Stake> stakes;
  add_stakes(survey.lot(), 0, Heading::west, Line::level(1), border, stakes);
  ASSERT_FALSE(stakes.empty());
  EXPECT_EQ(stakes.back().claim.shape.places(2), (Range{1, 3}));
  EXPECT_TRUE(stakes.back().may_grow);
}

TEST(Drainage, HasAsFewPatchesForAHugeLotAsForASmallOne) {
  const std::size_t small = survey_of(scaled(yard(), 10)).drainage().patches.size();
  EXPECT_LE(survey_of(scaled(yard(), 1e7)).drainage().patches.size(), 2 * small);
}

TEST(Drainage, HasAFewPatchesForEachPostOfADiagonalRow) {
  constexpr int kPosts = 60;
  Area posts;
  for (int i = 1; i <= kPosts; ++i) posts.push_back(box(10 * i, 10 * i, 10 * i + 2, 10 * i + 2));
  Site site = site_of(box(0, 0, 1e6, 1e6), posts, {box(4, -1, 6, 0)});
  site.outside = Edge::wall;
  EXPECT_LE(survey_of(site).drainage().patches.size(), 15 * kPosts);
}

TEST(Drainage, IsNearlyShortestAcrossTilesAndTheSameOnAnyThreads) {
  for (const Edge islands : {Edge::cliff, Edge::wall}) {
    const Site site = archipelago(1400, islands, 20);
    const DrainedSurvey survey = survey_of(site);
    ASSERT_GT(survey.lot().by(Axis::columns).cells().size(), 1024) << "too few for several tiles";
    expect_nearly_shortest_drains(survey);
    std::vector<Patch> alone;
    with_threads(1, [&] { alone = survey_of(site).drainage().patches; });
    EXPECT_TRUE(std::ranges::equal(alone, survey.drainage().patches, {}, facts_of, facts_of));
  }
}

std::vector<FineSegment> sides_of(const std::vector<Pixel>& ring) {
  std::vector<FineSegment> segments;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Pixel next = ring[(i + 1) % ring.size()];
    segments.push_back({{ring[i].x * kFine, ring[i].y * kFine}, {next.x * kFine, next.y * kFine}});
  }
  return segments;
}

double l1_distance(Point p, const FineSegment& s) {
  double least = HUGE_VAL;
  for (int k = 0; k <= 1000; ++k) {
    const auto at = [&](Coord from, Coord to) {
      return (static_cast<double>(from) + static_cast<double>(to - from) * k / 1000) / kFine;
    };
    least = std::min(least, std::abs(at(s.from.x, s.to.x) - p.x) + std::abs(at(s.from.y, s.to.y) - p.y));
  }
  return least;
}

/// Of every so many sites, each vertex is as near to it as to any other.
void expect_nearest(const std::vector<FineSegment>& segments, std::size_t stride) {
  const auto faces = voronoi_faces(segments);
  const BoxIndex index(segments,
                       [](const FineSegment& s) { return extent_of(to_pixels(s.from), to_pixels(s.to)); });
  for (std::size_t i = 0; i < segments.size(); i += stride) {
    EXPECT_GE(faces.sides[i].size(), 1) << i;
    for (const Point vertex : faces.sides[i]) {
      const double own = l1_distance(vertex, segments[i]);
      for (const int other : index.meeting(Extent{vertex, vertex}.grown(own)))
        ASSERT_LE(own, l1_distance(vertex, segments[other]) + 0.05) << i;
    }
  }
}

TEST(Voronoi, IsRightWhereCgalAloneIsWrong) {
  expect_nearest(sides_of({{-5, -3}, {1, -5}, {7, 0}, {5, 1}, {-2, 8}, {-3, 7}, {-4, 4}, {-8, 7}}), 1);
}

TEST(Voronoi, IsOneDiagramAcrossItsDistricts) {
  Frame frame;
  const auto segments = segments_of(outline_of(archipelago(5600, Edge::cliff, 20), frame).ground);
  ASSERT_EQ(districts_of(in_general_position(segments, 0)).size(), 2);
  expect_nearest(segments, 1);
}

TEST(Voronoi, IsBuiltWholeWhereItsFacesReachAcrossTheDistricts) {
  // A round lot, with islands in one district that are nearest to some ground of the other.
  Polygon round;
  RandomSites random(1);
  for (int i = 0; i < 5200; ++i)
    round.outer.push_back(towards(2 * std::numbers::pi * i / 5200) * random.between(2000, 2000.2));
  Frame frame;
  const auto segments = segments_of(
      outline_of(site_of(round, {}, {box(-420, -10, -400, 10), box(-10, -420, 10, -400)}), frame).ground);
  ASSERT_EQ(districts_of(in_general_position(segments, 0)).size(), 2);
  expect_nearest(segments, 97);
}

TEST(Voronoi, PutsTheRidgeOfARectangleHalfwayAcross) {
  const auto south = voronoi_faces(sides_of({{0, 0}, {40, 0}, {40, 10}, {0, 10}})).sides[0];
  for (const double x : {5, 35}) {
    EXPECT_TRUE(std::ranges::any_of(south, [&](Point v) { return std::hypot(v.x - x, v.y - 5) < 0.01; }));
  }
}

TEST(Voronoi, LeavesOutEdgesThatCrossOrRepeat) {
  const auto faces = voronoi_faces(sides_of({{0, 0}, {9, 9}, {9, 0}, {0, 9}, {0, 0}, {9, 9}}));
  EXPECT_FALSE(faces.sides[0].empty());
  for (const int edge : {2, 4, 5}) EXPECT_TRUE(faces.sides[edge].empty());
}

}  // namespace
}  // namespace windrow::testing
