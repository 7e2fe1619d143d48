#!/usr/bin/env bash
# Build with AddressSanitizer and UBSan in a venv of its own, and run pytest with these arguments. Needs gcc.
set -euo pipefail
cd "$(dirname "$0")/.."
python -m venv build/sanitized
source build/sanitized/bin/activate

# Bounds checks are on: Cython's for memoryviews, and UBSan's for C arrays.
CC=gcc CXX=g++ pip install -q ".[test]" \
    --config-settings=setup-args=-Db_sanitize=address,undefined --config-settings=setup-args=-Doptimization=1

export LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(g++ -print-file-name=libstdc++.so)"
export ASAN_OPTIONS=detect_leaks=0  # Python frees little at exit
export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
# The sanitizers' padding of each frame does not fit into the small stacks of two tests.
pytest --capture=sys -m "not generator" -k "not stack" "$@"
