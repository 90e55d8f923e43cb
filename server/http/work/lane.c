#include "http/work/lane.h"

#include "http/clock.h"
#include "http/work/thread.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>

/* After a task this large the heap is released at once. Otherwise each busy thread could keep as
 * much, which the ledger would know nothing of. */
#define LARGE_TASK_BYTES (128.0 * 1024 * 1024)

struct tw_lane {
    tw_lane_plan plan;
    pthread_mutex_t lock; /* guards the queue and the counts */
    pthread_cond_t changed;
    TAILQ_HEAD(, tw_task) queue;
    size_t waiting, running;
    double waiting_seconds;
    bool stopping;
    size_t thread_count;
    pthread_t threads[];
};

static void dequeue(tw_lane *lane, tw_task *task) {
    TAILQ_REMOVE(&lane->queue, task, link);
    task->waiting = false;
    lane->waiting--;
    lane->waiting_seconds = lane->waiting > 0 ? lane->waiting_seconds - task->cost.seconds : 0;
}

/* Waits for a task, or gives NULL when the lane stops. `worked` says that the heap has been used.
 */
static tw_task *take(tw_lane *lane, bool worked) {
    struct timespec idle_at = tw_clock_after(CLOCK_MONOTONIC, TW_IDLE_SECONDS);
    pthread_mutex_lock(&lane->lock);
    while (lane->waiting == 0 && !lane->stopping) {
        if (!worked) {
            pthread_cond_wait(&lane->changed, &lane->lock);
        } else if (pthread_cond_clockwait(&lane->changed, &lane->lock, CLOCK_MONOTONIC, &idle_at) ==
                   ETIMEDOUT) {
            worked = false;
            pthread_mutex_unlock(&lane->lock);
            tw_heap_release();
            pthread_mutex_lock(&lane->lock);
        }
    }
    tw_task *task = TAILQ_FIRST(&lane->queue);
    if (task) {
        dequeue(lane, task);
        lane->running++;
    }
    pthread_mutex_unlock(&lane->lock);
    return task;
}

static void *serve(void *context) {
    tw_lane *lane = context;
    /* On Linux this concerns the calling thread alone. If it is forbidden, we only lose latency. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + lane->plan.niceness);
    for (tw_task *task = take(lane, false); task; task = take(lane, true)) {
        task->run(task->context);
        pthread_mutex_lock(&lane->lock);
        lane->running--;
        pthread_mutex_unlock(&lane->lock);
        bool large = task->cost.bytes > LARGE_TASK_BYTES;
        task->done(task->context);
        if (large) {
            tw_heap_release();
        }
    }
    return NULL;
}

tw_lane *tw_lane_start(tw_lane_plan plan) {
    tw_lane *lane = malloc(sizeof *lane + plan.threads * sizeof(pthread_t));
    if (!lane) {
        return NULL;
    }
    *lane = (tw_lane){
        .plan = plan,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
    };
    TAILQ_INIT(&lane->queue);
    for (; lane->thread_count < plan.threads; lane->thread_count++) {
        if (!tw_thread_start(&lane->threads[lane->thread_count], plan.name, serve, lane)) {
            tw_lane_stop(lane);
            return NULL;
        }
    }
    return lane;
}

void tw_lane_stop(tw_lane *lane) {
    if (!lane) {
        return;
    }
    pthread_mutex_lock(&lane->lock);
    lane->stopping = true;
    pthread_cond_broadcast(&lane->changed);
    pthread_mutex_unlock(&lane->lock);
    for (size_t i = 0; i < lane->thread_count; i++) {
        pthread_join(lane->threads[i], NULL);
    }
    free(lane);
}

bool tw_lane_add(tw_lane *lane, tw_task *task) {
    pthread_mutex_lock(&lane->lock);
    bool room = lane->waiting + lane->running < lane->plan.threads + lane->plan.places;
    if (room) {
        TAILQ_INSERT_TAIL(&lane->queue, task, link);
        task->waiting = true;
        lane->waiting++;
        lane->waiting_seconds += task->cost.seconds;
        pthread_cond_signal(&lane->changed);
    }
    pthread_mutex_unlock(&lane->lock);
    return room;
}

bool tw_lane_withdraw(tw_lane *lane, tw_task *task) {
    pthread_mutex_lock(&lane->lock);
    bool waiting = task->waiting;
    if (waiting) {
        dequeue(lane, task);
    }
    pthread_mutex_unlock(&lane->lock);
    return waiting;
}

tw_lane_load tw_lane_measure(tw_lane *lane) {
    pthread_mutex_lock(&lane->lock);
    tw_lane_load load = {
        .name = lane->plan.name,
        .waiting = lane->waiting,
        .running = lane->running,
        .wait_seconds = fmax(0, lane->waiting_seconds / (double)lane->plan.threads),
    };
    pthread_mutex_unlock(&lane->lock);
    return load;
}
