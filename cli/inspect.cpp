// windrow inspect: what was understood of a lot's file.
#include <fmt/core.h>

#include "command.hpp"
#include "console.hpp"
#include "inspect_preview.hpp"
#include "inspect_report.hpp"
#include "reading_options.hpp"
#include "values.hpp"
#include "windrow/output_file.hpp"

namespace windrow::cli {
namespace {

std::vector<FlagGroup> flags(const Plugins& /*plugins*/) {
  return {reading_flags(),
          {"Output",
           {{"width", "LENGTH", "read it as for a machine this wide"},
            {"output", "FILE", "draw it as SVG; - is standard output", 'o'},
            kJsonFlag}}};
}

std::string parse_picture_name(std::string_view name) {
  if (name != "-" && !lower_case(name).ends_with(".svg")) {
    throw InputError(fmt::format("the preview is SVG, so give it a name like preview.svg and not {}", name));
  }
  return std::string(name);
}

void write_picture(const std::string& name, const std::string& svg,
                   const std::vector<std::filesystem::path>& inputs) {
  if (name == "-") return static_cast<void>(print(svg));
  OutputFile file(name, inputs);
  file.stream() << svg;
  file.commit();
}

ExitStatus run(Arguments& arguments, const Plugins& /*plugins*/) {
  const std::optional<std::string> picture = arguments.get("output", parse_picture_name);
  if (picture == "-" && arguments.has("json")) {
    throw InputError("--json and -o - cannot share standard output; give -o a file");
  }
  const std::string& lot = arguments.operands().front();
  const ReadOptions options = read_options(arguments, arguments.get("width", parse_positive_length));
  Reading reading;
  try {
    reading = read_lot(lot, options);
  } catch (const InputError&) {
    // That is when a person needs the picture most.
    const std::vector<Sketch> layers = picture ? sketch_layers(lot, options) : std::vector<Sketch>{};
    if (picture && !layers.empty())
      write_picture(*picture, layers_svg(layers, std::filesystem::path(lot).stem()), {lot});
    throw;
  }
  if (picture) write_picture(*picture, preview_svg(reading), reading.files);
  if (picture == "-") return kDone;
  print(arguments.has("json") ? reading_json(reading).document() : reading_text(reading));
  return kDone;
}

}  // namespace

Command inspect_command() {
  return {
      "inspect",
      "LOT",
      "Show what is understood of a lot's file",
      flags,
      run,
      {"inspect lawn.kml -o preview.svg", "inspect yard.dxf --layer KERB --obstacle-layer BEDS --units ft"}};
}

}  // namespace windrow::cli
