#!/usr/bin/env bash
# tools.sh PROGRAM.exe ARGUMENT...: run a command line of setuptools with Linux's LLVM.
# Wine's C library differs from Microsoft's, and only the flags added here make up for that.
set -euo pipefail

tool=${1##*[\\/]}
arguments=()
for argument in "${@:2}"; do
    argument=${argument//\\//}
    argument=${argument/[Zz]:\//\/} # Wine shows the root folder as drive Z
    arguments+=("${argument#/Tc}")  # ccache does not know /Tc
done
echo "$tool$(printf " %q" "${arguments[@]}")" >>"$TOOLS_LOG"

compile=(ccache "$WINDOWS/clang-cl" /GS- -D_UCRT "/FI$WINDOWS/gaps.h" -w)
case $tool in
clang-cl.exe) "${compile[@]}" "${arguments[@]}" ;;
# Without this macro, the sources take the branches that are written for MSVC.
cl.exe) "${compile[@]}" --target=x86_64-pc-windows-msvc -U__clang__ "${arguments[@]}" ;;
link.exe) lld-link-19 /NOENTRY kernel32.lib ntdll.lib "${arguments[@]}" ;;
esac >>"$TOOLS_LOG" 2>&1
