#!/usr/bin/env bash
# Build with AddressSanitizer and UBSan in a venv of its own, and run pytest with these arguments. Needs gcc.
set -euo pipefail
cd "$(dirname "$0")/.."
python -m venv build/sanitized
source build/sanitized/bin/activate

# Cython checks the indices of memoryviews; bounds-strict checks those of C arrays, also inside structs.
CC=gcc CXX=g++ CFLAGS="-fsanitize=bounds-strict" CXXFLAGS="-fsanitize=bounds-strict" pip install -q ".[test]" \
    --config-settings=setup-args=-Db_sanitize=address,undefined --config-settings=setup-args=-Doptimization=1

export LD_PRELOAD="$(gcc -print-file-name=libasan.so) $(g++ -print-file-name=libstdc++.so)"
export ASAN_OPTIONS=detect_leaks=0  # Python frees little at exit
export UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1
pytest --capture=sys -m "not generator" "$@"
