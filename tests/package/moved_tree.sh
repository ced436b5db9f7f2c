# An installation works after it has been moved, and through a link to its program.
source "$(dirname "$0")/common.sh"
install_and_move
main_job "$prefix"

ln -s "$prefix/bin/windrow" link
expect adjustable ./link plugins

for file in share/man/man1/windrow.1 share/bash-completion/completions/windrow share/doc/windrow/LICENSE \
  share/doc/windrow/docs/guides/plugin-tutorial.md include/windrow/plugin.h; do
  [[ -s $prefix/$file ]] || fail "$file is not installed"
done
diff <(ls "$build/lib/windrow/plugins") <(ls "$prefix/lib/windrow/plugins")
if "$prefix/bin/windrow" plugins | grep -E 'left-front|angled-blade|turtle'; then fail "an example is installed"; fi
if grep -rIlF -e "$build/" -e "$checkout/" -e "$work/first" "$prefix"; then fail "a path is written into the tree"; fi

# Neither it nor the build's own program takes a library from the current folder.
echo 'no library' | tee libstdc++.so.6 >libz.so.1
expect '^windrow' "$prefix/bin/windrow" --version
expect '^windrow' "$build/bin/windrow" --version
