#include "outputs.hpp"

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <algorithm>
#include <fstream>
#include <memory>

#include "amounts.hpp"
#include "console.hpp"
#include "values.hpp"
#include "windrow/plan_file.hpp"
#include "windrow/projection.hpp"

namespace windrow::cli {
namespace fs = std::filesystem;
namespace {

constexpr double kDefaultMostBytes = 1e9;
/// No format is expected to spend more on a step, so a tour that fits at this rate needs no trial.
constexpr double kMostBytesPerStep = 1000;
constexpr int kMostNumberedFiles = 999;

/// The reader of standard output has gone.
struct ClosedPipe {};

std::vector<std::string> format_names(const Plugins& plugins) {
  std::vector<std::string> names = names_of(plugins.writers());
  names.emplace_back("plan");
  return names;
}

std::optional<std::string> format_by_suffix(const fs::path& path, const Plugins& plugins) {
  const std::string suffix = lower_case(path.extension().string());
  if (suffix == ".plan") return "plan";
  const Writer* writer = plugins.find_writer_for(suffix);
  return writer != nullptr ? std::optional(writer->name) : std::nullopt;
}

std::string suffix_list(const Plugins& plugins) {
  std::string list = ".plan";
  for (const Writer& writer : plugins.writers()) {
    if (!writer.suffixes.empty()) list += " " + writer.suffixes.front();
  }
  return list;
}

bool holds_only_moves(const Writer* writer) {
  return writer != nullptr && (writer->name == "trace" || writer->name == "moves");
}

fs::path tagged(const fs::path& path, const std::string& tag) {
  return path.empty() ? path : path.parent_path() / (path.stem().string() + tag + path.extension().string());
}

fs::path numbered(const fs::path& path, int number) { return tagged(path, fmt::format("-{:03}", number)); }

/// A pipe or a device takes any amount, and its reader can stop at any time.
bool fills_disk(const fs::path& path) {
  if (path.empty()) return prints_to_disk();
  struct stat status {};
  return ::stat(path.c_str(), &status) != 0 || S_ISREG(status.st_mode);
}

[[noreturn]] void refuse_size(const fs::path& path, const std::string& size, double limit) {
  throw InputError(fmt::format(
      "{}: the output would be {}, and the limit is {}; keep the tour as a .plan and stream it into a pipe "
      "with "
      "-o -, take its end with --from, plan for a wider machine or a longer throw, or raise --max-size",
      path.empty() ? "standard output" : path.string(), size, size_text(limit)));
}

/// QGroundControl's missions end in .plan too, and are JSON.
void refuse_foreign_plan(const fs::path& path) {
  std::error_code unknown;
  if (lower_case(path.extension().string()) != ".plan" || !fs::is_regular_file(path, unknown)) return;
  std::string start(64, ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), std::ssize(start));
  if (start.starts_with("windrow-plan") || start.find('{') == std::string::npos) return;
  throw InputError(path.string() +
                   " is a mission of QGroundControl and no plan of Windrow's, so it is not overwritten; "
                   "choose another name, or write a mission as .waypoints");
}

/// Each numbered file stays open until all are done.
void allow_many_open_files() {
  rlimit limit{};
  if (::getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
  limit.rlim_cur = limit.rlim_max;
  ::setrlimit(RLIMIT_NOFILE, &limit);
}

Destination destination_for(const Plan& plan) {
  const auto projection = std::make_shared<Projection>(plan.georeference);
  Destination destination;
  destination.to_input = [projection](std::span<Point> points) { projection->to_input(points); };
  if (projection->has_lon_lat()) {
    destination.to_lon_lat = [projection](std::span<Point> points) { projection->to_lon_lat(points); };
  }
  destination.warn = log_warning;
  destination.progress = progress();
  return destination;
}

}  // namespace

FlagGroup output_flags() {
  return {"Output (.plan .svg .html .gcode .waypoints .dxf; windrow plugins lists all)",
          {
              {"output", "FILE", "its suffix picks the format; - is standard output", 'o'},
              {"to", "FORMAT", "the format, where no suffix tells it"},
              {"max-size", "SIZE", "refuse a larger file (1GB)"},
          }};
}

Outputs::Outputs(const Arguments& arguments, const Plugins& plugins, std::vector<fs::path> inputs)
    : inputs_(std::move(inputs)),
      most_bytes_(arguments.get("max-size", parse_bytes).value_or(kDefaultMostBytes)) {
  const std::vector<std::string> formats = format_names(plugins);
  const auto asked = arguments.get("to", [&](const std::string& name) {
    if (plugins.find_writer(name) != nullptr) return name;
    const std::optional<std::string> by_suffix = format_by_suffix("file." + name, plugins);
    return by_suffix ? *by_suffix : formats[choose(name, formats, "format")];
  });
  std::vector<std::string> names = arguments.all("output");
  if (names.empty() && asked) names = {"-"};
  std::vector<fs::path> places;
  for (const std::string& name : names) {
    if (name.empty()) throw InputError("-o needs the name of a file");
    const fs::path path = name == "-" ? "" : name;
    std::optional<std::string> format = format_by_suffix(path, plugins);
    if (!format || (asked && names.size() == 1)) format = asked;
    if (!format) {
      throw InputError(
          fmt::format("-o {}: the format is unknown; name it with --to, or end the name with one of {}", name,
                      suffix_list(plugins)));
    }
    std::error_code unknown;
    places.push_back(path.empty() ? path : fs::weakly_canonical(fs::absolute(path), unknown));
    if (!unknown && std::ranges::count(places, places.back()) > 1)
      throw InputError("-o " + name + " is given twice");
    refuse_foreign_plan(path);
    // Opening a named pipe just to try it would hang up on its reader.
    if (!path.empty() && !fs::is_fifo(path, unknown)) const OutputFile trial(path, inputs_);
    targets_.push_back({path, plugins.find_writer(*format)});
  }
}

bool Outputs::uses_stdout() const {
  return std::ranges::any_of(targets_, [](const Target& target) { return target.path.empty(); });
}

bool Outputs::needs_moves() const {
  return std::ranges::any_of(targets_, [](const Target& target) { return holds_only_moves(target.writer); });
}

void Outputs::write(const Plan& plan, const std::string& tag, const Plan* on_grid) {
  const auto plan_for = [&](const Target& target) -> const Plan& {
    return on_grid != nullptr && holds_only_moves(target.writer) ? *on_grid : plan;
  };
  if (targets_.empty()) return;
  if (!deferred_) deferred_.emplace();
  Destination destination = destination_for(plan);
  std::vector<Target> targets = targets_;
  // What goes to standard output cannot be taken back, so it goes last.
  std::stable_partition(targets.begin(), targets.end(),
                        [](const Target& target) { return !target.path.empty(); });
  for (Target& target : targets) {
    target.path = tagged(target.path, tag);
    destination.suffix = lower_case(target.path.extension().string());
    refuse_if_large(target, plan_for(target), destination);
  }
  for (const Target& target : targets) {
    destination.suffix = lower_case(target.path.extension().string());
    try {
      write_one(target, plan_for(target), destination);
    } catch (const ClosedPipe&) {
      log_detail("the reader of standard output has gone");
    }
  }
}

void Outputs::refuse_if_large(const Target& target, const Plan& plan, const Destination& destination) const {
  const bool surely_fits = static_cast<double>(plan.report.tally.steps) * kMostBytesPerStep <= most_bytes_;
  if (target.writer == nullptr || surely_fits || !fills_disk(target.path)) return;
  const double bytes = target.writer->foretell_size(plan, destination);
  if (bytes > most_bytes_) refuse_size(target.path, "about " + size_text(bytes), most_bytes_);
}

void Outputs::write_one(const Target& target, const Plan& plan, Destination destination) {
  const fs::path& path = target.path;
  const bool limited = fills_disk(path);
  const std::size_t first = pending_.size();
  double size = 0;
  int files = 0;
  destination.write = [&](std::string_view bytes) {
    size += static_cast<double>(bytes.size());
    if (limited && size > most_bytes_) refuse_size(path, "over " + size_text(most_bytes_), most_bytes_);
    if (path.empty()) {
      if (!print(bytes)) throw ClosedPipe();
      return;
    }
    if (pending_.size() == first) open(path);
    put(bytes);
  };
  if (!path.empty() && limited) {
    destination.next_file = [&] {
      if (files == 0) allow_many_open_files();
      if (++files > kMostNumberedFiles) {
        throw InputError(
            fmt::format("{}: the tour needs more than {} files; allow more in each, or plan a smaller lot",
                        path.string(), kMostNumberedFiles));
      }
      open(numbered(path, files));
    };
  }
  if (target.writer != nullptr) {
    target.writer->write(plan, destination);
  } else {
    destination.write(plan_text(plan));
  }
  if (path.empty()) return;

  if (pending_.size() == first) open(path);
  const std::string names = files > 1 ? numbered(path, 1).string() + " to " : "";
  written_.push_back(fmt::format("{}{} ({})", names, pending_.back().path.string(), size_text(size)));
  std::error_code unknown;
  for (const fs::path& stale : {numbered(path, files + 1), files > 0 ? path : fs::path()}) {
    if (fs::exists(stale, unknown))
      log_warning(stale.string() + " is from an earlier run, and no part of this tour");
  }
}

void Outputs::open(const fs::path& path) {
  refuse_foreign_plan(path);
  pending_.push_back({path, OutputFile(path, inputs_)});
}

void Outputs::put(std::string_view bytes) {
  OutputFile& file = pending_.back().file;
  // On a stream that has gone bad, `commit` changes nothing and throws the reason.
  if (!file.stream().write(bytes.data(), std::ssize(bytes))) file.commit();
}

std::vector<fs::path> Outputs::commit() {
  // A full disk shows here, before any file has taken its place.
  for (Pending& pending : pending_) {
    if (!pending.file.stream().flush()) pending.file.commit();
  }
  if (interrupted()) throw Cancelled();
  std::vector<fs::path> paths;
  for (Pending& pending : pending_) {
    pending.file.commit();
    paths.push_back(pending.path);
  }
  pending_.clear();
  deferred_.reset();
  for (const std::string& files : written_) log_note("Wrote " + files);
  return paths;
}

}  // namespace windrow::cli
