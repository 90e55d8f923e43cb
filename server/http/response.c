#include "http/response.h"

#include "http/protocol/gzip.h"

void tw_response_reject(tw_response *response, unsigned status, const char *cause, const char *flag,
                        double limit, const char *unit) {
    tw_problem_set(&response->problem, status, "%s; the limit is %.15g %s (--%s).", cause, limit,
                   unit, flag);
    response->problem.flag = flag;
    response->problem.limit = limit;
}

void tw_response_reject_memory(tw_response *response) {
    tw_problem_set(&response->problem, 503, "The service is out of memory; try again shortly.");
}

void tw_response_compress(tw_response *response) {
    tw_buffer packed = {0};
    if (response->wants_gzip && response->body.size >= TW_GZIP_FROM_BYTES &&
        tw_gzip(response->body.data, response->body.size, &packed)) {
        tw_buffer_free(&response->body);
        response->body = packed;
        response->gzipped = true;
    }
}
