# The manual page and the completion hold each command and flag that --help shows.
source "$(dirname "$0")/common.sh"
PATH=$build/bin:$PATH
source "$checkout/cli/package/windrow.bash"

# offers WORD...: what bash would offer for the last word, on one line.
offers() {
  COMP_WORDS=(windrow "$@") COMP_CWORD=$#
  local last=${!#}
  _windrow windrow "${last#=}"
  echo "${COMPREPLY[*]}"
}

windrow --manual | sed 's/\\-/-/g; s/\\f.//g' >manual
commands=$(windrow --help | sed -nE '/^Examples/q; s/^  ([a-z]+) .*/\1/p' | xargs)
expect '^plan export ' echo "$commands"
expect "^$commands\$" offers ''
for command in $commands; do
  expect "^.SH \"windrow $command " cat manual
  flags=$(windrow "$command" --help | sed -nE 's/^  (-., )?(--[a-z0-9-]+).*/\2/p' | sort -u)
  diff <(echo "$flags") <(offers "$command" -- | tr ' ' '\n' | sort)
  for flag in $flags; do expect "^(-., )?$flag( |\$)" cat manual; done
done

expect '^adjustable any$' offers plan lot --model a
expect '^fixed$' offers plan lot --model = f
expect '^auto free voronoi sweep pixel exact$' offers plan --planner ''
expect '^obstacle cliff$' offers inspect --holes =
expect '^snow-robot snowblower$|^snowblower snow-robot$' offers plan --machine sn
expect '^gcode geojson gpx' offers export --to g
expect '^check$' offers plugins ''
expect '^$' offers plan -o ''
expect '^$' offers plan ya
expect '^--model=mulch$' windrow --complete plan --model=m

# A plugin on the path is offered. One that is only named in the words is not run.
mkdir plugins
cp "$build/tests/plugins/strangers/left_front.so" plugins
WINDROW_PLUGIN_PATH=plugins expect '^--chute-height$' offers plan --chute-h
FAULT=crashes_on_load expect '^mulch$' offers plan --plugin "$build/tests/package/faulty.so" --model m
