/* An order has two steps, preparing the job and running it, and each has an estimate. A cheap step
 * is done on the network thread, which saves two hand-offs. If it proves slow after all it is
 * stopped, and started again in a lane. Memory is set aside just before a step runs, so a step that
 * waits holds only its input. */
#include "http/work/order.h"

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

static double time_allowed(const tw_order *order) {
    return order->service->options.limits.max[TW_LIMIT_SECONDS];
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
    double processor = tw_clock_read(CLOCK_THREAD_CPUTIME_ID);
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

static tw_cost step_cost(const tw_order *order) {
    if (!order->job) {
        return preparing_cost(&order->request);
    }
    tw_cost cost = tw_job_cost(order->job);
    return order->answer->wants_gzip ? tw_gzip_cost(cost) : cost;
}

static double step_share(const tw_order *order) {
    return order->job ? TW_SHARE_FOR_JOBS : TW_SHARE_FOR_DOCUMENTS;
}

static bool hold(tw_order *order, double bytes, double share) {
    tw_ledger *ledger = &order->service->ledger;
    if (tw_ledger_ask(ledger, &order->account, bytes, share)) {
        return true;
    }
    tw_answer_refuse(order->answer, 503, "The service is too busy to spare the memory",
                     "max-memory", ledger->limit, "bytes for all requests");
    return false;
}

/* Refuses a step that would not fit even in an idle service, since trying again cannot help. */
static bool could_fit(tw_order *order, double bytes, double share) {
    double limit = order->service->ledger.limit;
    if (bytes <= limit * share) {
        return true;
    }
    char cause[160];
    snprintf(cause, sizeof cause,
             "This request may need %.0f bytes of memory, and one may take %.0f%% of the whole",
             bytes, 100 * share);
    tw_answer_refuse(order->answer, 422, cause, "max-memory", limit, "bytes for all requests");
    return false;
}

void tw_order_receive(tw_order *order, const char *bytes, size_t count) {
    double size = (double)(order->document.size + count);
    if (could_fit(order, size, TW_SHARE_FOR_DOCUMENTS) &&
        hold(order, size, TW_SHARE_FOR_DOCUMENTS)) {
        tw_buffer_add(&order->document, bytes, count);
        order->request.body = order->document.data;
        order->request.body_size = order->document.size;
        if (order->document.failed) {
            tw_answer_refuse_memory(order->answer);
        }
    }
    if (tw_answer_refused(order->answer)) {
        tw_order_settle(order, 0);
    }
}

static void prepare(tw_order *order, const tw_cancel *cancel) {
    if (!order->request.body) {
        order->request.body = "";
    }
    order->job = tw_job_prepare(&order->request, &order->service->options.limits, cancel,
                                &order->answer->problem);
    if (order->job) {
        tw_buffer_free(&order->document);
        /* What the job holds while it waits is part of both estimates. */
        double held = fmin((double)order->account, tw_job_cost(order->job).bytes);
        tw_ledger_set(&order->service->ledger, &order->account, (size_t)held);
    }
}

static void run(tw_order *order, const tw_cancel *cancel) {
    tw_answer *answer = order->answer;
    order->answered = tw_job_run(order->job, cancel, &answer->body, &answer->problem);
    if (order->answered) {
        tw_answer_compress(answer);
        tw_order_settle(order, answer->body.size);
    } else {
        tw_buffer_free(&answer->body);
    }
}

/* False if the step was too slow to be quick, and is still to be done. */
static bool take_step(tw_order *order, bool quick) {
    size_t held = order->account;
    if (!hold(order, step_cost(order).bytes, step_share(order))) {
        return true;
    }
    stopwatch watch = {.cancelled = &order->cancelled, .started = tw_now(), .quick = quick};
    watch.deadline = watch.started + time_allowed(order) - order->seconds_used;
    tw_cancel cancel = {time_is_up, &watch};
    if (order->job) {
        run(order, &cancel);
    } else {
        prepare(order, &cancel);
    }
    double now = tw_now();
    order->seconds_used += now - watch.started;
    if (!order->answer->problem.stopped) {
        return true;
    }
    if (quick && now <= watch.deadline) {
        order->answer->problem = (tw_problem){0};
        tw_ledger_set(&order->service->ledger, &order->account, held);
        return false;
    }
    const tw_limit_info *limit = &tw_limit_table[TW_LIMIT_SECONDS];
    tw_answer_refuse(order->answer, 503, "The work ran out of time", limit->flag,
                     time_allowed(order), limit->meaning);
    return true;
}

/* Reading a large document holds much memory for a moment, so a shortage is worth a short wait. */
static void take_slow_step(void *context) {
    tw_order *order = context;
    double give_up_at = tw_now() + MEMORY_WAIT_SECONDS;
    while (!tw_ledger_ask(&order->service->ledger, &order->account, step_cost(order).bytes,
                          step_share(order)) &&
           tw_now() < give_up_at && !atomic_load(&order->cancelled)) {
        poll(NULL, 0, MEMORY_RETRY_MILLISECONDS);
    }
    take_step(order, false);
}

static void wake_owner(void *context) {
    const tw_order *order = context;
    order->wake(order->owner);
}

static void suggest_retry(tw_order *order) {
    double wait = tw_lane_measure(order->lane).wait_seconds;
    order->answer->retry_after = fmin(wait, time_allowed(order));
}

static bool enqueue(tw_order *order, tw_cost cost) {
    tw_lane_name name = TW_LANE_CHECK;
    if (order->job) {
        name = cost.seconds <= SHORT_SECONDS ? TW_LANE_SHORT : TW_LANE_LONG;
    }
    order->lane = order->service->lanes[name];
    order->queued_at = tw_now();
    order->task =
        (tw_task){.run = take_slow_step, .done = wake_owner, .context = order, .cost = cost};
    if (tw_lane_add(order->lane, &order->task)) {
        return true;
    }
    tw_answer_refuse(order->answer, 503, "The service is too busy: its queue is full", "max-queue",
                     order->service->options.max_queue, "long jobs waiting");
    suggest_retry(order);
    return false;
}

bool tw_order_advance(tw_order *order) {
    while (!order->answered && !tw_answer_refused(order->answer)) {
        tw_cost cost = step_cost(order);
        if (!could_fit(order, cost.bytes, step_share(order))) {
            break;
        }
        bool taken = cost.seconds <= QUICK_SECONDS && take_step(order, true);
        if (!taken && enqueue(order, cost)) {
            return false;
        }
    }
    return true;
}

bool tw_order_cancel(tw_order *order) {
    atomic_store(&order->cancelled, true);
    return tw_lane_withdraw(order->lane, &order->task);
}

bool tw_order_expire(tw_order *order, double now) {
    if (now < order->queued_at + time_allowed(order) ||
        !tw_lane_withdraw(order->lane, &order->task)) {
        return false;
    }
    tw_answer_refuse(
        order->answer, 503, "The service is too busy: the work could not start in time",
        tw_limit_table[TW_LIMIT_SECONDS].flag, time_allowed(order), "seconds of waiting");
    suggest_retry(order);
    return true;
}

void tw_order_settle(tw_order *order, size_t bytes) {
    if (order->job) {
        tw_job_free(order->job);
        order->job = NULL;
    }
    tw_buffer_free(&order->document);
    tw_ledger_set(&order->service->ledger, &order->account, bytes);
}
