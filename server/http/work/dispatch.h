/* One /v1 request on its way from a document to an answer, within the limits on time and memory.
 * Only the network thread that owns the request calls these. */
#ifndef TW_HTTP_DISPATCH_H
#define TW_HTTP_DISPATCH_H

#include "api/api.h"
#include "http/response.h"
#include "http/service.h"

/* Start from {0}, and set the first four. */
typedef struct tw_dispatch {
    tw_service *service;
    tw_response *response;
    void (*wake)(void *owner); /* called on a lane's thread when its step is over */
    void *owner;

    tw_request request; /* the owner fills in the route and the parameters */
    tw_buffer document;
    size_t reserved_bytes; /* in the ledger */
    tw_job *job;
    bool answered;
    double seconds_used;

    tw_task task;
    tw_thread_pool *lane;
    double queued_at;
    atomic_bool cancelled;
} tw_dispatch;

/* Adds to the document, or refuses the answer if there is no memory for it. */
void tw_dispatch_receive(tw_dispatch *dispatch, const char *bytes, size_t count);

/* Does what is quick. True if the answer is now ready or refused. False if a step has gone to a
 * lane: call this again after `wake`, and until then call only the next two. */
bool tw_dispatch_advance(tw_dispatch *dispatch);

/* Asks the work to stop. True if it had not started: there will then be no `wake`. */
bool tw_dispatch_cancel(tw_dispatch *dispatch);

/* True, with the answer refused and no `wake` to come, if it has waited too long for a thread. */
bool tw_dispatch_expire(tw_dispatch *dispatch, double now);

/* Frees the document and the job. The account then stands for `bytes` of answer. */
void tw_dispatch_release(tw_dispatch *dispatch, size_t bytes);

#endif
