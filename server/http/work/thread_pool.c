#include "http/work/thread_pool.h"

#include "http/clock.h"
#include "http/work/thread.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>

/* After a task this large the heap is released at once. Otherwise each busy thread could keep as
 * much, which the ledger would know nothing of. */
#define LARGE_TASK_BYTES (128.0 * 1024 * 1024)

struct tw_thread_pool {
    tw_pool_config config;
    pthread_mutex_t lock; /* guards the queue and the counts */
    pthread_cond_t changed;
    TAILQ_HEAD(, tw_task) queue;
    size_t waiting, running;
    double waiting_seconds;
    bool stopping;
    size_t thread_count;
    pthread_t threads[];
};

static void dequeue(tw_thread_pool *pool, tw_task *task) {
    TAILQ_REMOVE(&pool->queue, task, link);
    task->waiting = false;
    pool->waiting--;
    pool->waiting_seconds = pool->waiting > 0 ? pool->waiting_seconds - task->cost.seconds : 0;
}

/* Waits for a task, or gives NULL when the lane stops. `worked` says that the heap has been used.
 */
static tw_task *take(tw_thread_pool *pool, bool worked) {
    struct timespec idle_at = tw_clock_after(CLOCK_MONOTONIC, TW_IDLE_SECONDS);
    pthread_mutex_lock(&pool->lock);
    while (pool->waiting == 0 && !pool->stopping) {
        if (!worked) {
            pthread_cond_wait(&pool->changed, &pool->lock);
        } else if (pthread_cond_clockwait(&pool->changed, &pool->lock, CLOCK_MONOTONIC, &idle_at) ==
                   ETIMEDOUT) {
            worked = false;
            pthread_mutex_unlock(&pool->lock);
            tw_heap_release();
            pthread_mutex_lock(&pool->lock);
        }
    }
    tw_task *task = TAILQ_FIRST(&pool->queue);
    if (task) {
        dequeue(pool, task);
        pool->running++;
    }
    pthread_mutex_unlock(&pool->lock);
    return task;
}

static void *serve(void *context) {
    tw_thread_pool *pool = context;
    /* On Linux this concerns the calling thread alone. If it is forbidden, we only lose latency. */
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + pool->config.niceness);
    for (tw_task *task = take(pool, false); task; task = take(pool, true)) {
        task->run(task->context);
        pthread_mutex_lock(&pool->lock);
        pool->running--;
        pthread_mutex_unlock(&pool->lock);
        bool large = task->cost.bytes > LARGE_TASK_BYTES;
        task->done(task->context);
        if (large) {
            tw_heap_release();
        }
    }
    return NULL;
}

tw_thread_pool *tw_pool_start(tw_pool_config config) {
    tw_thread_pool *pool = malloc(sizeof *pool + config.threads * sizeof(pthread_t));
    if (!pool) {
        return NULL;
    }
    *pool = (tw_thread_pool){
        .config = config,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
    };
    TAILQ_INIT(&pool->queue);
    for (; pool->thread_count < config.threads; pool->thread_count++) {
        if (!tw_thread_start(&pool->threads[pool->thread_count], config.name, serve, pool)) {
            tw_pool_stop(pool);
            return NULL;
        }
    }
    return pool;
}

void tw_pool_stop(tw_thread_pool *pool) {
    if (!pool) {
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->stopping = true;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    for (size_t i = 0; i < pool->thread_count; i++) {
        pthread_join(pool->threads[i], NULL);
    }
    free(pool);
}

bool tw_pool_submit(tw_thread_pool *pool, tw_task *task) {
    pthread_mutex_lock(&pool->lock);
    bool fits = pool->waiting + pool->running < pool->config.threads + pool->config.queue_capacity;
    if (fits) {
        TAILQ_INSERT_TAIL(&pool->queue, task, link);
        task->waiting = true;
        pool->waiting++;
        pool->waiting_seconds += task->cost.seconds;
        pthread_cond_signal(&pool->changed);
    }
    pthread_mutex_unlock(&pool->lock);
    return fits;
}

bool tw_pool_withdraw(tw_thread_pool *pool, tw_task *task) {
    pthread_mutex_lock(&pool->lock);
    bool waiting = task->waiting;
    if (waiting) {
        dequeue(pool, task);
    }
    pthread_mutex_unlock(&pool->lock);
    return waiting;
}

tw_pool_load tw_pool_measure(tw_thread_pool *pool) {
    pthread_mutex_lock(&pool->lock);
    tw_pool_load load = {
        .name = pool->config.name,
        .waiting = pool->waiting,
        .running = pool->running,
        .wait_seconds = fmax(0, pool->waiting_seconds / (double)pool->config.threads),
    };
    pthread_mutex_unlock(&pool->lock);
    return load;
}
