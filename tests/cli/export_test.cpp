#include "cli/program.hpp"
#include "windrow/plan_file.hpp"

namespace windrow::test {
namespace {

using namespace testing;

class Export : public Program {
 protected:
  Export() {
    files.write("small.plan", plan_text(small_plan()));
    files.write("huge.plan", plan_text(long_plan(1'000'000'000'000)));
  }

  void expect_no_new_file() const { EXPECT_THAT(file_names(), ElementsAre("huge.plan", "small.plan")); }
};

TEST_F(Export, PicksFormatsBySuffixOrName) {
  EXPECT_THAT(shell("windrow export small.plan -o A.SVG -o b.ngc -o c.plan -o d.txt --to csv"), exits(0));
  EXPECT_THAT(files.read("A.SVG"), HasSubstr("<svg"));
  EXPECT_THAT(files.read("b.ngc"), HasSubstr("endsub"));
  EXPECT_EQ(files.read("c.plan"), files.read("small.plan"));
  EXPECT_THAT(files.read("d.txt"), StartsWith("x_m,"));
  EXPECT_THAT(shell("windrow export small.plan -o e.txt"), exits(2, "--to"));
  EXPECT_THAT(shell("windrow export small.plan --to gocde"), exits(2, "did you mean gcode?"));
  EXPECT_THAT(shell("windrow export small.plan -o f.csv -o ./f.csv"), exits(2, "twice"));
  EXPECT_THAT(shell("windrow export small.plan"), exits(2, "needs an output"));
}

TEST_F(Export, WritesAllOutputsOrNone) {
  files.write("old.svg", "old");
  EXPECT_THAT(shell("windrow export small.plan -o old.svg -o new.csv -o new.gpx"), exits(2, "--origin"));
  EXPECT_THAT(shell("ulimit -f 1; windrow export small.plan -o new.moves -o old.svg"), exits(1, "old.svg"));
  EXPECT_THAT(shell("windrow export small.plan -o new.csv --to csv -o - >/dev/full"), exits(1, "No space"));
  EXPECT_EQ(files.read("old.svg"), "old");
  EXPECT_THAT(file_names(), ElementsAre("huge.plan", "old.svg", "small.plan"));
}

TEST_F(Export, LeavesAMissionOfQGroundControlAlone) {
  const std::string mission = "{\n  \"fileType\": \"Plan\"\n}\n";
  files.write("survey.plan", mission);
  EXPECT_THAT(shell("windrow export small.plan -o survey.plan"), exits(2, "QGroundControl"));
  EXPECT_EQ(files.read("survey.plan"), mission);
  EXPECT_THAT(shell("windrow export small.plan -o huge.plan"), exits(0));
  EXPECT_THAT(shell("windrow export small.plan --origin 60,25 -o a.wpl"),
              exits(0, "cannot open a mission that ends in .wpl"));
}

TEST_F(Export, GivesAPluginTheNamesThatCameAfterTheFirstRelease) {
  files.write("lot.wkt", "POLYGON ((0 0, 6 0, 6 4, 0 4, 0 0))");
  const std::string plan = "windrow plan lot.wkt -q --plugin $STRANGERS/earlier.so --model mulch ";
  const Ran ran = shell(plan +
                        "--coordinates a --pattern b --path-layer c --scatter d --reverse e --chute-time f "
                        "-o a.dxf -o a.kml -o a.geojson -o a.ngc");
  EXPECT_THAT(ran, exits(0));
  EXPECT_EQ(ran.err, "");
  EXPECT_EQ(files.read("a.dxf"), "abcdef");
  EXPECT_EQ(files.read("a.kml"), "abcdef");
  EXPECT_THAT(shell(plan + "--origin 60,25 --to kml"), prints("<kml"));
}

TEST_F(Export, AFenceReadsBackAsTheLotWithItsObstacles) {
  files.write("lot.wkt",
              "POLYGON ((0 0, 20 0, 20 10, 0 10, 0 0), (4 4, 4 6, 7 6, 7 4, 4 4), (12 5, 12 5.05, 15 5.05, "
              "15 5, 12 5))");
  ASSERT_THAT(shell("windrow plan lot.wkt --model mulch --origin 60,25 -o a.fence"), exits(0));
  EXPECT_THAT(shell("windrow inspect a.fence --json"),
              AllOf(prints("\"area_m2\": 193.8"), prints("\"holes\": 2")));
}

TEST_F(Export, NeverOverwritesAnInput) {
  files.write("m.machine", "speed = 1");
  EXPECT_THAT(shell("ln -s small.plan link.csv; windrow export small.plan -o link.csv"),
              exits(2, "is an input"));
  EXPECT_THAT(shell("windrow export small.plan --machine m.machine --to csv -o m.machine"),
              exits(2, "is an input"));
  EXPECT_EQ(files.read("small.plan"), plan_text(small_plan()));
}

TEST_F(Export, RefusesAHugeFileWithItsSize) {
  EXPECT_THAT(shell("windrow export huge.plan -o a.svg -o a.moves"), exits(2, "would be about 16 TB"));
  EXPECT_THAT(shell("windrow export huge.plan --to moves"), FieldsAre(2, "", HasSubstr("--max-size")));
  EXPECT_THAT(shell("windrow export small.plan -o a.svg --max-size 1kB"), exits(2, "over 1 kB"));
  expect_no_new_file();
}

TEST_F(Export, StreamsIntoAPipeAndEndsQuietlyWhenItCloses) {
  EXPECT_THAT(shell("windrow export huge.plan --to moves -o - | head -2"),
              FieldsAre(0, "E S 1 8\nW - 0 8\n", ""));
}

TEST_F(Export, LeavesNothingAfterCtrlC) {
  // The first byte through the pipe shows that the picture is written, though not yet in place.
  const Ran ran = shell(R"(set -m
    exec 3< <(exec windrow export huge.plan -o a.svg --to moves -o -)
    head -c 1 <&3; kill -INT $!; cat <&3 >/dev/null; wait $!; exit $?)");
  EXPECT_THAT(ran, exits(130, "no file was changed"));
  expect_no_new_file();
}

TEST_F(Export, NumbersMissionsAndPointsOutStaleOnes) {
  files.write("long.plan", plan_text(long_plan(6)));
  const std::string command = "windrow export long.plan --origin -33.9,151.2 --max-items ";
  EXPECT_THAT(shell(command + "22 -o m.waypoints"), exits(0, "m-001.waypoints to m-003.waypoints"));
  EXPECT_THAT(files.read("m-003.waypoints"), HasSubstr("\t-33.89"));
  EXPECT_THAT(shell(command + "34 -o m.waypoints"), exits(0, "m-003.waypoints is from an earlier run"));
  EXPECT_THAT(shell(command + "20 --to wpl"), exits(2, "several files"));
}

TEST_F(Export, TakesFlagsOverTheProfileOverThePlan) {
  Plan plan = small_plan();
  plan.settings = {{"tool-on", "M4"}, {"tool-off", "M9"}, {"speed", "2"}};
  files.write("set.plan", plan_text(plan));
  files.write("m.machine", "tool-off = M5 S0\nspeed = 9\nwidth = 1m");
  EXPECT_THAT(shell("windrow export set.plan --machine m.machine --speed 3.6km/h --to gcode"),
              FieldsAre(0, AllOf(HasSubstr("M4\n"), HasSubstr("M5 S0\n"), HasSubstr("F60000 ")),
                        HasSubstr("plan again")));
}

TEST_F(Export, NamesADamagedPlan) {
  EXPECT_THAT(shell("sed s/garage.1/garage\\ 2/ small.plan >bad.plan; windrow export bad.plan --to csv"),
              exits(2, "bad.plan: the plan is damaged"));
}

using Verify = Program;

TEST_F(Verify, JudgesTheTourAndItsReport) {
  Plan plan = small_plan();
  files.write("good.plan", plan_text(plan));
  EXPECT_THAT(shell("windrow verify good.plan --strict"), prints("legal: 6 moves, 0 pixels left"));

  plan.report.tally.moves = 5;
  files.write("boastful.plan", plan_text(plan));
  EXPECT_THAT(shell("windrow verify boastful.plan"), exits(1, "its report says 5"));

  plan = sample_plan(3, 2, "work(E, 1, S, 1) go(W, 1)");
  plan.report.pixels_left = 4;
  files.write("partial.plan", plan_text(plan));
  EXPECT_THAT(shell("windrow verify partial.plan --json"), prints("\"pixels_left\": 4"));
  EXPECT_THAT(shell("windrow verify partial.plan --strict"), exits(3));

  files.write("illegal.plan", plan_text(sample_plan(3, 2, "work(E, 1, S, 1) go(E, 1) go(W, 2)")));
  EXPECT_THAT(shell("windrow verify illegal.plan --json"),
              FieldsAre(1, HasSubstr("\"legal\": false"), HasSubstr("move 2")));
}

using Usage = Program;

TEST_F(Usage, IsExplained) {
  EXPECT_THAT(shell("windrow"), exits(2, "Usage"));
  EXPECT_THAT(shell("windrow --version"), prints("windrow 1."));
  EXPECT_THAT(shell("windrow help export"), prints("Examples:"));
  EXPECT_THAT(shell("windrow paln x"), exits(2, "did you mean plan?"));
  EXPECT_THAT(shell("windrow verify"), exits(2, "needs a PLAN file"));
  EXPECT_THAT(shell("windrow verify a b"), exits(2, "'b' is one word too many"));
  EXPECT_THAT(shell("windrow export a -o"), exits(2, "missing"));
  EXPECT_THAT(split(shell("windrow plan --help").out), Each(SizeIs(Le(84U))));
}

TEST_F(Usage, LoadsPluginsOnlyFromWhereItIsTold) {
  ASSERT_THAT(shell("cp $STRANGERS/left_front.so ."), exits(0));
  EXPECT_THAT(shell("WINDROW_PLUGIN_PATH=: windrow plugins"),
              AllOf(prints("adjustable"), Not(prints("left-front"))));
  EXPECT_THAT(shell("WINDROW_PLUGIN_PATH=$PWD windrow plugins --json"), prints("left-front"));
  EXPECT_THAT(shell("windrow plan --plugin left_front.so --help"), prints("--least-throw N"));
  EXPECT_THAT(shell("windrow plugins --plugin=$STRANGERS/newer.so"),
              AllOf(prints("svg"), exits(0, "newer.so")));
}

}  // namespace
}  // namespace windrow::test
