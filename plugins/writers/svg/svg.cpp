// A picture of the lot and its tour. The layers' byte limits add up to less than 5 MB.
#include "support/ground.hpp"
#include "support/text.hpp"
#include "svg/caption.hpp"
#include "svg/map.hpp"

namespace windrow::writers {
namespace {

/// Edges are drawn finer on a crowded map, where small obstacles would else run together.
void put_style(Task& task, const Map& map) {
  const double edge = map.pixel < 2 && task.plan.ground.count > 100 ? 0.4 : 1;
  task.print(R"svg(<style>
text{{font:13px Inter,'Helvetica Neue',Helvetica,Arial,'Liberation Sans',sans-serif;fill:{faint}}}
.title{{font-size:26px;font-weight:700;fill:{ink}}}
.figure{{font-size:22px;font-weight:600;fill:{ink};text-anchor:end}}
.label{{text-anchor:end}}
.heading{{font-weight:700;fill:{ink}}}
.alarm{{font-weight:700;fill:#c4001a}}
#site,#faces{{stroke-linejoin:round}}
#faces{{stroke:#fff;stroke-width:{face_edge}}}
.rim{{fill:none;stroke:{ink};stroke-width:{rim};stroke-linejoin:round}}
.cliff-edge{{fill:none;stroke:#c5e1f4;stroke-width:{cliff_edge}}}
.hachures{{stroke-linejoin:bevel;fill:none;stroke:{cliff};stroke-width:{cliff_edge};stroke-dasharray:.9 3.6}}
.cliff-area{{fill:url(#waves);stroke:{cliff};stroke-width:{wall_edge}}}
.wall-edge{{fill:none;stroke:{wall};stroke-width:{wall_edge}}}
.obstacle{{stroke-linecap:round;fill:url(#bricks);stroke:{wall};stroke-width:{wall_edge}}}
.drift{{fill:url(#flakes);stroke:#5b4fa8;stroke-width:1.2;stroke-dasharray:1 3;stroke-linecap:round}}
.path{{fill:#e6dcc8;stroke:#8a7a58}}
.no-throw{{fill:url(#bars);stroke:#b0305c;stroke-width:1.5}}
.bank{{fill:#009e73;fill-opacity:.25;stroke:#00694c;stroke-width:2}}
.bank-name{{font-weight:700;fill:#00402e;text-anchor:middle}}
.work,.travel,.emptying{{fill:none;stroke-linecap:round;stroke-linejoin:round}}
.watershed{{fill:none;stroke:#cc4f9b;stroke-width:2;stroke-linecap:round;stroke-opacity:.8}}
.work{{stroke:{work}}}
.travel{{stroke:{travel}}}
.emptying{{stroke:{cliff}}}
.left{{fill:url(#crosses);stroke:{left};stroke-width:1.5}}
.left-ring{{fill:none;stroke:{left};stroke-width:2}}
</style>
)svg",
             fmt::arg("ink", kInk), fmt::arg("faint", kFaintInk), fmt::arg("cliff", kCliffColour),
             fmt::arg("wall", kWallColour), fmt::arg("work", kWorkColour), fmt::arg("travel", kTravelColour),
             fmt::arg("left", kLeftColour), fmt::arg("face_edge", edge), fmt::arg("rim", 0.75 * edge),
             fmt::arg("cliff_edge", 10 * edge), fmt::arg("wall_edge", 5 * edge));
}

void put_symbols(Task& task) {
  task.print(R"svg(<defs>
<pattern id="bricks" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">
<rect width="6" height="6" fill="#a9b1bb"/><path d="M3 0v6" stroke="#7d8793" stroke-width="1.2"/></pattern>
<pattern id="waves" width="6" height="6" patternUnits="userSpaceOnUse">
<rect width="6" height="6" fill="#c5e1f4"/><circle cx="3" cy="3" r=".9" fill="{cliff}"/></pattern>
<pattern id="flakes" width="8" height="8" patternUnits="userSpaceOnUse">
<rect width="8" height="8" fill="#5b4fa8" opacity=".16"/><circle cx="4" cy="4" r="1.1" fill="#5b4fa8"/></pattern>
<pattern id="bars" width="9" height="9" patternUnits="userSpaceOnUse" patternTransform="rotate(-45)">
<rect width="9" height="9" fill="#fbe3ec" opacity=".7"/><path d="M4 0v9" stroke="#d4789a" stroke-width="2"/></pattern>
<pattern id="crosses" width="5" height="5" patternUnits="userSpaceOnUse">
<rect width="5" height="5" fill="#fff" opacity=".6"/><path d="M0 0l5 5M5 0l-5 5" stroke="{left}" stroke-width=".8"/></pattern>
<path id="drain" d="M6.5 0L-4.5 4.8L-2 0L-4.5 -4.8z" fill="{ink}" stroke="#fff" stroke-width="1.2" stroke-linejoin="round"/>
<g id="garage"><circle r="11" fill="{ink}" stroke="#fff" stroke-width="2"/>
<path d="M0 -6.5l6.5 6h-2v5.5h-3v-4h-3v4h-3v-5.5h-2z" fill="#fff"/></g>
</defs>
)svg",
             fmt::arg("ink", kInk), fmt::arg("cliff", kCliffColour), fmt::arg("left", kLeftColour));
}

void write_svg(Task& task) {
  const windrow_ground* ground = ground_of(task.plan);
  const Map map(task, ground, kHeaderHeight);
  const SiteLayers site = draw_site(task, map);
  const FaceLayers faces = draw_faces(task, map);
  const TourLayer tour = draw_tour(task, map);
  double bottom = map.top + map.height;
  const GroundLayers fates = ground != nullptr ? draw_ground(task.plan, *ground, map) : GroundLayers();
  const std::string legend = draw_legend(task, ground, map, {faces, tour, fates}, bottom);
  const windrow_point garage = map.place(task.garage());

  task.print(R"svg(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img">
<title>Windrow tour of {2}</title>
)svg",
             kPageWidth, bottom + 24, xml_text(task.plan.name));
  put_style(task, map);
  put_symbols(task);
  task.put("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n" + draw_header(task.plan, ground));
  task.print(R"svg(<clipPath id="panel"><rect x="{}" y="{}" width="{}" height="{}" rx="10"/></clipPath>
<g clip-path="url(#panel)"><rect width="100%" height="100%" fill="#f1f4f8"/>
)svg",
             kMargin, map.top, kPageWidth - 2 * kMargin, map.height);
  for (const std::string* layer :
       {&site.below, &faces.faces, &tour.text, &faces.watersheds, &site.above, &faces.drains})
    task.put(*layer);
  task.put(ground != nullptr ? fates.below : draw_leftovers(task, map));
  task.print("<use xlink:href=\"#garage\" x=\"{:.1f}\" y=\"{:.1f}\"/>\n{}</g>\n", garage.x, garage.y,
             fates.above);
  task.put(draw_scale_bar(map) + legend + "</svg>\n");
}

constexpr windrow_writer kWriter = {WINDROW_HEAD(windrow_writer),
                                    "svg",
                                    "A picture of the lot, its drainage and the tour",
                                    nullptr,
                                    ".svg",
                                    WINDROW_BOUNDED,
                                    as_writer<write_svg>,
                                    knows_details};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  return windrow::writers::plugin_of<windrow::writers::kWriter>();
}
