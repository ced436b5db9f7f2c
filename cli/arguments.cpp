#include "arguments.hpp"

#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "values.hpp"

namespace windrow::cli {
namespace po = boost::program_options;
namespace {

std::string as_it_is(const std::string& text) { return text; }

po::options_description describe(const std::vector<FlagGroup>& groups) {
  po::options_description described;
  for (const FlagGroup& group : groups) {
    for (const Flag& flag : group.flags) {
      if (described.find_nothrow(flag.name, false) != nullptr) continue;
      const std::string names = flag.letter == '\0' ? flag.name : flag.name + ',' + flag.letter;
      described.add_options()(names.c_str(), new po::untyped_value(flag.value.empty()));
    }
  }
  return described;
}

}  // namespace

Arguments::Arguments(std::span<const std::string> words, const std::vector<FlagGroup>& groups) {
  const po::options_description described = describe(groups);
  // An abbreviation that works today would break when a later release adds a flag.
  const int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  po::command_line_parser parser(std::vector<std::string>(words.begin(), words.end()));
  try {
    for (const po::option& option : parser.options(described).style(style).run().options) {
      if (option.position_key >= 0) {
        operands_.push_back(option.value.at(0));
        continue;
      }
      Given& given = given_[option.string_key];
      given.source = "--" + option.string_key;
      given.texts.insert(given.texts.end(), option.value.begin(), option.value.end());
    }
  } catch (const po::unknown_option& unknown) {
    const std::string typed = unknown.get_option_name().substr(0, unknown.get_option_name().find('='));
    const auto meant =
        closest(typed.substr(std::min(typed.find_first_not_of('-'), typed.size())), flag_names(groups));
    throw InputError("unknown option " + typed +
                     (meant ? "; did you mean --" + *meant + "?" : "; see --help"));
  } catch (const po::error& error) {
    throw InputError(std::string(error.what()) + "; see --help");
  }
}

FlagGroup yielding(FlagGroup group) {
  for (Flag& flag : group.flags) flag.yields = true;
  return group;
}

Arguments Arguments::with_plugins_flags() const {
  Arguments whole = *this;
  whole.left_.clear();
  return whole;
}

void Arguments::fall_back(const std::string& flag, const std::string& value, const std::string& source) {
  given_.try_emplace(flag, Given{source, {value}});
}

std::vector<std::string> Arguments::all(const std::string& flag) const { return all(flag, as_it_is); }

std::optional<std::string> Arguments::get(const std::string& flag) const { return get(flag, as_it_is); }

std::vector<std::string> flag_names(const std::vector<FlagGroup>& groups) {
  std::vector<std::string> names;
  for (const FlagGroup& group : groups) {
    for (const Flag& flag : group.flags) names.push_back(flag.name);
  }
  return names;
}

}  // namespace windrow::cli
