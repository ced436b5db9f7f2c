// The outputs of a run. Its files appear together or not at all.
#pragma once

#include <filesystem>
#include <optional>

#include "arguments.hpp"
#include "signals.hpp"
#include "windrow/output_file.hpp"
#include "windrow/plugins.hpp"

namespace windrow::cli {

FlagGroup output_flags();

class Outputs {
 public:
  /// Throws `InputError` at once for an unknown format, or a file that cannot be written or is an input.
  Outputs(const Arguments& arguments, const Plugins& plugins, std::vector<std::filesystem::path> inputs);

  bool empty() const { return targets_.empty(); }
  bool uses_stdout() const;
  /// Whether one of them holds only moves from pixel to pixel.
  bool needs_moves() const;

  /// Writes every output, with `tag` added to the names of files, which stay hidden until `commit`.
  /// Those that need moves get `on_grid` instead, if it is given.
  void write(const Plan& plan, const std::string& tag = "", const Plan* on_grid = nullptr);
  /// Returns the files.
  std::vector<std::filesystem::path> commit();

 private:
  struct Target {
    /// Empty for standard output.
    std::filesystem::path path;
    /// Null for the plan itself.
    const Writer* writer = nullptr;
  };
  struct Pending {
    std::filesystem::path path;
    OutputFile file;
  };

  void refuse_if_large(const Target& target, const Plan& plan, const Destination& destination) const;
  void write_one(const Target& target, const Plan& plan, Destination destination);
  void open(const std::filesystem::path& path);
  void put(std::string_view bytes);

  std::vector<std::filesystem::path> inputs_;
  double most_bytes_;
  std::vector<Target> targets_;
  std::optional<DeferredSignals> deferred_;
  std::vector<Pending> pending_;
  /// For each output, the files that are written.
  std::vector<std::string> written_;
};

}  // namespace windrow::cli
