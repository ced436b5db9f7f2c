// All of the engine's threading. No result may depend on the number of threads, so work is cut up by its
// size alone, and each share writes to a place of its own.
#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <numeric>
#include <vector>

namespace windrow {

using Work = std::function<void()>;

/// Does the work with at most so many threads for all that it shares out; 0 for one a core.
void with_threads(int threads, const Work& work);

/// Calls `work` with each number below `count`, `grain` in a row at a time. Of its exceptions, that of the
/// lowest number is passed on.
void in_parallel(std::size_t count, std::size_t grain, const std::function<void(std::size_t)>& work);

/// The same for a list, which is started from the front.
void side_by_side(const std::vector<Work>& works);

/// While this thread waits for shares of the work, it takes up no other. So it may hold a lock meanwhile.
void undistracted(const Work& work);

/// What `add(number, items)` appends for the numbers below `count`, in a list for each `grain` of them.
template <class Item, class Add>
std::vector<std::vector<Item>> shared_out(std::size_t count, std::size_t grain, const Add& add) {
  std::vector<std::vector<Item>> shares((count + grain - 1) / grain);
  in_parallel(shares.size(), 1, [&](std::size_t share) {
    // The lists' heads share cache lines, so each is filled elsewhere.
    std::vector<Item> items;
    for (std::size_t i = share * grain; i < std::min(count, (share + 1) * grain); ++i) add(i, items);
    items.shrink_to_fit();
    shares[share] = std::move(items);
  });
  return shares;
}

template <class Item>
std::vector<Item> concatenated(std::vector<std::vector<Item>> shares) {
  if (shares.size() == 1) return std::move(shares.front());
  std::size_t size = 0;
  for (const std::vector<Item>& share : shares) size += share.size();
  std::vector<Item> all;
  all.reserve(size);
  for (std::vector<Item>& share : shares) std::ranges::move(share, std::back_inserter(all));
  return all;
}

/// What `shared_out` gives, in one list.
template <class Item, class Add>
std::vector<Item> joined_in_parallel(std::size_t count, std::size_t grain, const Add& add) {
  return concatenated(shared_out<Item>(count, grain, add));
}

/// The sum of `term(item)`, rounded alike on any number of threads.
template <class Item, class Term>
auto sum_in_parallel(const std::vector<Item>& items, const Term& term) {
  using Sum = std::invoke_result_t<Term, Item>;
  const auto add = [&](std::size_t i, std::vector<Sum>& sum) {
    (sum.empty() ? sum.emplace_back() : sum[0]) += term(items[i]);
  };
  const std::vector<Sum> sums = joined_in_parallel<Sum>(items.size(), 1024, add);
  return std::accumulate(sums.begin(), sums.end(), Sum{});
}

}  // namespace windrow
