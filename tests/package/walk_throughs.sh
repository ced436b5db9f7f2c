# Follows each walk-through as the README says to: its shell and Python blocks run in order, in an empty folder.
source "$(dirname "$0")/common.sh"
export PATH=$build/bin:$PATH PYTHONPATH=$build/python PYTHONDONTWRITEBYTECODE=1 WINDROW=$checkout
for page in cad-lot robot-lawn own-throw-model; do
  mkdir $page
  awk -v python="$PYTHON" '
    /^```sh$/ { on = 1; next }
    /^```python$/ { print python " - <<\"END_OF_BLOCK\""; on = 2; next }
    /^```$/ { if (on == 2) print "END_OF_BLOCK"; on = 0 }
    on' "$checkout/docs/guides/$page.md" >$page.sh
  [[ -s $page.sh ]] || fail "$page has no commands"
  (cd $page && bash -eu ../$page.sh >output 2>&1) || fail "$(cat $page/output)"$'\n'"$page failed"

  # Each line that a page shows as output is among what was printed.
  awk '/^```text$/ { on = 1; next } /^```$/ { on = 0 } on' "$checkout/docs/guides/$page.md" | while IFS= read -r line; do
    grep -qF -- "$line" $page/output || fail "$(cat $page/output)"$'\n'"$page does not print: $line"
  done
done
