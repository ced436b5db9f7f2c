#include "planners/fitted/loads.hpp"

namespace windrow::pixels {

Loads::Loads(const Board& board, const SweepMap& map, const Variant& variant, const Drains& drains)
    : board_(board), variant_(variant), stride_(map.stride()), cells_(board.size()) {
  for (const Heading aim : kHeadings)
    for_each_upstream(board, opposite(aim), [&](Spot spot) {
      if (drains[spot].flight > 0 && drains[spot].aim == aim && !is_drained(spot))
        add_chain(spot, map, drains);
    });
  count_throws();
}

void Loads::set_head(Chain& chain, Spot head) {
  if (chain.head != kNowhere) touch(chain.head);
  if (head != kNowhere) touch(head);
  chain.head = head;
}

void Loads::count_throws() {
  std::vector<Spot> way;
  for (const Chain& chain : chains_) {
    Spot spot = chain.first;
    for (; spot != kNowhere && cells_[spot].throws_left == 0; spot = drain(spot).landing) way.push_back(spot);
    for (int throws = spot == kNowhere ? 0 : cells_[spot].throws_left; !way.empty(); way.pop_back())
      cells_[way.back()].throws_left = ++throws;
  }
}

void Loads::add_chain(Spot first, const SweepMap& map, const Drains& drains) {
  const Heading aim = drains[first].aim;
  const int index = static_cast<int>(chains_.size());
  Throw outlet{aim, stride_, first};
  Spot last = first;
  do {
    last = outlet.landing;
    cells_[last].chain = index;
    cells_[last].aim = aim;
    cells_[last].road = map.is_road(last);
    outlet.distance = drains[last].flight;
    outlet.landing =
        map.to_cliff(last, aim) <= outlet.distance ? kNowhere : last + outlet.distance * board_.offset(aim);
  } while (outlet.landing != kNowhere && outlet.distance == stride_ && drains[outlet.landing].aim == aim &&
           map.is_road(outlet.landing) == map.is_road(last));
  // A chain of one pixel needs no step, and a stride as long as the grid could overflow one.
  chains_.push_back(
      {first, last, kNowhere, last == first ? 1 : stride_ * board_.offset(aim), aim, false, outlet});
  make_stale(index);
}

void Loads::make_stale(int chain) {
  if (chain < 0 || chains_[chain].stale) return;
  chains_[chain].stale = true;
  stale_.push_back(chain);
}

void Loads::note_change(Spot spot) { make_stale(cells_[spot].chain); }

void Loads::note_changes_everywhere() {
  for (int chain = 0; chain < std::ssize(chains_); ++chain) make_stale(chain);
}

void Loads::note_throw(Spot spot, Spot landing) {
  Cell& cell = cells_[spot];
  if (is_head(spot)) {
    Chain& chain = chains_[cell.chain];
    if (spot != chain.last && landing == spot + chain.step) {
      const Cell behind = spot == chain.first ? Cell{} : cells_[spot - chain.step];
      cell.rank = behind.rank;
      cell.room = behind.room;
      chain.head = landing;
      touch(spot);
      touch(landing);
      return;
    }
  }
  note_change(spot);
  if (landing != kNowhere) note_change(landing);
}

void Loads::abandon(Spot spot) {
  if (!is_drained(spot)) return;
  Chain& chain = chains_[cells_[spot].chain];
  set_head(chain, kNowhere);
  // It stays stale, and off the list, for good.
  std::erase(stale_, cells_[spot].chain);
  chain.stale = true;
  for (Spot next = chain.first; next != chain.last + chain.step; next += chain.step) {
    cells_[next] = {.throws_left = cells_[next].throws_left, .pass = cells_[next].pass, .aim = chain.aim};
    touch(next);
  }
}

void Loads::divide(Chain& chain) {
  chain.stale = false;
  Spot head = kNowhere;

  // Bands are counted down the drain, and each has a rank for every load that it could hold.
  const int band = variant_.band;
  const int row = variant_.row(board_.pixel(chain.first), chain.aim);
  int into_band = band == 0 ? 0 : row % band;
  int band_rank = band == 0 ? 0 : 1 + row - into_band;

  int rank = 0;
  int room = 0;
  Spot load_begins = chain.first;
  const auto close_load = [&](Spot end) {
    for (; load_begins != end; load_begins += chain.step) cells_[load_begins].room = room;
  };
  for (Spot spot = chain.first; spot != chain.last + chain.step; spot += chain.step) {
    const int depth = board_.depth(spot);
    if (depth > 0 && (depth > room || rank < band_rank)) {
      close_load(spot);
      rank = std::max(rank + 1, band_rank);
      room = board_.capacity();
      head = spot;
    }
    room -= depth;
    if (cells_[spot].rank != rank) touch(spot);
    cells_[spot].rank = rank;
    if (band > 0 && (into_band += stride_) >= band) {
      into_band -= band;
      band_rank += band;
    }
  }
  close_load(chain.last + chain.step);
  set_head(chain, head);
}

void Loads::touch(Spot spot) { touched_.push_back(spot); }

void Loads::drop_pass(int index) {
  const auto mark = [&](const Pass& pass, int value) {
    for (Spot spot = pass.low; spot <= pass.high; spot += board_.offset(pass.along()))
      cells_[spot].pass = value;
  };
  const Pass dropped = passes_[index];
  mark(passes_.back(), index);
  passes_[index] = passes_.back();
  passes_.pop_back();
  mark(dropped, -1);
  touch(dropped.low);
  touch(dropped.high);
}

void Loads::look_for_pass(Spot head) {
  Cell& cell = cells_[head];
  if (cell.looked == looks_ || cell.pass >= 0 || cell.rank == 0 || !is_head(head)) return;
  Pass pass{head, head, cell.aim, false};
  const int step = board_.offset(pass.along());
  bool ready = true;
  for (auto [end, outwards] : {std::pair(&pass.low, -step), std::pair(&pass.high, step)}) {
    for (; rank_beside(cell, *end + outwards) == cell.rank && is_head(*end + outwards); *end += outwards)
      cells_[*end + outwards].looked = looks_;
    ready = ready && rank_beside(cell, *end + outwards) != cell.rank;
  }
  cell.looked = looks_;
  if (!ready) return;
  for (Spot spot = pass.low; spot <= pass.high; spot += step) {
    cells_[spot].pass = static_cast<int>(passes_.size());
    const Chain& chain = chains_[cells_[spot].chain];
    pass.feeds = pass.feeds || (spot == chain.last && chain.outlet.landing != kNowhere);
  }
  passes_.push_back(pass);
}

const std::vector<Pass>& Loads::ready_passes() {
  while (!stale_.empty()) {
    const int chain = stale_.back();
    stale_.pop_back();
    divide(chains_[chain]);
  }
  ++looks_;
  const auto with_neighbours = [&](Spot spot, auto visit) {
    const int step = is_vertical(cells_[spot].aim) ? 1 : board_.columns();
    for (const Spot near : {spot - step, spot, spot + step})
      if (cells_[near].aim == cells_[spot].aim) visit(near);
  };
  // Dropping a pass touches its ends, which must not drop their neighbours in turn.
  for (std::size_t i = touched_.size(); i-- > 0;)
    with_neighbours(touched_[i], [&](Spot spot) {
      if (cells_[spot].pass >= 0) drop_pass(cells_[spot].pass);
    });
  for (const Spot touched : touched_) with_neighbours(touched, [&](Spot spot) { look_for_pass(spot); });
  touched_.clear();
  return passes_;
}

}  // namespace windrow::pixels
