#!/usr/bin/env bash
# Cross-build for aarch64 and run pytest, with these arguments, under qemu-user. For Debian 12 on x86-64, with
# qemu-user, g++-aarch64-linux-gnu, and a venv of Python 3.11 that has the build requirements.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$PWD/build/aarch64 root=$PWD/build/aarch64/root
site=$root/usr/lib/python3/dist-packages

if [ ! -d "$site/scipy" ]; then  # an aarch64 Python, unpacked without touching the system
    mkdir -p "$work"/apt/{lists,archives}/partial "$site"
    touch "$work/apt/status"
    apt=(apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o "Dir::State=$work/apt"
         -o "Dir::State::status=$work/apt/status" -o "Dir::Cache=$work/apt" -o Debug::NoLocking=1)
    "${apt[@]}" update
    "${apt[@]}" install --download-only --no-install-recommends python3.11 libpython3.11-dev libstdc++6
    for package in "$work"/apt/archives/*.deb; do dpkg -x "$package" "$root"; done
    pip install -q --target "$site" --only-binary :all: --platform manylinux_2_28_aarch64 \
        --platform manylinux2014_aarch64 numpy scipy mpmath pytest hypothesis
fi

printf '#!/bin/sh\nexec qemu-aarch64 -L "%s" "%s/usr/bin/python3.11" "$@"\n' "$root" "$root" >"$work/python"
printf '#!/bin/sh\nexec "%s/python" "%s/bin/numpy-config" "$@"\n' "$work" "$site" >"$work/numpy-config"
chmod +x "$work/python" "$work/numpy-config"
cat >"$work/cross.ini" <<END
[binaries]
c = 'aarch64-linux-gnu-gcc'
cpp = 'aarch64-linux-gnu-g++'
strip = 'aarch64-linux-gnu-strip'
python = '$work/python'
numpy-config = '$work/numpy-config'
[built-in options]
c_args = ['-I$root/usr/include/python3.11', '-idirafter', '$root/usr/include']
cpp_args = c_args
werror = true
[host_machine]
system = 'linux'
cpu_family = 'aarch64'
cpu = 'aarch64'
endian = 'little'
END
_PYTHON_HOST_PLATFORM=linux-aarch64 pip wheel -q --no-deps --no-build-isolation --wheel-dir "$work" \
    --config-settings=setup-args=--cross-file="$work/cross.ini" .
python -m zipfile -e "$work"/nigstats-*.whl "$site"
"$work/python" -P -c "import nigstats; nigstats.show_config()"
"$work/python" -P -m pytest "$@"
