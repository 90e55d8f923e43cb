/* An order has two steps, preparing the job and running it, and each has an estimate. A cheap step
 * is done on the network thread, which saves two hand-offs. If it proves slow after all it is
 * stopped, and started again in a lane. Memory is set aside just before a step runs, so a step that
 * waits holds only its input. */
#include "http/work/dispatch.h"

#include "http/clock.h"
#include "http/protocol/gzip.h"

#include <math.h>
#include <poll.h>
#include <stdio.h>

/* Every other connection on a network thread waits while it works: a step is tried there if it is
 * expected to take less than the first, and stopped after the second. */
#define QUICK_SECONDS 0.005
#define QUICK_LIMIT_SECONDS 0.010
/* What a person would still call immediate. */
#define SHORT_SECONDS 0.1
/* A few times what reading the largest document takes. */
#define MEMORY_WAIT_SECONDS 0.75
#define MEMORY_RETRY_MILLISECONDS 5

static double time_allowed(const tw_dispatch *dispatch) {
    return dispatch->service->options.limits.max[TW_LIMIT_SECONDS];
}

typedef struct stopwatch {
    const atomic_bool *cancelled;
    double started, deadline;
    bool quick;
    double processor_limit; /* 0 until it is needed */
} stopwatch;

/* The quick limit is in processor time, so that a busy machine does not send small requests to the
 * lanes. That clock is a system call, which most steps end too soon to make. */
static bool time_is_up(void *context) {
    stopwatch *watch = context;
    double now = tw_now();
    if (now > watch->deadline || atomic_load(watch->cancelled)) {
        return true;
    }
    if (!watch->quick || now < watch->started + QUICK_SECONDS) {
        return false;
    }
    double processor = tw_clock_seconds(CLOCK_THREAD_CPUTIME_ID);
    if (watch->processor_limit == 0) {
        watch->processor_limit = processor + QUICK_LIMIT_SECONDS - QUICK_SECONDS;
    }
    return processor > watch->processor_limit;
}

static tw_cost preparing_cost(const tw_request *request) {
    size_t size = request->body_size;
    for (size_t i = 0; i < request->parameter_count; i++) {
        size += request->parameters[i].value_length;
    }
    return tw_cost_add(tw_job_prepare_cost(size), (tw_cost){.bytes = (double)size});
}

static tw_cost step_cost(const tw_dispatch *dispatch) {
    if (!dispatch->job) {
        return preparing_cost(&dispatch->request);
    }
    tw_cost cost = tw_job_cost(dispatch->job);
    return dispatch->response->wants_gzip ? tw_gzip_cost(cost) : cost;
}

static double step_fraction(const tw_dispatch *dispatch) {
    return dispatch->job ? TW_JOB_FRACTION : TW_DOCUMENT_FRACTION;
}

