# A program gets the project by FetchContent from a git URL.
source "$(dirname "$0")/common.sh"
snapshot

# This compiles the libraries again, so it does that without optimising, and from ccache where it can.
if command -v ccache >/dev/null; then
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$work CCACHE_NOHASHDIR=1
fi
cp -r "$here/consumer" .
cmake -S consumer/fetched -B out -DWINDROW_URL="file://$work/windrow" -DCMAKE_BUILD_TYPE=None -DCMAKE_CXX_FLAGS=-O0
cmake --build out --target plan-lot --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}"
run_consumer out/plan-lot

# A subproject adds nothing to its parent's installation.
cmake --install out --prefix "$work/installed"
[[ ! -e installed ]] || fail "the subproject installs files"
