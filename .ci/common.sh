# What the checks share. Each works on a copy of the tree, so it leaves the checkout as it was.
# Tools and results that can serve again are kept in $cache, which may be deleted at any time.
set -euo pipefail

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
scratch=$(mktemp -d)
cache=${XDG_CACHE_HOME:-$HOME/.cache}/quatc-checks
trap 'if (($?)); then echo "Failed. The files are kept in $scratch"; else rm -rf "$scratch"; fi' EXIT
unset PYTHONPATH PYTHONDONTWRITEBYTECODE
export PIP_DISABLE_PIP_VERSION_CHECK=1
# `-n auto` would count two threads of one core once. The workers leave nothing for BLAS to use.
export PYTEST_XDIST_AUTO_NUM_WORKERS=$(nproc) OPENBLAS_NUM_THREADS=1
# A few tests take long, and without `worksteal` others would wait in line behind them.
export PYTEST_ADDOPTS="-q -rsfE --dist worksteal"

mkdir -p "$scratch/tree" "$cache"
git -C "$checkout" ls-files -z --cached --others --exclude-standard |
    tar -C "$checkout" --null --ignore-failed-read -T - -cf - | tar -C "$scratch/tree" -xf -
cd "$scratch/tree"

source .ci/lib/tools.sh
source .ci/lib/building.sh

step() { printf '\n== %s (at %d s)\n' "$*" "$SECONDS"; }

# setting tool.cibuildwheel.test-sources...: print those parts of pyproject.toml, an item a line.
setting() { "$host_python" "$scratch/tree/.ci/setting.py" "$@"; }

# enter_tests [PROJECT]: go to a new folder that holds only what a wheel's tests are given.
enter_tests() {
    local folder sources
    folder=$(mktemp -d -p "$scratch")
    sources=$(setting tool.cibuildwheel.test-sources)
    (cd "${1:-$scratch/tree}" && cp -r --parents $sources "$folder")
    cd "$folder"
}

# run_tests [ARGUMENT...]: run the suite on the installed package.
run_tests() { (enter_tests && python -m pytest -n auto "$@"); }

# as_cibuildwheel: set the variables that cibuildwheel sets for a wheel's tests.
as_cibuildwheel() {
    local variables
    variables=$(setting tool.cibuildwheel.test-environment)
    export CIBUILDWHEEL=1 $variables
}
