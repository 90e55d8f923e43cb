/* One /v1 request on its way from a document to an answer, within the limits on time and memory.
 * Only the network thread that owns the request calls these. */
#ifndef TW_HTTP_WORK_ORDER_H
#define TW_HTTP_WORK_ORDER_H

#include "api/api.h"
#include "http/answer.h"
#include "http/service.h"

/* Start from {0}, and set the first four. */
typedef struct tw_order {
    tw_service *service;
    tw_answer *answer;
    void (*wake)(void *owner); /* called on a lane's thread when its step is over */
    void *owner;

    tw_request request; /* the owner fills in the route and the parameters */
    tw_buffer document;
    size_t account; /* in the ledger */
    tw_job *job;
    bool answered;
    double seconds_used;

    tw_task task;
    tw_lane *lane;
    double queued_at;
    atomic_bool cancelled;
} tw_order;

/* Adds to the document, or refuses the answer if there is no memory for it. */
void tw_order_receive(tw_order *order, const char *bytes, size_t count);

/* Does what is quick. True if the answer is now ready or refused. False if a step has gone to a
 * lane: call this again after `wake`, and until then call only the next two. */
bool tw_order_advance(tw_order *order);

/* Asks the work to stop. True if it had not started: there will then be no `wake`. */
bool tw_order_cancel(tw_order *order);

/* True, with the answer refused and no `wake` to come, if it has waited too long for a thread. */
bool tw_order_expire(tw_order *order, double now);

/* Frees the document and the job. The account then stands for `bytes` of answer. */
void tw_order_settle(tw_order *order, size_t bytes);

#endif
