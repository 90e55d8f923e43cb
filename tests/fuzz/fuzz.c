#include "fuzz.h"

#include <jansson.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

void fuzz_fail(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: error: not true: %s\n", file, line, condition);
    abort();
}

char *fuzz_text(const void *bytes, size_t size) {
    tw_buffer text = {0};
    tw_buffer_add(&text, bytes, size);
    tw_buffer_add(&text, "", 1);
    require(!text.failed);
    return text.data;
}

unsigned fuzz_number(char **text, unsigned bound) {
    double value = fabs(strtod(*text, text));
    return isfinite(value) ? (unsigned)fmod(value, bound) : 0;
}

png_recipe fuzz_recipe(char **text, unsigned max_side) {
    png_recipe recipe = {.kind = fuzz_number(text, PNG_KIND_COUNT)};
    recipe.width = (int)fmax(1, fuzz_number(text, max_side + 1));
    recipe.height = (int)fmax(1, fuzz_number(text, max_side + 1));
    recipe.interlaced = fuzz_number(text, 2);
    recipe.transparent = fuzz_number(text, 2);
    recipe.levels = fuzz_number(text, 256);
    recipe.period = fuzz_number(text, 1 << 16);
    recipe.seed = fuzz_number(text, 1 << 16);
    return recipe;
}

/* Counts polls and not time, so that an input stops at the same place on any machine. Work that
 * does not poll runs into libFuzzer's timeout, and is reported. */
static bool is_spent(void *polls_left) {
    return --*(long *)polls_left < 0;
}

static void require_json(const tw_buffer *text) {
    json_t *parsed =
        json_loadb(text->data, text->size, JSON_DECODE_INT_AS_REAL | JSON_ALLOW_NUL, NULL);
    require(json_is_object(parsed));
    json_decref(parsed);
}

static void require_sound(const tw_route *route, const tw_buffer *body) {
    require(body->size > 0 && !body->failed);
    if (strcmp(route->suffix, "json") == 0) {
        require_json(body);
    } else if (route->text) {
        require(!memchr(body->data, '\0', body->size));
        require(!memmem(body->data, body->size, "<script", strlen("<script")));
    }
}

fuzz_outcome fuzz_ask(const tw_request *request) {
    return fuzz_ask_within(request, 5e5, 500);
}

fuzz_outcome fuzz_ask_within(const tw_request *request, double pixels, long polls) {
    static bool started;
    if (!started) {
        tw_api_start();
        started = true;
    }
    tw_limits limits = tw_limits_default();
    limits.max[TW_LIMIT_SAMPLES] = 5000;
    limits.max[TW_LIMIT_FRAMES] = 20;
    limits.max[TW_LIMIT_PIXELS] = pixels;
    limits.max[TW_LIMIT_BODY] = 1e8;
    tw_cancel cancel = {is_spent, &polls};

    fuzz_outcome outcome = {0};
    tw_problem *problem = &outcome.problem;
    tw_job *job = tw_job_prepare(request, &limits, &cancel, problem);
    if (job) {
        tw_cost cost = tw_job_cost(job);
        require(cost.seconds >= 0 && cost.seconds < 1e6 && cost.bytes >= 0 && cost.bytes < 1e9);
    }
    if (job && tw_job_run(job, &cancel, &outcome.body, problem)) {
        require(problem->status == 0);
        require_sound(&request->route, &outcome.body);
    } else {
        require(problem->status == 400 || problem->status == 413 || problem->status == 422 ||
                (problem->status == 503 && problem->stopped));
        require(problem->detail[0]);
        tw_buffer_free(&outcome.body);
        tw_problem_write(problem, &outcome.body);
        require_json(&outcome.body);
    }
    tw_job_free(job);
    return outcome;
}
