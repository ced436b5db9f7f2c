#!/usr/bin/env bash
# .ci/layers passes this tree, and names each kind of breach that is planted in a copy of it.
set -euo pipefail
root=$(realpath "$(dirname "$0")/../..")
"$root/.ci/layers"

copy=$(mktemp -d)
trap 'rm -rf "$copy"' EXIT
cp -r "$root"/{engine,formats,cli,plugins} "$copy"

breaches=(
  'engine/src/ground/a.cpp #include "tour/script.hpp"'
  'engine/src/planners/fitted/b.cpp #include "judge/driver.hpp"'
  'engine/src/planners/fitted/c.cpp #include "windrow/replay.hpp"'
  'engine/src/planners/fitted/d.cpp #include "planners/exact/exact.hpp"'
  'engine/src/judge/e.cpp #include "drainage/raster/board.hpp"'
  'engine/src/stages/f.cpp #include "planners/fitted/fitted.hpp"'
  'engine/src/tour/g.cpp const Site* site;'
  'formats/src/h.cpp #include "geometry/contours.hpp"'
)
for breach in "${breaches[@]}"; do echo "${breach#* }" >"$copy/${breach%% *}"; done
if "$root/.ci/layers" "$copy" 2>"$copy/faults"; then exit 1; fi
for breach in "${breaches[@]}"; do grep "^${breach%% *}: " "$copy/faults"; done
