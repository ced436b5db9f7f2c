#include <csignal>

#include "cli/program.hpp"

namespace windrow::test {
namespace {

using testing::_;
using testing::AllOf;
using testing::FieldsAre;
using testing::HasSubstr;

const std::string kFolder = "'" WINDROW_BINARY_DIR "/tests/package'";
const std::string kFaulty = kFolder + "/faulty.so";

class PluginCheck : public Program {
 protected:
  Ran check(const std::string& fault, const std::string& flags = "") const {
    return shell("FAULT=" + fault + " windrow plugins check " + kFaulty + " " + flags);
  }
};

auto finds(const std::string& words, const std::string& more = "") {
  return FieldsAre(1, AllOf(HasSubstr(words), HasSubstr(more)), _);
}

TEST_F(PluginCheck, PassesEachBuiltInPlugin) {
  EXPECT_THAT(shell("for file in '" WINDROW_BINARY_DIR "'/lib/windrow/plugins/*.so; do\n"
                    "  windrow plugins check \"$file\" --lots 16 || exit; done"),
              AllOf(prints("model fixed: passed on"), prints("writer svg: passed on")));
}

TEST_F(PluginCheck, ReportsACrashWithALotOfJustTheSizeThatCausesIt) {
  const Ran ran = check("crashes");
  ASSERT_THAT(ran, finds("writer faulty: crashed: Aborted", "too many pixels"));
  // The lot and the command that it prints crash the writer again.
  files.write("report", ran.out);
  const std::string again = R"(
    sed -n '/smallest failing lot/,/The trial/ s/^    //p' report | tee lot.grid > lot.wkt
    export FAULT=crashes WINDROW_PLUGIN_PATH=)" +
                            kFolder + R"(
    trial=$(grep -o 'windrow plan.*' report)
    ulimit -c 0
  )";
  EXPECT_THAT(shell(again + "eval \"$trial\""), exits(128 + SIGABRT, "too many pixels"));
  EXPECT_THAT(shell(again + "eval \"${trial/--to faulty/--json}\""), prints("\"pixels\": 6,"));
}

TEST_F(PluginCheck, OutlivesACrashOnLoadingEvenFromThePluginPath) {
  EXPECT_THAT(
      shell("FAULT=crashes_on_load WINDROW_PLUGIN_PATH=" + kFolder + " windrow plugins check " + kFaulty),
      finds("faulty.so: crashed: Aborted"));
}

TEST_F(PluginCheck, JudgesAPluginThatSpinsByItsProcessorTime) {
  EXPECT_THAT(check("spins", "--hang-after 0.5s"),
              finds("writer faulty: hung: it had not finished after 0.5 s of processor time", "--to faulty"));
}

TEST_F(PluginCheck, GivesUpOnAPluginThatSleepsSixTimesTheLimit) {
  EXPECT_THAT(check("sleeps_on_load", "--hang-after 0.25s"), finds("hung: it had slept for 1.5 s"));
}

TEST_F(PluginCheck, PassesAPluginThatIsSlowOnlyByTheWallClock) {
  EXPECT_THAT(check("naps", "--hang-after 0.5s --lots 1"), prints("writer faulty: passed on 1 lot"));
}

TEST_F(PluginCheck, TakesAnExitForACrash) {
  EXPECT_THAT(check("exits"), finds("crashed: it ended the process"));
}

TEST_F(PluginCheck, TriesAStrategyThatACheaperOneWouldHide) {
  EXPECT_THAT(check("throws_too_far"),
              finds("failed: the strategy of the model faulty gave an illegal tour"));
}

TEST_F(PluginCheck, FindsSnowThatIsLeft) { EXPECT_THAT(check("leaves_snow"), finds("its tour leaves")); }

TEST_F(PluginCheck, FindsASeriesThatIsNone) {
  EXPECT_THAT(check("breaks_series"), finds("a series does not keep its promise"));
}

TEST_F(PluginCheck, TakesFaultyPlanCodeForAFailure) {
  EXPECT_THAT(check("misspells"), finds("failed: ", "tkae"));
}

TEST_F(PluginCheck, FindsAWriterThatPrints) {
  EXPECT_THAT(check("prints", "--json"), finds("\"result\": \"failed\"", "it wrote to standard output"));
}

TEST_F(PluginCheck, HoldsAWriterToItsBoundOnAHugeLot) {
  EXPECT_THAT(check("unbounded", "--lots 2"), finds("it is marked WINDROW_BOUNDED", "1000000"));
}

TEST_F(PluginCheck, DoesNotPassAPluginThatRefusesEverything) {
  EXPECT_THAT(check("refuses", "--lots 5"), finds("refused every lot: faulty: no key"));
  EXPECT_THAT(check("refuses", "--lots 5 --set key=7"), prints("writer faulty: passed"));
}

TEST_F(PluginCheck, SaysWhyAPluginDoesNotLoad) {
  EXPECT_THAT(shell("windrow plugins check $STRANGERS/newer.so"), finds("newer.so", "version 99"));
}

TEST_F(PluginCheck, RefusesBadUsage) {
  EXPECT_THAT(shell("windrow plugins check"), exits(2, "check FILE"));
  EXPECT_THAT(shell("windrow plugins check nothing.so"), exits(2, "nothing.so: there is no such file"));
  EXPECT_THAT(check("refuses", "--set kee=7"), exits(2, "key"));
  EXPECT_THAT(check("refuses", "--set key=seven"), exits(2, "key"));
}

}  // namespace
}  // namespace windrow::test
