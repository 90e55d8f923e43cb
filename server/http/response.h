/* A response before it is written as HTTP. Start from {0}. */
#ifndef TW_HTTP_RESPONSE_H
#define TW_HTTP_RESPONSE_H

#include "api/input/notes.h"
#include "api/problem.h"

typedef struct tw_response {
    tw_problem problem; /* a status other than 0 makes this a rejection */
    double retry_after; /* seconds, for a 503 */
    tw_buffer body;
    tw_buffer notes; /* the values of Tweend-Note headers, each with its terminator */
    bool wants_gzip, gzipped;
} tw_response;

static inline bool tw_response_rejected(const tw_response *response) {
    return response->problem.status != 0;
}

/* Rejects because of a limit, and names the limit and its flag. `cause` is a clause such as "The
 * URL has 70000 bytes", and `unit` is what the limit counts. */
void tw_response_reject(tw_response *response, unsigned status, const char *cause, const char *flag,
                        double limit, const char *unit);

void tw_response_reject_memory(tw_response *response);

/* Encodes notes as header values. If memory runs out, the request is rejected. */
void tw_response_add_notes(tw_response *response, const tw_notes *notes);

/* Compresses the body, if the client wants that, it is worth it, and there is memory for it. */
void tw_response_compress(tw_response *response);

#endif
