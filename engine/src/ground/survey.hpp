// What every planner on the grid starts from: the site on the grid, its lot and its garage.
#pragma once

#include <memory>
#include <optional>

#include "ground/cut_off.hpp"
#include "ground/shores.hpp"

namespace windrow {

class Survey {
 public:
  /// Throws `InputError` if the machine fits nowhere, has no cliff, or meets a drift deeper than its
  /// capacity. A `frame` replaces the one that the options lead to.
  Survey(const Site& site, const Machine& machine, const PlanOptions& options,
         const std::optional<Frame>& frame = std::nullopt);

  /// A plan without its tour.
  const Plan& blank() const { return blank_; }
  const Outline& outline() const { return blank_.outline; }
  const Machine& machine() const { return blank_.machine; }
  Pixel garage() const { return blank_.garage; }
  const Progress& progress() const { return options_.progress; }

  /// The pixels that are joined to the garage.
  const Lot& lot() const { return lot_; }
  const Surroundings& surroundings() const { return surroundings_; }
  const std::vector<Shore>& shores() const { return shores_; }
  const Aim& aim() const { return *aim_; }
  /// The whole pixels that are not joined to the garage.
  const CutOff& cut_off() const { return cut_off_; }
  /// For messages.
  std::string name_of(Pixel pixel) const;

 private:
  /// Starts afresh. It finds no shores if no whole pixel fits, which is an error if one `must_fit`.
  void lay_grid(const Site& site, const Machine& machine, const Frame& frame, bool must_fit = true);
  void shift_grid(const Site& site, const Machine& machine, const Frame& first);
  void place_garage(const Site& site, std::vector<Lot> lots);
  void check_drifts() const;

  Plan blank_;
  PlanOptions options_;
  Lot lot_;
  CutOff cut_off_;
  std::unique_ptr<Aim> aim_;
  Surroundings surroundings_;
  std::vector<Shore> shores_;
};

}  // namespace windrow
