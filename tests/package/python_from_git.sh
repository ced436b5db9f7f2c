# pip builds the module from a git URL. It does that without optimising, which is quicker.
source "$(dirname "$0")/common.sh"
snapshot
"$PYTHON" -m venv --system-site-packages venv
CMAKE_ARGS=-DCMAKE_CXX_FLAGS_RELEASE=-O0 venv/bin/pip install --no-index --no-build-isolation "git+file://$work/windrow"
rm -rf windrow
python_job venv
