/* Included before a scanner. `run` prints the tokens of each input, which is a line of hex digits. */
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

static jmp_buf stopped;
#define ECHO
#define YY_FATAL_ERROR(message) longjmp(stopped, 1)

/* A token for the end has a name with `E_`. flex would repeat it for ever, so a repeat ends the scan. */
#define RUN(names)                                                                    \
    static char line[4096], input[2048];                                              \
    while (fgets(line, sizeof line, stdin)) {                                         \
        static int length, token, seen[256];                                          \
        for (length = 0; sscanf(line + 2 * length, "%2hhx", input + length) == 1;)    \
            length++;                                                                 \
        char *start = yy_scan_bytes(input, length)->yy_ch_buf;                        \
        memset(seen, 0, sizeof seen);                                                 \
        if (setjmp(stopped))                                                          \
            printf("! ");                                                             \
        else                                                                          \
            while ((token = yylex())) {                                               \
                if (strncmp(names[token], "E_", 2))                                   \
                    printf("%s %td+%d ", names[token], yytext - start, (int)yyleng);  \
                else if (seen[token]++)                                               \
                    break;                                                            \
                else                                                                  \
                    printf("%s ", names[token]);                                      \
            }                                                                         \
        printf("\n");                                                                 \
        yylex_destroy();                                                              \
    }
