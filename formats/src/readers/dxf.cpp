// GDAL places a drawing's arcs, blocks and mirrored entities. It does not open a binary file or one with
// no header, hides the unit, and expands blocks without limit, so it is given a rewritten copy.
#include <limits>

#include "dxf/document.hpp"
#include "dxf/rewrite.hpp"
#include "readers/readers.hpp"
#include "shaping/choosing.hpp"
#include "text/words.hpp"
#include "tolerances.hpp"
#include "windrow/plane.hpp"

namespace windrow::formats {
namespace {

/// A block on a frozen layer is gone whole, unless an option names that layer. On one that is only switched
/// off, it loses what it has on layer 0.
void drop_frozen_blocks(dxf::Document& document, const ReadOptions& options,
                        std::vector<std::string>& warnings) {
  std::set<size_t> layers;
  for (dxf::Block& block : document.blocks) {
    std::erase_if(block.entities, [&](const dxf::Entity& entity) {
      const bool inherits = entity.layer == 0 && &block != document.blocks.data();
      const bool is_frozen = entity.type == dxf::Type::insert && !inherits &&
                             document.frozen_layers.contains(entity.layer) &&
                             !is_named(document.layers[entity.layer], options);
      if (is_frozen) layers.insert(entity.layer);
      return is_frozen;
    });
  }
  for (const size_t layer : layers) {
    warnings.push_back("the layer " + quote(document.layers[layer]) +
                       " is frozen, and its blocks are left out; name it with --obstacle-layer to use them");
  }
}

}  // namespace

bool looks_like_dxf(std::string_view bytes) {
  bytes = trim(bytes);
  const std::string_view code = trim(take_line(bytes));
  return code == "999" || (code == "0" && fold_case(trim(take_line(bytes))) == "section");
}

Drawing read_dxf(std::string_view bytes, const ReadOptions& options) {
  dxf::Document document = dxf::parse(bytes);
  Drawing drawing(document.is_binary ? "binary DXF" : "DXF");
  drawing.metres_per_unit = document.metres_per_unit.value_or(1);
  drawing.unit_is_guessed = !document.metres_per_unit;
  for (const std::string& layer : document.layers) drawing.defined_layers.insert(fold_case(layer));
  drawing.hidden_layers = document.hidden_layers;
  drawing.is_cad = true;
  drop_frozen_blocks(document, options, drawing.warnings);
  for (const auto& [kind, count] : document.unread) {
    drawing.warnings.push_back("the drawing has " + counted(count, kind + " object") +
                               ", which cannot be read; if the lot or an "
                               "obstacle is missing, bind or explode them in the CAD program");
  }

  // A coordinate system from the options brings its own unit, which is a metre or less.
  const double unit = options.metres_per_unit.value_or(options.crs.empty() ? drawing.metres_per_unit : 1);
  const double tolerance =
      options.width ? step_tolerance * *options.width / unit : std::numeric_limits<double>::infinity();
  dxf::PlainDxf plain = dxf::rewrite(document, tolerance);
  const File file{"drawing.dxf", std::move(plain.text)};
  gdal().read(Driver::dxf, {&file, 1}, dxf::arc_step, [&](Record record) {
    Feature feature;
    feature.layer =
        document.layers.at(static_cast<size_t>(to_number(record.attributes["layer"]).value_or(0)));
    feature.points = std::move(record.points);
    const std::string& mark = record.attributes["linetype"];
    for (Polyline& line : record.lines) {
      // An upright face is seen from above as a line.
      if (mark == dxf::width_mark) {
        feature.widths.push_back(std::move(line));
      } else if (mark == dxf::face_mark &&
                 std::abs(signed_area(line)) > 1e-9 * std::pow(length_of(line), 2)) {
        feature.polygons.push_back({std::move(line), {}});
      } else {
        feature.lines.push_back(std::move(line));
      }
    }
    drawing.add(std::move(feature));
  });
  return drawing;
}

}  // namespace windrow::formats
