#!/usr/bin/env bash
# Installs the work tree from a clone and from the tarball, deletes the source, and uses the result.
set -Eeuo pipefail
root=$(realpath "$(dirname "$0")/..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "install.sh: line $LINENO failed" >&2' ERR
cd "$scratch"
unset MAKEFLAGS MAKELEVEL MFLAGS BNECK_BUILD
# The clone, the module and the tarball have the same files, which need compiling only once.
export PATH=/usr/lib/ccache:$PATH CCACHE_DIR=$scratch/ccache CCACHE_DEPEND=1

# Without optimisation, since only the packaging is under test.
build() {
    make -s -j"$(nproc)" CFLAGS=-O0 "$@" >/dev/null
}

complete_last_word() {
    # shellcheck disable=SC2016 # the inner shell expands these
    bash -c '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)); _bneck; echo "${COMPREPLY[*]}"' \
        "$prefix/share/bash-completion/completions/bneck" "$@"
}

check_command() {
    for config in "$prefix"/share/bneck/experiments/*.yaml; do
        bneck run "$config" --dry-run >/dev/null 2>&1
    done
    echo '{problem: matching, variants: [tuned], instances: [{generator: gnm, n: [64, 128]}]}' >mine.yaml
    bneck run mine.yaml >/dev/null 2>&1
    grep -q 'data:image/svg' results/mine/report.html
    grep -q "\"commit\": \"$(git -C "$scratch/origin" rev-parse --short=12 HEAD)\"" results/mine/manifest.json
    cc -shared -fPIC "${cflags[@]}" "$prefix/share/bneck/examples/boruvka.c" -o boruvka.so
    bneck check --plugin boruvka.so --cases 50 >/dev/null
    groff -k -man -Tutf8 -ww -P-cbou "$prefix/share/man/man1/bneck.1" >page 2>warnings
    test ! -s warnings
    grep -q -e '--certificate FILE' page
    test "$(complete_last_word bneck ge)" = generate
    test "$(complete_last_word bneck solve spa)" = spanning-tree
    test "$(complete_last_word bneck solve partition g.gr --variant d)" = dynamic
    test "$(complete_last_word bneck generate tw)" = twin
    test "$(complete_last_word bneck run --dry)" = --dry-run
}

check_library() {
    local libs
    eval "libs=($(pkg-config --libs bneck))"
    # shellcheck disable=SC2016 # the backquotes are Markdown's
    awk '/^```/ && seen { exit } seen; /^```c$/ { seen = 1 }' "$prefix/share/doc/bneck/library.md" >example.c
    cc -std=c17 -Wall -Wextra -Wpedantic -Werror "${cflags[@]}" example.c "${libs[@]}" -o shared
    c++ -x c++ -Wall -Wextra -Wpedantic -Werror "${cflags[@]}" example.c -x none "$prefix/lib/libbneck.a" -o static
    test "$(LD_LIBRARY_PATH=$prefix/lib ./shared)" = 'bottleneck 5'
    test "$(./static)" = 'bottleneck 5'
    for header in "$prefix"/include/*; do
        c++ -x c++ -Wall -Wextra -Wpedantic -Werror -fsyntax-only "$header"
    done
    [[ $(readelf -d shared) == *'[libbneck.so.0]'* ]]
    test -z "$(readelf -d "$prefix/lib/libbneck.so" | sed '/NEEDED/!d; /\[lib[cm]\.so/d')"
    test -z "$(nm -D --defined-only "$prefix/lib/libbneck.so" | sed '/ bneck_/d')"
}

check_reading_library() {
    local libs all_libs example=$prefix/share/bneck/examples/read_and_verify.c
    eval "libs=($(pkg-config --libs bneck-io)) all_libs=($(pkg-config --static --libs bneck-io))"
    # Our own two from their archives, and the system's as they come.
    all_libs=("${all_libs[@]/%-lbneck/-l:libbneck.a}")
    all_libs=("${all_libs[@]/%-lbneck-io/-l:libbneck-io.a}")
    cc -std=c17 -Wall -Wextra -Wpedantic -Werror "${cflags[@]}" "$example" "${libs[@]}" -o shared
    c++ -x c++ -Wall -Wextra -Wpedantic -Werror "${cflags[@]}" "$example" "${all_libs[@]}" -o static
    printf 'from,to,km\nAsh,Birch,4\nBirch,Cedar,5\nAsh,Cedar,9\n' | gzip >roads.csv.gz
    [[ $(LD_LIBRARY_PATH=$prefix/lib ./shared roads.csv.gz) == $'proven: bottleneck 5\nwithout its last edge: '?* ]]
    test "$(./static roads.csv.gz)" = "$(LD_LIBRARY_PATH=$prefix/lib ./shared roads.csv.gz)"
    c++ -x c++ -Wall -Wextra -Wpedantic -Werror "${cflags[@]}" "${example%/*}/multiples.c" "${libs[@]}" -o multiples
    [[ $(LD_LIBRARY_PATH=$prefix/lib ./multiples roads.csv.gz 3) == 'cost 9, '* ]]
    [[ $(readelf -d shared) == *'[libbneck-io.so.0]'* && $(readelf -d static) != *libbneck* ]]
    [[ $(readelf -d "$prefix/lib/libbneck-io.so") != *gsl* ]]
    test -z "$(nm -D --defined-only "$prefix/lib/libbneck-io.so" | sed '/ bneck_/d')"
}

check_prefix() (
    prefix=$1
    export PATH=$prefix/bin:$PATH PKG_CONFIG_PATH=$prefix/lib/pkgconfig
    declare -a cflags
    eval "cflags=($(pkg-config --cflags bneck))"
    cd "$(mktemp -d -p "$scratch")"
    check_command
    check_library
    check_reading_library
)

# The source package is made from the clone, and built where there is no checkout.
check_module() {
    /usr/bin/python3 -m venv --system-site-packages --without-pip venv
    (cd source && ../venv/bin/python -c 'import setuptools.build_meta as m; m.build_sdist("..")' >/dev/null 2>&1)
    mv bneck-*.tar.gz module.tar.gz
    CFLAGS=-O0 venv/bin/python -m pip install -q --no-index --no-build-isolation --no-cache-dir module.tar.gz
    test "$(venv/bin/python -c 'import bneck; print(bneck.solve("matching", [[4, 9], [8, 2]]).value)')" = 4.0
    ls venv/lib/python3*/site-packages/bneck/{py.typed,_core.pyi} >/dev/null
}

echo "From a clone"
git init -q origin
git -C origin --work-tree="$root" add --all
git -C origin -c user.name=test -c user.email=test@invalid commit -qm 'The work tree'
git clone -q "file://$scratch/origin" source
build -C source install PREFIX="$scratch/from clone"
build -C source install PREFIX=/usr DESTDIR="$scratch/staged"
grep -qx libdir=/usr/lib staged/usr/lib/pkgconfig/bneck.pc
build -C source uninstall PREFIX=/usr DESTDIR="$scratch/staged"
test -z "$(find staged ! -type d -o -name '*bneck*')"
check_module
build -C source dist
mv source/bneck-*.tar.gz .
rm -rf source
check_prefix "$scratch/from clone"

echo "From the tarball"
mkdir source
tar -xzf bneck-*.tar.gz -C source --strip-components 1
build -C source install PREFIX="$scratch/from-tarball"
rm -rf source
check_prefix "$scratch/from-tarball"
echo "Both installations work."
