# A Windows under Wine, with CPython, a stand-in for Visual Studio, and LLVM's usual folder.

export WINDOWS="$cache/windows" TOOLS_SCRIPT="$scratch/tree/.ci/wine/tools.sh"
export TOOLS_LOG="$scratch/tools.log" WINEPREFIX="$WINDOWS/prefix" WINEDEBUG=-all
export WINEDLLOVERRIDES="mscoree,mshtml,winedbg.exe=" # no .NET, browser or crash dialogue

# windows_path PATH: print a Linux path as Windows programs see it.
windows_path() { echo "Z:${1//\//\\}"; }

WINEPATH="$(windows_path "$WINDOWS/python");$(windows_path "$WINDOWS/python/Library/bin")"
export WINEPATH

# windows PROGRAM ARGUMENT...: run it. Python needs pipes there, not a terminal or a file.
# Wine needs certain addresses free, so with random ones a process now and then fails to start.
windows() { : | setarch --addr-no-randomize wine "$@" 2>&1 | stdbuf -o0 tr -d '\r'; }

# windows_packages FOLDER REQUIREMENT...: unpack their Windows wheels.
windows_packages() {
    pip install -q --no-compile --only-binary :all: --platform win_amd64 --python-version 3.12 \
        --target "$@"
}

install_python() {
    local python="$WINDOWS/python"
    # Without dependencies, as those bring Microsoft's run-time libraries and their licence.
    CONDA_SUBDIR=win-64 conda_forge_create "$python" --no-deps \
        python=3.12 libffi libzlib bzip2 liblzma libexpat openssl=3 libsqlite
    rm -rf "$python/lib" "$python/DLLs/_wmi.pyd" # a twin of Lib, and a service that Wine lacks
    # pip judges markers by the host, so it misses that pytest needs colorama on Windows.
    windows_packages "$python/Lib/site-packages" colorama "$@"
    echo 'import _winapi; vars(_winapi).pop("CopyFile2", None)' \
        >"$python/Lib/site-packages/wine_lacks_copyfile2.pth"
    python .ci/wine/complex_functions.py "$python"
}

# Wine's headers and import libraries, registered where setuptools looks for Visual Studio.
install_visual_studio() {
    local studio="$WINDOWS/Visual Studio" package="$scratch/libwine-dev" name
    mkdir -p "$package" "$studio"/{bin,include,lib}
    (cd "$package" && apt-get -qq download libwine-dev 2>/dev/null && dpkg -x ./*.deb .)
    cp -r "$package"/usr/include/wine/wine/{msvcrt,windows} "$studio"
    # Wine would define a function that Clang has built in on ARM64.
    sed -i '/^#define InterlockedCompareExchange128 /d' "$studio/windows/winnt.h"
    # Microsoft has headers of these names too, which are of no use to clang-cl.
    for name in emmintrin immintrin arm_neon; do
        echo "#error clang-cl must find its own $name.h first" >"$studio/include/$name.h"
    done
    for name in msvcrt:ucrtbase oldnames:ucrtbase kernel32:kernel32 ntdll:ntdll uuid:uuid; do
        cp "$package"/usr/lib/*/wine/x86_64-windows/"lib${name#*:}.a" "$studio/lib/${name%:*}.lib"
    done
    x86_64-w64-mingw32-gcc .ci/wine/forward.c -o "$studio/bin/cl.exe"
    cp "$studio/bin/cl.exe" "$studio/bin/link.exe"

    studio=$(windows_path "$studio")
    printf '%s\r\n' "@set INCLUDE=$studio\\include;$studio\\msvcrt;$studio\\windows" \
        "@set LIB=$studio\\lib" "@set PATH=$studio\\bin;%PATH%" \
        >"$WINDOWS/Visual Studio/vcvarsall.bat"
    windows reg add 'HKLM\Software\Microsoft\VisualStudio\SxS\VC7' /reg:32 /v 14.0 /d "$studio" /f
}

install_windows() {
    mkdir -p "$WINDOWS"
    windows wineboot -i
    windows winecfg -v win10
    install_python "$@"
    install_visual_studio
    ln -s /usr/lib/llvm-19/bin/clang "$WINDOWS/clang-cl" # Clang takes its mode from its name
}

# start_windows REQUIREMENT...: install all this, with those packages, unless it is in the cache.
start_windows() {
    debian_packages wine wine64 clang-19 lld-19 llvm-19 gcc-mingw-w64-x86-64-win32 ccache
    local recipe
    recipe=$(declare -f install_{python,visual_studio,windows} && cat .ci/wine/{*.c,complex*.py})
    cached windows "$recipe" install_windows "$@"
    cp .ci/wine/gaps.h "$WINDOWS"
}

# Put clang-cl.exe where LLVM's installer does, or take it away.
llvm="$WINEPREFIX/drive_c/Program Files/LLVM/bin"
with_llvm() { install -D "$WINDOWS/Visual Studio/bin/cl.exe" "$llvm/clang-cl.exe"; }
without_llvm() { rm -rf "$llvm"; }
