# A CPython on musl, compiled from this system's source packages, as no index has one ready.

musl="$cache/musl"

# unpack_source PACKAGE: put its upstream source in a folder of that name, and go there.
unpack_source() {
    "${apt[@]}" source --download-only "$1" >/dev/null
    mkdir "$scratch/musl/$1"
    tar -xf "$1"_*.orig.tar.*[z2] -C "$scratch/musl/$1" --strip-components 1
    cd "$scratch/musl/$1"
}

# CPython cannot find the system's zlib and libffi, and could not use them, as they are for glibc.
build_library() (
    unpack_source "$1"
    [[ -f configure ]] || autoreconf -i
    CFLAGS="-O1 -fPIC" ./configure --prefix="$musl" "${@:2}"
    make -j"$(nproc)" install
)

build_python() (
    local library="$musl/lib/python$1"
    unpack_source "python$1"
    # Every module goes into the program, as CPython 3.11 compiles shared ones with glibc's headers.
    MODULE_BUILDTYPE=static PKG_CONFIG_LIBDIR="$musl/lib/pkgconfig" OPT="-O1 -DNDEBUG -fwrapv" \
        ./configure --build="$(uname -m)-linux-musl" --prefix="$musl" --disable-test-modules \
        CPPFLAGS="-I$musl/include" LDFLAGS="-L$musl/lib"
    cp Modules/Setup.stdlib Modules/Setup.local
    # That list leaves out ctypes, which SciPy needs.
    printf '%s\n' '*static*' "_ctypes $(echo _ctypes/{_ctypes,callbacks,callproc,cfield,stgdict}.c \
        -DHAVE_FFI_{PREP_CIF_VAR,PREP_CLOSURE_LOC,CLOSURE_ALLOC}) -L$musl/lib -lffi" >>Modules/Setup.local
    make Makefile
    make -j"$(nproc)" pybuilddir.txt
    # `make install` would spend minutes on bytecode.
    make inclinstall
    cp python "$musl/bin"
    cp -r Lib "$library"
    cp "$(<pybuilddir.txt)"/_sysconfigdata*.py "$library"
    mkdir "$library/lib-dynload"
)

install_musl_python() {
    mkdir -p "$musl/bin" "$scratch"/musl/lists/partial
    # CPython's configure refuses a compiler that names glibc, as musl-gcc does when asked this.
    printf '%s\n' '#!/bin/sh' '[ "$1" = --print-multiarch ] || exec musl-gcc "$@"' >"$musl/bin/cc"
    chmod +x "$musl/bin/cc"

    # apt gets lists of its own, so the host's stay as they are.
    apt-get indextargets --format 'deb-src $(REPO_URI) $(RELEASE) main' "Identifier: Packages" \
        "Codename: $(source /etc/os-release && echo "$VERSION_CODENAME")" |
        sort -u >"$scratch/musl/sources.list"
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$scratch/musl/sources.list"
        -o Dir::Etc::SourceParts=- -o "Dir::State::Lists=$scratch/musl/lists"
        -o "Dir::Cache=$scratch/musl" -o APT::Sandbox::User=root)
    "${apt[@]}" update
    (
        cd "$scratch/musl"
        export CC="$musl/bin/cc"
        build_library zlib --static
        build_library libffi --disable-shared --disable-docs --disable-exec-static-tramp \
            --disable-multi-os-directory
        build_python "$1"
    ) >"$scratch/musl/log" 2>&1
}
