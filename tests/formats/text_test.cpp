// The text formats, as people and spreadsheets write them.
#include "formats/support.hpp"
#include "windrow/linework.hpp"

namespace windrow::test {
namespace {

const std::string yard = "POLYGON((0 0,20 0,20 10,0 10,0 0),(2 2,2 4,4 4,4 2,2 2))";

std::string utf16(const std::string& ascii, bool big_endian) {
  std::string wide;
  for (const char c : ascii) wide += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
  return wide;
}

TEST(Wkt, KeepsCoordinatesAndMakesHolesObstacles) {
  const Reading reading = read("yard.wkt", yard);
  EXPECT_EQ(reading.site().name, "yard");
  EXPECT_EQ(reading.site().ground.outer, (Ring{{0, 0}, {20, 0}, {20, 10}, {0, 10}}));
  EXPECT_EQ(area_of(reading.site().obstacles), 4);
  EXPECT_EQ(warnings(reading), "");
}

TEST(Wkt, ReadsEverySpelling) {
  for (const std::string& text :
       {"\xEF\xBB\xBF" + yard + "\r\n", "\xFF\xFE" + utf16(yard, false), "\xFE\xFF" + utf16(yard, true),
        utf16(yard, false), "# surveyed in May\n\"" + yard + "\";", "SRID=0;" + yard,
        "GeometryCollection (POINT EMPTY, MULTIPOINT((1 1), 2 2), GEOMETRYCOLLECTION(" + yard + "))",
        std::string("multipolygon z (((0 0 5, 2e1 0 5, +20 10 5, 0 10 5, 0 0 5),\n (2 2 5, 2 4 5, 4 4 5, 4 2 "
                    "5, 2 2 5)))"),
        std::string("MULTILINESTRING((0 0,20 0,20 10),(0 0,0 10,20 10),(2 2,2 4,4 4,4 2,2 2))")}) {
    EXPECT_EQ(ground_area(read("yard.txt", text)), 196) << text;
  }
}

TEST(Wkt, TakesNoLostCommaForAHeight) {
  EXPECT_THAT(refusal("a.wkt", "POLYGON((0 0,10 0,10 10 0 10,0 0))"), HasSubstr("is a comma missing?"));
}

TEST(Wkt, GivesValidCliffsWhereRoundingFoldsAnOverlay) {
  const Reading reading = read("a.wkt", "POLYGON((0 0,15 3,4 0,7 15),(15 3,13 15,0 0))",
                               with([](auto& o) { o.holes = Edge::cliff; }));
  ASSERT_FALSE(reading.site().cliffs.empty());
  for (const Polygon& cliff : reading.site().cliffs) EXPECT_EQ(find_fault(cliff), std::nullopt);
}

TEST(Wkt, ReadsBillionsOfMetresExactly) {
  const Reading reading = read("vast.wkt", "POLYGON((0 0,4000000001 3,4000000000.5 3999999999,0 0))",
                               with([](auto& o) { o.width = 1; }));
  EXPECT_EQ(reading.site().ground.outer, (Ring{{0, 0}, {4000000001, 3}, {4000000000.5, 3999999999}}));
}

TEST(Wkt, ScalesByTheUnitWithoutShifting) {
  const Site site =
      read("yard.wkt", "POLYGON((10 10,30 10,30 20,10 10))", with([](auto& o) { o.metres_per_unit = 0.5; }))
          .site();
  EXPECT_EQ(site.ground.outer, (Ring{{5, 5}, {15, 5}, {15, 10}}));
  EXPECT_EQ(site.georeference.metres_per_unit, 0.5);
}

TEST(Wkt, NeedsNeitherGdalNorProj) {
  // In a new process, since other tests load them.
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const auto read_and_exit = [] {
    read("yard.wkt", yard);
    read("yard.grid", "#G.~");
    read("yard.json", R"({"type":"Polygon","coordinates":[[[0,0],[9,0],[9,9],[0,0]]]})",
         with([](auto& o) { o.metres_per_unit = 1; }));
    const std::string libraries = contents("/proc/self/maps");
    std::exit(libraries.find("libgdal") == std::string::npos && libraries.find("libproj") == std::string::npos
                  ? 0
                  : 1);
  };
  EXPECT_EXIT(read_and_exit(), testing::ExitedWithCode(0), "");
}

TEST(BadFile, HasItsOwnMessageWithTheFileAndThePlace) {
  EXPECT_THAT(refusal("a.wkt", " \n"), HasSubstr("a.wkt: the file is empty"));
  EXPECT_THAT(refusal("a.wkt", "POLYGON((0 0,9 0,9"), HasSubstr("cut off"));
  EXPECT_THAT(refusal("a.wkt", "POLYGON((0 0,\nNaN 0,9 9))"),
              HasSubstr("line 2, column 1: the coordinate \"NaN\" is not a finite"));
  EXPECT_THAT(refusal("a.wkt", "POLYGON((0 0,9 x,9 9))"), HasSubstr("column 16: expected a number"));
  EXPECT_THAT(refusal("a.wkt", "POLYGON EMPTY"), HasSubstr("no shapes"));
  EXPECT_THAT(refusal("a.wkt", "POLYGON((0 0,5 5,9 9,0 0))"), HasSubstr("no closed outline"));
  EXPECT_THAT(refusal("a.wkt", "CURVEPOLYGON(CIRCULARSTRING(0 0,4 0,0 0))"), HasSubstr("straight segments"));
  EXPECT_THAT(refusal("a.json", R"({"type":"Polygon","coordinates":[[[0,0],)"), HasSubstr("cut off"));
  EXPECT_THAT(refusal("a.json", R"({"type":"Polygon","coordinates":[[[0,NaN]]]})"),
              HasSubstr("not a finite number"));
  EXPECT_THAT(refusal("a.json", R"({"name":"settings"})"), HasSubstr("neither GeoJSON nor"));
  EXPECT_THAT(refusal("a.dwg", "AC1032"), HasSubstr("export it as DXF"));
  EXPECT_THAT(refusal("a.png", std::string("\x89PNG\0\0\0\1", 8)), HasSubstr("not recognised"));
  EXPECT_THAT(refusal_of([] { read_lot(Folder().path() / "none.wkt"); }),
              HasSubstr("none.wkt: cannot be opened"));
  EXPECT_THAT(refusal_of([] { read_lot(Folder().path()); }), HasSubstr("is a folder"));
}

TEST(BadFile, CannotPutControlCharactersInAMessage) {
  EXPECT_THAT(refusal("a.wkt", "POLYGON((\x1B[2J"), HasSubstr("\"?[2J\""));
}

TEST(Limits, AreRefusedByName) {
  EXPECT_THAT(refusal("a.wkt", "POLYGON((0 0,2e11 0,0 9,0 0))"),
              AllOf(HasSubstr("(2e+11, 0)"), HasSubstr("limit")));
  EXPECT_THAT(refusal("a.wkt", repeated("GEOMETRYCOLLECTION(", 100'000)),
              HasSubstr("more than 64 collections"));
  EXPECT_THAT(refusal("a.json", repeated("[", 100'000)), HasSubstr("more than 64 levels"));
  EXPECT_THAT(refusal("a.wkt", "POLYGON((" + repeated("0 0,", 4'000'000) + "0 0))"),
              HasSubstr("more than 4000000 vertices"));

  const Folder folder;
  const std::filesystem::path huge = folder.write("huge.wkt", yard);
  std::filesystem::resize_file(huge, 300'000'000);
  EXPECT_THAT(refusal_of([&] { read_lot(huge); }), HasSubstr("more than 256000000 bytes"));
}

TEST(Limits, RefuseAScribble) {
  std::string scribble = "POLYGON((0 0";
  for (int i = 1; i < 3000; ++i)
    scribble += "," + std::to_string(i * i * 31 % 1009) + " " + std::to_string(i * i * 17 % 1013);
  EXPECT_THAT(refusal("a.wkt", scribble + "))"), HasSubstr("cross or overlap more than"));
}

TEST(Csv, ReadsEveryWayToWriteTheSameCorners) {
  for (const char* text : {
           "x,y\n0,0\n20.5,0\n20.5,10\n0,10\n",
           "0,0\n20.5,0\n20.5,10\n0,10\n0,0",
           "0 0\n20.5   0\n20.5 10\n0 10\n",
           "0 0\n20,5 0\n20,5 10,0\n0,0 10\n",
           "A\t0\t0\nB\t20.5\t0\nC\t20.5\t10\nD\t0\t10\n",
           "Back yard, 12 Elm St.\r\n\r\nPoint;Y;X\r\n1;0;0\r\n;;\r\n2;0;20,5\r\n3;10;20,5\r\n\r\n4;10;0\r\n",
           "sep=,\n\"Easting\",\"Northing\"\n\"0\",\"0\"\n\"20,5\",\"0\"\n\"20,5\",10\n0,10\n",
           "note,x,y\n\"gate, \"\"old\"\"\",0,0\n\"two\nlines\",20.5,0\n,20.5,10\n,0,10\n",
           "x (cm);y (cm);caf\xE9\r0;0\r2.050,0;0\r2.050,0;1.000,0\r0;1000\r",
           "x;y\n[mm];[mm]\n# the gate\n0;0\n20 500;0\n20 500,0;10'000\n0;10 000\n",
           "#,x,y,role\n#1,0,0,lot\n#2,20.5,0,Lot.\n#3,20.5,10,LOT\n#4,0,10,lot\n",
           "WKT,name\n\"POLYGON((0 0,20.5 0,20.5 10,0 10,0 0))\",yard\n",
       }) {
    EXPECT_DOUBLE_EQ(ground_area(read("yard.csv", text)), 205) << text;
  }
}

TEST(Csv, GroupsRowsByRoleAndRing) {
  const Site site = read("yard.csv",
                         "role,ring,x,y\nlot,1,0,0\nlot,1,20,0\nlot,1,20,10\nlot,1,0,10\n"
                         "obstacle,2,2,2\nobstacle,2,4,2\nobstacle,2,4,4\nobstacle,3,6,2\nobstacle,3,8,"
                         "2\nobstacle,3,8,4\ngarage,,1,1\n")
                        .site();
  EXPECT_EQ(area_of(site.ground), 196);
  EXPECT_EQ(site.garage, (Point{1, 1}));
}

TEST(Csv, NamesWhatIsAmbiguous) {
  EXPECT_THAT(refusal("a.csv", "x;y\n0;0\n1,250;0\n0;900\n"),
              HasSubstr("\"1,250\" could mark decimals or thousands"));
  EXPECT_THAT(refusal("a.csv", "x;y\n0;0\n12,5;0\n0;1.250\n"),
              HasSubstr("line 4: the number \"1.250\" has another decimal mark"));
  EXPECT_THAT(refusal("a.csv", "1,500,300\n2,520,300\n3,520,310\n"), HasSubstr("no header says which"));
  EXPECT_THAT(refusal("a.csv", "breite,tiefe\n0,0\n9,0\n9,9\n"), HasSubstr("title them x and y"));
  EXPECT_THAT(refusal("a.csv", "x,y\n0,0\n9,\n9,9\n"), HasSubstr("line 3: a coordinate is missing"));
  EXPECT_THAT(refusal("a.csv", "x,y\n0,0\n#REF!,0\n9,9\n"), HasSubstr("line 3: the coordinate \"#REF!\""));
  EXPECT_THAT(warnings(read("a.csv", "x,y\n-73.001,41\n-73,41\n-73,41.001\n")), HasSubstr("--crs EPSG:4326"));
}

TEST(Grid, BecomesPolygonsOnWholeWidths) {
  const Site site = read("lot.grid",
                         "~~~~~\n"
                         "#.3.~\n"
                         "#G#0~\n"
                         "~~~~~\n",
                         with([](auto& o) { o.width = 0.5; }))
                        .site();
  EXPECT_TRUE(site.pixel_input);
  EXPECT_EQ(area_of(site.ground), 5 * 0.25);
  EXPECT_EQ(area_of(site.obstacles), 3 * 0.25);
  EXPECT_EQ(area_of(site.cliffs), 12 * 0.25);
  EXPECT_EQ(site.garage, (Point{0.75, 0.75}));
  ASSERT_EQ(site.drifts.size(), 2);
  EXPECT_EQ(site.drifts[0].depth, 0);
  EXPECT_EQ(site.drifts[1].depth, 3);
  EXPECT_TRUE(contains(site.drifts[1].area, {1.25, 1.25}));
}

TEST(Grid, JoinsPixelsOnlySideToSide) {
  const Reading reading = read("lot.grid",
                               "...#\n"
                               ".#.#\n"
                               "..#G\n");
  ASSERT_EQ(reading.parts.size(), 2);
  EXPECT_EQ(area_of(reading.parts[0].ground), 7);
  EXPECT_EQ(reading.chosen, 1);
}

TEST(Grid, TakesADumpAsOnePixel) {
  const Site site = read("lot.grid", "#..#\n", with([](auto& o) { o.dumps = {{3.5, 0.5}}; })).site();
  EXPECT_EQ(area_of(site.cliffs), 1);
  EXPECT_FALSE(contains(site.obstacles, {3.5, 0.5}));
}

TEST(Grid, NamesItsFaults) {
  EXPECT_THAT(refusal("a.grid", "...\n..\n"), HasSubstr("line 2 has 2 pixels"));
  EXPECT_THAT(refusal("a.grid", "...\n.x.\n"), HasSubstr("line 2: pixel 2 is \"x\""));
  EXPECT_THAT(refusal("a.grid", "G.G\n"), HasSubstr("2 garages"));
}

TEST(OpenMower, MowsActiveAreasAndStartsNearTheDock) {
  const std::string areas = R"({"areas": [
    {"properties": {"type": "mow"}, "outline": [{"x":0,"y":0}, {"x":10,"y":0}, {"x":10,"y":10}, {"x":0,"y":10}]},
    {"properties": {"type": "obstacle"}, "outline": [{"x":2,"y":2}, {"x":4,"y":2}, {"x":4,"y":4}]},
    {"properties": {"type": "obstacle", "active": false}, "outline": [{"x":6,"y":2}, {"x":8,"y":2}, {"x":8,"y":4}]},
    {"properties": {"type": "nav"}, "outline": [{"x":9,"y":4}, {"x":20,"y":4}, {"x":20,"y":6}]}],)";
  const Reading on_path =
      read("map.json", areas + R"("docking_stations": [{"position": {"x": 18, "y": 5}}]})");
  EXPECT_EQ(ground_area(on_path), 98);
  EXPECT_EQ(on_path.site().garage, (Point{18, 5}));
  const Reading apart = read("map.json", areas + R"("docking_stations": [{"position": {"x": -8, "y": 5}}]})");
  EXPECT_EQ(apart.site().garage, (Point{0, 5}));
  EXPECT_THAT(warnings(apart), HasSubstr("the dock is 8 m from"));
}

}  // namespace
}  // namespace windrow::test
