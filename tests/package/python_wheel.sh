# The wheel of this build installs outside the checkout.
source "$(dirname "$0")/common.sh"
"$PYTHON" -m venv --system-site-packages venv
venv/bin/pip wheel --no-index --no-build-isolation --config-settings "built=$build" --wheel-dir dist "$checkout"
venv/bin/pip install --no-index dist/windrow-*.whl
python_job venv
