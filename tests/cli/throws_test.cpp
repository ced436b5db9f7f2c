#include <nlohmann/json.hpp>

#include "cli/program.hpp"

namespace windrow::test {
namespace {

using namespace testing;
using nlohmann::json;

class Throwing : public Program {
 protected:
  Throwing() { files.write("lot.wkt", "POLYGON ((0 0, 16 0, 15 11, 0 9, 0 0))"); }

  Ran plan(const std::string& options) const { return shell("windrow plan --machine snowblower " + options); }
  Ran plan_notched(const std::string& options) const {
    return plan("lot.wkt --plugin $STRANGERS/notched.so --model notched " + options);
  }
};

TEST_F(Throwing, APlanWithAnEnvelopeOutlivesItsPlugin) {
  ASSERT_THAT(plan_notched("-o a.plan -o a.csv"), exits(0));
  EXPECT_THAT(shell("windrow verify --strict a.plan"), prints("it is sound"));
  EXPECT_EQ(shell("windrow export a.plan --to csv").out, files.read("a.csv"));
  EXPECT_EQ(shell("windrow export a.plan --to plan").out, files.read("a.plan"));
  EXPECT_THAT(shell("tail -n +2 a.csv | awk -F, '$8 != \"\" { print $8 + 0 }' | sort -nu | xargs").out,
              MatchesRegex("(-70 )?(10 )?70\n"));
  EXPECT_THAT(shell("windrow export a.plan --to gcode --chute-command 'Z{angle}'"), prints("Z70"));
}

TEST_F(Throwing, AFaultyEnvelopeGetsAnErrorThatNamesThePlugin) {
  for (const auto& [fault, words] : {std::pair{"empty", "is empty"},
                                     {"backwards", "contradictory"},
                                     {"fine", "too large"},
                                     {"nan", "not finite"},
                                     {"wide", "scatter"}}) {
    EXPECT_THAT(plan_notched(std::string("--fault ") + fault), AllOf(exits(2, words), exits(2, "notched")));
  }
}

TEST_F(Throwing, AnOldWriterIsRefusedOnlyFinerAngles) {
  const std::string counted = "lot.wkt --plugin $STRANGERS/left_front.so -o a.count ";
  EXPECT_THAT(plan(counted + "--chute-step 15 --planner free"), exits(2, "angle"));
  EXPECT_FALSE(file_names().contains("a.count"));
  EXPECT_THAT(plan(counted + "--wind-from 90 --min-throw 1m"), exits(0));
}

TEST_F(Throwing, TheLimitsAreKeysOfAProfileAndAreChecked) {
  files.write("my.machine",
              "model = adjustable\nreach = 9\nmin-throw = 2m\nchute-step = 30\nwind-from = 10\nscatter = 5%\n"
              "intake = 80\n");
  EXPECT_THAT(shell("windrow plan lot.wkt --machine ./my.machine"),
              prints("7 chute angles, scatter 5%, intake 80"));
  for (const char* bad : {"--min-throw 1km", "--chute-step 0", "--wind-from x", "--scatter 2", "--intake 0"})
    EXPECT_THAT(plan(std::string("lot.wkt ") + bad), exits(2)) << bad;
}

TEST_F(Throwing, FeedsAndAMissionsSpeedsFollowTheIntake) {
  ASSERT_THAT(plan("lot.wkt --reach 3 --speed 1 --intake 300 --origin 60,25 -o a.gcode -o a.waypoints "
                   "--max-items 9000"),
              exits(0));
  // Fresh snow comes in at 220 m³ an hour, so a windrow of twice the depth allows 0.683 m/s.
  EXPECT_THAT(files.read("a.gcode"), AllOf(HasSubstr("F60000"), ContainsRegex("F4098[34]")));
  EXPECT_THAT(files.read("a.waypoints"), ContainsRegex("178\t[01]\t0.68"));
}

TEST_F(Throwing, BanksAndZonesAreReadStoredReportedAndDrawn) {
  files.write("site.csv",
              "x,y,role,capacity_m3\n0,0,lot,\n16,0,lot,\n16,9,lot,\n0,9,lot,\n"
              "0,9,bank,4\n16,9,bank,4\n16,14,bank,4\n0,14,bank,4\n"
              "-9,-9,no-throw,\n25,-9,no-throw,\n25,0,no-throw,\n-9,0,no-throw,\n");
  EXPECT_THAT(shell("windrow inspect site.csv"), AllOf(prints("4 m³ on 80 m²"), prints("1 zone, 306 m²")));
  const Ran ran = plan("site.csv --json -o a.plan -o a.svg");
  ASSERT_THAT(ran, exits(0));
  const json ground = json::parse(ran.out)["ground"];
  EXPECT_EQ(ground["banks"][0]["capacity_m3"], 4);
  EXPECT_THAT(ground["banks"][0]["fill_m3"].get<double>(), AllOf(Gt(1), Le(4)));
  EXPECT_LT(ground["no_throw_m2"], 0.1);
  EXPECT_EQ(json::parse(shell("windrow verify a.plan --json").out)["ground"]["banks"], ground["banks"]);
  EXPECT_THAT(files.read("a.svg"), AllOf(HasSubstr("Bank 1"), HasSubstr("No-throw zone")));
  EXPECT_THAT(plan("site.csv --planner pixel"), exits(2, "banks"));
}

}  // namespace
}  // namespace windrow::test
