/* Each line of the fuzzer's seeds is a request. Whichever allocation fails, it gets a 503 or its
 * usual answer. */
#include "../../support/request_line.h"
#include "failing_malloc.h"
#include "support/unit.h"

#include <stdio.h>
#include <stdlib.h>

#define REQUESTS "tests/fuzz/seeds/document.txt"
#define MAX_REQUESTS 256

static char *lines[MAX_REQUESTS];

typedef struct trial {
    request_line line;
    tw_limits limits;
    tw_buffer expected;
} trial;

static bool answer(const trial *asked, tw_buffer *body, tw_problem *problem) {
    tw_job *job = tw_job_prepare(&asked->line.request, &asked->limits, NULL, problem);
    bool answered = job && tw_job_run(job, NULL, body, problem);
    tw_job_free(job);
    return answered;
}

static outcome answer_again(void *context) {
    const trial *asked = context;
    tw_buffer body = {0};
    tw_problem problem = {0};
    outcome result = WRONG;
    if (answer(asked, &body, &problem)) {
        bool same = !body.failed && body.size == asked->expected.size &&
                    memcmp(body.data, asked->expected.data, body.size) == 0;
        result = same ? SUCCEEDED : WRONG;
    } else if (problem.status == 503 && !problem.stopped) {
        result = OUT_OF_MEMORY;
    } else {
        fprintf(stderr, "%u: %s\n", problem.status, problem.detail);
    }
    tw_buffer_free(&body);
    return result;
}

START_TEST(a_request_is_answered_or_refused_for_want_of_memory) {
    const char *line = lines[_i];
    trial asked = {.limits = tw_limits_default()};
    tw_problem problem = {0};
    bool answered = request_line_read(line, strlen(line), &asked.line, &problem) &&
                    answer(&asked, &asked.expected, &problem);
    ck_assert_msg(answered, "line %d: %s", _i + 1, problem.detail);
    char name[80];
    snprintf(name, sizeof name, "line %d (%.50s)", _i + 1, line);
    fail_each_allocation(name, answer_again, &asked);
    tw_buffer_free(&asked.expected);
    request_line_free(&asked.line);
}
END_TEST

void add_tests(TCase *tests) {
    FILE *file = fopen(REQUESTS, "r");
    int count = 0;
    while (file && count < MAX_REQUESTS && getline(&lines[count], &(size_t){0}, file) > 0) {
        *strchrnul(lines[count++], '\n') = '\0';
    }
    if (count == 0 || count == MAX_REQUESTS) {
        fprintf(stderr, "%s must be there, with fewer than %d lines\n", REQUESTS, MAX_REQUESTS);
        exit(EXIT_FAILURE);
    }
    fclose(file);
    tw_api_start();
    tcase_add_loop_test(tests, a_request_is_answered_or_refused_for_want_of_memory, 0, count);
}
