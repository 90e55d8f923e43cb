/* What a request is to be told, before it is put into HTTP. Start from {0}. */
#ifndef TW_HTTP_ANSWER_H
#define TW_HTTP_ANSWER_H

#include "api/problem.h"

typedef struct tw_answer {
    tw_problem problem; /* a status other than 0 makes this a refusal */
    double retry_after; /* seconds, for a 503 */
    tw_buffer body;
    bool wants_gzip, gzipped;
} tw_answer;

static inline bool tw_answer_refused(const tw_answer *answer) {
    return answer->problem.status != 0;
}

/* Refuses because of a limit, and names the limit and its flag. `cause` is a clause such as "The
 * URL has 70000 bytes", and `unit` is what the limit counts. */
void tw_answer_refuse(tw_answer *answer, unsigned status, const char *cause, const char *flag,
                      double limit, const char *unit);

void tw_answer_refuse_memory(tw_answer *answer);

/* Compresses the body, if the client wants that, it is worth it, and there is memory for it. */
void tw_answer_compress(tw_answer *answer);

#endif