static bool hold(tw_dispatch *dispatch, double bytes, double fraction) {
    tw_memory_quota *quota = &dispatch->service->quota;
    if (tw_quota_try_reserve(quota, &dispatch->reserved_bytes, bytes, fraction)) {
        return true;
    }
    tw_response_reject(dispatch->response, 503, "The service is too busy to spare the memory",
                       "max-memory", quota->limit, "bytes for all requests");
    return false;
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
        hold(dispatch, size, TW_DOCUMENT_FRACTION)) {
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

static void prepare(tw_dispatch *dispatch, const tw_cancel *cancel) {
    if (!dispatch->request.body) {
        dispatch->request.body = "";
    }
    dispatch->job = tw_job_prepare(&dispatch->request, &dispatch->service->options.limits, cancel,
                                   &dispatch->response->problem);
    if (dispatch->job) {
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
        tw_response_compress(response);
        tw_dispatch_release(dispatch, response->body.size);
    } else {
        tw_buffer_free(&response->body);
    }
}

/* False if the step was too slow to be quick, and is still to be done. */
static bool take_step(tw_dispatch *dispatch, bool quick) {
    size_t held = dispatch->reserved_bytes;
    if (!hold(dispatch, step_cost(dispatch).bytes, step_fraction(dispatch))) {
        return true;
    }
    stopwatch watch = {.cancelled = &dispatch->cancelled, .started = tw_now(), .quick = quick};
    watch.deadline = watch.started + time_allowed(dispatch) - dispatch->seconds_used;
    tw_cancel cancel = {time_is_up, &watch};
    if (dispatch->job) {
        run(dispatch, &cancel);
    } else {
        prepare(dispatch, &cancel);
    }
    double now = tw_now();
    dispatch->seconds_used += now - watch.started;
    if (!dispatch->response->problem.stopped) {
        return true;
    }
    if (quick && now <= watch.deadline) {
        dispatch->response->problem = (tw_problem){0};
        tw_quota_set(&dispatch->service->quota, &dispatch->reserved_bytes, held);
        return false;
    }
    const tw_limit_info *limit = &tw_limit_table[TW_LIMIT_SECONDS];
    tw_response_reject(dispatch->response, 503, "The work ran out of time", limit->flag,
                       time_allowed(dispatch), limit->meaning);
    return true;
}

/* Reading a large document holds much memory for a moment, so a shortage is worth a short wait. */
static void take_slow_step(void *context) {
    tw_dispatch *dispatch = context;
    double give_up_at = tw_now() + MEMORY_WAIT_SECONDS;
    while (!tw_quota_try_reserve(&dispatch->service->quota, &dispatch->reserved_bytes,
                                 step_cost(dispatch).bytes, step_fraction(dispatch)) &&
           tw_now() < give_up_at && !atomic_load(&dispatch->cancelled)) {
        poll(NULL, 0, MEMORY_RETRY_MILLISECONDS);
    }
    take_step(dispatch, false);
}

static void wake_owner(void *context) {
    const tw_dispatch *dispatch = context;
    dispatch->wake(dispatch->owner);
}

static void suggest_retry(tw_dispatch *dispatch) {
    double wait = tw_pool_measure(dispatch->lane).wait_seconds;
    dispatch->response->retry_after = fmin(wait, time_allowed(dispatch));
}

static bool enqueue(tw_dispatch *dispatch, tw_cost cost) {
    tw_lane name = TW_LANE_CHECK;
    if (dispatch->job) {
        name = cost.seconds <= SHORT_SECONDS ? TW_LANE_SHORT : TW_LANE_LONG;
    }
    dispatch->lane = dispatch->service->lanes[name];
    dispatch->queued_at = tw_now();
    dispatch->task =
        (tw_task){.run = take_slow_step, .done = wake_owner, .context = dispatch, .cost = cost};
    if (tw_pool_submit(dispatch->lane, &dispatch->task)) {
        return true;
    }
    tw_response_reject(dispatch->response, 503, "The service is too busy: its queue is full",
                       "max-queue", dispatch->service->options.max_queue, "long jobs waiting");
    suggest_retry(dispatch);
    return false;
}

bool tw_dispatch_advance(tw_dispatch *dispatch) {
    while (!dispatch->answered && !tw_response_rejected(dispatch->response)) {
        tw_cost cost = step_cost(dispatch);
        if (!could_fit(dispatch, cost.bytes, step_fraction(dispatch))) {
            break;
        }
        bool taken = cost.seconds <= QUICK_SECONDS && take_step(dispatch, true);
        if (!taken && enqueue(dispatch, cost)) {
            return false;
        }
    }
    return true;
}

bool tw_dispatch_cancel(tw_dispatch *dispatch) {
    atomic_store(&dispatch->cancelled, true);
    return tw_pool_withdraw(dispatch->lane, &dispatch->task);
}

bool tw_dispatch_expire(tw_dispatch *dispatch, double now) {
    if (now < dispatch->queued_at + time_allowed(dispatch) ||
        !tw_pool_withdraw(dispatch->lane, &dispatch->task)) {
        return false;
    }
    tw_response_reject(
        dispatch->response, 503, "The service is too busy: the work could not start in time",
        tw_limit_table[TW_LIMIT_SECONDS].flag, time_allowed(dispatch), "seconds of waiting");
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
