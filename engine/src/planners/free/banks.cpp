#include "planners/free/banks.hpp"

#include <iomanip>
#include <sstream>

#include "drainage/snow/tuning.hpp"
#include "ground/marching.hpp"

namespace windrow::snow {
namespace {

/// By sink: whether a lap throws there, and it has room.
std::vector<bool> open_sinks(const SwathMap& map, const Cover& cover) {
  std::vector<bool> is_open(map.zones().capacities().size());
  for (const Swath& swath : map.swaths()) {
    if (swath.sink != Swath::kNoSink) is_open[swath.sink] = cover.room_in(swath.sink) >= kLeastRoom;
  }
  return is_open;
}

}  // namespace

Refusal shortfall(double snow, double room, const Machine& machine) {
  const double volume = pixel_volume(machine);
  std::ostringstream text;
  text << std::fixed << std::setprecision(1) << "the banks fall short by " << (snow - room) * volume
       << " m³: the lot has " << snow * volume << " m³ of snow, and those that the machine can reach hold "
       << room * volume << " m³; mark more room, or check --snow-depth";
  return {text.str()};
}

std::optional<Refusal> shortfall_of(const SwathMap& map, const Cover& cover) {
  const std::vector<double>& capacities = map.zones().capacities();
  std::vector<double> held(capacities.size());
  for (const Swath& swath : map.swaths()) {
    if (swath.sink != Swath::kNoSink) held[swath.sink] = capacities[swath.sink];
  }
  double room = 0;
  for (const double amount : held) room += amount;
  // Snow in corners too tight for the machine stays where it is.
  if (room >= cover.total() - map.out_of_reach()) return std::nullopt;
  return shortfall(cover.total(), room, map.machine());
}

void take_from(std::vector<FineBank>& banks, const Cover& cover, const Machine& machine) {
  for (std::size_t bank = 0; bank < banks.size(); ++bank)
    banks[bank].capacity_m3 =
        std::max(0.0, cover.room_in(static_cast<int>(bank) + 1)) * pixel_volume(machine);
}

Shares share_out(const SwathMap& map, const Outline& outline, const Cover& cover) {
  const std::vector<bool> is_open = open_sinks(map, cover);
  const auto sinks = static_cast<int>(is_open.size());
  double room = 0;
  for (int sink = 0; sink < sinks; ++sink) room += is_open[sink] ? cover.room_in(sink) : 0;
  // What room there is to spare is shared out, since the throws will not follow the borders exactly.
  const double fill = std::clamp((1 + cover.total() / std::max(room, 1.0)) / 2, kPlannedFill, 1.0);

  Shares shares{{outline, [&](Pixel pixel) { return cover.depth_at(to_pixels(centre(pixel))); }}, {}};
  for (int sink = 0; sink < sinks; ++sink) {
    Marching distances(map, outline, map.walls());
    for (int node = 0; is_open[sink] && node < map.size(); ++node) {
      if (map.swaths()[map[node].swath].sink == sink) distances.start_from({map[node].at, map[node].at});
    }
    distances.run();
    shares.transport.add_sink([&](Pixel pixel) { return distances[pixel]; }, fill * cover.room_in(sink));
  }
  shares.transport.raise_tolls();

  const std::vector<double>& tolls = shares.transport.tolls();
  double least = kEndless;
  for (int sink = 0; sink < sinks; ++sink) least = is_open[sink] ? std::min(least, tolls[sink]) : least;
  for (int sink = 0; sink < sinks; ++sink)
    shares.tolls.push_back(is_open[sink] ? static_cast<int>(std::lround((tolls[sink] - least) / kSpacing))
                                         : kClosed);
  return shares;
}

}  // namespace windrow::snow
