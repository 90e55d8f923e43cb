/* Times two ways to split a form that is already in memory: ours, and libmicrohttpd's post
 * processor. That needs a live connection, so this serves one request on loopback, and answers it
 * with the least milliseconds of each. It prints its port first. */
#include "api/input/multipart.h"
#include "http/clock.h"

#include <arpa/inet.h>
#include <math.h>
#include <microhttpd.h>
#include <stdio.h>

#define ROUNDS 7
#define POST_BUFFER_SIZE 65536

/* A reader needs a part in one piece. */
static enum MHD_Result collect(void *value, enum MHD_ValueKind kind, const char *key,
                               const char *filename, const char *type, const char *encoding,
                               const char *data, uint64_t offset, size_t size) {
    (void)kind, (void)key, (void)filename, (void)type, (void)encoding, (void)offset;
    tw_buffer_add(value, data, size);
    return MHD_YES;
}

static enum MHD_Result answer(struct MHD_Connection *connection, const tw_buffer *body) {
    double ours = INFINITY;
    double theirs = INFINITY;
    bool same = true;
    for (int round = 0; round < ROUNDS; round++) {
        tw_parameter parts[TW_MAX_PARTS];
        size_t count;
        tw_buffer value = {0};
        double start = tw_now();
        bool split =
            tw_multipart_read((tw_text){body->data, body->size}, parts, &count, &(tw_problem){0});
        double middle = tw_now();
        struct MHD_PostProcessor *processor =
            MHD_create_post_processor(connection, POST_BUFFER_SIZE, collect, &value);
        MHD_post_process(processor, body->data, body->size);
        MHD_destroy_post_processor(processor);
        ours = fmin(ours, middle - start);
        theirs = fmin(theirs, tw_now() - middle);
        same = same && split && count == 1 && parts->value_length == value.size &&
               memcmp(parts->value, value.data, value.size) == 0;
        tw_buffer_free(&value);
    }
    char text[80];
    int length = snprintf(text, sizeof text, "[%.2f, %.2f]", 1e3 * ours, 1e3 * theirs);
    struct MHD_Response *response =
        MHD_create_response_from_buffer((size_t)length, text, MHD_RESPMEM_MUST_COPY);
    enum MHD_Result queued = MHD_queue_response(connection, same ? 200 : 500, response);
    MHD_destroy_response(response);
    return queued;
}

static enum MHD_Result serve(void *body, struct MHD_Connection *connection, const char *url,
                             const char *method, const char *version, const char *data,
                             size_t *size, void **started) {
    (void)url, (void)method, (void)version;
    if (*started && *size == 0) {
        return answer(connection, body);
    }
    *started = body;
    tw_buffer_add(body, data, *size);
    *size = 0;
    return MHD_YES;
}

int main(void) {
    tw_buffer body = {0};
    struct sockaddr_in address = {AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
    struct MHD_Daemon *daemon =
        MHD_start_daemon(MHD_USE_INTERNAL_POLLING_THREAD, 0, NULL, NULL, serve, &body,
                         MHD_OPTION_SOCK_ADDR, &address, MHD_OPTION_END);
    if (!daemon) {
        return 1;
    }
    printf("%u\n", MHD_get_daemon_info(daemon, MHD_DAEMON_INFO_BIND_PORT)->port);
    fflush(stdout);
    getchar(); /* until the benchmark closes its end */
    MHD_stop_daemon(daemon);
    tw_buffer_free(&body);
    return 0;
}
