# A program builds against the installed libraries, with none of the packages that they were built with.
source "$(dirname "$0")/common.sh"
install_and_move
cp -r "$here/consumer" .
hidden=()
for package in CGAL GEOS TBB Boost GDAL PROJ nlohmann_json pugixml fmt spdlog ZLIB; do
  hidden+=("-DCMAKE_DISABLE_FIND_PACKAGE_$package=ON")
done
cmake -S consumer/installed -B out -DCMAKE_PREFIX_PATH="$prefix" --no-warn-unused-cli "${hidden[@]}"
cmake --build out
run_consumer out/plan-lot

# Each public header compiles alone, includes only its own kind and the standard's, and is in the manual.
if grep -rE '^ *# *include' "$prefix/include" | grep -vE 'include ("windrow/\w+\.hpp"|<\w+>|<std\w+\.h>)'; then
  fail "a public header includes another library's"
fi
for header in "$prefix"/include/windrow/*.hpp; do
  "${CXX:-c++}" -std=c++20 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -I "$prefix/include" -x c++ - \
    <<<"#include <windrow/${header##*/}>"
  expect "\`${header##*/}\`" cat "$checkout/docs/reference/library.md"
done
