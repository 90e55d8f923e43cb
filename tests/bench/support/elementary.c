/* For each of some elementary functions, prints a line of JSON: the nanoseconds that ours and
 * libm's take, and the last byte of each result, which is where two processors would differ. */
#include "base/elementary.h"

#include "base/array.h"
#include "http/clock.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define ARGUMENTS 50000
#define ROUNDS 15

static void measure(double (*function)(double)) {
    static double results[ARGUMENTS];
    double least = INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
        double start = tw_now();
        for (int i = 0; i < ARGUMENTS; i++) {
            results[i] = function(6.0 * (i + 1) / ARGUMENTS);
        }
        least = fmin(least, tw_now() - start);
    }
    printf("{\"time\":%.1f,\"bytes\":[", 1e9 * least / ARGUMENTS);
    for (int i = 0; i < ARGUMENTS; i++) {
        uint64_t bits;
        memcpy(&bits, &results[i], sizeof bits);
        printf("%s%u", i > 0 ? "," : "", (unsigned)(bits & 0xff));
    }
    printf("]}");
}

int main(void) {
    static const struct {
        const char *name;
        double (*ours)(double), (*theirs)(double);
    } functions[] = {
        {"sin", tw_sin, sin}, {"atan", tw_atan, atan}, {"exp", tw_exp, exp}, {"log", tw_log, log}};
    for (size_t i = 0; i < TW_COUNT(functions); i++) {
        printf("{\"name\":\"%s\",\"ours\":", functions[i].name);
        measure(functions[i].ours);
        printf(",\"libm\":");
        measure(functions[i].theirs);
        printf("}\n");
    }
    return 0;
}
