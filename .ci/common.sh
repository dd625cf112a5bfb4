# What the checks share. Each works on a copy of the tree, so it leaves the checkout as it was.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
trap 'if (($?)); then echo "Failed. The files are kept in $scratch"; else rm -rf "$scratch"; fi' EXIT
export PIP_DISABLE_PIP_VERSION_CHECK=1
unset PYTHONPATH PYTHONDONTWRITEBYTECODE

mkdir "$scratch/tree"
git -C "$checkout" ls-files -z --cached --others --exclude-standard |
    tar -C "$checkout" --null --ignore-failed-read -T - -cf - | tar -C "$scratch/tree" -xf -
cd "$scratch/tree"

step() { printf '\n== %s (at %d s)\n' "$*" "$SECONDS"; }

# find_python 3.12: print that interpreter, from the PATH or from pyenv.
find_python() {
    local candidate
    for candidate in "python$1" "${PYENV_ROOT:-$HOME/.pyenv}/versions/$1".*/bin/python; do
        "$candidate" -c 'import sys; print(sys.executable)' 2>/dev/null && return
    done
    echo "Python $1 was not found" >&2
    return 1
}

# new_environment PYTHON [REQUIREMENT...]: make a virtual environment and put it first on the PATH.
new_environment() {
    local folder
    folder=$(mktemp -d -p "$scratch")
    "$1" -m venv "$folder"
    export PATH="$folder/bin:$PATH"
    (($# == 1)) || pip install -q --no-compile "${@:2}"
}

# debian_packages NAME...: install those that are missing.
debian_packages() {
    dpkg -s "$@" >/dev/null 2>&1 && return
    as_root apt-get update -qq
    as_root apt-get install -y -qq "$@" >/dev/null
}

# conda_forge_packages NAME...: install them in a scratch folder, and put it last on the PATH.
conda_forge_packages() {
    local client
    client=$(command -v micromamba || command -v conda) ||
        { echo "Install $* or, to fetch it, micromamba or conda" >&2 && return 1; }
    "$client" create -q -y -p "$scratch/conda" --override-channels -c conda-forge "$@" >/dev/null
    export PATH="$PATH:$scratch/conda/bin"
}

as_root() { if ((EUID)); then sudo "$@"; else "$@"; fi; }

# build_wheel PYTHON: build the sdist, then from it a wheel, whose path becomes $wheel.
build_wheel() {
    local folder
    folder=$(mktemp -d -p "$scratch")
    new_environment "$1" build
    python -m build --outdir "$folder" . >"$folder/log" 2>&1 || { cat "$folder/log" && false; }
    wheel=$(echo "$folder"/*.whl)
}

# enter_tests: go to a copy of the tree without the package, which would hide the installed one.
enter_tests() {
    local folder
    folder=$(mktemp -d -p "$scratch")
    cp -r "$scratch/tree/." "$folder"
    cd "$folder"
    rm -r quatc
}

# run_tests [ARGUMENT...]: run the suite on the installed package.
run_tests() { (enter_tests && python -m pytest -q -n auto "$@"); }
