#include <nlohmann/json.hpp>

#include "cli/program.hpp"

namespace windrow::test {
namespace {

using namespace testing;
using nlohmann::json;

class Planning : public Program {
 protected:
  Planning() { files.write("lot.wkt", "POLYGON ((0 0, 12 0, 12 9, 0 9, 0 0), (4 3, 4 5, 7 5, 7 3, 4 3))"); }

  json report(const std::string& options) const {
    const Ran ran = shell("windrow plan --json " + options);
    EXPECT_THAT(ran, exits(0));
    return json::parse(ran.out);
  }
};

TEST_F(Planning, GoesFromALotToAVerifiedPlanInEveryModel) {
  for (const std::string model : {"any", "adjustable", "fixed", "bin", "mulch"}) {
    const json planned = report(
        "lot.wkt --width 1 --angle 0 --edge-laps 0 --holes cliff -o a.plan -o a.trace --model " + model);
    EXPECT_EQ(planned["pixels"], 12 * 9 - 3 * 2) << model;
    EXPECT_EQ(planned["pixels_left"], 0) << model;
    EXPECT_GE(planned["moves"], planned["lower_bound"]) << model;
    EXPECT_THAT(shell("windrow verify a.plan --json"), prints("\"moves\": " + planned["moves"].dump() + ","));
    EXPECT_EQ(shell("windrow export a.plan --to trace").out, files.read("a.trace"));
  }
}

TEST_F(Planning, GivesMovesToWhoeverAsksForThemThoughTheBestTourHasNone) {
  const json free = report("lot.wkt --machine snowblower -o a.plan");
  EXPECT_EQ(free["planner"], "free");
  EXPECT_EQ(free["moves"], 0);
  EXPECT_THAT(files.read("a.plan"), StartsWith("windrow-plan 2"));
  EXPECT_THAT(shell("windrow verify --strict a.plan"), prints("legal"));
  EXPECT_GT(report("lot.wkt --machine snowblower -o a.trace")["moves"], 0);
  EXPECT_THAT(shell("windrow export a.plan -o b.trace"), exits(0, "another tour"));
  EXPECT_GT(files.read("b.trace").size(), 100U);
  EXPECT_THAT(shell("windrow export a.plan --to svg"), prints("id=\"watersheds\""));
}

TEST_F(Planning, WorksWithEachShippedMachine) {
  const json machines = json::parse(shell("windrow machines --json").out)["machines"];
  EXPECT_EQ(machines.size(), 6U);
  files.write("lot.wkt", "POLYGON ((0 0, 42 0, 40 36, 0 34, 0 0))");
  for (const json& machine : machines) {
    const json planned = report("lot.wkt --origin 60,25 -o a.gcode -o a.ngc -o a.waypoints --machine " +
                                machine["name"].dump());
    EXPECT_EQ(planned["model"], machine["profile"]["model"]);
    EXPECT_GT(planned["time_s"], planned["length_m"].get<double>() / 7);
  }
}

TEST_F(Planning, NamesGroundBehindANeckInTheFilesOwnCoordinates) {
  files.write("neck.wkt",
              "POLYGON((0 0,40 0,40 15,50 15,50 0,80 0,80 30,50 30,50 15.1,40 15.1,40 30,0 30,0 0))");
  for (const std::string model : {"any", "mulch"}) {
    const json warnings = report("neck.wkt --units ft --width 1ft --reach 3 --model " + model)["warnings"];
    EXPECT_THAT(warnings.at(0).at("message").get<std::string>(),
                ContainsRegex("^8[34] m² .43%. is left behind a neck.*near 6[45][.0-9]*,1[45]"))
        << model;
  }
}

TEST_F(Planning, RaisesNoAlarmOverAFootwayThatTheLapsClear) {
  // The slanted leg holds no whole pixel, so the pixels beyond it are not joined to the garage.
  files.write("footway.wkt", "POLYGON((0 0,15 0,25 7,25 20,24 20,24 7.52,14.68 1,0 1,0 0))");
  const json planned =
      report("footway.wkt --width 0.61 --reach 14 --capacity 5 --model adjustable --garage 0.5,0.5");
  EXPECT_LT(planned["pixels"].get<double>() * 0.61 * 0.61, 0.5 * planned["area_m2"].get<double>());
  EXPECT_LT(planned["ground"]["left_m2"], 0.3);
  EXPECT_THAT(planned["warnings"].dump(), Not(HasSubstr("neck")));
}

TEST_F(Planning, KeepsSnowOffAHouseThatDoesNotTouchTheDrive) {
  files.write("drive.csv",
              "role,wkt\nlot,\"POLYGON((0 0,6 0,6 20,0 20,0 0))\"\n"
              "obstacle,\"POLYGON((9.5 -9,19 -9,19 29,9.5 29,9.5 -9))\"\n");
  const json ground = report("drive.csv --machine snowblower --planner sweep -o a.plan -o a.csv")["ground"];
  EXPECT_EQ(ground["at_walls_m2"], 0);
  EXPECT_EQ(ground["sound"], true);
  EXPECT_THAT(files.read("a.plan"), AllOf(StartsWith("windrow-plan 2"), HasSubstr("\nobstacle ")));
  EXPECT_EQ(json::parse(shell("windrow verify a.plan --json").out)["ground"], ground);
  EXPECT_EQ(shell("windrow export a.plan --to csv").out, files.read("a.csv"));
}

TEST_F(Planning, TellsWhatAnOldPlanDoesOnTheGroundAndStillPassesIt) {
  const Ran ran = shell("windrow verify --strict " WINDROW_SOURCE_DIR "/tests/frozen/plans/edge-laps.plan");
  EXPECT_THAT(ran, AllOf(prints("the tour is legal"), prints("On the true ground it is unsound")));
  EXPECT_THAT(ran.err, ContainsRegex("meets 3.[0-9] times its capacity near [0-9]"));
}

TEST_F(Planning, HeapsSnowAtADumpPointAndOverACliffLineOfAWalledLot) {
  files.write("open.csv",
              "role,wkt\nlot,\"POLYGON((0 0,12 1,12 9,0 9,0 0))\"\ncliff,\"LINESTRING(0 0,12 1)\"\n");
  for (const std::string lot : {"open.csv", "lot.wkt --dump 0,4.3"}) {
    const json ground = report(lot + " --outside wall --model adjustable --reach 6")["ground"];
    EXPECT_LT(ground["at_walls_m2"], 0.05) << lot;
    EXPECT_GT(ground["gone_m2"], 0.85 * ground["snow_m2"].get<double>()) << lot;
  }
}

TEST_F(Planning, ReplaysASplitTourAndStopsBetweenItsTrips) {
  for (const std::string model : {"any", "mulch", "bin"}) {
    SCOPED_TRACE(model);
    const std::string missions = " -o " + model + ".waypoints";
    const json planned = report(
        ("lot.wkt --origin 60,25 --split-every 80m -o a.gcode -o a.ngc --model " + model).append(missions));
    const int trips = planned["trips"];
    EXPECT_TRUE(trips > 1 && planned["replayed"] == true);
    EXPECT_EQ(std::stoi(shell("ls " + model + "-*.waypoints | wc -l").out), trips);
    // Each pause comes with the tool off, after a drive to the garage.
    EXPECT_EQ(std::stoi(shell("grep -c '^M0' a.gcode").out), trips - 1);
    EXPECT_THAT(
        shell("awk '/^G1 X/ { at = $2 $3 } /^M[35]/ { tool = $1 } /^M0/ { print at, tool }' a.gcode | uniq"),
        FieldsAre(0, "X0Y0 M5\n", ""));
    EXPECT_THAT(files.read("a.ngc"), HasSubstr("call [0]\nM0\n"));
  }
}

TEST_F(Planning, KeepsTheLotFromAnExportOfItsPlan) {
  const std::string lot = R"({"type": "Polygon", "coordinates": [[[0, 0], [9, 0], [9, 6], [0, 6], [0, 0]]]})";
  files.write("lawn.geojson", lot);
  report("lawn.geojson --units m -o lawn.plan");
  EXPECT_THAT(shell("windrow export lawn.plan -o lawn.geojson"), exits(2, "is the lot that was planned"));
  EXPECT_EQ(files.read("lawn.geojson"), lot);
  EXPECT_THAT(shell("mkdir out; for i in 1 2; do windrow export lawn.plan -o out/lawn.geojson; done"),
              exits(0));
}

TEST_F(Planning, StraightensTheCurvesOfAMission) {
  report("lot.wkt --machine robot-mower --origin 60,25 -o a.plan");
  const auto items = [&](const std::string& options) {
    return std::stoi(
        shell("windrow export a.plan --to waypoints --max-items 9999 " + options + " | wc -l").out);
  };
  EXPECT_LT(items(""), items("--waypoint-tolerance 0") - 8);
}

TEST_F(Planning, TakesEverydayUnits) {
  const json blower =
      report("lot.wkt --width 24in --snow-depth 10cm --max-depth 30cm --throw-distance 10ft --angle -30");
  EXPECT_DOUBLE_EQ(blower["width_m"], 0.6096);
  EXPECT_EQ(blower["capacity"], 3);
  EXPECT_EQ(blower["reach"], 5);
  EXPECT_EQ(report("lot.wkt --model BIN --width 50cm --bin-area 10m2")["capacity"], 40);
}

TEST_F(Planning, LetsFlagsOverrideAProfile) {
  files.write("m.machine", "model = adjustable\nwidth = 50cm\nmax-depth = 60cm\nthrow-distance = 2m");
  const json plain = report("lot.wkt --machine m.machine --snow-depth 20cm");
  EXPECT_THAT((std::array{plain["model"], plain["capacity"], plain["reach"]}),
              ElementsAre("adjustable", 3, 4));
  const json changed = report("lot.wkt --machine m.machine --model any --capacity 7 --reach 2");
  EXPECT_THAT((std::array{changed["model"], changed["capacity"], changed["reach"]}),
              ElementsAre("any", 7, 2));
}

TEST_F(Planning, RefusesBadOptionsAndTouchesNoFile) {
  files.write("typo.machine", "model = bin\nwidht = 1");
  files.write("value.machine", "speed = fast");
  for (const auto& [options, words] : std::map<std::string, std::string>{
           {"--modle bin", "did you mean --model?"},
           {"--model adjustible", "did you mean adjustable?"},
           {"--planner voronio", "did you mean voronoi?"},
           {"--machine mower", "did you mean bagging-mower?"},
           {"--machine typo.machine", "typo.machine: line 2: unknown key 'widht'; did you mean width?"},
           {"--machine value.machine", "value.machine: line 1: speed: 'fast' is not a speed"},
           {"--width 0", "--width: it must be more than 0"},
           {"--width 60kg", "--width: "},
           {"--width 50", "lot.wkt: "},
           {"--capacity 2.5", "whole number"},
           {"--capacity 4 --max-depth 1", "give one of them"},
           {"--snow-depth 50cm --max-depth 40cm", "more than the machine's --max-depth"},
           {"--throw-distance 10cm", "less than the machine's width"},
           {"--angle nan", "not a number"},
           {"--from 40", "percentage"},
           {"--json --to csv -o -", "cannot share"},
           {"--to csv -o lot.wkt", "is an input"},
           {"-o absent/a.svg", "folder does not exist"},
       }) {
    EXPECT_THAT(shell("windrow plan lot.wkt -o a.plan " + options), exits(2, words)) << options;
  }
  EXPECT_THAT(file_names(), ElementsAre("lot.wkt", "typo.machine", "value.machine"));
}

TEST_F(Planning, ReportsPixelsThatAreLeft) {
  // Whatever enters the dead end faces a wall on every side but behind it.
  files.write("dead-end.grid", "~~~###\n~G...#\n~..###\n~~~~~~\n");
  const std::string command = "windrow plan dead-end.grid --model adjustable --capacity 2 ";
  EXPECT_THAT(shell(command), AllOf(exits(0, "cannot be cleared"), prints(" near ")));
  EXPECT_THAT(shell(command + "-q"), FieldsAre(0, "", ""));
  EXPECT_THAT(shell(command + "--strict -o a.svg"), exits(3));
  EXPECT_THAT(files.read("a.svg"), HasSubstr("not cleared"));
}

TEST_F(Planning, PlansEachPartThatItCan) {
  files.write("parts.wkt",
              "MULTIPOLYGON (((0 0, 5 0, 5 5, 0 5, 0 0)), ((9 0, 12 0, 12 3, 9 3, 9 0)), ((20 0, 25 0, 25 "
              "0.3, 20 0.3, 20 0)))");
  const json parts = report("parts.wkt --width 1 --angle 0 --all-parts -o p.plan")["parts"];
  ASSERT_EQ(parts.size(), 3U);
  EXPECT_EQ(parts[0]["pixels"], 25);
  EXPECT_EQ(parts[1]["pixels"], 9);
  EXPECT_TRUE(parts[2].contains("error"));
  EXPECT_THAT(file_names(), ElementsAre("lot.wkt", "p-part1.plan", "p-part2.plan", "parts.wkt"));
  EXPECT_EQ(report("parts.wkt --width 1 --angle 0 --all-parts --threads 1")["parts"], parts);
}

TEST_F(Planning, PrintsCountsPastSixtyFourBitsInFull) {
  files.write("vast.wkt", "POLYGON ((0 0, 3e8 0, 3e8 3e8, 0 3e8, 0 0))");
  const Ran ran = shell("windrow plan vast.wkt --width 1 --angle 0 --edge-laps 0 --json -o a.plan -o a.svg");
  EXPECT_THAT(ran, FieldsAre(0, ContainsRegex("\"moves\": [0-9]{24,25},"), _));
  EXPECT_THAT(shell("windrow export a.plan -o a.ngc"), exits(2, "would be about"));
}

TEST_F(Planning, ExportsAStrangersPlanWithoutThePlugin) {
  files.write("m.machine", "model = left-front\nchute-height = 150cm");
  EXPECT_EQ(report("lot.wkt --plugin $STRANGERS/left_front.so --machine m.machine -o a.plan")["model"],
            "left-front");
  EXPECT_THAT(shell("windrow verify a.plan && windrow export a.plan --to csv"),
              AllOf(prints(",left,"), Not(prints(",right,"))));
}

TEST_F(Planning, ResumesAndSplitsLegally) {
  const json whole = report("lot.wkt -o a.plan");
  EXPECT_THAT(shell("windrow export a.plan --from 40% --split-every 60m -o b.plan && windrow verify b.plan"),
              prints("legal"));
  EXPECT_THAT(shell("windrow export a.plan --from-move 99 -o c.plan && windrow verify c.plan"),
              prints("legal"));
  EXPECT_THAT(shell("windrow export b.plan --from 60% -o d.plan"), exits(0, "loses its trips"));
  EXPECT_THAT(shell("windrow export b.plan --from 60% --split-every 60m -o d.plan"),
              FieldsAre(0, _, Not(HasSubstr("loses"))));
  EXPECT_GE(report("lot.wkt --split-every 60m")["trips"], whole["length_m"].get<double>() / 60);
}

TEST_F(Planning, KeepsLinuxCncTenTimesSmallerThanFlatOnARectangle) {
  files.write("field.wkt", "POLYGON ((0 0, 400 0, 400 240, 0 240, 0 0))");
  report("field.wkt --width 1 -o a.gcode -o a.ngc");
  EXPECT_LT(files.read("a.ngc").size() * 10, files.read("a.gcode").size());
}

}  // namespace
}  // namespace windrow::test
