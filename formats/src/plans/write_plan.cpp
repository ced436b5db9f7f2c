#include <zlib.h>

#include <algorithm>
#include <charconv>
#include <cstdio>
#include <span>

#include "plans/records.hpp"
#include "windrow/plan_file.hpp"

namespace windrow {
using namespace formats;
namespace {

class Lines {
 public:
  template <class... Fields>
  void record(std::string_view key, const Fields&... fields) {
    text += key;
    (put(fields), ...);
    text += '\n';
  }

  /// For the functions that list a record's fields.
  auto as(std::string_view key) {
    return [this, key](const auto&... fields) { this->record(key, fields...); };
  }

  void rings(std::string_view key, const FineArea& area) {
    for (const FineRing& ring : area) record(key, ring);
  }

  std::string text;

 private:
  template <class Value>
  void put(Value value) {
    text += ' ';
    if constexpr (kWords<Value>.empty()) {
      char digits[48];
      text.append(digits, std::to_chars(digits, digits + sizeof digits, value).ptr);
    } else {
      text += kWords<Value>[static_cast<std::size_t>(value)];
    }
  }

  void put(const FineRing& ring) {
    for (const FinePoint point : ring) put(point.x), put(point.y);
  }

  void put(std::span<const ThrowRange> ranges) {
    for (const ThrowRange range : ranges) put(range.least), put(range.most);
  }

  void put(const std::string& string) {
    constexpr std::string_view hex = "0123456789abcdef";
    text += " \"";
    for (const char c : string) {
      const auto byte = static_cast<unsigned char>(c);
      if (byte < ' ' || byte == 0x7f || c == '"' || c == '%') {
        text += {'%', hex[byte / 16], hex[byte % 16]};
      } else {
        text += c;
      }
    }
    text += '"';
  }
};

void put_site(Lines& lines, const Outline& outline) {
  lines.rings("ground", outline.ground);
  lines.rings("obstacle", outline.obstacles);
  lines.rings("cliff", outline.cliffs);
  for (const FineDrift& drift : outline.drifts) {
    lines.record("drift", drift.depth);
    lines.rings("drift-ring", drift.area);
  }
  lines.rings("no-throw", outline.no_throw);
  lines.rings("paths", outline.paths);
  for (const FineBank& bank : outline.banks) {
    lines.record("bank", bank.capacity_m3);
    lines.rings("bank-ring", bank.area);
  }
}

void put_throws(Lines& lines, const Plan& plan) {
  const Machine& machine = plan.machine;
  if (machine.intake > 0) lines.record("intake", machine.intake);
  if (machine.intake > 0 || !plan.outline.banks.empty()) lines.record("snow-depth", machine.snow_depth);
  if (!machine.envelope) return;
  const Envelope& envelope = *machine.envelope;
  lines.record("envelope", envelope.bearings, envelope.loads, envelope.scatter, envelope.chute_time);
  const std::size_t each = envelope.ranges.size() / std::max<std::size_t>(envelope.angles.size(), 1);
  for (std::size_t angle = 0; angle < envelope.angles.size(); ++angle)
    lines.record("throws", envelope.angles[angle], std::span(envelope.ranges).subspan(angle * each, each));
}

/// Each line stands bare after the key, so that it can be read as it was written.
void put_text(Lines& lines, std::string_view key, std::string_view text) {
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.text.append(key).append(" ").append(text.substr(start, end - start)).append("\n");
    start = end + 1;
  }
}

/// The oldest format that holds the plan.
int version_for(const Plan& plan) {
  if (!plan.catchments.empty()) return 3;
  const Outline& outline = plan.outline;
  const auto leaves_grid = [&](const FineRing& ring) {
    return std::ranges::any_of(ring, [&](FinePoint p) {
      return p.x < 0 || p.y < 0 || p.x > outline.columns * kFine || p.y > outline.rows * kFine;
    });
  };
  const bool is_new = plan.fits_throws || plan.machine.chassis != Chassis{} || plan.finish ||
                      !outline.paths.empty() || plan.report.planner == "free" || plan.is_off_grid ||
                      plan.machine.envelope || plan.machine.intake > 0 || !outline.no_throw.empty() ||
                      !outline.banks.empty() || std::ranges::any_of(outline.obstacles, leaves_grid) ||
                      std::ranges::any_of(outline.cliffs, leaves_grid);
  return is_new ? 2 : 1;
}

/// All but the catchments.
void put_records(Lines& lines, const Plan& plan) {
  single_records(plan, [&](std::string_view key, const auto&... fields) { lines.record(key, fields...); });
  if (plan.source) lines.record("source", plan.source->file, plan.source->bytes);
  if (plan.outline.margin > 0) lines.record("margin", plan.outline.margin);
  if (plan.fits_throws) lines.record("fits-throws", true);
  if (plan.is_off_grid) lines.record("off-grid", true);
  if (plan.report.guarantee) lines.record("guarantee", *plan.report.guarantee);
  for (const Leftover& left : plan.report.leftovers) leftover_fields(left, lines.as("left"));
  for (const std::string& warning : plan.report.warnings) lines.record("warning", warning);
  for (const auto& [name, value] : plan.settings) lines.record("setting", name, value);
  if (plan.machine.chassis != Chassis{}) chassis_fields(plan.machine.chassis, lines.as("chassis"));
  if (plan.finish) lines.record("finish", plan.finish->x, plan.finish->y);
  put_throws(lines, plan);
  put_site(lines, plan.outline);
  for (const Piece& piece : plan.pieces) piece_fields(piece, lines.as("piece"));
  put_text(lines, "|", plan.program);
  if (plan.job.start) stop_fields(*plan.job.start, lines.as("start"));
  for (const Stop& stop : plan.job.returns) stop_fields(stop, lines.as("return"));
}

}  // namespace

std::string formats::checksum_line(std::string_view text) {
  uLong sum = crc32_z(0, nullptr, 0);
  while (!text.empty()) {
    const std::size_t size = std::min(text.find('\r'), text.size());
    sum = crc32_z(sum, reinterpret_cast<const Bytef*>(text.data()), size);
    text.remove_prefix(std::min(size + 1, text.size()));
  }
  char line[32];
  std::snprintf(line, sizeof line, "crc32 %08lx", sum);
  return line;
}

std::string plan_text(const Plan& plan) {
  Lines lines;
  lines.text = std::string(kPlanMagic) + std::to_string(version_for(plan)) + "\n";
  put_records(lines, plan);
  for (const Plan& catchment : plan.catchments) {
    Lines its;
    put_records(its, catchment);
    lines.record("catchment");
    put_text(lines, ">", its.text);
  }
  lines.text += checksum_line(lines.text) + "\n";
  return std::move(lines.text);
}

}  // namespace windrow
