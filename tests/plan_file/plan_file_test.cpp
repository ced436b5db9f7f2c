#include "windrow/plan_file.hpp"

#include <boost/crc.hpp>
#include <cstdio>

#include "plugins/writing.hpp"
#include "windrow/profile.hpp"
#include "windrow/replay.hpp"

namespace windrow::test {
namespace {

using namespace testing;

constexpr Count kHugeCount = (Count{1} << 100) + 7;
constexpr Coord kLargeStep = (Coord{1} << 45) - 1;

Plan full_plan() {
  Plan plan = small_plan();
  plan.name = std::string("a \"50%\" \\ lot\r\n\xc3\xa4") + '\0';
  plan.georeference = {0.3048, "EPSG:4326", "+proj=tmerc +lat_0=1"};
  plan.frame.origin = {0.1 + 0.2, -1e-300};
  plan.outline.columns = kMaxGridSize;
  plan.outline.outside = Edge::wall;
  plan.outline.obstacles = {fine_box(0, 0, 1, 1)};
  plan.outline.cliffs = {fine_box(0, 1, kMaxGridSize, 2)};
  plan.outline.drifts = {{{fine_box(1, 1, 2, 2)}, 3}, {{fine_box(2, 1, 3, 2), fine_box(2, 2, 3, 3)}, 0}};
  plan.pieces = {{Heading::north, 1, 2, {1, -kLargeStep, 5, kLargeStep}, {3}, 2, 9}};
  plan.program = "# \"quoted\" 100%\n\n" + plan.program;
  plan.job = {Stop{1, 2, "proc main() {\n}"}, {{kHugeCount, 2, "x"}}};
  plan.report.tally.moves = kHugeCount;
  plan.report.guarantee = 1e30;
  plan.report.leftovers = {{{1, 1}, {2, 2}, 4, "a dead end"}};
  plan.report.warnings = {"", "two words"};
  plan.settings = {{"tool-on", "M3 S1"}};
  return plan;
}

/// A plan's text with one change and a checksum that fits, by another library's CRC-32.
std::string edited(const std::string& from, const std::string& to, const Plan& plan = full_plan()) {
  std::string text = plan_text(plan);
  text.replace(text.find(from), from.size(), to).erase(text.rfind("crc32 "));
  boost::crc_32_type sum;
  sum.process_bytes(text.data(), text.size());
  char line[32];
  std::snprintf(line, sizeof line, "crc32 %08x\n", sum.checksum());
  return text + line;
}

TEST(PlanFile, ReadsBackExactly) {
  const Plan plan = full_plan();
  const Plan read = parse_plan(plan_text(plan));
  EXPECT_EQ(plan_text(read), plan_text(plan));
  EXPECT_EQ(read.name, plan.name);
  EXPECT_EQ(read.program, plan.program);
  EXPECT_EQ(read.frame.origin, plan.frame.origin);
  EXPECT_EQ(read.machine.rule, plan.machine.rule);
  EXPECT_EQ(read.outline.cliffs, plan.outline.cliffs);
  EXPECT_EQ(read.outline.drifts.at(1).area, plan.outline.drifts[1].area);
  EXPECT_EQ(read.pieces.at(0).low.rise, -kLargeStep);
  EXPECT_TRUE(read.report.tally.moves == kHugeCount && read.job.returns.at(0).moves == kHugeCount);
  EXPECT_EQ(read.job.start.value_or(Stop{}).way, "proc main() {\n}");
  EXPECT_EQ(read.report.warnings, plan.report.warnings);
  EXPECT_EQ(read.settings, plan.settings);
}

TEST(PlanFile, IsAsTheManualShowsIt) {
  std::ostringstream page;
  page << std::ifstream(WINDROW_SOURCE_DIR "/docs/reference/plan.md").rdbuf();
  const std::string example = split(page.str(), '`').at(5).substr(1);
  const Plan plan = parse_plan(example);
  EXPECT_EQ(plan_text(plan), example);
  EXPECT_TRUE(replay(plan).pixels_left == 0);
}

TEST(PlanFile, SurvivesWindowsLineEndsAndAByteOrderMark) {
  std::string text = "\xef\xbb\xbf";
  for (const std::string& line : split(plan_text(full_plan()))) text += line + "\r\n";
  EXPECT_EQ(plan_text(parse_plan(text)), plan_text(full_plan()));
}

TEST(PlanFile, RefusesEveryFlippedBitAndEveryCut) {
  const std::string text = plan_text(small_plan());
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    std::string flipped = text;
    flipped[at] = static_cast<char>(flipped[at] ^ (1 << at % 8));
    EXPECT_THROW(parse_plan(flipped), InputError) << at;
    EXPECT_THROW(parse_plan(text.substr(0, at)), InputError) << at;
  }
  EXPECT_THAT([&] { parse_plan(text.substr(0, 99)); }, refused_with("the plan is damaged: it is cut off"));
}

TEST(PlanFile, RefusesANewerVersionButSkipsNewerRecords) {
  EXPECT_THAT([] { parse_plan("windrow-plan 4\nanything"); }, refused_with("newer version"));
  EXPECT_THAT([] { parse_plan("POLYGON ((0 0, 1 0, 1 1))"); }, refused_with("not a plan"));
  EXPECT_EQ(plan_text(parse_plan(edited("footprint 1", "footprint 1 more\ncolour \"red\""))),
            plan_text(full_plan()));
}

TEST(PlanFile, RefusesNumbersOutOfRange) {
  const std::string run = " 5 " + std::to_string(kLargeStep);
  const std::vector<std::array<std::string, 3>> cases = {
      {"grid 8589934592", "grid 8589934593", "grid's size"},
      {"garage 1 1", "garage 1 4", "the garage is out of range"},
      {"garage 1 1", "garage 1 99999999999999999999", "does not belong"},
      {"garage 1 1", "garage 1", "a field is missing"},
      {"garage 1 1", "garage 1 1\ngarage 1 1", "comes twice"},
      {"garage 1 1\n", "", "is missing"},
      {"obstacle 0 0", "obstacle -1 0", "point of a ring"},
      {"obstacle 0 0 1024 0 1024 1024 ", "obstacle ", "two points"},
      {"0.4 0.3", "0 0", "frame's step"},
      {"0.4 0.3", "nan 0", "does not belong"},
      {"0.5 4 1", "0.5 0 1", "capacity"},
      {"footprint 1", "footprint 3", "footprint"},
      {"piece N 1 2", "piece N 2 1", "last lane"},
      {"piece N", "piece X", "does not belong"},
      {run, " 5 0", "stair's run"},
      {run, " 5 1", "stair's end"},
      {"drift 3\n", "", "before its drift"},
      {"start 1 2", "start 1 3", "a stop"},
      {"%22", "%2x", "hexadecimal"},
  };
  for (const auto& one : cases) {
    const std::string text = edited(one[0], one[1]);
    EXPECT_THAT([&] { parse_plan(text); }, refused_with(one[2])) << one[1];
  }
}

TEST(PlanFile, HoldsCatchmentsFromFormatThreeOn) {
  Plan plan = small_plan();
  plan.catchments.assign(2, plan);
  plan.catchments[1].frame.east = {0.3, 0.4};
  plan.is_off_grid = true;
  const std::string text = plan_text(plan);
  EXPECT_THAT(text, ::testing::StartsWith("windrow-plan 3\n"));
  const Plan read = parse_plan(text);
  EXPECT_EQ(plan_text(read), text);
  EXPECT_EQ(read.catchments.at(1).frame.east, plan.catchments[1].frame.east);
  EXPECT_EQ(read.catchments.at(1).program, plan.program);

  const std::vector<std::array<std::string, 3>> cases = {
      {"catchment\n", "", "before its catchment"},
      {"> garage 1 1", "> garage 1 4", "catchment 1: the garage is out of range"},
      {"> footprint 1", "> footprint 1\n> off-grid yes", "no whole tour on a grid"},
      {"> rule thrown", "> rule binned", "another machine"},
      {"0.3 0.4", "0.3 0.5", "catchment 2: the frame's step"},
      {"off-grid yes", "off-grid no", "only a blower's tour off the grid"},
  };
  for (const auto& one : cases) {
    const std::string damaged = edited(one[0], one[1], plan);
    EXPECT_THAT([&] { parse_plan(damaged); }, refused_with(one[2])) << one[1];
  }
}

TEST(PlanFile, IsNamedInMessages) {
  EXPECT_THAT([] { read_plan("/dev/zero"); }, refused_with("/dev/zero: this is not a plan"));
  EXPECT_THAT([] { read_plan("absent.plan"); }, refused_with("absent.plan: cannot be read: No such file"));
  EXPECT_THAT([] { read_plan("/"); }, refused_with("Is a directory"));
}

TEST(Profile, IsReadAsTyped) {
  const std::string text = "# mine\r\n\r\nWidth=60 cm  # of the auger\r\n Tool_On = \"M3 S1\"\r\n";
  std::string utf16 = "\xff\xfe";
  for (const char c : text) utf16 += {c, '\0'};
  for (const std::string& bytes : {text, "\xef\xbb\xbf" + text, utf16}) {
    EXPECT_THAT(parse_profile(bytes),
                ElementsAre(FieldsAre("width", "60 cm", 3U), FieldsAre("tool-on", "M3 S1", 4U)));
  }
}

TEST(Profile, NamesTheLineAtFault) {
  EXPECT_THAT([] { parse_profile("model = bin\nwidth 60cm"); }, refused_with("line 2: "));
  EXPECT_THAT([] { parse_profile("width = 1\nWIDTH = 2"); }, refused_with("given twice"));
  EXPECT_THAT([] { parse_profile("# nothing"); }, refused_with("empty"));
  EXPECT_THAT([] { read_profile("/dev/zero"); }, refused_with("larger than the limit"));
}

}  // namespace
}  // namespace windrow::test
