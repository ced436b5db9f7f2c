// Missions are followed by a model of ArduPilot Rover, and what it does is compared with the plan.
#include <map>
#include <random>

#include "plugins/writing.hpp"
#include "windrow/plane.hpp"

namespace windrow::test {
namespace {

using namespace testing;

struct Drive {
  Point to;
  double speed = 0;
  bool working = false;
  double chute_pulse = 0;
};

/// Its mission loop runs at 50 Hz, and starts a DO item at every second tick.
class Rover {
 public:
  explicit Rover(const std::string& parameters) {
    for (const std::string& line : split(parameters)) {
      if (line[0] != '#') parameters_[split(line, ',').at(0)] = std::stod(split(line, ',').at(1));
    }
  }

  /// Before the drive with the number `pause`, it leaves AUTO and enters it again.
  void run(const std::string& mission, std::size_t pause = SIZE_MAX) {
    const std::vector<std::string> lines = split(mission);
    ASSERT_EQ(lines.at(0), "QGC WPL 110");
    speed_ = parameters_.at("WP_SPEED");
    has_set_speed_ = has_started_ = false;
    servos_.clear();
    for (std::size_t index = 1; index + 1 < lines.size(); ++index) {
      Item item;
      for (const std::string& field : split(lines[index + 1], '\t')) item.push_back(std::stod(field));
      ASSERT_EQ(item.size(), 12U);
      ASSERT_EQ(item[0], index);
      if (item[3] == 16) {
        go_to(metres_from_origin(item[8], item[9]), item[4] > 0, drives.size() == pause);
      } else if (item[3] == 93) {
        wait(item[4]);
      } else {
        pending_.push_back(item);
      }
    }
    EXPECT_THAT(pending_, IsEmpty()) << "the mission is over before these";
    EXPECT_FALSE(relays_[0] || relays_[1]);
  }

  std::vector<Drive> drives;
  /// Where the bin was open, and for how long.
  std::vector<std::pair<Point, double>> emptyings;

 private:
  using Item = std::vector<double>;

  void run_pending(double seconds) {
    EXPECT_LE(0.04 * static_cast<double>(pending_.size()), seconds + 0.005) << "commands are dropped";
    for (const Item& item : std::exchange(pending_, {})) {
      const int number = static_cast<int>(item[4]);
      if (item[3] == 178 && item[5] >= 0.05) speed_ = item[5], has_set_speed_ = true;
      if (item[3] == 181 && parameters_["RELAY" + std::to_string(number + 1) + "_FUNCTION"] == 1)
        relays_[number] = item[5] != 0;
      if (item[3] == 183 && parameters_.at("SERVO" + std::to_string(number) + "_FUNCTION") == 0)
        servos_[number] = item[5];
    }
  }

  void wait(double seconds) {
    EXPECT_TRUE(has_stopped_) << "it steers towards a delay";
    run_pending(seconds);
    if (relays_[1]) emptyings.emplace_back(at_, seconds);
  }

  void go_to(Point place, bool holds, bool pauses) {
    EXPECT_TRUE(has_set_speed_);
    if (std::exchange(has_started_, true)) {
      EXPECT_GT(distance(at_, place), 0.048);
      double fastest = speed_;
      for (const Item& item : pending_) fastest = item[3] == 178 ? item[5] : fastest;
      run_pending((distance(at_, place) - parameters_.at("WP_RADIUS")) / fastest);
      if (pauses) speed_ = parameters_.at("WP_SPEED");
      EXPECT_FALSE(relays_[1]) << "it drives with the bin open";
      drives.push_back({place, speed_, relays_[0], relays_[0] ? servos_[9] : 0});
    } else {
      EXPECT_FALSE(relays_[0]);
      run_pending(0);
    }
    at_ = place;
    has_stopped_ = holds;
  }

