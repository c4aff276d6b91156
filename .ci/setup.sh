# What examples/run, tests/run, bench/run and .ci/run share. Source it from bash.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
cores=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
# Without these, ccache keeps nothing that was compiled with a precompiled header.
export CCACHE_SLOPPINESS=pch_defines,time_macros

has_command() { command -v "$1" >/dev/null; }

has_header() {
    local prefix prefixes
    IFS=: read -ra prefixes <<<"/usr:/usr/local:/opt/homebrew:${CMAKE_PREFIX_PATH:-}"
    for prefix in "${prefixes[@]}"; do
        [[ -e $prefix/include/$1 ]] && return
    done
    return 1
}

# Without g++, c++ may be a clang that is too old. A compiler that the user chose is left to say so itself.
has_compiler() {
    if [[ -n ${CXX:-} ]]; then
        has_command "$CXX"
    else
        c++ -std=c++20 -fsyntax-only -include "$root/include/hillwalk/core/detail/compiler.hpp" \
            -x c++ /dev/null 2>/dev/null
    fi
}

# Looks for the thing itself where it can, so that a copy from another source counts.
has_package() {
    case $1 in
    g++) has_compiler ;;
    ccache | cmake | make | git | python3 | pkg-config) has_command "$1" ;;
    libboost-dev) has_header boost/version.hpp ;;
    libcli11-dev) has_header CLI/CLI.hpp ;;
    nlohmann-json3-dev) has_header nlohmann/json.hpp ;;
    catch2) has_header catch2/catch.hpp || has_header catch2/catch_all.hpp ;;
    libbenchmark-dev) has_header benchmark/benchmark.h ;;
    *) [[ $(dpkg-query -W -f '${db:Status-Status}' "$1" 2>/dev/null) == installed ]] ;;
    esac
}

as_root() {
    if ((EUID == 0)); then "$@"; else sudo "$@"; fi
}

# Installs whichever is missing of the build's packages and the given ones, by their Debian names.
install_packages() {
    local package missing=()
    for package in g++ make cmake libboost-dev libcli11-dev nlohmann-json3-dev catch2 "$@"; do
        has_package "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    echo "Missing packages: ${missing[*]}" >&2
    if ! has_command apt-get; then
        echo "Those are their names on Debian and Ubuntu. Install this system's equivalents, and run again." >&2
        return 1
    fi
    if ((EUID != 0)) && ! has_command sudo; then
        echo "As root, run: apt-get install ${missing[*]}" >&2
        return 1
    fi
    echo "Installing them with apt-get." >&2
    # One broken source fails the update, and the others may still have the packages.
    as_root apt-get update -qq >&2 || true
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2 </dev/null
}

# configure PRESET [CMAKE OPTION...]
configure() {
    if has_command ccache; then export CMAKE_CXX_COMPILER_LAUNCHER=ccache; fi
    cmake -S "$root" --preset "$@" --log-level=WARNING >&2
}

# build PRESET TARGET... goes on after an error, so that one build reports them all.
build() {
    local folder=$root/build/$1
    [[ -e $folder/cmake_install.cmake ]] || configure "$1" || return
    MAKEFLAGS="-k --no-print-directory" cmake --build "$folder" --parallel "$cores" --target "${@:2}" >&2
}
