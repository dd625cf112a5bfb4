/* A Windows program that hands its name and arguments to tools.sh, on the Linux side, and waits.
 * Copies of it stand in for clang-cl.exe, cl.exe and link.exe.
 */
#include <stdlib.h>
#include <windows.h>

typedef LONG(WINAPI *unix_spawn)(char *const *arguments, int wait);

int main(int count, char **arguments) {
    unix_spawn spawn = (unix_spawn)GetProcAddress(GetModuleHandleA("ntdll"), "__wine_unix_spawnvp");
    char **command = calloc(count + 2, sizeof *command);
    command[0] = getenv("TOOLS_SCRIPT");
    memcpy(command + 1, arguments, count * sizeof *command);
    return spawn(command, TRUE);
}
