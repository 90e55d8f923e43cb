/* Reads JSON from standard input, and prints the least microseconds in which our reader and
 * jansson's parse it, both into the arena that a request has. */
#include "api/input/json.h"
#include "api/input/json_quick.h"
#include "base/buffer.h"
#include "http/clock.h"
#include "http/work/thread.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define SECONDS 0.5

int main(void) {
    tw_buffer text = {0};
    char block[BUFSIZ];
    for (size_t count; (count = fread(block, 1, sizeof block, stdin)) > 0;) {
        tw_buffer_add(&text, block, count);
    }
    tw_heap_tune();
    tw_json_start();
    double least[] = {INFINITY, INFINITY};
    bool parsed = true;
    double end = tw_now() + SECONDS;
    for (size_t turn = 0; parsed && (turn < 6 || tw_now() < end); turn++) {
        tw_json_arena arena;
        tw_json_arena_init(&arena);
        double start = tw_now();
        parsed = turn % 2 ? json_loadb(text.data, text.size, TW_JSON_FLAGS, NULL)
                          : tw_json_parse_quickly(text.data, text.size);
        least[turn % 2] = fmin(least[turn % 2], tw_now() - start);
        tw_json_arena_free(&arena);
    }
    printf("[%.2f, %.2f]\n", 1e6 * least[0], 1e6 * least[1]);
    tw_buffer_free(&text);
    return parsed ? EXIT_SUCCESS : EXIT_FAILURE;
}
