// From flags and a lot to plans, for the program and for the Python module.
#pragma once

#include <stop_token>

#include "arguments.hpp"
#include "job_options.hpp"
#include "windrow/envelope.hpp"
#include "windrow/planning.hpp"
#include "windrow/plugins.hpp"
#include "windrow/reading.hpp"

namespace windrow::cli {

/// A throw model that is no plugin. The members are those of an `Envelope`, and of `sample_envelope`.
struct OwnModel {
  std::string name;
  std::vector<double> angles;
  std::function<void(Throw&)> limit;
  double scatter = 0;
  double chute_time = 0;
};

/// Plans the sites of one lot with the same machine.
class Planning {
 public:
  /// Applies the profile to the arguments, which must outlive this. `lot` stands for the lot in messages.
  Planning(Arguments& arguments, const Plugins& plugins, std::string lot, const OwnModel* own = nullptr);

  /// Calls the reader with what the flags say, and logs its warnings.
  Reading read(const std::function<Reading(const ReadOptions&)>& reader);
  /// The files that have been read.
  const std::vector<std::filesystem::path>& inputs() const { return inputs_; }

  void keep_to_grid() { options_.keeps_to_grid = true; }
  /// How many sites to plan side by side. A limit on the threads holds for one plan, so it rules that out.
  std::size_t at_once() const;

  Plan plan(const Site& site, const std::stop_token& stop = {}) const;
  /// Also logs the plan's warnings, and gives it those of the reading.
  Plan plan_chosen_part(const Reading& reading) const;

 private:
  const Arguments& arguments_;
  std::string lot_;
  std::vector<std::filesystem::path> inputs_;
  std::optional<Source> source_;
  PlanOptions options_;
  JobOptions job_;
  Settings settings_;
  Machine machine_;
  std::vector<Strategy> strategies_;
};

}  // namespace windrow::cli
