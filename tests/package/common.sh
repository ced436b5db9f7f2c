# Each script is given the build folder, and works in an empty folder outside the checkout.
set -euo pipefail
build=$(realpath "$1")
here=$(realpath "$(dirname "${BASH_SOURCE[0]}")")
checkout=$(realpath "$here/../..")
work=$(realpath "$(mktemp -d -t windrow-test-XXXXXX)")
trap 'rm -rf "$work"' EXIT
trap 'echo "failed in line $LINENO: $BASH_COMMAND" >&2' ERR
set -E
cd "$work"
unset WINDROW_PLUGIN_PATH LD_LIBRARY_PATH CMAKE_PREFIX_PATH DESTDIR
export CMAKE_GENERATOR=Ninja

echo 'POLYGON ((0 0, 24 0, 27 13, 2 16, 0 0), (9 5, 9 9, 14 9, 14 5, 9 5))' >yard.wkt

fail() {
  echo "$*" >&2
  exit 1
}

# expect PATTERN COMMAND...: the command succeeds, and a line of its output matches.
expect() {
  local output
  output=$("${@:2}") || fail "$output"$'\n'"${*:2} failed"
  grep -Eq -- "$1" <<<"$output" || fail "$output"$'\n'"${*:2} does not print $1"
}

# The number after a key of the JSON on standard input.
figure() { grep -oP "\"$1\": \K[0-9.e+]+" | sed -n 1p; }

# Installs in one place and moves the tree to "$prefix", whose name has a space.
install_and_move() {
  cmake --install "$build" --prefix "$work/first" >/dev/null
  prefix="$work/moved tree"
  mv first "$prefix"
}

# Uses each part that an installation must find for itself: libraries, plugins, profiles, GDAL and PROJ.
main_job() {
  local prefix=$1 windrow=$1/bin/windrow
  cp "$checkout/tests/formats/data/yard.gpkg" .
  "$windrow" plan yard.gpkg -q --machine snowblower -o yard.plan -o yard.svg -o yard.gpx
  "$windrow" export yard.plan -o yard.gcode
  expect 'the tour is legal' "$windrow" verify yard.plan
  expect '</svg>' cat yard.svg
  expect '^G1' cat yard.gcode

  # The build tree still exists, so success alone does not show that nothing came from there.
  LD_DEBUG=files LD_DEBUG_OUTPUT=loaded "$windrow" plan yard.gpkg -q -o yard.geojson
  "$windrow" machines --json >loaded.machines
  for part in libwindrow_engine.so.1 libwindrow_formats.so.1 any.so gdal.so proj.so snowblower.machine; do
    expect "$prefix/.*/$part" cat loaded.*
  done
  if grep -F -e "$build/" -e "$checkout/" loaded.*; then fail "the program reaches into the checkout"; fi
}

# Runs the program of consumer/main.cpp, and lets the build's own program judge its plan.
run_consumer() {
  "$1" yard.wkt >yard.plan
  expect 'the tour is legal: [0-9,]+ moves.* 0 pixels left' "$build/bin/windrow" verify yard.plan
}

# Writes each listing of these pages to listings/PATH.
extract_listings() {
  awk '/^<!-- listing: / { path = "listings/" $3; system("mkdir -p $(dirname " path ")"); getline; next }
       path && /^```$/ { close(path); path = "" }
       path { print >path }' "$@"
}

# Makes "$work/windrow" a new repository with one commit of the files as they lie in the checkout. So uncommitted
# changes and new files are tested too, and the checkout's own repository is not read or touched.
snapshot() {
  mkdir windrow
  cp -r "$checkout"/{CMakeLists.txt,LICENSE,README.md,pyproject.toml,engine,formats,plugins,cli,data,docs} windrow
  unset "${!GIT_@}"
  export GIT_CONFIG_GLOBAL=/dev/null
  git -C windrow init --quiet
  git -C windrow add --all
  git -C windrow -c user.name=test -c user.email=test@example.invalid commit --quiet --message Snapshot
  git -C windrow tag v1.0.0
}

# Runs the README's Python example with the module of a virtual environment, and uses each part that the module
# must find for itself.
python_job() {
  awk '/^```python$/ { on = 1; next } /^```$/ { on = 0 } on' "$checkout/README.md" >example.py
  cp "$checkout/tests/formats/data/yard.gpkg" .
  cat >>example.py <<'END'
assert path.length > 1000 and "</svg>" in open("lawn.svg").read()
windrow.plan("yard.gpkg", machine="snowblower").write("yard.gpx")
print(open("/proc/self/maps").read())
END
  "$1/bin/python" example.py >loaded
  for part in _native libwindrow_engine.so.1 any.so gdal.so proj.so; do expect "$work/$1/.*/$part" cat loaded; done
  if grep -F -e "$build/" -e "$checkout/" loaded; then fail "the module reaches into the checkout"; fi
  ls "$1"/lib/python*/site-packages/windrow/{py.typed,_native.pyi}
}
