#include <nlohmann/json.hpp>

#include "cli/program.hpp"

namespace windrow::test {
namespace {

using namespace testing;
using nlohmann::json;

class Driving : public Program {
 protected:
  Driving() {
    files.write("lawn.wkt", "POLYGON ((0 0, 30 0, 28 20, 0 18, 0 0))");
    files.write("garden.csv",
                "WKT,role,angle\n"
                "\"POLYGON ((0 0, 12 0, 12 9, 0 9, 0 0))\",lot,\n"
                "\"POLYGON ((20 0, 30 0, 30 8, 20 8, 20 0))\",lot,45\n"
                "\"POLYGON ((0 20, 6 20, 6 26, 0 26, 0 20))\",lot,\n"
                "\"LINESTRING (11 4, 16 5, 21 4)\",path,\n"
                "\"POINT (16 5)\",garage,\n");
  }
};

TEST_F(Driving, ArcsAndReversingReachEveryWriterAndOutliveThePlanFile) {
  ASSERT_THAT(
      shell("windrow plan lawn.wkt --machine lawn-tractor --origin 60,25 --max-items 9000 -o a.plan -o a.csv "
            "-o a.gcode -o a.ngc -o a.waypoints -o a.geojson"),
      exits(0));
  EXPECT_THAT(shell("windrow verify a.plan"), prints("legal"));
  EXPECT_EQ(shell("windrow export a.plan --to csv").out, files.read("a.csv"));
  EXPECT_THAT(files.read("a.csv"), AllOf(HasSubstr(",reverse\n"), HasSubstr(",0,,,,,1\n")));
  EXPECT_THAT(files.read("a.gcode"),
              AllOf(ContainsRegex("\nG2 X[^\n]* R100[01]"), ContainsRegex("\nG3 X[^\n]* R100[01]")));
  EXPECT_THAT(files.read("a.ngc"), AllOf(HasSubstr("\nG2 X"), HasSubstr("\nG3 X")));
  EXPECT_THAT(files.read("a.waypoints"), AllOf(HasSubstr("\t194\t1\t"), HasSubstr("\t194\t0\t")));
  EXPECT_THAT(files.read("a.geojson"), HasSubstr("\"reverse\":true"));
  EXPECT_THAT(shell("windrow export a.plan --plugin $STRANGERS/left_front.so -o a.count"),
              exits(2, "reversing"));
  EXPECT_THAT(shell("windrow export a.plan --from 50% -o b.csv"), exits(2, "cannot be resumed"));
}

TEST_F(Driving, APlanReportsThePixelsThatItsReplayLeaves) {
  files.write("point.wkt", "POLYGON ((0 0, 60 0, 0 14, 0 0))");
  const Ran ran = shell("windrow plan point.wkt --machine lawn-tractor --outside wall --json -o a.plan");
  EXPECT_GT(json::parse(ran.out)["pixels_left"], 0);
  EXPECT_THAT(shell("windrow verify a.plan"), prints("legal"));
}

TEST_F(Driving, LawnsThatAPathJoinsAreOnePartAndTheOthersAreNamed) {
  const Ran ran = shell(
      "windrow plan garden.csv --model mulch --width 0.5 --finish 25,6 --json -o a.csv -o a.svg -o a.plan");
  ASSERT_THAT(ran, exits(0, "with the 1 that paths join to it, and not 3"));
  const json report = json::parse(ran.out);
  EXPECT_NEAR(report["area_m2"], 108 + 80, 0.5);
  EXPECT_LT(report["ground"]["left_m2"], 1.5);
  EXPECT_THAT(files.read("a.csv"),
              AllOf(HasSubstr("\n16,5,"), HasSubstr("\n25,6,"), ContainsRegex(",(45|225),1,")));
  EXPECT_THAT(files.read("a.svg"), HasSubstr("id=\"paths\""));
  EXPECT_THAT(shell("windrow verify a.plan"), prints("legal"));
  EXPECT_THAT(shell("windrow inspect garden.csv"), prints("Paths join it to 1 of the others, 80 m²"));
  EXPECT_THAT(shell("windrow export a.plan --from 30% -o b.plan && windrow verify b.plan"), prints("legal"));
  EXPECT_THAT(shell("windrow export a.plan --split-every 150m -o b.plan && windrow verify b.plan"),
              prints("legal"));
  EXPECT_THAT(shell("windrow plan garden.csv --model mulch --width 0.5 -o a.trace"),
              exits(0, "beyond a path"));
  EXPECT_THAT(shell("windrow plan garden.csv --model mulch --width 0.5 --part 2"), prints("80 m²"));
}

TEST_F(Driving, BadValuesAndGridPlannersAreRefused) {
  for (const char* bad :
       {"--turning-radius -1", "--turning-radius 9km", "--tool-offset left", "--pattern spiral", "--laps 2",
        "--finish 300,300", "--turning-radius 1 --planner sweep", "--body-front 1 -o a.trace"})
    EXPECT_THAT(shell(std::string("windrow plan lawn.wkt --model mulch ") + bad), exits(2)) << bad;
}

}  // namespace
}  // namespace windrow::test
