#include "roles.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "limits.hpp"
#include "text/words.hpp"
#include "vendors.hpp"

namespace windrow {

std::string_view name_of(Role role) {
  constexpr std::array<std::string_view, 9> names = {"lot",     "obstacle", "cliff", "drift", "garage",
                                                     "ignored", "no-throw", "bank",  "path"};
  return names.at(static_cast<size_t>(role));
}

namespace formats {
namespace {

struct Vocabulary {
  Role role;
  std::string_view words;  // each between spaces
};

/// The first role with a word in the name wins: "parking islands" are obstacles, "building text" is neither.
constexpr std::array<Vocabulary, 6> plain_names = {{
    {Role::ignored, " ignore ignored defpoints text label dim dimension anno annotation note title "},
    {Role::drift, " drift snowdrift "},
    {Role::cliff, " cliff dump compost "},
    {Role::obstacle,
     " obstacle wall building bldg house shed fence island hole bed flowerbed tree exclusion keepout nogo "},
    {Role::garage, " garage dock "},
    {Role::lot,
     " lot boundary boundaries outline perimeter lawn driveway parking carpark apron field walkable "
     "walkablearea "},
}};

bool knows(const Vocabulary& vocabulary, const std::string& word) {
  const auto has = [&](const std::string& form) {
    return vocabulary.words.find(' ' + form + ' ') != std::string_view::npos;
  };
  return has(word) || (word.ends_with('s') && has(word.substr(0, word.size() - 1)));
}

bool has_phrase(const std::vector<std::string>& words, std::string_view first, std::string_view second) {
  return std::ranges::adjacent_find(words, [&](const std::string& a, const std::string& b) {
           return a == first && b == second;
         }) != words.end();
}

/// "NO_THROW", "Street, no throw".
bool says_no_throw(const std::vector<std::string>& words) {
  return std::ranges::count(words, "nothrow") > 0 || has_phrase(words, "no", "throw");
}

/// The role of a name that is one plain word, perhaps numbered: "Shed 2", but not "Behind the shed".
std::optional<Role> role_of_word(std::string_view name) {
  std::vector<std::string> words = words_of(name);
  std::erase_if(words, [](const std::string& word) { return word[0] >= '0' && word[0] <= '9'; });
  if (words.size() <= 2 && says_no_throw(words)) return Role::no_throw;
  return words.size() == 1 ? role_named(words.front()) : std::nullopt;
}

/// The same for the things of a garden in two words: "Flower bed", "Apple tree", but not "Long Island".
std::optional<Role> role_of_name(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  constexpr Vocabulary things = {Role::obstacle, " bed tree shed dock "};
  constexpr Vocabulary places = {Role::ignored, " at behind beside by near under "};
  if (capacity_named(name)) return Role::bank;
  if (words.size() >= 2 && words[0] == "compost") return Role::cliff;
  if (words.size() >= 2 && knows(things, words[1]) && !knows(places, words[0]) &&
      (words.size() == 2 || words[2][0] <= '9'))
    return role_named(words[1]);
  return role_of_word(name);
}

/// OpenStreetMap has a `role` of its own, on the members of a relation.
std::optional<Role> stated_role(std::string_view role) {
  const std::string word = fold_case(trim(role));
  if (word.empty() || word == "outer" || word == "inner") return std::nullopt;
  if (word == "bank" || word == "snowbank") return Role::bank;
  if (word == "path") return Role::path;
  if (const std::optional<Role> known = role_of_word(word)) return known;
  throw InputError("the role " + quote(role) +
                   " is unknown; use lot, obstacle, cliff, bank, no-throw, path, drift, garage or ignored");
}

bool has_word_of(std::string_view name, std::string_view words) {
  return std::ranges::any_of(words_of(name), [&](const std::string& word) {
    return knows({Role::ignored, words}, word);
  });
}

int to_depth(std::string text) {
  std::ranges::replace(text, ',', '.');
  const double depth = to_number(text).value_or(-1);
  if (depth >= 0 && depth <= limits::drift_depth && depth == std::floor(depth))
    return static_cast<int>(depth);
  throw InputError((text.empty() ? "a drift has no depth" : "a drift has the depth " + quote(text)) +
                   "; give it a whole number as its depth, where 1 is the snow on the rest of the lot");
}

double to_capacity(std::string text) {
  std::ranges::replace(text, ',', '.');
  const double capacity = to_number(text).value_or(-1);
  if (capacity >= 0 && capacity <= 1e18) return capacity;
  throw InputError((text.empty() ? "a bank has no capacity" : "a bank has the capacity " + quote(text)) +
                   "; give it the cubic metres of snow that it holds as its capacity_m3");
}

}  // namespace

std::optional<double> capacity_named(std::string_view layer) {
  const std::vector<std::string> words = words_of(layer);
  const std::string name = fold_case(trim(layer));
  const std::size_t unit = name.ends_with("m3") ? 2 : name.ends_with("m³") ? 3 : 0;
  if (unit == 0 || std::ranges::count(words, "bank") + std::ranges::count(words, "snowbank") == 0)
    return std::nullopt;
  const std::size_t end = name.find_last_not_of(" _", name.size() - unit - 1) + 1;
  const std::size_t start = name.find_last_not_of("0123456789.,", end - 1) + 1;
  return to_capacity(name.substr(start, end - start));
}

std::optional<Role> role_named(std::string_view layer) {
  const std::vector<std::string> words = words_of(layer);
  if (!std::ranges::any_of(words, [](const std::string& word) { return knows(plain_names.front(), word); })) {
    if (says_no_throw(words)) return Role::no_throw;
    if (capacity_named(layer)) return Role::bank;
  }
  for (const Vocabulary& vocabulary : plain_names) {
    if (std::ranges::any_of(words, [&](const std::string& word) { return knows(vocabulary, word); }))
      return vocabulary.role;
  }
  return std::nullopt;
}

std::optional<int> depth_named(std::string_view layer) {
  const std::vector<std::string> words = words_of(layer);
  if (words.empty() || words.back()[0] > '9' || words.back()[0] < '0') return std::nullopt;
  return to_depth(words.back());
}

Feature feature_with(const Attributes& attribute, std::string layer) {
  Feature feature;
  const std::string own_layer = attribute("layer");
  feature.layer = std::move(layer);
  feature.role = stated_role(attribute("role"));
  if (!feature.role) take_vendors_words(attribute, feature);
  // On OpenStreetMap a `layer` is a number, the level above the ground.
  if (!own_layer.empty() && !to_number(own_layer)) feature.layer = trim(own_layer);
  if (feature.role == Role::drift) feature.depth = to_depth(attribute("depth"));
  feature.angle = to_number(attribute("angle"));
  if (feature.role == Role::bank) {
    // A Shapefile cuts its names to ten letters.
    const std::string whole = attribute("capacity_m3");
    feature.capacity_m3 = to_capacity(whole.empty() ? attribute("capacity_m") : whole);
  }

  // A map editor offers little but a name, so one that is a role's word counts as the layer.
  feature.name = trim(attribute("name"));
  const std::optional<Role> named = feature.role ? std::nullopt : role_of_name(feature.name);
  if (named && named != Role::lot) feature.layer = feature.name;
  return feature;
}

Feature feature_with(const AttributeMap& attributes, std::string layer) {
  constexpr size_t longest = 80;
  const Attributes attribute = [&](std::string_view name) {
    const auto found = attributes.find(name);
    return found == attributes.end() ? "" : found->second;
  };
  Feature feature = feature_with(attribute, std::move(layer));
  for (const auto& [name, value] : attributes) {
    if (value.empty() || value.size() > longest) continue;
    feature.values.emplace_back(trim(value));
    feature.values.push_back(name + '=' + feature.values.back());
  }
  return feature;
}

bool sounds_solid(std::string_view name) {
  return role_named(name) == Role::obstacle ||
         has_word_of(name,
                     " pool pond water lake bunker pillar column cols post pole planter fountain shrub bush "
                     "rock boulder "
                     "tank kiosk stair step deck trampoline sandbox sandpit structure strc hydrant ");
}

bool sounds_flat(std::string_view name) {
  return !sounds_solid(name) &&
         has_word_of(name, " paint marking mark mrkg stripe striping strp stall arrow crosswalk manhole ");
}

bool sounds_like_property(std::string_view name) {
  const std::vector<std::string> words = words_of(name);
  return has_word_of(name, " prop property parcel cadastre cadastral setback sbck easement esmt lotline ") ||
         has_phrase(words, "lot", "line");
}

bool sounds_paved(std::string_view name) {
  return !sounds_flat(name) && has_word_of(name, " pvmt pavement paving paved asphalt asph tarmac ");
}

}  // namespace formats
}  // namespace windrow
