#!/usr/bin/env bash
# What version 1 promised must keep working:
#
#   frozen.sh plans BUILD     each stored plan still means the tour whose checksums are recorded
#   frozen.sh plugin BUILD    a plugin built against the old header still loads, plans and sees the same
#   frozen.sh names BUILD     each flag and JSON key is still there, and each old profile gives the same machine
#
# A failure here is a fault in the program. A release adds files and lines, and changes none.
set -euo pipefail
frozen=$(realpath "$(dirname "$0")")
build=$(realpath "${2:-$frozen/../../build}")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset WINDROW_PLUGIN_PATH
export LC_ALL=C
PATH=$build/bin:$PATH
veteran=$build/tests/frozen/veteran_c.so

digest() { head -n 100000 | sha256sum | cut -c 1-32; }

# For each plan, of its first 100,000 lines of moves, and of its steps, which include the free path.
checksums() {
  local plan moves steps
  for plan in "$frozen"/plans/*.plan; do
    moves=none # A tour that gets about by its free path has no list of moves.
    [[ $plan == */free-* ]] || moves=$(windrow export "$plan" --to moves -o - | digest)
    if [[ $plan == *-detailed.plan ]]; then # A writer of version 1 is refused its angles or its reversing.
      steps=$(windrow export "$plan" --to csv -o - | cut -d, -f1-9 | digest)
    else
      steps=$(windrow export "$plan" --plugin "$veteran" --to veteran-steps -o - | digest)
    fi
    echo "$moves $steps ${plan##*/}"
  done
}

# view PLUGIN: all that it is told of one stored plan.
view() {
  windrow export "$frozen/plans/nook.plan" --plugin "$1" -o all.view --view-text words --view-choice two \
    --view-length 2ft --view-speed 3.6km/h --view-time 1min --speed 0.5 --origin 40.9,-73.1 2>messages
  grep -o 'veteran-view: a warning' messages
  cat all-001.view
}

# A line for each. Later releases may add more.
names() {
  keys() { { windrow "$@" --json 2>/dev/null || true; } | grep -o '"[a-z0-9_]*":' | sed "s/^/$1 /"; }
  local command profile
  {
    for command in plan export verify inspect machines plugins; do
      windrow $command --help | grep -oE '^ +(-[a-z], )?--[a-z-]+' | sed -E "s/^ +/$command /"
    done
    keys plan "$frozen/lots/nook.grid" --model fixed --all-parts
    keys inspect "$frozen/lots/nook.grid"
    keys verify "$frozen/plans/nook.plan"
    keys machines
    keys plugins
    for profile in "$frozen"/machines/*.machine; do
      windrow plan "$frozen/lots/yard.wkt" -q --machine "$profile" -o profiled.plan
      grep -E '^(machine|rule|setting) ' profiled.plan | sed "s/^/${profile##*/} /"
    done
  } | sort -u
}

check_names() {
  names >today.txt
  comm -23 "$frozen/names.txt" today.txt | diff /dev/null -
}

check_plans() {
  checksums | diff "$frozen/checksums.txt" -
  for plan in "$frozen"/plans/*.plan; do
    [[ $plan == */huge* ]] || windrow verify "$plan"
  done
}

check_plugin() {
  for plugin in "$veteran" "${veteran%_c.so}_cxx.so"; do
    view "$plugin" | diff "$frozen/view.txt" -
    for planner in voronoi sweep; do
      windrow plan "$frozen/lots/yard.wkt" -q --plugin "$plugin" --model veteran --planner $planner -o new.plan
      grep -q VETERAN new.plan
      windrow verify --strict new.plan
    done
  done
  if windrow export new.plan --plugin "$veteran" -o all.view 2>messages; then return 1; fi
  grep 'it needs a text' messages
}

case "${1:-}" in
  plans) check_plans ;;
  plugin) check_plugin ;;
  names) check_names ;;
  *) echo "usage: frozen.sh plans|plugin|names [BUILD]" >&2; exit 2 ;;
esac
