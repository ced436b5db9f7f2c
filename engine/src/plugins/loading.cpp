// Finds plugins, opens them, and checks what they say of themselves.
#include <dlfcn.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "plugins/envelope.hpp"

namespace windrow {
namespace fs = std::filesystem;
namespace {

/// The parts of `text` between separators, without the empty ones.
std::vector<std::string> split(const char* text, char separator) {
  std::vector<std::string> parts;
  for (std::string_view rest = text != nullptr ? text : ""; !rest.empty();) {
    const std::size_t end = std::min(rest.find(separator), rest.size());
    if (end > 0) parts.emplace_back(rest.substr(0, end));
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  return parts;
}

template <class Struct>
void check_head(const Struct& made) {
  if (const std::string fault = plugins::fault_in_head(made); !fault.empty()) throw InputError(fault);
}

std::string checked_name(const char* given) {
  std::string name = given != nullptr ? given : "";
  if (name.size() < 2 || name[0] < 'a' ||
      name.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-") != std::string::npos) {
    throw InputError("the name '" + name + "' is not a word of lower-case letters, digits and '-'");
  }
  return name;
}

Option checked_option(const windrow_option& given) {
  Option option;
  option.name = checked_name(given.name);
  try {
    if (given.type < WINDROW_TEXT || given.type > WINDROW_DURATION) throw InputError("its type is unknown");
    option.type = static_cast<Option::Type>(given.type);
    option.help = given.help != nullptr ? given.help : "";
    option.choices = split(given.choices, ' ');
    option.least = given.least;
    option.most = given.most;
    if (given.fallback != nullptr) option.check(option.fallback.emplace(given.fallback));
  } catch (const InputError& error) {
    throw InputError("the option '" + option.name + "' is faulty: " + error.what());
  }
  return option;
}

template <class Struct>
Offer checked_offer(const Struct& given, const fs::path& file) {
  check_head(given);
  Offer offer{checked_name(given.name), given.summary != nullptr ? given.summary : "", {}, file};
  for (const windrow_option* option = given.options; option != nullptr && option->name != nullptr; ++option) {
    offer.options.push_back(checked_option(*option));
  }
  return offer;
}

const windrow_plugin& open_plugin(const fs::path& file) {
  void* library = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) {
    std::string reason = dlerror();
    if (reason.starts_with(file.string() + ": ")) reason.erase(0, file.string().size() + 2);
    throw InputError(reason);
  }
  const auto entry = reinterpret_cast<decltype(&windrow_entry)>(dlsym(library, "windrow_entry"));
  if (entry == nullptr) throw InputError("it does not export the symbol windrow_entry");
  const windrow_plugin* plugin = entry(WINDROW_PLUGIN_VERSION);
  if (plugin == nullptr) throw InputError("its windrow_entry returned NULL");
  check_head(*plugin);
  return *plugin;
}

template <class Named>
const Named* find_named(const std::vector<Named>& list, std::string_view name) {
  const auto found = std::ranges::find(list, name, &Named::name);
  return found != list.end() ? &*found : nullptr;
}

template <class Offered>
bool yields(const Offered& offer, std::string_view name) {
  if (offer.functions->extension == nullptr) return false;
  return std::ranges::count(split(static_cast<const char*>(offer.functions->extension(WINDROW_YIELDS)), ' '),
                            name) > 0;
}

template <class Offered>
void add_offer(Offered offer, std::vector<Offered>& offers, const std::string& kind) {
  const auto twin = std::ranges::find(offers, offer.name, &Offered::name);
  if (twin != offers.end()) {
    if (yields(offer, offer.name)) return;
    if (!yields(*twin, offer.name))
      throw InputError("the " + kind + " name '" + twin->name + "' is already taken by " +
                       twin->file.string());
    offers.erase(twin);
  }
  offers.push_back(std::move(offer));
}

}  // namespace

fs::path library_folder() {
  Dl_info self{};
  dladdr(reinterpret_cast<const void*>(&split), &self);
  return fs::canonical(self.dli_fname).parent_path();
}

Plugins::Plugins(std::vector<std::string> reserved) : reserved_(std::move(reserved)) {}

void Plugins::load_file(const fs::path& file) {
  try {
    // A full path also keeps the loader from searching for the name.
    std::error_code error;
    const fs::path real = fs::canonical(file, error);
    if (error) throw InputError(error.message());
    if (std::ranges::count(files_, real) > 0) return;
    files_.push_back(real);
    Plugins grown = *this;
    grown.adopt(real);
    *this = std::move(grown);
  } catch (const InputError& error) {
    problems_.push_back(file.string() + ": the plugin is not loaded: " + error.what());
  }
}

void Plugins::adopt(const fs::path& file) {
  const windrow_plugin& plugin = open_plugin(file);
  bool offers_any = false;
  for (const auto* given = plugin.models; given != nullptr && *given != nullptr; ++given) {
    Model model{checked_offer(**given, file), *given};
    const windrow_envelope* envelope = plugins::envelope_in(**given);
    if (envelope != nullptr) check_head(*envelope);
    if (model.functions->rule == nullptr && envelope == nullptr)
      throw InputError("the model '" + model.name + "' has no rule");
    add_offer(std::move(model), models_, "model");
    offers_any = true;
  }
  for (const auto* given = plugin.writers; given != nullptr && *given != nullptr; ++given) {
    Writer writer{checked_offer(**given, file), split((*given)->suffixes, ' '), *given};
    if (writer.functions->write == nullptr) throw InputError("the writer '" + writer.name + "' cannot write");
    if (writer.name == "plan") throw InputError("the writer name 'plan' is that of Windrow's own files");
    add_offer(std::move(writer), writers_, "writer");
    offers_any = true;
  }
  if (!offers_any) throw InputError("it offers no model and no writer");
  gather_options();
}

/// Plugins may share an option by declaring it alike. Those that yield come second, and take what is free.
void Plugins::gather_options() {
  options_ = pace_options();
  for (const bool yielding : {false, true}) {
    const auto declare = [&](auto& offer) {
      std::erase_if(offer.options, [&](const Option& option) {
        if (yields(offer, "--" + option.name) != yielding) return false;
        const Option* twin = find_named(options_, option.name);
        const bool is_taken =
            std::ranges::count(reserved_, option.name) > 0 || (twin != nullptr && *twin != option);
        if (is_taken && !yielding) throw InputError("the option name '" + option.name + "' is already taken");
        if (!is_taken && twin == nullptr) options_.push_back(option);
        return is_taken;
      });
    };
    std::ranges::for_each(models_, declare);
    std::ranges::for_each(writers_, declare);
  }
}

void Plugins::load_folder(const fs::path& folder) {
  std::error_code error;
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, error)) {
    if (entry.path().extension() == ".so") files.push_back(entry.path());
  }
  if (error) problems_.push_back(folder.string() + ": no plugins are loaded from here: " + error.message());
  std::ranges::sort(files);
  for (const fs::path& file : files) load_file(file);
}

void Plugins::load_installed() {
  load_folder(library_folder() / WINDROW_PLUGIN_FOLDER);
  // Unlike in PATH, an empty entry does not stand for the current folder.
  for (const std::string& folder : split(secure_getenv("WINDROW_PLUGIN_PATH"), ':')) load_folder(folder);
}

const Model* Plugins::find_model(std::string_view name) const { return find_named(models_, name); }

const Writer* Plugins::find_writer(std::string_view name) const { return find_named(writers_, name); }

const Writer* Plugins::find_writer_for(std::string_view suffix) const {
  for (const bool yielding : {false, true}) {
    for (const Writer& writer : writers_) {
      if (std::ranges::count(writer.suffixes, suffix) > 0 && yields(writer, suffix) == yielding)
        return &writer;
    }
  }
  return nullptr;
}

}  // namespace windrow
