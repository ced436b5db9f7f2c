// Loads throw models and writers, and calls them. windrow/plugin.h is the plugins' side.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "windrow/machine.hpp"
#include "windrow/options.hpp"
#include "windrow/plan.hpp"
#include "windrow/progress.hpp"

struct windrow_model;
struct windrow_writer;

namespace windrow {

/// Takes a plugin's warning. May be empty.
using Warn = std::function<void(const std::string& message)>;

/// What every model and writer says of itself.
struct Offer {
  std::string name;
  std::string summary;
  std::vector<Option> options;
  std::filesystem::path file;
};

/// Its calls throw `InputError` if the plugin refuses, and `std::runtime_error` if it fails.
struct Model : Offer {
  /// That of a model with an envelope has only its handling, since the throws depend on the machine's size.
  Rule rule(const Settings& settings = {}, const Warn& warn = {}) const;
  /// Gives a machine that has its width and its reach this model's name, rule and envelope.
  Machine fit(Machine machine, const Settings& settings = {}, const Warn& warn = {}) const;
  std::vector<Strategy> strategies(const Settings& settings = {}, const Warn& warn = {}) const;

  const windrow_model* functions = nullptr;
};

/// Where a writer's output goes, and what it needs of the world outside the engine. The functions report
/// a failure by throwing, which `Writer::write` passes on.
struct Destination {
  std::function<void(std::string_view bytes)> write;
  /// Begins the next of several numbered files. Without it, output in several files is refused.
  std::function<void()> next_file;
  /// Of the file's name, in lower case with its dot.
  std::string suffix;
  /// Convert from local metres in place (see `Projection`). Without the first, metres are kept.
  std::function<void(std::span<Point>)> to_input;
  std::function<void(std::span<Point>)> to_lon_lat;
  Warn warn;
  Progress progress;
};

/// Its calls throw as a model's do. Its options come from the plan's settings.
struct Writer : Offer {
  void write(const Plan& plan, const Destination& destination) const;
  /// Roughly the bytes that `write` would give, from a trial on the start of the tour that writes
  /// nothing. It is 0 for a writer whose output is bounded.
  double foretell_size(const Plan& plan, const Destination& destination) const;

  std::vector<std::string> suffixes;
  const windrow_writer* functions = nullptr;
};

/// The models and writers that have been loaded. A plugin's code stays loaded until the process ends.
class Plugins {
 public:
  /// No plugin may declare an option with one of the `reserved` names.
  explicit Plugins(std::vector<std::string> reserved = {});

  /// Takes all that a file offers, or nothing and notes the problem. A file is taken only once.
  void load_file(const std::filesystem::path& file);
  /// Loads a folder's `.so` files in the order of their names.
  void load_folder(const std::filesystem::path& folder);
  /// Loads those of the installation, and then the folders in `WINDROW_PLUGIN_PATH`.
  void load_installed();

  const std::vector<Model>& models() const { return models_; }
  const std::vector<Writer>& writers() const { return writers_; }
  /// Why files were not loaded. Each message begins with the file.
  const std::vector<std::string>& problems() const { return problems_; }

  /// Null if there is none. Valid until the next load.
  const Model* find_model(std::string_view name) const;
  const Writer* find_writer(std::string_view name) const;
  /// Of the writers that claim a suffix, the first to be loaded that does not yield it.
  const Writer* find_writer_for(std::string_view suffix) const;

  /// The options of the pace and of all plugins, each once.
  const std::vector<Option>& options() const { return options_; }
  /// The strategies of all models, those of `chosen` first. Another model's failure is only a warning.
  std::vector<Strategy> strategies(const Model& chosen, const Settings& settings = {},
                                   const Warn& warn = {}) const;

 private:
  void adopt(const std::filesystem::path& file);
  void gather_options();

  std::vector<std::string> reserved_;
  std::vector<std::filesystem::path> files_;
  std::vector<Model> models_;
  std::vector<Writer> writers_;
  std::vector<Option> options_ = pace_options();
  std::vector<std::string> problems_;
};

/// The folder of the engine's library. The other parts of an installation lie at fixed places from it.
std::filesystem::path library_folder();

}  // namespace windrow
