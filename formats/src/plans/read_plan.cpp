#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "plans/records.hpp"
#include "plans/whole_file.hpp"
#include "text/words.hpp"
#include "windrow/plan_file.hpp"

namespace windrow {
using namespace formats;
namespace {

constexpr std::size_t kLargestPlan = std::size_t{1} << 30;

/// The fields of one record. A later release may add more at the end, so those left over are no fault.
class Fields {
 public:
  explicit Fields(std::string_view text) : rest_(text) {}

  template <class... Values>
  void operator()(Values&... values) {
    (take(values), ...);
  }

  bool empty() const { return rest_.empty(); }

  FineRing ring() {
    FineRing points;
    while (!rest_.empty()) {
      FinePoint& point = points.emplace_back();
      (*this)(point.x, point.y);
    }
    return points;
  }

 private:
  std::string_view take_until(char end) {
    const std::string_view word = rest_.substr(0, rest_.find(end));
    rest_.remove_prefix(std::min(word.size() + 1, rest_.size()));
    return word;
  }

  template <class Value>
  void take(Value& value) {
    const std::string_view word = take_until(' ');
    bool understood = false;
    if constexpr (kWords<Value>.empty()) {
      const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
      understood = error == std::errc() && end == word.data() + word.size() &&
                   std::isfinite(static_cast<double>(value));
    } else {
      const auto found = std::ranges::find(kWords<Value>, word);
      understood = found != kWords<Value>.end();
      if (understood) value = static_cast<Value>(found - kWords<Value>.begin());
    }
    if (!understood)
      throw InputError(word.empty() ? "a field is missing" : quote(word) + " does not belong here");
  }

  void take(std::string& value) {
    if (!rest_.starts_with('"') || rest_.find('"', 1) == std::string_view::npos)
      throw InputError("a string is missing");
    rest_.remove_prefix(1);
    const std::string_view text = take_until('"');
    take_until(' ');
    for (std::size_t at = 0; at < text.size(); ++at) {
      auto byte = static_cast<unsigned char>(text[at]);
      if (byte == '%') {
        const char* const digits = text.data() + at + 1;
        if (text.size() < at + 3 || std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) {
          throw InputError("a '%' lacks its two hexadecimal digits");
        }
        at += 2;
      }
      value += static_cast<char>(byte);
    }
  }

