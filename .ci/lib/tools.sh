# Finding and fetching what a check needs. REQUIREMENTS is text, with a requirement on each line.

# cached NAME RECIPE COMMAND...: have the command fill $cache/NAME, unless it has done so with
# the same arguments and RECIPE, which is any other text that the result depends on.
cached() (
    folder="$cache/$1" stamp=$(cksum <<<"$*")
    exec 9>"$folder.lock" && flock 9 # checks may run side by side
    [[ -f $folder/stamp && $(<"$folder/stamp") == "$stamp" ]] && return
    rm -rf "$folder"
    "${@:3}" 9>&-
    echo "$stamp" >"$folder/stamp"
)

# As a recipe, it renews whatever holds the latest versions of packages.
this_week=$(date +%G-%V)

as_root() { if ((EUID)); then sudo "$@"; else "$@"; fi; }

# debian_packages NAME...: install those that are missing.
debian_packages() (
    dpkg -s "$@" >/dev/null 2>&1 && return
    exec 9>"$cache/apt.lock" && flock 9
    as_root apt-get update -qq
    as_root apt-get install -y -qq --no-install-recommends "$@" >/dev/null
)

# conda_forge_create FOLDER PACKAGE...: install them in a new folder.
conda_forge_create() {
    local client
    client=$(command -v micromamba || command -v conda) ||
        { echo "This check needs micromamba or conda, to fetch: ${*:2}" >&2 && return 1; }
    "$client" create -q -y --override-channels -c conda-forge -p "$@" >/dev/null
}

# conda_forge_package NAME[=VERSION]: install it in the cache, and put it last on the PATH.
conda_forge_package() {
    local name=${1/=/-}
    cached "$name" "" conda_forge_create "$cache/$name" "$1"
    export PATH="$PATH:$cache/$name/bin"
}

# find_python 3.12: print that interpreter, from the PATH or from pyenv.
find_python() {
    local candidate
    for candidate in "python$1" "${PYENV_ROOT:-$HOME/.pyenv}/versions/$1".*/bin/python; do
        "$candidate" -c 'import os, sys; print(os.path.realpath(sys.executable))' 2>/dev/null &&
            return
    done
    return 1
}

# need_python 3.14t: set $python to that interpreter, from conda-forge if this machine lacks it.
need_python() {
    python=$(find_python "$1") && return
    local package="python=$1"
    if [[ $1 == *t ]]; then package="python=${1%t}.*=*_cp${1/./}"; fi
    cached "python-$1" "" conda_forge_create "$cache/python-$1" "$package"
    python="$cache/python-$1/bin/python"
}

# SciPy's own tests are run against the drop-in, and SciPy 1.18 needs Python 3.12.
host_python=$(find_python 3.12 || find_python 3.13 || find_python 3)

# pip_install REQUIREMENTS [OPTION...]
pip_install() { pip install -q --no-compile -r /dev/stdin "${@:2}" <<<"$1"; }

# environment_in FOLDER PYTHON [REQUIREMENTS]: make a virtual environment, first on the PATH.
environment_in() {
    "$2" -m venv "$1"
    export PATH="$1/bin:$PATH"
    if [[ ${3:-} ]]; then pip_install "$3" --prefer-binary; fi
}

# new_environment PYTHON [REQUIREMENTS]: one for this check alone.
new_environment() { environment_in "$(mktemp -d -p "$scratch")" "$@"; }

# shared_environment NAME PYTHON REQUIREMENTS: one in the cache, to which nothing may be added.
shared_environment() {
    local name
    name="$1-$(basename "$(realpath "$2")")-$(cksum <<<"$2" | cut -d ' ' -f 1)"
    cached "$name" "$this_week" environment_in "$cache/$name" "${@:2}"
    export PATH="$cache/$name/bin:$PATH"
}

# test_environment PYTHON: the shared one that can build quatc and run every test.
test_environment() {
    shared_environment tests "$1" \
        "$(setting build-system.requires project.optional-dependencies.test)"
}
