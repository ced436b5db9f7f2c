// A page that plays the tour: the files of page/ in one, round the plan's data.
#include "html/data.hpp"

namespace windrow::writers {
namespace {

constexpr char kPage[] = {
#include "page.html.inc"
};
constexpr std::string_view kDataMark = "@DATA@";

constexpr windrow_option kOptions[] = {
    {"play-from", WINDROW_INTEGER, "moves to pass over before the page begins", "0", nullptr, 0, 9e15},
    {"play-moves", WINDROW_INTEGER, "the most moves that the page plays", "2000000", nullptr, 1, 1e7},
    {},
};

void warn_if_partial(const Task& task, const Stretch& stretch) {
  if (!stretch.reaches_end) {
    task.warn(
        fmt::format("the page plays only moves {} to {}; choose others with --play-from and --play-moves",
                    stretch.first, stretch.first + stretch.moves));
  }
  if (!stretch.depths_known) {
    task.warn(
        "the page shows no depths, since the lot is too large, or the tour too long, to replay up to its "
        "start");
  }
}

void write_html(Task& task) {
  const Stretch stretch = read_stretch(task, static_cast<std::uint64_t>(task.number("play-from")),
                                       static_cast<std::int64_t>(task.number("play-moves")));
  const std::string_view page(kPage, sizeof kPage - 1);
  const std::size_t mark = page.find(kDataMark);
  task.put(page.substr(0, mark));
  put_data(task, stretch);
  task.put(page.substr(mark + kDataMark.size()));
  warn_if_partial(task, stretch);
}

constexpr windrow_writer kWriter = {WINDROW_HEAD(windrow_writer),
                                    "html",
                                    "A page that plays the tour in a browser, offline",
                                    kOptions,
                                    ".html .htm",
                                    WINDROW_BOUNDED,
                                    as_writer<write_html>,
                                    knows_details};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  return windrow::writers::plugin_of<windrow::writers::kWriter>();
}
