#include "dxf/document.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>

#include "dxf/faces.hpp"
#include "dxf/tags.hpp"
#include "limits.hpp"
#include "text/encoding.hpp"
#include "text/units.hpp"
#include "text/words.hpp"

namespace windrow::formats::dxf {
namespace {

constexpr int closed_flag = 1;

std::optional<Type> type_named(std::string_view name) {
  static const std::map<std::string_view, Type> types = {
      {"point", Type::point},       {"line", Type::line},       {"arc", Type::arc},
      {"circle", Type::circle},     {"ellipse", Type::ellipse}, {"lwpolyline", Type::polyline},
      {"polyline", Type::polyline}, {"spline", Type::spline},   {"hatch", Type::hatch},
      {"insert", Type::insert},     {"solid", Type::faces},     {"trace", Type::faces},
      {"3dface", Type::faces},      {"mesh", Type::faces}};
  const auto found = types.find(name);
  return found == types.end() ? std::nullopt : std::optional(found->second);
}

std::optional<double> unit_numbered(double insunits) {
  static const std::map<double, double> units = {{1, inch},
                                                 {2, foot},
                                                 {3, 1609.344},
                                                 {4, 0.001},
                                                 {5, 0.01},
                                                 {6, 1},
                                                 {7, 1000},
                                                 {8, inch * 1e-6},
                                                 {9, inch * 1e-3},
                                                 {10, 0.9144},
                                                 {12, 1e-9},
                                                 {13, 1e-6},
                                                 {14, 0.1},
                                                 {15, 10},
                                                 {16, 100},
                                                 {21, survey_foot},
                                                 {22, survey_foot / 12},
                                                 {23, survey_foot * 3}};
  const auto found = units.find(insunits);
  return found == units.end() ? std::nullopt : std::optional(found->second);
}

/// iconv's name for a $DWGCODEPAGE such as ANSI_1250, DOS850, ISO8859-2 or MACINTOSH.
std::string code_page_named(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  if (!words.empty() && words[0].starts_with("mac")) return "MACINTOSH";
  if (words.size() == 3 && words[0] == "iso") return "ISO-8859-" + words[2];
  return words.size() == 2 && (words[0] == "ansi" || words[0] == "dos") ? "CP" + words[1] : "CP1252";
}

/// Characters that the code page lacks are written \U+00E9.
std::string unescape(std::string_view text) {
  constexpr std::string_view escape = "\\U+";
  constexpr size_t length = escape.size() + 4;
  std::string plain;
  while (!text.empty()) {
    unsigned character = 0;
    if (text.starts_with(escape) && text.size() >= length &&
        std::from_chars(text.data() + escape.size(), text.data() + length, character, 16).ptr ==
            text.data() + length) {
      append_utf8(plain, character);
      text.remove_prefix(length);
    } else {
      plain += text.front();
      text.remove_prefix(1);
    }
  }
  return plain;
}

class Parser {
 public:
  explicit Parser(std::string_view bytes) : tags_(bytes), tag_(tags_.next()) {
    document_.is_binary = tags_.is_binary();
    layer_index("0");
    block_index("*Model_Space");
  }

  Document parse() && {
    bool has_entities = false;
    while (tag_ && !at("eof")) {
      if (!at("section")) {
        tag_ = tags_.next();
        continue;
      }
      advance();
      const std::string section = fold_case(tag_->text);
      has_entities = has_entities || section == "entities";
      if (section == "header") {
        read_header();
      } else if (section == "tables" || section == "blocks" || section == "entities") {
        read_records(section == "entities");
      } else {
        while (!at("endsec") && !at("eof")) advance();
      }
    }
    if (!has_entities)
      throw InputError("the drawing has no ENTITIES section, so it is empty or cut off; export it again");
    return std::move(document_);
  }

 private:
  /// The tags from one code 0 to the next.
  struct Record {
    std::string kind;
    std::string_view name;
    std::string_view layer = "0";
    Entity entity;
    /// The first coordinate that is not a finite number, and where it stands.
    std::string fault;
  };

  bool at(std::string_view word) const { return tag_->code == 0 && fold_case(tag_->text) == word; }

  void advance() {
    tag_ = tags_.next();
    if (!tag_) throw InputError("the drawing is cut off at " + tags_.place() + "; export or copy it again");
  }

  void read_header() {
    std::string variable;
    for (; tag_->code != 0; advance()) {
      if (tag_->code == 9) {
        variable = fold_case(tag_->text);
      } else if (variable == "$insunits" && tag_->number && std::isfinite(*tag_->number)) {
        document_.metres_per_unit = unit_numbered(*tag_->number);
      } else if (variable == "$dwgcodepage") {
        code_page_ = code_page_named(tag_->text);
      }
    }
  }

  Record read_record() {
    Record record;
    record.kind = fold_case(tag_->text);
    const bool matters = type_named(record.kind) || record.kind == "vertex" || record.kind == "block" ||
                         record.kind == "layer";
    for (advance(); tag_->code != 0; advance()) {
      const int group_code = tag_->code;
      if (group_code == 2 && record.name.empty()) record.name = tag_->text;
      if (group_code == 8) record.layer = tag_->text;
      const bool is_geometry =
          (group_code >= 10 && group_code <= 99) || (group_code >= 210 && group_code <= 230);
      if (!matters || !is_geometry) continue;
      if (tag_->number && std::isfinite(*tag_->number)) {
        record.entity.groups.push_back({group_code, *tag_->number});
        limits::require(++groups_, 6 * limits::vertices, "numbers");
      } else if (record.fault.empty()) {
        record.fault = tags_.place() + ": the value " +
                       quote(tag_->number ? exact(*tag_->number) : std::string(tag_->text));
      }
    }
    return record;
  }

