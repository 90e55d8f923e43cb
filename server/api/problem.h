/* Why a request was refused, and that as application/problem+json (RFC 9457). Start from {0}. */
#ifndef TW_API_PROBLEM_H
#define TW_API_PROBLEM_H

#include "base/buffer.h"

typedef struct tw_problem {
    unsigned status;   /* 503 when the work was cancelled, or memory ran out */
    bool stopped;      /* it was cancelled */
    char detail[768];  /* any bytes: the writer mends and escapes them */
    char pointer[256]; /* empty if no field is at fault */
    int line, column;  /* from 1, for text that is not JSON */
    const char *flag;  /* of the limit that was passed, or NULL */
    double limit;
} tw_problem;

/* Starts the problem afresh. */
TW_PRINTF(3, 4) void tw_problem_set(tw_problem *problem, unsigned status, const char *format, ...);

/* Always false. */
static inline bool tw_problem_no_memory(tw_problem *problem) {
    tw_problem_set(problem, 503, "The service ran out of memory.");
    return false;
}

void tw_problem_write(const tw_problem *problem, tw_buffer *out);

#endif