  std::string_view rest_;
};

Envelope& envelope_in(Plan& plan) {
  return plan.machine.envelope ? *plan.machine.envelope : plan.machine.envelope.emplace();
}

/// Returns whether `key` is that of a record that may come any number of times.
bool read_repeated(Plan& plan, std::string_view key, Fields fields) {
  Outline& outline = plan.outline;
  if (key == "piece") {
    piece_fields(plan.pieces.emplace_back(), fields);
  } else if (key == "ground" || key == "obstacle" || key == "cliff") {
    (key == "ground"  ? outline.ground
     : key == "cliff" ? outline.cliffs
                      : outline.obstacles)
        .push_back(fields.ring());
  } else if (key == "drift") {
    fields(outline.drifts.emplace_back().depth);
  } else if (key == "drift-ring") {
    if (outline.drifts.empty()) throw InputError("a ring comes before its drift");
    outline.drifts.back().area.push_back(fields.ring());
  } else if (key == "no-throw") {
    outline.no_throw.push_back(fields.ring());
  } else if (key == "paths") {
    outline.paths.push_back(fields.ring());
  } else if (key == "bank") {
    fields(outline.banks.emplace_back().capacity_m3);
  } else if (key == "bank-ring") {
    if (outline.banks.empty()) throw InputError("a ring comes before its bank");
    outline.banks.back().area.push_back(fields.ring());
  } else if (key == "throws") {
    Envelope& envelope = envelope_in(plan);
    for (fields(envelope.angles.emplace_back()); !fields.empty();) {
      ThrowRange& range = envelope.ranges.emplace_back();
      fields(range.least, range.most);
    }
  } else if (key == "left") {
    leftover_fields(plan.report.leftovers.emplace_back(), fields);
  } else if (key == "warning") {
    fields(plan.report.warnings.emplace_back());
  } else if (key == "setting") {
    std::string name;
    std::string value;
    fields(name, value);
    plan.settings[name] = value;
  } else if (key == "return") {
    stop_fields(plan.job.returns.emplace_back(), fields);
  } else {
    return false;
  }
  return true;
}

/// Returns whether `key` is that of a record that comes at most once.
bool read_single(Plan& plan, std::string_view key, Fields fields) {
  bool known = key == "guarantee" || key == "start" || key == "source" || key == "margin" ||
               key == "fits-throws" || key == "off-grid" || key == "envelope" || key == "intake" ||
               key == "snow-depth" || key == "chassis" || key == "finish";
  if (key == "chassis") chassis_fields(plan.machine.chassis, fields);
  if (key == "finish") {
    FinePoint& finish = plan.finish.emplace();
    fields(finish.x, finish.y);
  }
  if (key == "intake") fields(plan.machine.intake);
  if (key == "snow-depth") fields(plan.machine.snow_depth);
  if (key == "envelope") {
    Envelope& envelope = envelope_in(plan);
    fields(envelope.bearings, envelope.loads, envelope.scatter, envelope.chute_time);
  }
  if (key == "off-grid") fields(plan.is_off_grid);
  if (key == "margin") fields(plan.outline.margin);
  if (key == "fits-throws") fields(plan.fits_throws);
  if (key == "source") {
    Source& source = plan.source.emplace();
    fields(source.file, source.bytes);
  }
  if (key == "guarantee") fields(plan.report.guarantee.emplace());
  if (key == "start") stop_fields(plan.job.start.emplace(), fields);
  single_records(plan, [&](std::string_view name, auto&... values) {
    if (name == key) fields(values...);
    known = known || name == key;
  });
  return known;
}

std::string_view take_record(std::string_view& text) {
  std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  if (line.ends_with('\r')) line.remove_suffix(1);
  return line;
}

/// The records of each catchment are left as text. Without a place for them, their keys are unknown.
Plan read_records(std::string_view text, std::size_t first_line, std::vector<std::string>* catchments) {
  Plan plan;
  std::set<std::string_view> seen;
  for (std::size_t number = first_line; !text.empty(); ++number) {
    const std::string_view line = take_record(text);
    const std::string_view key = line.substr(0, line.find(' '));
    const std::string_view rest = line.substr(std::min(key.size() + 1, line.size()));
    try {
      if (key == "|") {
        plan.program.append(rest).append("\n");
      } else if (key == "catchment" && catchments != nullptr) {
        catchments->emplace_back();
      } else if (key == ">" && catchments != nullptr) {
        if (catchments->empty()) throw InputError("a record comes before its catchment");
        catchments->back().append(rest).append("\n");
      } else if (!read_repeated(plan, key, Fields(rest)) && read_single(plan, key, Fields(rest))) {
        if (!seen.insert(key).second) throw InputError(quote(key) + " comes twice");
      }
    } catch (const InputError& error) {
      throw InputError("line " + std::to_string(number) + ": " + error.what());
    }
  }
  single_records(plan, [&](std::string_view key, const auto&...) {
    if (!seen.contains(key)) throw InputError("the record " + quote(key) + " is missing");
  });
  return plan;
}

Plan read_body(std::string_view text, int version) {
  std::vector<std::string> catchments;
  Plan plan = read_records(text, 2, version >= 3 ? &catchments : nullptr);
  check_ranges(plan);
  for (const std::string& records : catchments) {
    try {
      Plan catchment = read_records(records, 1, nullptr);
      check_ranges(catchment);
      check_catchment(catchment, plan);
      plan.catchments.push_back(std::move(catchment));
    } catch (const InputError& error) {
      throw InputError("catchment " + std::to_string(plan.catchments.size() + 1) + ": " + error.what());
    }
  }
  return plan;
}

std::string_view without_mark(std::string_view text) {
  return text.starts_with("\xef\xbb\xbf") ? text.substr(3) : text;
}

bool looks_like_plan(std::string_view text) { return without_mark(text).starts_with(kPlanMagic); }

/// The text before the checksum, if that is right.
std::string_view checked_body(std::string_view text) {
  const std::size_t last = text.rfind("\ncrc32 ");
  if (last == std::string_view::npos) throw InputError("it is cut off");
  const std::string_view body = text.substr(0, last + 1);
  if (trim(text.substr(last + 1)) != checksum_line(body)) throw InputError("its checksum is wrong");
  return body;
}

}  // namespace

Plan parse_plan(std::string_view text) {
  if (text.empty()) throw InputError("the file is empty; make a plan with: windrow plan LOT -o FILE.plan");
  if (!looks_like_plan(text))
    throw InputError("this is not a plan; make one with: windrow plan LOT -o FILE.plan");
  text = without_mark(text);
  try {
    std::string_view head = text.substr(kPlanMagic.size());
    int version = 0;
    Fields(take_record(head))(version);
    if (version < 1) throw InputError("it has no version");
    if (version <= kPlanVersion) {
      std::string_view body = checked_body(text);
      take_record(body);
      return read_body(body, version);
    }
  } catch (const InputError& error) {
    throw InputError(std::string("the plan is damaged: ") + error.what() +
                     "; copy it again, or plan the lot anew");
  }
  throw InputError("the plan comes from a newer version of Windrow: it begins " + quote(take_record(text)) +
                   ", and this one reads up to format " + std::to_string(kPlanVersion) +
                   "; upgrade, or plan the lot anew");
}

Plan read_plan(const std::filesystem::path& path) {
  return parse_file(path, kLargestPlan, looks_like_plan, parse_plan);
}

}  // namespace windrow
