#include "http/response.h"

#include "http/protocol/gzip.h"

/* With the other headers, this fits in the 4 KiB that nginx takes from a server by default. */
#define MAX_NOTE_BYTES 3072
#define MORE_NOTES "There are more notes than these; ask for JSON to see them."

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

void tw_response_add_notes(tw_response *response, const tw_notes *notes) {
    tw_buffer *out = &response->notes;
    for (size_t i = 0; i < notes->count; i++) {
        size_t start = out->size;
        for (const char *c = notes->text[i]; *c; c++) {
            unsigned char byte = (unsigned char)*c;
            tw_buffer_printf(out, byte < ' ' || byte > '~' || byte == '%' ? "%%%02X" : "%c", byte);
        }
        tw_buffer_add(out, "", 1);
        if (out->size > MAX_NOTE_BYTES) {
            out->size = start;
            tw_buffer_add(out, MORE_NOTES, sizeof MORE_NOTES);
            break;
        }
    }
    if (out->failed) {
        tw_response_reject_memory(response);
    }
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
