/* Each step has an estimate, which decides where it runs: on the network thread if it is cheap,
 * which saves two hand-offs, and otherwise in a lane. Estimates can be wrong, so wherever short
 * work waits a step also has an allowance of processor time, and gives way when that is spent:
 *
 * - On the network thread it is stopped, and restarted in a lane.
 * - In the check or short lane it is demoted in place, and loses nothing. If too many are demoted
 *   already, it is stopped, and restarted in the long lane.
 *
 * The long lane has no allowance, so a step loses at most those two before it runs to its end.
 * Memory is reserved just before a step runs, so a step that waits holds only its input. */
#include "http/work/dispatch.h"

#include "http/clock.h"
#include "http/protocol/gzip.h"
#include "http/work/crash.h"

#include <assert.h>
#include <math.h>
#include <poll.h>
#include <stdio.h>

/* Every other connection on a network thread waits while it works: a step is tried there if it is
 * expected to take less than the first, and stopped after the second. */
#define QUICK_SECONDS 0.005
#define QUICK_ALLOWANCE_SECONDS 0.010
/* What a person would still call immediate. */
#define SHORT_SECONDS 0.1
/* A step is given this many times its estimate: as its allowance in a lane, and as the time that
 * must be left for it to start. tests/bench/estimates.js measures how often that falls short. */
#define ESTIMATE_MARGIN 2
/* Less would demote small pictures over a few page faults. */
#define MIN_ALLOWANCE_SECONDS 0.05
/* Enough to read the largest JSON document. */
#define MAX_ALLOWANCE_SECONDS 0.5
/* A few times what reading the largest document takes. */
#define MEMORY_WAIT_SECONDS 0.75
#define MEMORY_RETRY_MILLISECONDS 5

static tw_thread_pool *pool_of(const tw_dispatch *dispatch) {
    return dispatch->service->lanes[dispatch->lane];
}

static double time_allowed(const tw_dispatch *dispatch) {
    return dispatch->service->options.limits.max[TW_LIMIT_SECONDS];
}

typedef struct stopwatch {
    tw_dispatch *dispatch;
    bool in_lane;
    double watch_from;      /* the allowance cannot be spent before this moment */
    double processor_limit; /* on the thread's own clock; 0 until it is needed */
    bool gave_way;
} stopwatch;

/* Allowances are in processor time, so that a busy machine does not make steps give way. That clock
 * is a system call, which a step on the network thread makes only once it has run for a while. */
static stopwatch start_stopwatch(tw_dispatch *dispatch, bool in_lane) {
    if (!in_lane) {
        return (stopwatch){dispatch, .watch_from = tw_now() + QUICK_SECONDS};
    }
    double allowance = fmin(ESTIMATE_MARGIN * dispatch->task.cost.seconds, MAX_ALLOWANCE_SECONDS);
    allowance = dispatch->lane == TW_LANE_LONG ? INFINITY : fmax(allowance, MIN_ALLOWANCE_SECONDS);
    return (stopwatch){dispatch, .in_lane = true, .watch_from = tw_now() + allowance,
                       .processor_limit = tw_clock_seconds(CLOCK_THREAD_CPUTIME_ID) + allowance};
}

static bool allowance_is_spent(stopwatch *watch) {
    double processor = tw_clock_seconds(CLOCK_THREAD_CPUTIME_ID);
    if (watch->processor_limit == 0) {
        watch->processor_limit = processor + QUICK_ALLOWANCE_SECONDS - QUICK_SECONDS;
    }
    return processor > watch->processor_limit;
}

static bool must_stop(void *context) {
    stopwatch *watch = context;
    tw_dispatch *dispatch = watch->dispatch;
    double now = tw_now();
    if (now > watch->watch_from && allowance_is_spent(watch)) {
        watch->watch_from = INFINITY;
        watch->gave_way = !watch->in_lane || !tw_pool_demote(pool_of(dispatch), &dispatch->task);
    }
    return watch->gave_way || now > dispatch->deadline || atomic_load(&dispatch->cancelled);
}

static tw_cost step_cost(const tw_dispatch *dispatch) {
    if (!dispatch->job) {
        return tw_job_prepare_cost(&dispatch->request, &dispatch->service->options.limits);
    }
    tw_cost cost = tw_job_cost(dispatch->job);
    return dispatch->response->wants_gzip ? tw_gzip_cost(cost) : cost;
}

static double step_fraction(const tw_dispatch *dispatch) {
    return dispatch->job ? TW_JOB_FRACTION : TW_DOCUMENT_FRACTION;
}

static void reject_as_busy(tw_dispatch *dispatch) {
    tw_response_reject(dispatch->response, 503, "The service is too busy to spare the memory",
                       "max-memory", dispatch->service->quota.limit, "bytes for all requests");
}

