# shellcheck shell=bash disable=SC2034
# What the scripts that build packages share. They source this file.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# `dotnet build` runs the analyzers, which take most of the compiler's time, so packaging does not run them again.
export RunAnalyzers=false
quietly=(--verbosity quiet --nologo)

fail() {
    echo "error: $*" >&2
    exit 2
}

case $(uname -m) in
    x86_64) host=linux-x64 ;;
    aarch64) host=linux-arm64 ;;
    *) host=linux-$(uname -m) ;;
esac

# Prints the folder that holds a system's bin/, lib/ and python/.
packages_of() { if [ "$1" = "$host" ]; then echo artifacts; else echo "artifacts/$1"; fi; }

# Chooses the system to build for, which is this one if none is named. Sets `runtime`, which tells dotnet of it;
# `tools`, the prefix of its gcc and binutils; and `work`, the folder that holds a folder for each of its builds.
build_for() {
    local system=${1:-$host}
    work=$root/artifacts/aot/$system
    runtime=(--runtime "$system")
    case $system in
        "$host") tools='' runtime=(--use-current-runtime) ;;
        linux-arm64) tools=aarch64-linux-gnu- ;;
        linux-x64) tools=x86_64-linux-gnu- ;;
        *) fail "there is no native build for '$system'; use linux-x64 or linux-arm64" ;;
    esac

    local package=gcc-${tools//_/-}
    command -v "${tools}gcc" >/dev/null || fail "${tools}gcc is missing; on Debian, install ${package%-}"
}

# Prints the builds of builds.h, each as name:instruction-set.
list_builds() {
    echo 'BUILDS(ENTRY)' |
        "${tools}gcc" -E -P -imacros "$root/src/Skybend.Native/builds.h" '-DENTRY(name, set)=name:set' - |
        tail -n 1 | tr -d '"'
}

compile_c() { "${tools}gcc" -O2 -Wall -Wextra -Werror -Wl,-z,relro,-z,now "$@"; }
