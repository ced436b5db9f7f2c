#include "plugin_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "amounts.hpp"
#include "console.hpp"
#include "json.hpp"
#include "plugin_check_trials.hpp"
#include "values.hpp"

namespace windrow::cli {
namespace fs = std::filesystem;
namespace {

constexpr int kDefaultLots = 200;
constexpr double kDefaultLimit = 10;
constexpr int kLargestLot = 30;

/// How the check of one model or writer went.
struct Finding {
  std::string kind;
  std::string name;
  int passed = 0;
  int refused = 0;
  /// Of the last trial that did not pass, unless all is well.
  Ending ending = {};
  std::optional<TrialLot> lot = {};
};

double parse_limit(std::string_view text) {
  const double seconds = parse_duration(text);
  if (seconds <= 0) throw InputError("the time must be more than 0");
  return seconds;
}

Settings::value_type parse_setting(const std::string& text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string::npos) throw InputError("'" + text + "' is not of the form NAME=VALUE");
  return {text.substr(0, equals), text.substr(equals + 1)};
}

class Check {
 public:
  Check(const std::string& file, const Arguments& arguments, const Plugins& blank)
      : file_(file),
        blank_(blank),
        others_(arguments.all("plugin")),
        lots_(static_cast<int>(arguments.get("lots", whole_number(1, 1'000'000)).value_or(kDefaultLots))),
        seed_(arguments.get("lot-seed", whole_number(0, INT32_MAX)).value_or(1)),
        limit_(arguments.get("hang-after", parse_limit).value_or(kDefaultLimit)) {
    for (const auto& [name, value] : arguments.all("set", parse_setting)) settings_[name] = value;
  }

  std::vector<Finding> run() const {
    const Ending loading = run_in_child([&](const Tell& tell) { tell(list_offers()); }, limit_);
    if (loading.end == End::refused) throw InputError(loading.reason);
    if (loading.end != End::passed) return {{"loading", file_, 0, 0, loading}};
    std::vector<Finding> findings;
    std::istringstream offers(loading.told);
    for (Finding finding; offers >> finding.kind >> finding.name;) findings.push_back(examine(finding));
    return findings;
  }

 private:
  /// In the child. The installation alone is the plugin's company, so another's fault is not laid on it.
  Plugins load() const {
    ::unsetenv("WINDROW_PLUGIN_PATH");
    Plugins plugins = blank_;
    plugins.load_installed();
    for (const std::string& other : others_) plugins.load_file(other);
    plugins.load_file(file_);
    return plugins;
  }

  /// In the child.
  std::string list_offers() const {
    const Plugins plugins = load();
    std::string list;
    const auto add = [&](const char* kind, const Offer& offer) {
      if (fs::equivalent(offer.file, file_)) list += fmt::format("{} {}\n", kind, offer.name);
    };
    for (const Model& model : plugins.models()) add("model", model);
    for (const Writer& writer : plugins.writers()) add("writer", writer);
    if (list.empty()) throw std::runtime_error(plugins.problems().back());
    for (const auto& [name, value] : settings_) {
      const Option& option = plugins.options()[choose(name, names_of(plugins.options()), "option")];
      settle({option}, settings_);
    }
    return list;
  }

  Ending attempt(const Finding& offer, const Trial& trial) const {
    const auto work = [&](const Tell& tell) {
      const Plugins plugins = load();
      tell("(Windrow was preparing it, and had not yet called the plugin)");
      const Model* model = offer.kind == "model" ? plugins.find_model(offer.name) : nullptr;
      const Writer* writer = plugins.find_writer(offer.name);
      if (model == nullptr && writer == nullptr) throw std::runtime_error("it did not load a second time");
      model != nullptr ? try_model(*model, plugins, trial, tell) : try_writer(*writer, plugins, trial, tell);
    };
    return run_in_child(work, trial.limit);
  }

  /// The lots grow, so the first to fail is small already.
  Finding examine(Finding finding) const {
    for (int i = 0; i < lots_; ++i) {
      report_progress(progress(), finding.name, static_cast<double>(i) / lots_);
      const std::uint64_t seed = (seed_ << 32) + 2 * static_cast<std::uint64_t>(i);
      Dice dice(seed);
      const bool is_last = i > 0 && i == lots_ - 1;
      const Trial trial = {is_last ? huge_lot() : random_lot(dice, std::min(4 + i / 2, kLargestLot)),
                           seed + 1, settings_, limit_};
      Ending ending = attempt(finding, trial);
      if (ending.end == End::passed) {
        ++finding.passed;
      } else if (ending.end == End::refused) {
        log_detail(fmt::format("{}: lot {} does not apply: {}", finding.name, i + 1, ending.reason));
        ++finding.refused;
        finding.ending = std::move(ending);
      } else {
        finding.ending = std::move(ending);
        finding.lot = shrink(finding, trial);
        return finding;
      }
    }
    if (finding.passed > 0) finding.ending = {};
    return finding;
  }

