// windrow._native: the commands plan and export, with their flags as words. windrow/_native.pyi has its
// types.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <system_error>

#include "command.hpp"
#include "console.hpp"
#include "export.hpp"
#include "planning.hpp"
#include "report.hpp"
#include "session.hpp"
#include "windrow/output_file.hpp"
#include "windrow/path.hpp"
#include "windrow/plan_file.hpp"
#include "windrow/projection.hpp"
#include "windrow/replay.hpp"

namespace windrow::cli {
namespace py = pybind11;
namespace {

using Words = std::vector<std::string>;

/// A plan, and the files that writing it must not overwrite.
struct HeldPlan {
  Plan plan;
  std::vector<std::filesystem::path> inputs;
};

Plugins plugins_for(const Words& words) {
  Plugins plugins = load_plugins(words);
  for (const std::string& problem : plugins.problems()) log_warning(problem);
  return plugins;
}

/// Each answer is the least and the most distance.
OwnModel own_model(const std::string& name, const std::vector<double>& angles, const py::function& limit,
                   double scatter, double chute_time) {
  const auto ask = [limit](Throw& wanted) {
    std::tie(wanted.least, wanted.most) =
        limit(wanted.angle, wanted.bearing, wanted.load).cast<std::pair<double, double>>();
  };
  return {name, angles, ask, scatter, chute_time};
}

HeldPlan plan(const std::string& lot, const std::optional<std::string>& contents, const Words& words,
              const Words& switched_off, const OwnModel* model, const py::list& warnings,
              const py::object& on_progress) {
  Session session(warnings, on_progress);
  const Plugins plugins = plugins_for(words);
  Arguments arguments = arguments_for(plan_command(), words, plugins);
  for (const std::string& flag : switched_off) arguments.fall_back(flag, "no", flag + "=False");
  Planning planning(arguments, plugins, lot, model);
  HeldPlan held;
  session.run([&] {
    held.plan = planning.plan_chosen_part(planning.read([&](const ReadOptions& options) {
      return contents ? read_lot_from(lot, *contents, options) : read_lot(lot, options);
    }));
  });
  for (const std::filesystem::path& input : planning.inputs())
    held.inputs.push_back(std::filesystem::absolute(input));
  return held;
}

/// Returns what goes to standard output, and the names of the files.
std::pair<py::bytes, std::vector<py::bytes>> write(const HeldPlan& held, const Words& words,
                                                   const py::list& warnings, const py::object& on_progress) {
  Session session(warnings, on_progress);
  const Plugins plugins = plugins_for(words);
  Arguments arguments = arguments_for(export_command(), words, plugins);
  std::vector<std::filesystem::path> files;
  session.run([&] {
    files = export_plan([&] { return held.plan; }, held.plan.name, held.inputs, arguments, plugins);
  });
  std::vector<py::bytes> names;
  names.reserve(files.size());
  for (const std::filesystem::path& file : files) names.emplace_back(file.string());
  return {session.printed(), names};
}

void write_pieces(const HeldPlan& held, const std::string& path, const py::iterable& pieces) {
  refuse_source(path, held.plan);
  OutputFile file(path, held.inputs);
  for (const py::handle piece : pieces) {
    if (!(file.stream() << piece.cast<std::string>())) break;
  }
  file.commit();
}

/// A file does not hold the report of the true ground.
HeldPlan loaded(const std::function<Plan()>& read) {
  HeldPlan held;
  Session(py::list(), py::none()).run([&] {
    held.plan = read();
    if (is_quick_on_ground(held.plan)) held.plan.report.ground = replay_on_ground(held.plan, progress());
  });
  return held;
}

/// By command, each as its name, what stands for its value, and its help.
std::map<std::string, std::vector<std::array<std::string, 3>>> flags() {
  const Plugins plugins = load_plugins({});
  std::map<std::string, std::vector<std::array<std::string, 3>>> all;
  for (const Command& command : {plan_command(), export_command()}) {
    for (const FlagGroup& group : flags_of(command, plugins)) {
      for (const Flag& flag : group.flags) all[command.name].push_back({flag.name, flag.value, flag.help});
    }
  }
  return all;
}

bool heed_signals(std::string_view /*stage*/, double /*done*/) {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  return true;
}

/// In the coordinates of the input.
class Legs {
 public:
  explicit Legs(const HeldPlan& held)
      : path_(held.plan, heed_signals),
        projection_(held.plan.georeference),
        at_(held.plan.frame.to_metres(centre(held.plan.garage))) {
    projection_.to_input({&at_, 1});
  }

  /// Each as the fields of `windrow.Leg`. There are none at the end.
  py::list next() {
    constexpr const char* kSideNames[] = {"front", "left", "back", "right"};
    const std::vector<PathLeg> legs = path_.next(1024);
    std::vector<Point> ends;
    ends.reserve(legs.size());
    for (const PathLeg& leg : legs) ends.push_back(leg.to);
    projection_.to_input(ends);
    py::list batch;
    for (std::size_t i = 0; i < legs.size(); ++i) {
      const PathLeg& leg = legs[i];
      const auto empties =
          leg.empties ? std::optional(kSideNames[static_cast<int>(*leg.empties)]) : std::nullopt;
      batch.append(py::make_tuple(std::pair{at_.x, at_.y}, std::pair{ends[i].x, ends[i].y}, leg.working,
                                  leg.chute_angle, leg.throw_distance, empties, leg.speed, leg.radius,
                                  leg.reverse, leg.ends_trip));
      at_ = ends[i];
    }
    return batch;
  }

 private:
  Path path_;
  Projection projection_;
  Point at_;
};

void raise(const char* name, const char* message) {
  PyErr_SetObject(py::module_::import("windrow._errors").attr(name).ptr(), python_text(message).ptr());
}

void translate(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    raise("InputError", error.what());
  } catch (const IllegalTour& error) {
    raise("IllegalTour", error.what());
  } catch (const std::system_error& error) {
    PyErr_SetObject(PyExc_OSError, py::make_tuple(error.code().value(), python_text(error.what())).ptr());
  }
}

}  // namespace
}  // namespace windrow::cli

PYBIND11_MODULE(_native, native) {
  using namespace windrow;
  using namespace windrow::cli;
  py::register_local_exception_translator(translate);
  native.attr("version") = WINDROW_VERSION;

  py::class_<OwnModel>(native, "Model").def(py::init(&own_model));
  py::class_<HeldPlan>(native, "Plan")
      .def("report_json",
           [](const HeldPlan& held) { return Json::object(report_json(held.plan)).document(); })
      .def("report_text", [](const HeldPlan& held) { return python_text(report_text(held.plan)); })

      .def("crs", [](const HeldPlan& held) { return python_text(held.plan.georeference.source_crs); })
      .def("steps", [](const HeldPlan& held) { return static_cast<double>(held.plan.report.tally.steps); })
      .def("write", &windrow::cli::write)
      .def("write_pieces", &write_pieces);
  py::class_<Legs>(native, "Legs")
      .def(py::init<const HeldPlan&>(), py::keep_alive<1, 2>())
      .def("next", &Legs::next);

  native.def("plan", &plan);
  native.def("read", [](const std::string& path) { return loaded([&] { return read_plan(path); }); });
  native.def("parse", [](const std::string& text) { return loaded([&] { return parse_plan(text); }); });
  native.def("flags", &flags);
}
