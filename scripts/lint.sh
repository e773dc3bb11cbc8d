#!/usr/bin/env bash
# clang-format, ShellCheck, flake8 and clang-tidy on all code, tests included; mypy on the source.
set -euo pipefail
cd "$(dirname "$0")/.."

sources() {
    find algorithms base io generators harness python examples tests -name "$1" -print0
}

{ sources '*.[ch]' && sources '*.[ch]pp'; } | xargs -0 clang-format --dry-run --Werror
shellcheck .ci/run scripts/*.sh install/*.sh install/*.bash tests/*.sh tests/*/*.sh
paper=(paper/{bibliography,caches,explanations,figures,races}.py)
find scripts tests examples python setup.py "${paper[@]}" -name '*.py' -print0 | xargs -0 flake8 --max-line-length 100
/usr/bin/python3 -m mypy --strict --cache-dir /dev/null scripts/*.py python/bneck
/usr/bin/python3 -m mypy --strict --cache-dir /dev/null --follow-imports silent "${paper[@]}"

# One file a process: clang-tidy 14 carries state over, and then misreads va_start. The analyser
# gets a tenth of its usual budget for each function, which keeps CI within its time.
tidy() {
    xargs -0 -r -P "$(nproc)" -I FILE clang-tidy --quiet FILE "$@" -I. -Ialgorithms -Iharness/variants \
        -Xclang -analyzer-config -Xclang max-nodes=22500 \
        2> >(grep -v 'warnings\? generated' >&2)
}
python_headers=$(/usr/bin/python3 -c 'import sysconfig; print(sysconfig.get_path("include"))')
sources '*.c' | tidy -- -std=c17 -D_GNU_SOURCE -Iio -isystem "$python_headers"

# The analyser and the check of the preprocessor see only the file that they are given. The others
# spend their time in the headers of Boost and LEMON, so they get all the C++ files as one.
cpp=(-std=c++17 -DNDEBUG -isystem /usr/include/igraph)
others='-bugprone-*,-misc-*,-performance-*,-readability-*'
sources '*.cpp' | tidy --checks="$others,readability-redundant-preprocessor" -- "${cpp[@]}"
mkdir -p build
sources '*.cpp' | sort -z | while read -r -d '' file; do
    echo "#define bneck_plugin_entry entry_${file//[^a-z0-9]/_}"
    echo "#include \"$file\" // NOLINT(bugprone-suspicious-include)"
    echo '#undef bneck_plugin_entry'
done >build/all.cpp
printf 'build/all.cpp\0' | tidy --checks='-clang-analyzer-*' --header-filter='\.(h|cpp)$' -- "${cpp[@]}"
