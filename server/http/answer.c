#include "http/answer.h"

#include "http/protocol/gzip.h"

void tw_answer_refuse(tw_answer *answer, unsigned status, const char *cause, const char *flag,
                      double limit, const char *unit) {
    tw_problem_set(&answer->problem, status, "%s; the limit is %.15g %s (--%s).", cause, limit,
                   unit, flag);
    answer->problem.flag = flag;
    answer->problem.limit = limit;
}

void tw_answer_refuse_memory(tw_answer *answer) {
    tw_problem_set(&answer->problem, 503, "The service is out of memory; try again shortly.");
}

void tw_answer_compress(tw_answer *answer) {
    tw_buffer packed = {0};
    if (answer->wants_gzip && answer->body.size >= TW_GZIP_FROM_BYTES &&
        tw_gzip(answer->body.data, answer->body.size, &packed)) {
        tw_buffer_free(&answer->body);
        answer->body = packed;
        answer->gzipped = true;
    }
}