static bool reserve(tw_dispatch *dispatch, double bytes, double fraction) {
    bool reserved =
        tw_quota_try_reserve(&dispatch->service->quota, &dispatch->reserved_bytes, bytes, fraction);
    if (!reserved) {
        reject_as_busy(dispatch);
    }
    return reserved;
}

/* Refuses a step that would not fit even in an idle service, since trying again cannot help. */
static bool could_fit(tw_dispatch *dispatch, double bytes, double fraction) {
    double limit = dispatch->service->quota.limit;
    if (bytes <= limit * fraction) {
        return true;
    }
    char cause[160];
    snprintf(cause, sizeof cause,
             "This request may need %.0f bytes of memory, and one may take %.0f%% of the whole",
             bytes, 100 * fraction);
    tw_response_reject(dispatch->response, 422, cause, "max-memory", limit,
                       "bytes for all requests");
    return false;
}

void tw_dispatch_receive(tw_dispatch *dispatch, const char *bytes, size_t count) {
    double size = (double)(dispatch->document.size + count);
    if (could_fit(dispatch, size, TW_DOCUMENT_FRACTION) &&
        reserve(dispatch, size, TW_DOCUMENT_FRACTION)) {
        tw_buffer_add(&dispatch->document, bytes, count);
        dispatch->request.body = dispatch->document.data;
        dispatch->request.body_size = dispatch->document.size;
        if (dispatch->document.failed) {
            tw_response_reject_memory(dispatch->response);
        }
    }
    if (tw_response_rejected(dispatch->response)) {
        tw_dispatch_release(dispatch, 0);
    }
}

/* A reservation that grows while a document is read. */
typedef struct growth {
    tw_dispatch *dispatch;
    double refused; /* the bytes that were not to be had, or 0 */
} growth;

static bool grow(void *context, double bytes) {
    growth *self = context;
    tw_dispatch *dispatch = self->dispatch;
    bool granted = bytes <= (double)dispatch->reserved_bytes ||
                   tw_quota_try_reserve(&dispatch->service->quota, &dispatch->reserved_bytes, bytes,
                                        TW_DOCUMENT_FRACTION);
    self->refused = granted ? 0 : bytes;
    return granted;
}

static void prepare(tw_dispatch *dispatch, const tw_cancel *cancel) {
    if (!dispatch->request.body) {
        dispatch->request.body = "";
    }
    growth memory = {.dispatch = dispatch};
    tw_request request = dispatch->request;
    request.memory = (tw_memory_grant){grow, .context = &memory};
    dispatch->job = tw_job_prepare(&request, &dispatch->service->options.limits, cancel,
                                   &dispatch->response->problem);
    if (memory.refused > 0 && could_fit(dispatch, memory.refused, TW_DOCUMENT_FRACTION)) {
        reject_as_busy(dispatch);
    }
    if (dispatch->job) {
        dispatch->affinity =
            tw_job_needs_worker(dispatch->job) ? TW_AFFINITY_ANY_LANE : TW_AFFINITY_ANY_THREAD;
        tw_buffer_free(&dispatch->document);
        /* What the job holds while it waits is part of both estimates. */
        double held = fmin((double)dispatch->reserved_bytes, tw_job_cost(dispatch->job).bytes);
        tw_quota_set(&dispatch->service->quota, &dispatch->reserved_bytes, (size_t)held);
    }
}

static void run(tw_dispatch *dispatch, const tw_cancel *cancel) {
    tw_response *response = dispatch->response;
    dispatch->answered = tw_job_run(dispatch->job, cancel, &response->body, &response->problem);
    if (dispatch->answered) {
        tw_response_add_notes(response, tw_job_notes(dispatch->job));
        tw_response_compress(response);
        tw_dispatch_release(dispatch, response->body.size);
    } else {
        tw_buffer_free(&response->body);
    }
}

/* Afterwards the step is done, or the request rejected, or the affinity narrower. */
static void take_step(tw_dispatch *dispatch, bool in_lane) {
    size_t held = dispatch->reserved_bytes;
    if (!reserve(dispatch, step_cost(dispatch).bytes, step_fraction(dispatch))) {
        return;
    }
    stopwatch watch = start_stopwatch(dispatch, in_lane);
    tw_cancel cancel = {must_stop, &watch};
    tw_crash_blame(&dispatch->request.route, dispatch->socket);
    if (dispatch->job) {
        run(dispatch, &cancel);
    } else {
        prepare(dispatch, &cancel);
    }
    tw_crash_blame(NULL, -1);
    if (!dispatch->response->problem.stopped) {
        return;
    }
    if (watch.gave_way && tw_now() <= dispatch->deadline) {
        dispatch->affinity = in_lane ? TW_AFFINITY_LONG_LANE : TW_AFFINITY_ANY_LANE;
        dispatch->response->problem = (tw_problem){0};
        tw_quota_set(&dispatch->service->quota, &dispatch->reserved_bytes, held);
        return;
    }
    const tw_limit_info *limit = &tw_limit_table[TW_LIMIT_SECONDS];
    tw_response_reject(dispatch->response, 503, "The work ran out of time", limit->flag,
                       time_allowed(dispatch), limit->meaning);
}

