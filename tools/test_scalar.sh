#!/usr/bin/env bash
# Build the scalar kernel that MSVC gets, as strictly standard C++17, and run pytest with these arguments.
# Needs gcc or clang. The build has a venv of its own, in SCALAR_VENV or else in build/scalar.
set -euo pipefail
cd "$(dirname "$0")/.."
venv=${SCALAR_VENV:-build/scalar}
python -m venv "$venv"
# shellcheck source=/dev/null
source "$venv/bin/activate"

# Python's own headers are not standard C++, and are exempt as system headers.
headers=$(python -c "import sysconfig; print(sysconfig.get_path('include'))")
export CXXFLAGS="-pedantic-errors -isystem $headers"
# Cython's C converts between function and object pointers, as MSVC allows. These are the extensions that it lacks.
export CFLAGS="-Werror=vla -Werror=pointer-arith"
pip install -q . hypothesis mpmath pytest \
    --config-settings=setup-args=-Disa=scalar --config-settings=setup-args=-Dwerror=true

python -P -c "import nigstats; nigstats.show_config()"
pytest -m "not generator" "$@"
