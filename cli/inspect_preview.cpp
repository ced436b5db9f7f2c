#include "inspect_preview.hpp"

#include <fmt/core.h>

#include <set>

#include "amounts.hpp"
#include "inspect_measures.hpp"
#include "values.hpp"

namespace windrow::cli {
namespace {

// In pixels of the picture.
constexpr double kPageWidth = 900;
constexpr double kTallestMap = 700;
constexpr double kMargin = 36;
constexpr double kHeader = 64;
constexpr double kFooter = 64;

// The colours are those of the picture of a plan.
constexpr const char* kStyle = R"(<style>
text{font:13px sans-serif;fill:#1b2a3a}path{fill-rule:evenodd;stroke-linejoin:round}
.title{font-size:19px;font-weight:600}.number{text-anchor:middle;font-size:11px;font-weight:600}
.lot{fill:#fff;stroke:#0072b2;stroke-width:1.5}.walled{stroke:#39424d}
.other{fill:#dde3ea;stroke:#66778a;stroke-dasharray:4 3}
.obstacle{fill:#a9b1bb;stroke:#39424d;stroke-width:2}.cliff{fill:#c5e1f4;stroke:#0072b2;stroke-width:2}
.drift{fill:#5b4fa8;fill-opacity:.2;stroke:#5b4fa8;stroke-dasharray:1 3}
.no-throw{fill:#d4789a;fill-opacity:.3;stroke:#b0305c;stroke-dasharray:6 3}.path{fill:#e6dcc8;stroke:#8a7a58}.bank{fill:#a5dcc9;stroke:#00694c;stroke-width:2}
.garage{fill:#1b2a3a;stroke:#fff}.repair{fill:#ffd98a;fill-opacity:.85;stroke:#c77400;stroke-width:1.5}
</style>
)";

std::string escaped(std::string_view text) {
  std::string markup;
  for (const char c : harmless(text))
    markup += c == '<' ? "&lt;" : c == '>' ? "&gt;" : c == '&' ? "&amp;" : std::string(1, c);
  return markup;
}

std::string label(Point at, const char* style, std::string_view text) {
  return fmt::format("<text class=\"{}\" x=\"{:.1f}\" y=\"{:.1f}\">{}</text>\n", style, at.x, at.y,
                     escaped(text));
}

std::string garage_at(Point at) {
  return fmt::format("<path class=\"garage\" d=\"M{:.1f} {:.1f}m0 -9l9 8h-3v8h-12v-8h-3z\"/>\n", at.x, at.y);
}

std::string repair_at(Point at, std::string_view number) {
  return fmt::format("<circle class=\"repair\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"9\"/>\n", at.x, at.y) +
         label({at.x, at.y + 4}, "number", number);
}

/// Fits the parts of a lot on the page, with north up.
class Map {
 public:
  explicit Map(const Extent& extent)
      : extent_(extent),
        scale_(std::min((kPageWidth - 2 * kMargin) / std::max(extent.width(), 1e-9),
                        kTallestMap / std::max(extent.height(), 1e-9))) {}

  double height() const { return extent_.height() * scale_ + 2 * kMargin; }

  Point on_page(Point place) const {
    return {(kPageWidth - extent_.width() * scale_) / 2 + (place.x - extent_.low.x) * scale_,
            kHeader + kMargin + (extent_.high.y - place.y) * scale_};
  }

  std::string draw(const Polygon& polygon, std::string_view style) const {
    std::string steps = outline(polygon.outer) + 'z';
    for (const Ring& hole : polygon.holes) steps += outline(hole) + 'z';
    return fmt::format("<path class=\"{}\" d=\"{}\"/>\n", style, steps);
  }

  /// A round length of at most a sixth of the page, which ends at `end`.
  std::string scale_bar(Point end) const {
    const double most = kPageWidth / 6 / scale_, power = std::pow(10, std::floor(std::log10(most)));
    const double length = power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1), bar = length * scale_;
    return fmt::format("<path d=\"M{:.1f} {:.1f}v5h{:.1f}v-5\" fill=\"none\" stroke=\"#1b2a3a\"/>\n", end.x,
                       end.y, -bar) +
           label({end.x - bar / 2, end.y - 2}, "number", length_text(length));
  }

  /// Leaves out points too close together to be seen, so that the picture of a detailed lot stays small.
  std::string outline(const Ring& ring) const {
    std::string steps;
    Point last;
    for (const Point place : ring) {
      const Point at = on_page(place);
      if (!steps.empty() && ring.size() > 100 && std::hypot(at.x - last.x, at.y - last.y) < 0.25) continue;
      steps += fmt::format("{}{:.2f} {:.2f}", steps.empty() ? 'M' : ' ', at.x, at.y);
      last = at;
    }
    return steps;
  }

 private:
  Extent extent_;
  double scale_ = 1;
};

std::string opening(double height, std::string_view title, std::string_view summary) {
  return fmt::format(
             R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1:.0f}" width="{0}" height="{1:.0f}">)",
             kPageWidth, height) +
         "\n" + kStyle + R"(<rect width="100%" height="100%" fill="#fff"/>)" +
         label({kMargin - 8, 30}, "title", title) + label({kMargin - 8, 50}, "", summary);
}

const char* ground_style(const Site& site) { return site.outside == Edge::wall ? "lot walled" : "lot"; }

std::string draw_sites(const Reading& reading, const Map& map) {
  std::string grounds, marks;
  for (const Polygon& path : reading.site().paths) grounds += map.draw(path, "path");
  std::set<std::string> drifts, cliffs, zones, obstacles;  // neighbouring parts share some
  for (std::size_t i = 0; i < reading.parts.size(); ++i) {
    const Site& part = reading.parts[i];
    const bool is_planned = i == reading.chosen ||
                            std::ranges::count(reading.site().others, part.ground.outer, &Polygon::outer) > 0;
    grounds += map.draw(part.ground, is_planned ? ground_style(part) : "other");

    for (const Drift& drift : part.drifts) {
      for (const Polygon& polygon : drift.area) drifts.insert(map.draw(polygon, "drift"));
    }
    for (const Polygon& polygon : part.cliffs) cliffs.insert(map.draw(polygon, "cliff"));
    for (const Polygon& polygon : part.no_throw) zones.insert(map.draw(polygon, "no-throw"));
    for (const Bank& bank : part.banks) {
      for (const Polygon& polygon : bank.area) zones.insert(map.draw(polygon, "bank"));
    }
    for (const Polygon& polygon : part.obstacles) obstacles.insert(map.draw(polygon, "obstacle"));
    if (reading.parts.size() > 1 && (i < 12 || i == reading.chosen)) {
      const Point top = map.on_page(std::ranges::max(part.ground.outer, {}, &Point::y));
      marks += label({top.x, top.y - 5}, "number", fmt::format("part {}", i + 1));
    }
  }
  for (const auto* paths : {&drifts, &cliffs, &zones, &obstacles}) {
    for (const std::string& path : *paths) grounds += path;
  }
  if (const std::optional<Point> garage = reading.site().garage) marks += garage_at(map.on_page(*garage));
  for (std::size_t i = 0; i < reading.warnings.size(); ++i) {
    const Warning& warning = reading.warnings[i];
    if (warning.place && !warning.cosmetic)
      marks += repair_at(map.on_page(*warning.place), std::to_string(i + 1));
  }
  return grounds + marks;
}

std::string legend(const Site& site, double y) {
  std::string drawn;
  double x = kMargin;
  const auto entry = [&](const std::string& symbol, std::string_view name) {
    drawn += symbol + label({x + 14, y + 4}, "", name);
    x += 34 + 6.5 * static_cast<double>(name.size());
  };
  const auto swatch = [&](const char* style) {
    return fmt::format("<path class=\"{}\" d=\"M{:.1f} {:.1f}h16v12h-16z\"/>\n", style, x - 8, y - 6);
  };
  entry(swatch(ground_style(site)), "Lot");
  entry(swatch("other"), "Other part");
  entry(swatch("obstacle"), "Obstacle");
  entry(swatch("cliff"), "Cliff");
  if (site.no_throw.empty() || !site.drifts.empty()) entry(swatch("drift"), "Drift");
  if (!site.no_throw.empty()) entry(swatch("no-throw"), "No-throw");
  if (!site.banks.empty()) entry(swatch("bank"), "Bank");
  entry(garage_at({x, y}), "Garage");
  entry(repair_at({x, y}, "1"), "Warning");
  return drawn;
}

}  // namespace

std::string layers_svg(const std::vector<Sketch>& layers, const std::string& title) {
  constexpr const char* kColours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#39424d"};
  constexpr const char* kDashes[] = {"none", "7 3", "2 3", "9 3 2 3"};
  constexpr std::size_t kMostNamed = 60, kColumns = 3, kMostBytes = 5'000'000;
  constexpr double kLine = 20;
  Extent extent(layers.front().lines.front());
  for (const Sketch& layer : layers) {
    for (const Ring& line : layer.lines) extent.add(line);
  }
  const Map map(extent);
  const std::size_t named = std::min(layers.size(), kMostNamed), rows = (named + kColumns - 1) / kColumns;
  const double top = kHeader + map.height(), height = top + kLine * static_cast<double>(rows) + kFooter / 2;
  std::string svg =
      opening(height, title,
              "No lot can be chosen. Name its layer with --layer, and obstacles with --obstacle-layer.");
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const std::size_t column = i / rows;
    const Point key{kMargin + static_cast<double>(column) * (kPageWidth - 2 * kMargin) / kColumns,
                    top + kLine * static_cast<double>(i % rows)};
    std::string steps = i < named ? fmt::format("M{:.0f} {:.0f}h28", key.x, key.y) : "";
    for (const Ring& line : layers[i].lines)
      steps += steps.size() < kMostBytes / layers.size() ? map.outline(line) : "";
    svg += fmt::format(
        R"(<path fill="none" stroke="{}" stroke-width="2" stroke-dasharray="{}" d="{}"><title>{}</title></path>)",
        kColours[i % std::size(kColours)], kDashes[i % std::size(kDashes)], steps, escaped(layers[i].layer));
    if (i < named)
      svg += label({key.x + 36, key.y + 4}, "", layers[i].layer.empty() ? "(no name)" : layers[i].layer);
  }
  return svg + map.scale_bar({kPageWidth - kMargin, 44}) + "</svg>\n";
}

std::string preview_svg(const Reading& reading) {
  const Site& site = reading.site();
  Extent extent(site.ground.outer);
  for (const Site& part : reading.parts) {
    extent.add(part.ground.outer);
    for (const Polygon& path : part.paths) extent.add(path.outer);
  }
  const Map map(extent);
  const double height = kHeader + map.height() + kFooter, legend_y = height - kFooter / 2;
  const std::string summary =
      fmt::format("{}, {}; read from {} with the {} as its unit", area_text(enclosed_area(site.ground)),
                  counted(site.ground.holes.size(), "hole"), reading.format, reading.units);
  const std::string panel =
      fmt::format(R"(y="{}" width="{}" height="{:.0f}")", kHeader, kPageWidth, map.height());
  return opening(height, site.name, summary) +
         fmt::format(
             R"svg(<clipPath id="panel"><rect {0}/></clipPath><rect {0} fill="#f1f4f8"/><g clip-path="url(#panel)">)svg",
             panel) +
         draw_sites(reading, map) + "</g>\n" + legend(site, legend_y) +
         map.scale_bar({kPageWidth - kMargin, legend_y}) + "</svg>\n";
}

}  // namespace windrow::cli
