# Building the tree without doing again what an earlier check did.

cython_sources=$(find src -type f -not -name '*.h' | sort | xargs cksum)

# use_ccache: send the usual names of compilers through it. Every check has a new copy of the tree,
# so neither the folder nor the time of a file may count.
use_ccache() {
    command -v ccache >/dev/null || debian_packages ccache
    export PATH="/usr/lib/ccache:$PATH" CCACHE_NOHASHDIR=1
    export CCACHE_SLOPPINESS=include_file_mtime,include_file_ctime,time_macros
}

# reusing_cython PACKAGES COMMAND...: run a build whose Cython and NumPy are in the folder PACKAGES.
# Cython's C is the same on every platform, so it starts from that of an earlier build, if any.
reusing_cython() {
    local kept numpy earlier
    cached translations "$cython_sources" mkdir "$cache/translations"
    kept="$cache/translations/$(basename "$1"/cython-*-info)"
    numpy=$(basename "$1"/numpy-*-info)
    mkdir -p "$kept" build
    for earlier in "$kept/$numpy" "$kept"/*; do
        [[ -d $earlier ]] || continue
        cp -rT "$earlier" build/generated
        # Only the hand-written modules see NumPy's declarations.
        [[ $earlier == "$kept/$numpy" ]] || rm -rf build/generated/src
        find build/generated -name '*.c' -exec touch {} +
        break
    done
    "${@:2}"
    [[ -d $kept/$numpy || ! -d build/generated ]] && return
    # Under a hidden name until it is whole. Another check may get there first.
    earlier=$(mktemp -d "$kept/.XXXXXX")
    cp -rT build/generated "$earlier"
    mv -T "$earlier" "$kept/$numpy" 2>/dev/null || rm -r "$earlier"
}

# site_packages: print that folder of the Python on the PATH.
site_packages() { python -c 'import sysconfig; print(sysconfig.get_path("purelib"))'; }

# install_quatc: build with the Python on the PATH, into a new folder that becomes the PYTHONPATH.
install_quatc() {
    local folder
    folder=$(mktemp -d -p "$scratch")
    use_ccache
    reusing_cython "$(site_packages)" \
        pip install -q --no-deps --no-build-isolation --no-index --target "$folder" .
    export PYTHONPATH=$folder
}
