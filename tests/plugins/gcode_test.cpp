// Both dialects are run by LinuxCNC's own interpreter, and its moves are compared with the plan's.
#include <cmath>
#include <cstdlib>
#include <random>

#include "plugins/writing.hpp"

namespace windrow::test {
namespace {

using namespace testing;

/// The end of a straight drive, in millimetres from the garage.
struct Drive {
  double x = 0;
  double y = 0;
  bool working = false;
  double feed = 0;
  /// Only where something is thrown or emptied: whither, in degrees clockwise from north.
  double bearing = 0;
  double metres = 0;
  int emptyings = 0;
};

/// The programs of these tests never drive on in one line and state, so each step is one drive.
std::vector<Drive> planned_drives(const Plan& plan) {
  constexpr double angles[] = {0, -90, 180, 90};
  const Point garage = plan.frame.to_metres(centre(plan.garage));
  const Pace pace = pace_of(plan.settings);
  std::vector<Drive> drives;
  Point from = garage;
  for (Tour tour(plan); const std::optional<Step> step = tour.next();) {
    const Run* run = std::get_if<Run>(&*step);
    Glide glide =
        run != nullptr ? Glide{tour.position(), run->working, {}, run->distance} : std::get<Glide>(*step);
    if (run != nullptr && run->aim) glide.chute = side_of(run->heading, run->aim.value_or(Heading::east));
    const Point to = plan.frame.to_metres(glide.to);
    Drive drive = {(to.x - garage.x) * 1000, (to.y - garage.y) * 1000, glide.working,
                   (glide.working ? pace.speed : pace.travel_speed) * 60'000};
    if (glide.chute && plan.machine.rule.handling == Handling::binned) drive.emptyings = 1;
    if (glide.chute && plan.machine.rule.handling == Handling::thrown)
      drive.metres = static_cast<double>(glide.distance) * plan.machine.width;
    if (glide.chute) {
      const double heading = std::atan2(to.x - from.x, to.y - from.y) * 180 / M_PI;
      drive.bearing =
          std::remainder(heading + angles[static_cast<int>(glide.chute.value_or(Side::front))], 360);
    }
    from = to;
    drives.push_back(drive);
  }
  return drives;
}

/// LinuxCNC's canonical commands for a program, or nothing if it rejects that.
std::vector<std::string> interpreted(const std::string& program) {
  const Scratch scratch;
  scratch.write("tour.ngc", program);
  const std::string command = "cd '" + scratch.folder().string() +
                              "' && '" WINDROW_SOURCE_DIR "/tests/plugins/rs274.sh' '" WINDROW_BINARY_DIR
                              "/tests/linuxcnc' tour.ngc moves";
  return std::system(command.c_str()) == 0 ? split(scratch.read("moves")) : std::vector<std::string>{};
}

/// Follows a machine that has no heading. The default commands set the chute by Z and S in one dialect, and
/// by analogue outputs in the other.
std::vector<Drive> interpreted_drives(const Plan& plan, bool flat) {
  const bool throws = plan.machine.rule.handling == Handling::thrown;
  std::vector<Drive> drives;
  Drive now;
  bool swings = false;
  for (const std::string& line : interpreted(written(plan, "gcode"))) {
    const auto is = [&](const char* name) { return line.find(name) != std::string::npos; };
    const auto number = [&](int index) {
      return std::stod(split(line.substr(line.find('(') + 1), ',').at(index));
    };
    EXPECT_FALSE(is("STRAIGHT_TRAVERSE") || is("MESSAGE(")) << line;
    if (is("START_SPINDLE") || is("STOP_SPINDLE")) now.working = is("START_SPINDLE");
    if (is("SET_FEED_RATE")) now.feed = number(0);
    if (is("SET_AUX_OUTPUT_VALUE")) (number(0) == 0 ? now.bearing : now.metres) = number(1);
    swings = is("SET_AUX_OUTPUT_VALUE") || (swings && !is("DWELL"));
    EXPECT_FALSE(swings && (is("STRAIGHT_FEED") || is("FLOOD_ON"))) << "the chute is not yet in place";
    if (is("SET_SPINDLE_SPEED") && flat)
      now.metres = number(1) / 1000 * static_cast<double>(plan.machine.reach) / 2;
    if (is("FLOOD_ON")) {
      ++drives.at(drives.size() - 1).emptyings;
      drives.back().bearing = now.bearing;
    }
    if (!is("STRAIGHT_FEED")) continue;
    if (flat) now.bearing = number(2);
    if (number(0) == now.x && number(1) == now.y) continue;
    now.x = number(0);
    now.y = number(1);
    drives.push_back(now);
    if (!now.working || !throws) drives.back().bearing = drives.back().metres = 0;
  }
  EXPECT_FALSE(now.working);
  EXPECT_TRUE(!flat || now.bearing == 0) << "the axis of the chute is not returned";
  return drives;
}

void expect_driven_as_planned(Plan plan) {
  plan.settings = {{"speed", "0.3"}, {"travel-speed", "0.7"}};
  const std::vector<Drive> planned = planned_drives(plan);
  for (const std::string dialect : {"grbl", "linuxcnc"}) {
    plan.settings["dialect"] = dialect;
    const std::vector<Drive> driven = interpreted_drives(plan, dialect == "grbl");
    ASSERT_EQ(driven.size(), planned.size()) << dialect;
    const auto near = [](double value) { return DoubleNear(value, 0.051); };
    for (std::size_t i = 0; i < planned.size(); ++i) {
      const Drive& p = planned[i];
      ASSERT_THAT(driven[i], FieldsAre(near(p.x), near(p.y), p.working, near(p.feed), near(p.bearing),
                                       near(p.metres), p.emptyings))
          << dialect << ", drive " << i;
    }
  }
}

/// Loops in loops, whose counts, lengths and throws all vary.
Plan nested_plan() {
  Plan plan = sample_plan(400, 400, R"(
    for band in 0 .. 6 {
      for row in 0 .. 4 + band {
        for load in 0 .. 3 + row {
          work(E, 90 - 2 * load - row, S, 1 + load % 5) go(N, 1) work(W, 90 - 2 * load - row, W, 1 + row) go(S, 1)
        }
        work(N, 2 + band, W, 10)
      }
      glide(3000 + 777 * band, 99000 - band, 1, BACK, 2)
      glide(1536, 1536, 0, NONE, 0)
    })");
  plan.machine.reach = 10;
  return plan;
}

TEST(LinuxCnc, DrivesNestedLoopsAsPlanned) { expect_driven_as_planned(nested_plan()); }

TEST(LinuxCnc, EmptiesTheBinAsPlanned) {
  expect_driven_as_planned(
      sample_plan(50, 2, "for i in 1 .. 40 { work(E, i, NONE, 0) go(N, 1) go(W, i) work(S, 1, W, 1) }",
                  Handling::binned));
}

TEST(LinuxCnc, DrivesRandomRepetitionsAsPlanned) {
  std::mt19937 random(7);
  const auto below = [&](unsigned bound) { return std::to_string(random() % bound); };
  const auto length = [&] { return "1 + " + below(9) + " + i * " + below(3) + " + j * j * " + below(2); };
  std::string body;
  for (int loop = 0; loop < 25; ++loop) {
    body += "for i in 0 .. " + below(7) + " { for j in 0 .. " + below(5) + " + i * " + below(2) +
            " { let n = " + length();
    body +=
        " work(N, n, " + below(4) + ", 1) go(S, n) } work(E, 1 + i, " + below(4) + ", 1) go(W, 1 + i) }\n";
  }
  expect_driven_as_planned(sample_plan(200, 200, body));
}

TEST(LinuxCnc, KeepsLoopsAndShortLines) {
  Plan plan = nested_plan();
  plan.program =
      "proc main() { for a in 0 .. 30 { for b in 0 .. a { work(E, 1 + b, S, 1) go(W, 1 + b) } go(N, 1) } "
      "go(S, 30) }";
  const std::size_t flat = written(plan, "gcode").size();
  plan.settings["dialect"] = "linuxcnc";
  const std::string looped = written(plan, "gcode");
  EXPECT_LT(looped.size() * 10, flat);
  EXPECT_THAT(split(looped), Each(AllOf(SizeIs(Le(252U)), Not(ContainsRegex("^o.*[(]")))));
}

TEST(Grbl, KeepsToItsLimits) {
  Plan plan = nested_plan();
  plan.name = plan.machine.model = "MSG,?!~%)(\xc3\xa4\nG0 X9" + std::string(300, 'x');
  plan.georeference = with_origin({}, {-123.456789, -45.678912});
  for (const std::string& line : split(written(plan, "gcode"))) {
    EXPECT_LE(line.size(), 79U);
    const char* comment = R"(\([A-Z][a-z]+[-A-Za-z0-9 _.,:']*\))";
    const char* words = "((G1|G17|G21|G90|G94|M2|M3|M5|[XYZFS]-?[0-9]{1,7}(\\.[0-9])?) ?)+";
    ASSERT_THAT(line, AnyOf(MatchesRegex(comment), MatchesRegex(words)));
  }
}

TEST(Grbl, RefusesALotBeyondItsEightDigits) {
  EXPECT_THAT([] { written(sample_plan(1'000'000, 1, "go(E, 1) go(W, 1)"), "gcode"); },
              refused_with("--dialect linuxcnc"));
}

TEST(Commands, AreTheProfilesOwn) {
  Plan plan = small_plan();
  plan.settings = {{"tool-on", "M4 S800; G4 P1.5"}, {"chute-command", "Z{angle}"}};
  EXPECT_THAT(written(plan, "gcode"), HasSubstr("G1 Z0\nG1 Z90\nM4 S800\nG4 P1.5\nG1 X800 Y600\n"));
}

TEST(Commands, DoNotShareTheOneSValue) {
  Plan plan = small_plan();
  plan.settings = {{"tool-on", "M3 S800"}};
  const std::string program = written(plan, "gcode");
  EXPECT_THAT(program.substr(program.find("S800") + 1), Not(HasSubstr("S")));
  plan.machine.reach = 5;
  EXPECT_THAT([&] { written(plan, "gcode"); },
              refused_with("--tool-on and --chute-command (G1 Z{bearing} S{power}) both set S"));
  plan.settings["dialect"] = "linuxcnc";
  EXPECT_THAT(written(plan, "gcode"), HasSubstr("M3 S800"));
}

TEST(Commands, ThatADialectRejectsAreRefusedWithTheReason) {
  Plan plan = sample_plan(3, 2, "work(E, 2, N, 1) go(W, 2)");
  for (const auto& [command, reason] : {std::pair{"G4", "G4 with no time"},
                                        {"M3 M8 M5", "two spindle words"},
                                        {"M8 M9", "two coolant words"},
                                        {"P2", "a P that no code uses"},
                                        {"G4 P-1", "negative"},
                                        {"Z1 Z2", "two Z words"},
                                        {"s {angle}", "cannot be negative"}}) {
    plan.settings = {{"chute-command", command}};
    EXPECT_THAT([&] { written(plan, "gcode"); }, refused_with(reason)) << command;
  }
  plan.settings = {{"tool-on", "M3; M7"}};
  EXPECT_THAT(warnings_of(plan, "gcode"), HasSubstr("ENABLE_M7"));
  plan.settings = {{"dialect", "linuxcnc"}, {"chute-command", "M67 E0 Q{angle}"}};
  EXPECT_THAT(warnings_of(plan, "gcode"), HasSubstr("use M68 and G4"));
}

TEST(Commands, ThatAreAcceptedRunOnLinuxCnc) {
  const std::vector<std::string> words = {"G1", "G4",  "G4 P1",  "M3",  "M5",  "M7",        "M8",
                                          "M1", "M62", "M64 P1", "M66", "M68", "M68 E0 Q2", "P1",
                                          "S5", "Z3",  "E1",     "Q2",  "L0",  "L3"};
  std::mt19937 random(3);
  Plan plan = sample_plan(3, 2, "work(E, 2, NONE, 0) go(W, 2)", Handling::mulched);
  std::string accepted;
  int count = 0;
  for (int trial = 0; trial < 600; ++trial) {
    std::string line;
    for (auto left = 1 + random() % 4; left > 0; --left) line += words[random() % words.size()] + " ";
    plan.settings = {{"dialect", "linuxcnc"}, {"tool-on", line}};
    try {
      written(plan, "gcode");
      accepted += line + ";";
      ++count;
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr("--tool-on may not hold"));
    }
  }
  EXPECT_GT(count, 100);
  plan.settings["tool-on"] = accepted;
  EXPECT_THAT(interpreted(written(plan, "gcode")), Contains(HasSubstr("PROGRAM_END")));
}

TEST(Grbl, DrivesALongLegInPartsWhenAsked) {
  Plan plan = sample_plan(60, 1, "work(E, 50, NONE, 0) go(W, 50)", Handling::mulched);
  plan.settings = {{"longest-move", "6"}};
  const std::vector<Drive> drives = interpreted_drives(plan, true);
  ASSERT_EQ(drives.size(), 10U);
  for (std::size_t i = 0; i < 5; ++i) EXPECT_NEAR(drives[i].x, 4000.0 * static_cast<double>(i + 1), 0.051);
}

TEST(LinuxCnc, DrivesArcsRoundTheirCentres) {
  Plan plan = uncounted_plan(20, 20, R"(
    glide(5632, 1536, 1, NONE, 0) glide(7680, 3584, 1, NONE, 0, 2048, 0) glide(9728, 5632, 1, NONE, 0, -2048, 0))",
                             Handling::mulched);
  plan.machine.chassis.turning_radius = 1;
  for (const char* dialect : {"grbl", "linuxcnc"}) {
    plan.settings = {{"dialect", dialect}};
    std::vector<double> arcs;
    for (const std::string& line : interpreted(written(plan, "gcode"))) {
      if (line.find("ARC_FEED") == std::string::npos) continue;
      const std::vector<std::string> numbers = split(line.substr(line.find('(') + 1), ',');
      for (const int index : {2, 3, 4}) arcs.push_back(std::stod(numbers.at(index)));
    }
    // Each centre in millimetres from the garage, and 1 for anticlockwise.
    EXPECT_THAT(arcs, Pointwise(DoubleNear(1.5), {1000, 2000, 1, 2600, 3200, -1})) << dialect;
  }
}

TEST(Commands, CannotDriveOrRunPrograms) {
  Plan plan = small_plan();
  for (const char* command : {"G0 Z1", "G1 X5", "G91", "M3; m30", "M101", "(MSG,hi)", "M{angle}", "M3 !",
                              "o1 call", "#1=2", "Sinf"}) {
    plan.settings = {{"dialect", "linuxcnc"}, {"chute-command", command}};
    EXPECT_THAT([&] { written(plan, "gcode"); }, refused_with("--chute-command may not hold")) << command;
  }
  plan.settings = {{"tool-on", "M64 P1"}};
  EXPECT_THAT([&] { written(plan, "gcode"); }, refused_with("'M64' in this dialect"));
  plan.settings = {{"tool-on", "M3\nG0 X9"}};
  EXPECT_THAT([&] { written(plan, "gcode"); }, refused_with("control character"));
}

}  // namespace
}  // namespace windrow::test