  void read_records(bool in_model_space) {
    constexpr int paper_space = 67;
    bool in_block = in_model_space;
    size_t block = 0;
    while (tag_->code != 0) advance();
    while (!at("endsec") && !at("eof")) {
      Record record = read_record();
      if (record.kind == "layer") {
        define_layer(record);
      } else if (record.kind == "block") {
        block = define_block(record);
        in_block = true;
      } else if (record.kind == "endblk") {
        in_block = false;
      } else if (in_block && (block != 0 || record.entity.value(paper_space) == 0)) {
        add_entity(std::move(record), block);
      }
    }
  }

  void define_layer(const Record& record) {
    constexpr int frozen = 1, colour = 62;
    const size_t layer = layer_index(record.name);
    if (record.entity.has_flag(frozen)) document_.frozen_layers.insert(layer);
    // A negative colour means that the layer is off.
    if (record.entity.has_flag(frozen) || record.entity.value(colour) < 0)
      document_.hidden_layers.insert(document_.layers[layer]);
  }

  size_t define_block(const Record& record) {
    constexpr int external = 4;
    const size_t block = block_index(record.name);
    if (block != 0)
      document_.blocks[block].base = {record.entity.value(code::x), record.entity.value(code::y)};
    if (record.entity.has_flag(external)) ++document_.unread["XREF"];
    return block;
  }

  void add_entity(Record record, size_t block) {
    const std::optional<Type> type = type_named(record.kind);
    for (const char* kind : {"REGION", "MLINE", "MPOLYGON", "ACAD_PROXY_ENTITY", "3DSOLID", "BODY",
                             "PLANESURFACE", "EXTRUDEDSURFACE"}) {
      if (!type && record.kind.size() == std::strlen(kind) && record.kind == fold_case(kind))
        ++document_.unread[kind];
    }
    if (!type) return;

    require_sound(record);
    Entity& entity = record.entity;
    entity.type = *type;
    entity.layer = layer_index(record.layer);
    if (type == Type::insert) entity.block = block_index(record.name);
    if (record.kind == "lwpolyline") entity.vertices = vertices_in(entity.groups);
    if (record.kind == "polyline") read_vertices(entity);
    if (record.kind == "mesh") entity.faces = faces_in(entity.groups);
    if (type == Type::faces && record.kind != "mesh")
      entity.faces = {corners_in(entity.groups, record.kind != "3dface")};
    constexpr int invisible = 60;
    if (entity.value(invisible) == 1) return;
    if (!entity.vertices.empty() && entity.has_flag(closed_flag))
      entity.vertices.push_back(entity.vertices.front());
    document_.blocks[block].entities.push_back(std::move(entity));
    limits::require(++entities_, limits::shapes, "entities");
  }

  /// The old kind of polyline is followed by its vertices, each a record.
  void read_vertices(Entity& polyline) {
    constexpr int in_3d = 8, mesh = 16, faces = 64, spline_frame = 16;
    std::vector<Entity> corners;
    while (at("vertex")) {
      Record record = read_record();
      require_sound(record);
      const Entity& vertex = record.entity;
      if (vertex.has_flag(spline_frame) && !polyline.has_flag(mesh)) continue;
      if (polyline.has_flag(mesh | faces)) {
        // A smoothed mesh lies within its frame.
        if (!vertex.has_flag(in_3d)) corners.push_back(std::move(record.entity));
        continue;
      }
      polyline.vertices.push_back({{vertex.value(code::x), vertex.value(code::y)},
                                   vertex.value(code::bulge),
                                   vertex.value(code::start_width, polyline.value(code::start_width)),
                                   vertex.value(code::end_width, polyline.value(code::end_width))});
    }
    if (polyline.has_flag(mesh | faces)) {
      polyline.type = Type::faces;
      polyline.faces = faces_of(polyline, corners);
    }
    if (polyline.has_flag(in_3d | mesh | faces))
      std::erase_if(polyline.groups, [](Group group) { return group.code >= code::extrusion_x; });
  }

  static void require_sound(const Record& record) {
    if (!record.fault.empty())
      throw InputError(record.fault + " is not a finite number; correct or remove that entity");
  }

  std::string decode(std::string_view name) const { return unescape(to_utf8(std::string(name), code_page_)); }

  size_t layer_index(std::string_view raw_name) {
    std::string name = decode(raw_name);
    const auto [entry, is_new] = layers_.emplace(fold_case(name), document_.layers.size());
    if (is_new) document_.layers.push_back(std::move(name));
    limits::require(layers_.size(), limits::layers, "layers");
    return entry->second;
  }

  size_t block_index(std::string_view raw_name) {
    std::string name = decode(raw_name);
    const auto [entry, is_new] = blocks_.emplace(fold_case(name), document_.blocks.size());
    if (is_new) document_.blocks.push_back({std::move(name), {}, {}});
    limits::require(blocks_.size(), limits::shapes, "blocks");
    return entry->second;
  }

  Tags tags_;
  std::optional<Tag> tag_;
  Document document_;
  std::string code_page_ = "CP1252";
  std::map<std::string, size_t> layers_;
  std::map<std::string, size_t> blocks_;
  size_t entities_ = 0;
  size_t groups_ = 0;
};

}  // namespace

Document parse(std::string_view bytes) { return Parser(bytes).parse(); }

}  // namespace windrow::formats::dxf
