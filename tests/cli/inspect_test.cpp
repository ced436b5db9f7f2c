#include <nlohmann/json.hpp>

#include "cli/program.hpp"

namespace windrow::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

class Inspect : public Program {
 protected:
  Inspect() {
    files.write("a<b>.csv",
                "wkt;layer\n"
                "MULTIPOLYGON(((20 0,24 0,24 4,20 4,20 0)),((0 0,10 0,10 10,0 10)));Lawn\n"
                "POLYGON((2 2,4 2,4 4,2 4,2 2));Beds\n");
  }
};

TEST_F(Inspect, ShowsLayersPartsAndRepairs) {
  EXPECT_THAT(
      shell("windrow inspect a*.csv --garage 21,1").out,
      AllOf(HasSubstr("obstacle Beds: 1 shape, 4 m²"),
            HasSubstr("1. 96 m², 10 m by 10 m, 1 hole, 8 corners\n"), HasSubstr("4 corners (chosen)"),
            HasSubstr("Garage     21,1"), HasSubstr("1. a ring does not end where it starts near (0, 10)")));
}

TEST_F(Inspect, GivesAreasInMetresAndPlacesAsInTheFile) {
  const auto json = nlohmann::json::parse(shell("windrow inspect a*.csv --units km --part 2 --json").out);
  EXPECT_EQ(json["units"], "kilometre");
  EXPECT_EQ(json["chosen_part"], 2);
  EXPECT_EQ(json["layers"][1]["role"], "obstacle");
  EXPECT_EQ(json["parts"][0]["area_m2"], 96e6);
  EXPECT_EQ(json["parts"][0]["holes"], 1);
  EXPECT_EQ(json["warnings"][0]["place"], nlohmann::json({0, 10}));
}

TEST_F(Inspect, DrawsAPreviewInWhichNamesStayText) {
  EXPECT_THAT(shell("windrow inspect a*.csv -o preview.svg"), exits(0));
  EXPECT_THAT(files.read("preview.svg"),
              AllOf(HasSubstr("a&lt;b&gt;"), Not(HasSubstr("<b>")), HasSubstr(">part 2<")));
  EXPECT_THAT(shell("windrow inspect a*.csv -o preview.png"), exits(2, "the preview is SVG"));
}

TEST_F(Inspect, DrawsTheLayersWhenNoLotCanBeChosen) {
  EXPECT_THAT(shell("windrow inspect a*.csv --layer kerb -o preview.svg"),
              exits(2, "the layers are \"Lawn\""));
  EXPECT_THAT(files.read("preview.svg"), HasSubstr(">Lawn"));
}

TEST_F(Inspect, LeavesAnOldPreviewWhenTheFileCannotBeRead) {
  files.write("preview.svg", "old");
  files.write("cut.wkt", "POLYGON((0 0, 10 0,");
  EXPECT_THAT(shell("windrow inspect cut.wkt -o preview.svg"), exits(2, "cut.wkt"));
  EXPECT_EQ(files.read("preview.svg"), "old");
}

}  // namespace
}  // namespace windrow::test
