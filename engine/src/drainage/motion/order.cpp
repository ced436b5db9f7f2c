#include "drainage/motion/order.hpp"

#include <array>
#include <unordered_map>

#include "windrow/box_index.hpp"
#include "windrow/plane.hpp"

namespace windrow {
namespace {

constexpr std::size_t kTried = 7;
constexpr int kMostRounds = 12;

/// Way `k` leads from the end at place `2k` of the order to the next.
class Orderer {
 public:
  explicit Orderer(const Ports& ends)
      : ends_(ends), count_(ends.places.size()), near_(count_), where_(count_) {
    const BoxIndex index(ends.places, [](Point place) { return Extent{place, place}; });
    for (std::size_t end = 0; end < count_; ++end) {
      const Point place = ends.places[end];
      std::vector<int> found;
      for (double reach = 2; found.size() < std::min(ends.neighbours + 2, count_); reach *= 1.5)
        found = index.meeting(Extent{place, place}.grown(reach));
      for (const std::size_t other : found) {
        if (other / 2 != end / 2) near_[end].push_back(other);
      }
      keep_least(near_[end], ends.neighbours,
                 [&](std::size_t other) { return distance(place, ends.places[other]); });
      keep_least(near_[end], kTried, [&](std::size_t other) { return cost(end, other); });
    }
  }

  std::vector<std::size_t> greedy() {
    std::vector<std::size_t> order{count_ - 2};
    std::vector<bool> is_taken(count_ / 2);
    is_taken.back() = true;
    while (order.size() + 1 < count_) {
      const std::size_t at = order.back();
      const auto open = std::ranges::find_if(near_[at], [&](std::size_t end) { return !is_taken[end / 2]; });
      std::size_t next = open == near_[at].end() ? count_ : *open;
      double least = kEndless;
      for (std::size_t end = 0; open == near_[at].end() && end < count_; ++end) {
        if (!is_taken[end / 2] && distance(ends_.places[at], ends_.places[end]) < least &&
            cost(at, end) < least)
          least = cost(at, end), next = end;
      }
      is_taken[next / 2] = true;
      order.insert(order.end(), {next, next ^ 1});
    }
    order.push_back(count_ - 1);
    return order;
  }

  std::vector<std::size_t> improved(std::vector<std::size_t> order) {
    order_ = std::move(order);
    for (std::size_t i = 0; i < count_; ++i) where_[order_[i]] = i;
    for (int round = 0, changes = 1; round < kMostRounds && changes > 0; ++round) {
      changes = 0;
      for (std::size_t end = 0; end < count_; ++end) changes += improves(end) ? 1 : 0;
    }
    return order_;
  }

 private:
  static void keep_least(std::vector<std::size_t>& items, std::size_t most, const auto& rank) {
    std::ranges::stable_sort(items, {}, rank);
    items.resize(std::min(items.size(), most));
  }

  double cost(std::size_t a, std::size_t b) {
    const auto [known, is_new] = costs_.try_emplace(std::min(a, b) * count_ + std::max(a, b));
    if (is_new) known->second = ends_.cost(std::min(a, b), std::max(a, b));
    return known->second;
  }

  std::size_t mate(std::size_t end) const { return order_[where_[end] ^ 1]; }

  /// Turns round all that lies between two ways.
  void reverse(std::size_t first, std::size_t last) {
    for (std::size_t i = 2 * first + 1, j = 2 * last; i < j; ++i, --j) {
      std::swap(order_[i], order_[j]);
      std::swap(where_[order_[i]], where_[order_[j]]);
    }
  }

  /// Tries the other ways to join the two stretches between three ways, of which two may be the same.
  bool rejoins(std::array<std::size_t, 3> ways) {
    std::ranges::sort(ways);
    const auto [a, b, c] = ways;
    const auto joint = [&](std::size_t i, std::size_t j) { return cost(order_[i], order_[j]); };
    if (a == b || b == c) {
      if (joint(2 * a, 2 * c) + joint(2 * a + 1, 2 * c + 1) >
          joint(2 * a, 2 * a + 1) + joint(2 * c, 2 * c + 1) - 1e-6)
        return false;
      return reverse(a, c), true;
    }
    const double now = joint(2 * a, 2 * a + 1) + joint(2 * b, 2 * b + 1) + joint(2 * c, 2 * c + 1);
    for (const int choice : {3, 4, 5, 6}) {
      const bool turns_first = (choice & 1) != 0, turns_second = (choice & 2) != 0, swaps = (choice & 4) != 0;
      std::array<std::size_t, 2> one{2 * a + 1, 2 * b}, two{2 * b + 1, 2 * c};
      if (turns_first) std::swap(one[0], one[1]);
      if (turns_second) std::swap(two[0], two[1]);
      if (swaps) std::swap(one, two);
      if (joint(2 * a, one[0]) + joint(one[1], two[0]) + joint(two[1], 2 * c + 1) > now - 1e-6) continue;
      if (turns_first != swaps) reverse(a, b);
      if (turns_second != swaps) reverse(b, c);
      if (swaps) reverse(a, c);
      return true;
    }
    return false;
  }

  bool improves(std::size_t end) {
    for (const std::size_t next : near_[end]) {
      const double gain = cost(end, mate(end)) - cost(end, next);
      if (gain <= 1e-6) break;
      const std::size_t first = where_[end] / 2, second = where_[next] / 2, loose = mate(next);
      if (rejoins({first, second, second})) return true;
      for (const std::size_t third : near_[loose]) {
        if (gain + cost(next, loose) - cost(loose, third) <= 1e-6) break;
        if (rejoins({first, second, where_[third] / 2})) return true;
      }
    }
    return false;
  }

  const Ports& ends_;
  std::size_t count_;
  /// By end, the others that are cheapest to get to, and its place in the order.
  std::vector<std::vector<std::size_t>> near_;
  std::vector<std::size_t> where_;
  std::vector<std::size_t> order_;
  std::unordered_map<std::size_t, double> costs_;
};

}  // namespace

std::vector<std::size_t> shortest_order(const Ports& ends, std::vector<std::size_t> order) {
  Orderer orderer(ends);
  return orderer.improved(order.empty() ? orderer.greedy() : std::move(order));
}

}  // namespace windrow