  /// Cuts the lot down while it ends the same way, and updates the finding's ending to match.
  TrialLot shrink(Finding& finding, const Trial& first) const {
    const bool hangs = finding.ending.end == End::hung;
    Trial trial = first;
    // Waiting out each hang in full would take minutes.
    if (hangs) trial.limit /= 10;
    // Up to its first figure, a reason says what kind of fault it is.
    const auto gist = [](const Ending& one) {
      return one.reason.substr(0, one.reason.find_first_of("0123456789"));
    };
    Ending ending = finding.ending;
    std::vector<TrialLot> lots = simpler_lots(trial.lot);
    Seconds spent{};
    for (std::size_t next = 0; next < lots.size() && spent < 6 * limit_;) {
      Trial simpler = trial;
      simpler.lot = lots[next++];
      Ending other = attempt(finding, simpler);
      spent += other.spent;
      if (other.end == ending.end && gist(other) == gist(ending)) {
        ending = std::move(other);
        trial = std::move(simpler);
        lots = simpler_lots(trial.lot);
        next = 0;
      }
    }
    trial.limit = limit_;
    if (hangs) ending = attempt(finding, trial);
    if (ending.end != finding.ending.end) return first.lot;
    finding.ending = std::move(ending);
    return trial.lot;
  }

  std::string file_;
  const Plugins& blank_;
  std::vector<std::string> others_;
  int lots_;
  std::uint64_t seed_;
  Seconds limit_;
  Settings settings_;
};

const char* word_for(End end) {
  constexpr const char* words[] = {"passed", "refused", "failed", "crashed", "hung"};
  return words[static_cast<int>(end)];
}

std::string indented(const std::string& text) {
  std::string lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines += "    " + line + "\n";
  return lines;
}

std::string as_text(const Finding& finding) {
  const Ending& ending = finding.ending;
  std::string text = fmt::format("{} {}: {}", finding.kind, finding.name, word_for(ending.end));
  if (ending.end == End::passed) {
    const std::string rest = fmt::format("; {} more did not apply (-v says why)", finding.refused);
    return fmt::format("{} on {}{}\n", text, counted(finding.passed, "lot"), finding.refused > 0 ? rest : "");
  }
  text += fmt::format("{}: {}\n", ending.end == End::refused ? " every lot" : "", ending.reason);
  if (finding.lot) {
    text += fmt::format("  The smallest failing lot found, as {}:\n{}  The trial:\n{}",
                        finding.lot->file_name(), indented(finding.lot->text()), indented(ending.told));
  }
  return ending.log.empty() ? text : text + "  Its last output on standard error:\n" + indented(ending.log);
}

Json as_json(const Finding& finding) {
  Json::Members members = {{"kind", finding.kind},
                           {"name", finding.name},
                           {"result", word_for(finding.ending.end)},
                           {"lots_passed", finding.passed},
                           {"lots_refused", finding.refused}};
  if (finding.ending.end != End::passed) members.emplace_back("reason", finding.ending.reason);
  if (finding.lot)
    members.insert(members.end(), {{"lot", finding.lot->text()}, {"trial", finding.ending.told}});
  return Json::object(members);
}

}  // namespace

FlagGroup check_flags() {
  return {"Checking (check FILE tries a plugin on generated lots)",
          {
              {"lots", "N", "how many, for each model and writer (200)"},
              {"lot-seed", "N", "another number gives other lots (1)"},
              {"hang-after", "TIME", "the processor time that one lot may take (10s)"},
              {"set", "NAME=VALUE", "an option of the plugin, in m and s; may be repeated"},
          }};
}

ExitStatus check_plugin(const std::string& file, const Arguments& arguments, const Plugins& blank) {
  if (std::error_code unknown; !fs::is_regular_file(file, unknown))
    throw InputError(file + ": there is no such file; name the plugin's .so");
  std::string text;
  std::vector<Json> checks;
  bool passed = true;
  for (const Finding& finding : Check(file, arguments, blank).run()) {
    const bool sound = finding.ending.end == End::passed;
    if (!sound || !arguments.has("quiet")) text += as_text(finding);
    checks.push_back(as_json(finding));
    passed = passed && sound;
  }
  print(arguments.has("json") ? Json::object({{"passed", passed}, {"checks", Json::array(checks)}}).document()
                              : harmless(text));
  return passed ? kDone : kFailed;
}

}  // namespace windrow::cli
