# A listing in the docs that follows a line <!-- listing: PATH --> is that file, to the letter.
source "$(dirname "$0")/common.sh"
extract_listings "$checkout"/docs/*/*.md
(cd listings && find . -type f -printf '%P\n') | while read -r path; do
  diff -u "listings/$path" "$checkout/$path"
done

# The examples are not installed, so the docs must hold all of each.
for file in "$checkout"/plugins/examples/*/* "$here"/consumer/{main.cpp,*/CMakeLists.txt}; do
  [[ -f listings/${file#"$checkout"/} ]] || fail "no page lists $file"
done
for page in guides/plugin-tutorial reference/plugin-reference reference/library; do
  awk '/^```(c|cpp|cmake)$/ && last !~ /^<!-- listing: / { print FILENAME ": line " FNR " is untested code"; bad = 1 }
       { last = $0 } END { exit bad }' "$checkout/docs/$page.md"
done

# The reference names all that the header defines.
grep -oE '\b(windrow|WINDROW)_\w+' "$checkout/plugins/include/windrow/plugin.h" | sort -u | while read -r name; do
  [[ $name == WINDROW_PLUGIN_H ]] || grep -qw "$name" "$checkout/docs/reference/plugin-reference.md" ||
    fail "the reference does not mention $name"
done

# Each link leads to a file, and to one of its headings.
for page in "$checkout"/{README.md,data/README.md,docs/*/*.md}; do
  { grep -oP '\]\(\K[^):]+(?=\))' "$page" || true; } | while IFS='#' read -r file heading; do
    target=$(dirname "$page")/${file:-$(basename "$page")}
    [[ -e $target ]] || fail "$page links to $file, which is not there"
    [[ -z $heading ]] || sed -nE '/^#+ /{s/^#+ //; s/[^[:alnum:] _-]//g; s/ /-/g; s/.*/\L&/p}' "$target" |
      grep -x -- "$heading" >/dev/null || fail "$page links to $file#$heading, which has no such heading"
  done
done
