# Follows the installed tutorial with nothing but the installation: saves its listings, and runs its commands.
source "$(dirname "$0")/common.sh"
install_and_move
page=$prefix/share/doc/windrow/docs/guides/plugin-tutorial.md
extract_listings "$page"
awk '/^```sh$/ { on = 1; next } /^```$/ { on = 0 } on' "$page" >commands.sh
cd listings/plugins/examples
HOME=$work PATH=$prefix/bin:$PATH bash -eux "$work/commands.sh" | tee "$work/output"
for name in left-front windy angled-blade turtle; do
  expect "$name: passed" cat "$work/output"
done
