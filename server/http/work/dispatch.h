/* Schedules the two steps of a /v1 request, preparing its job and running it, within the limits on
 * time and memory. Only the network thread that owns the request calls these. */
#ifndef TW_HTTP_WORK_DISPATCH_H
#define TW_HTTP_WORK_DISPATCH_H

#include "api/api.h"
#include "http/response.h"
#include "http/service.h"

/* Where the next step may run, whatever its estimate says. */
typedef enum tw_affinity {
    TW_AFFINITY_ANY_THREAD,
    TW_AFFINITY_ANY_LANE,
    TW_AFFINITY_LONG_LANE,
} tw_affinity;

/* Start from {0}, and set the first five. */
typedef struct tw_dispatch {
    tw_service *service;
    tw_response *response;
    int socket;                /* the client's, for tw_crash_blame */
    void (*wake)(void *owner); /* called on a lane's thread when its step is over */
    void *owner;

    tw_request request; /* the owner fills in the route and the parameters */
    tw_buffer document;
    size_t reserved_bytes; /* of the memory quota */
    tw_job *job;
    bool answered;
    tw_affinity affinity;
    double deadline; /* 0 until the request is whole */

    tw_task task;
    tw_lane lane;
    double latest_start;
    atomic_bool cancelled;
} tw_dispatch;

/* Adds to the document, or rejects the request if there is no memory for it. */
void tw_dispatch_receive(tw_dispatch *dispatch, const char *bytes, size_t count);

/* Runs the steps that are quick; the first call starts the deadline. True if the response is now
 * ready or rejected. False if a step has gone to a lane: call this again after `wake`, and until
 * then call only the next two. */
bool tw_dispatch_advance(tw_dispatch *dispatch);

/* Asks the work to stop. True if it had not started: there will then be no `wake`. */
bool tw_dispatch_cancel(tw_dispatch *dispatch);

/* True, with the request rejected and no `wake` to come, if it has waited too long for a thread. */
bool tw_dispatch_expire(tw_dispatch *dispatch, double now);

/* Frees the document and the job, and keeps `bytes` reserved for the response. */
void tw_dispatch_release(tw_dispatch *dispatch, size_t bytes);

#endif