  std::map<std::string, double> parameters_;
  std::vector<Item> pending_;
  std::map<int, bool> relays_;
  std::map<int, double> servos_;
  Point at_;
  double speed_ = 0;
  bool has_set_speed_ = false;
  bool has_started_ = false;
  bool has_stopped_ = true;
};

Rover driven(const Plan& plan, std::size_t pause = SIZE_MAX) {
  Rover rover(written(plan, "param"));
  for (const std::string& mission : written_files(plan, "wpl")) rover.run(mission, pause);
  return rover;
}

Plan laps() {
  Plan plan =
      on_earth(sample_plan(9, 2, "for i in 0 .. 20 { work(E, 8, S, 1) work(N, 1, W, 1) go(W, 8) go(S, 1) }"));
  plan.settings = {{"travel-speed", "1"}};
  return plan;
}

TEST(Rover, DrivesAsPlannedInOneMissionOrInMany) {
  Plan plan = laps();
  EXPECT_EQ(written_files(plan, "wpl").size(), 1U);
  for (const std::size_t most : {650, 16, 17, 23}) {
    plan.settings["max-items"] = std::to_string(most);
    for (const std::string& mission : written_files(plan, "wpl")) EXPECT_LE(split(mission).size(), 1 + most);
    const std::vector<Drive> drives = driven(plan).drives;
    ASSERT_EQ(drives.size(), 80U);
    const Pixel corners[] = {{9, 1}, {9, 2}, {1, 2}, {1, 1}};
    const double pulses[] = {1750, 1250, 0, 0};
    for (std::size_t i = 0; i < drives.size(); ++i) {
      EXPECT_LT(distance(drives[i].to, plan.frame.to_metres(centre(corners[i % 4]))), 0.02);
      EXPECT_THAT(drives[i], FieldsAre(_, i % 4 < 2 ? 0.5 : 1, i % 4 < 2, pulses[i % 4])) << i;
    }
  }
}

TEST(Rover, DropsNoCommandOnShortLegsAndStaysNearThePath) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    std::mt19937 random(seed);
    std::string body;
    std::vector<FinePoint> corners = {centre({1, 1})};
    for (int leg = 0; leg < 150; ++leg) {
      const Coord most = leg % 3 == 0 ? 2000 : 150;
      const auto step = [&] { return static_cast<Coord>(random() % (2 * most)) - most; };
      corners.push_back({std::abs(corners.back().x + step()), std::abs(corners.back().y + step()) + 1});
      const std::string state =
          random() % 3 == 0 ? "0, NONE, 0" : "1, " + std::to_string(random() % 4) + ", 1";
      body += "glide(" + std::to_string(corners.back().x) + ", " + std::to_string(corners.back().y) + ", " +
              state + ")\n";
    }
    Plan plan = on_earth(sample_plan(99, 99, body));
    plan.settings = {{"speed", "1.5"}, {"travel-speed", "3"}, {"max-items", "300"}};
    const std::vector<Drive> drives = driven(plan).drives;
    for (const FinePoint corner : corners) {
      double nearest = 1;
      Point from = plan.frame.to_metres(corners[0]);
      for (const Drive& drive : drives)
        nearest = std::min(nearest, distance(plan.frame.to_metres(corner),
                                             Segment{std::exchange(from, drive.to), drive.to}));
      EXPECT_LT(nearest, 0.06) << seed;
    }
  }
}

TEST(Rover, NeverRacesAfterAPauseAndSoonHasItsSpeedAgain) {
  Plan plan = on_earth(
      sample_plan(9, 2, "for i in 0 .. 9 { work(E, 8, NONE, 0) work(W, 8, NONE, 0) }", Handling::mulched));
  plan.settings = {{"speed", "0.6"}, {"travel-speed", "0.35"}};
  for (std::size_t pause = 0; pause < 12; ++pause) {
    const std::vector<Drive> drives = driven(plan, pause).drives;
    EXPECT_EQ(drives.at(pause).speed, 0.35);
    EXPECT_EQ(drives.at(pause + 2).speed, 0.6);
  }
}

TEST(Rover, EmptiesTheBinStandingStill) {
  Plan plan = on_earth(sample_plan(9, 2, "for i in 0 .. 5 { work(E, 7, NONE, 0) work(E, 1, S, 1) go(W, 8) }",
                                   Handling::binned));
  for (const std::size_t most : {650, 16}) {
    plan.settings = {{"empty-time", "12"}, {"max-items", std::to_string(most)}};
    for (const std::string& mission : written_files(plan, "wpl")) EXPECT_LE(split(mission).size(), 1 + most);
    const Rover rover = driven(plan);
    EXPECT_EQ(rover.emptyings.size(), 5U);
    for (const auto& [place, seconds] : rover.emptyings) {
      EXPECT_LT(distance(place, plan.frame.to_metres(centre({9, 1}))), 0.02);
      EXPECT_EQ(seconds, 12);
    }
  }
}

TEST(Rover, IsRefusedOneOutputForTwoJobsOrASpeedThatItIgnores) {
  Plan blower = laps(), bagger = on_earth(sample_plan(9, 2, "go(E, 1) go(W, 1)", Handling::binned));
  for (const char* format : {"wpl", "param"}) {
    bagger.settings = {{"tool-relay", "1"}};
    EXPECT_THAT([&] { written(bagger, format); }, refused_with("--tool-relay and --bin-relay are both 1"));
    blower.settings = {{"chute-servo", "10"}};
    EXPECT_THAT([&] { written(blower, format); },
                refused_with("--chute-servo and --throw-servo are both 10"));
    blower.settings = {{"speed", "0.04"}};
    EXPECT_THAT([&] { written(blower, format); }, refused_with("ignores a speed of 0.04"));
  }
  blower.settings = {{"tool-relay", "1"}};
  EXPECT_EQ(warnings_of(blower, "wpl"), "");
}

TEST(Rover, IsWarnedOfAMissionTooLongForTheSmallerBoards) {
  Plan plan = on_earth(sample_plan(9, 2, "for i in 0 .. 80 { work(E, 8, S, 1) go(W, 8) }"));
  EXPECT_THAT(warnings_of(plan, "wpl"), HasSubstr("--max-items 300"));
  plan.settings = {{"max-items", "300"}};
  EXPECT_EQ(warnings_of(plan, "wpl"), "");
}

TEST(Rover, PivotsOnlyIfTheMachineTurnsOnTheSpot) {
  Plan plan = laps();
  EXPECT_THAT(written(plan, "param"),
              AllOf(HasSubstr("\nWP_PIVOT_ANGLE,60\n"), Not(HasSubstr("TURN_RADIUS"))));
  plan.machine.chassis.turning_radius = 1.25;
  EXPECT_THAT(written(plan, "param"), HasSubstr("\nWP_PIVOT_ANGLE,0\nTURN_RADIUS,1.25\n"));
}

}  // namespace
}  // namespace windrow::test
