#include "planners/fitted/labelling.hpp"

#include <algorithm>

#include "planners/fitted/tuning.hpp"

namespace windrow::pixels {
namespace {

constexpr int back(int towards) { return towards ^ 2; }

class Messages {
 public:
  explicit Messages(const LabelCosts& costs)
      : cells_(costs.cells), offsets_{1, costs.columns, -1, -costs.columns}, received_(cells_.size()) {}

  /// Tells the neighbours towards `first` and the heading after it what each of their labels would cost.
  void send(int cell, int first) {
    ByHeading belief = cells_[cell].own;
    for (const ByHeading& message : received_[cell])
      for (int label = 0; label < 4; ++label) belief[label] += message[label];
    for (const int towards : {first, first + 1}) {
      const int other = cell + offsets_[towards];
      if (!cells_[other].used) continue;
      ByHeading share;
      float to_differ = 1e30F;
      for (int label = 0; label < 4; ++label) {
        share[label] = belief[label] / 2 - received_[cell][towards][label];
        to_differ = std::min(to_differ, share[label] + cells_[cell].change[towards][label]);
      }
      const float least = std::ranges::min(share);
      for (int label = 0; label < 4; ++label)
        received_[other][back(towards)][label] =
            std::min(share[label], to_differ + cells_[other].change[back(towards)][label]) - least;
    }
  }

  /// The best label, given those of the cells to the west and south.
  Heading decide(int cell, const std::vector<Heading>& labels) const {
    ByHeading cost = cells_[cell].own;
    for (int label = 0; label < 4; ++label) {
      cost[label] += received_[cell][0][label] + received_[cell][1][label];
      for (const int towards : {2, 3}) {
        const int other = cell + offsets_[towards];
        const int decided = static_cast<int>(labels[other]);
        if (cells_[other].used && decided != label)
          cost[label] += cells_[cell].change[towards][label] + cells_[other].change[back(towards)][decided];
      }
    }
    return static_cast<Heading>(std::ranges::min_element(cost) - cost.begin());
  }

 private:
  const std::vector<LabelCosts::Cell>& cells_;
  std::array<int, 4> offsets_;
  std::vector<std::array<ByHeading, 4>> received_;
};

}  // namespace

std::vector<Heading> cheapest_labels(const LabelCosts& costs) {
  std::vector<int> used;
  for (int cell = 0; cell < std::ssize(costs.cells); ++cell)
    if (costs.cells[cell].used) used.push_back(cell);
  Messages messages(costs);
  for (int round = 0; round < kMessageRounds; ++round) {
    for (const int cell : used) messages.send(cell, 0);
    for (std::size_t i = used.size(); i-- > 0;) messages.send(used[i], 2);
  }
  std::vector<Heading> labels(costs.cells.size());
  for (const int cell : used) labels[cell] = messages.decide(cell, labels);
  return labels;
}

}  // namespace windrow::pixels