/* Reading a large document holds much memory for a moment, so a shortage is worth a short wait. */
static void take_step_in_lane(void *context) {
    tw_dispatch *dispatch = context;
    double give_up_at = fmin(tw_now() + MEMORY_WAIT_SECONDS, dispatch->deadline);
    while (!tw_quota_try_reserve(&dispatch->service->quota, &dispatch->reserved_bytes,
                                 step_cost(dispatch).bytes, step_fraction(dispatch)) &&
           tw_now() < give_up_at && !atomic_load(&dispatch->cancelled)) {
        poll(NULL, 0, MEMORY_RETRY_MILLISECONDS);
    }
    take_step(dispatch, true);
}

static void wake_owner(void *context) {
    const tw_dispatch *dispatch = context;
    dispatch->wake(dispatch->owner);
}

static void suggest_retry(tw_dispatch *dispatch) {
    double wait = tw_pool_measure(pool_of(dispatch)).wait_seconds;
    dispatch->response->retry_after = fmin(wait, time_allowed(dispatch));
}

static tw_lane lane_for(const tw_dispatch *dispatch, tw_cost cost) {
    if (dispatch->affinity == TW_AFFINITY_LONG_LANE) {
        return TW_LANE_LONG;
    }
    if (!dispatch->job) {
        return TW_LANE_CHECK;
    }
    return cost.seconds <= SHORT_SECONDS ? TW_LANE_SHORT : TW_LANE_LONG;
}

/* A step stops waiting while it could still finish. Otherwise, under overload, each would start
 * just before its deadline, and none would end. It may always wait for half of the time left. */
static bool enqueue(tw_dispatch *dispatch, tw_cost cost) {
    double left = dispatch->deadline - tw_now();
    dispatch->latest_start = dispatch->deadline - fmin(ESTIMATE_MARGIN * cost.seconds, left / 2);
    dispatch->lane = lane_for(dispatch, cost);
    dispatch->task =
        (tw_task){.run = take_step_in_lane, .done = wake_owner, .context = dispatch, .cost = cost};
    if (tw_pool_submit(pool_of(dispatch), &dispatch->task)) {
        return true;
    }
    tw_response_reject(dispatch->response, 503, "The service is too busy: its queue is full",
                       "max-queue", dispatch->service->options.max_queue, "long jobs waiting");
    suggest_retry(dispatch);
    return false;
}

bool tw_dispatch_advance(tw_dispatch *dispatch) {
    assert(!dispatch->task.waiting);
    if (dispatch->deadline == 0) {
        dispatch->deadline = tw_now() + time_allowed(dispatch);
    }
    while (!dispatch->answered && !tw_response_rejected(dispatch->response)) {
        tw_cost cost = step_cost(dispatch);
        if (!could_fit(dispatch, cost.bytes, step_fraction(dispatch))) {
            break;
        }
        if (dispatch->affinity == TW_AFFINITY_ANY_THREAD && cost.seconds <= QUICK_SECONDS) {
            take_step(dispatch, false);
        } else if (enqueue(dispatch, cost)) {
            return false;
        }
    }
    return true;
}

bool tw_dispatch_cancel(tw_dispatch *dispatch) {
    atomic_store(&dispatch->cancelled, true);
    return tw_pool_withdraw(pool_of(dispatch), &dispatch->task);
}

bool tw_dispatch_expire(tw_dispatch *dispatch, double now) {
    if (now < dispatch->latest_start || !tw_pool_withdraw(pool_of(dispatch), &dispatch->task)) {
        return false;
    }
    tw_response_reject(dispatch->response, 503,
                       "The service is too busy: the work could not start in time",
                       tw_limit_table[TW_LIMIT_SECONDS].flag, time_allowed(dispatch),
                       "seconds of waiting and work");
    suggest_retry(dispatch);
    return true;
}

void tw_dispatch_release(tw_dispatch *dispatch, size_t bytes) {
    if (dispatch->job) {
        tw_job_free(dispatch->job);
        dispatch->job = NULL;
    }
    tw_buffer_free(&dispatch->document);
    tw_quota_set(&dispatch->service->quota, &dispatch->reserved_bytes, bytes);
}
