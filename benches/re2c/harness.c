/* Lexes the file named by its argument once for each line on standard input, and prints the
   seconds, the sum of the tokens' ends and a digest. The benchmark puts a grammar at RULES.
   A NUL ends the input, so this lexer checks no bounds. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { END = -1, ERROR = 999 };

static inline int next(const unsigned char **start, const unsigned char **end) {
    const unsigned char *YYCURSOR = *end, *YYMARKER;
#define TOKEN(kind) { *end = YYCURSOR; return kind; }
    for (;;) {
        *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;
        @RULES@
        [\x00] { return END; }
        * { TOKEN(ERROR) }
        */
    }
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int count, char **arguments) {
    FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (!file || fseek(file, 0, SEEK_END)) return 1;
    size_t length = ftell(file);
    unsigned char *text = calloc(length + 1, 1);
    rewind(file);
    if (!text || fread(text, 1, length, file) != length) return 1;
    while (getchar() != EOF) {
        const unsigned char *start, *end = text;
        uint64_t ends = 0, digest = 0;
        double began = now();
        for (int kind; (kind = next(&start, &end)) != END;) {
            digest += kind ^ (start - text);
            ends += kind == ERROR ? 0 : end - text;
        }
        printf("%.9f %llu %llu\n", now() - began, (unsigned long long)ends, (unsigned long long)digest);
        fflush(stdout);
    }
}
