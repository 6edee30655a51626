#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "answer.h"

int gcd(int64_t a, int64_t b, int64_t *result) {
    *result = a;
    return b == 0 ? a != 0 : gcd(b, a % b, result);
}

int square_root(double x, double *result) {
    *result = pow(x, 0.5);
    return 1;
}

int after_dash(const char *text, const char **result) {
    const char *dash = strchr(text, '-');
    *result = dash ? dash + 1 : NULL;
    return 1;
}

/* A Rust keyword, and a truth value whose low byte is zero. */
int match(int64_t *result) {
    *result = ANSWER;
    return 256;
}

void say(const char *text) {
    printf("%s", text);
}
