#include "http/work/thread_pool.h"

#include "http/clock.h"
#include "http/work/thread.h"

#include <assert.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>

/* After a task this large the heap is released at once. Otherwise each busy thread could keep as
 * much, which the memory quota would know nothing of. */
#define LARGE_TASK_BYTES (128.0 * 1024 * 1024)

struct tw_thread_pool {
    tw_pool_config config;
    int base_niceness;    /* the process's */
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t changed;
    pthread_cond_t stop; /* for threads that take no more tasks */
    TAILQ_HEAD(, tw_task) queue;
    size_t waiting, running, demoted, overruns;
    double waiting_seconds;
    bool stopping;
    size_t thread_count; /* they are detached, since a demoted one ends with its task */
};

static void dequeue(tw_thread_pool *pool, tw_task *task) {
    assert(task->waiting && pool->waiting > 0);
    TAILQ_REMOVE(&pool->queue, task, link);
    task->waiting = false;
    pool->waiting--;
    pool->waiting_seconds = pool->waiting > 0 ? pool->waiting_seconds - task->cost.seconds : 0;
}

/* Waits for a task; NULL when the pool stops. `worked` says that the heap may need releasing. */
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

/* On Linux this concerns the calling thread alone. Without privilege it can only be raised. */
static void set_niceness(const tw_thread_pool *pool, int niceness) {
    setpriority(PRIO_PROCESS, 0, pool->base_niceness + niceness);
}

/* False if the task was demoted: the thread cannot regain its priority, and has been replaced. */
static bool run_task(tw_thread_pool *pool, tw_task *task) {
    task->run(task->context);
    bool demoted = task->demoted;
    bool large = task->cost.bytes > LARGE_TASK_BYTES;
    pthread_mutex_lock(&pool->lock);
    --*(demoted ? &pool->demoted : &pool->running);
    pthread_mutex_unlock(&pool->lock);
    task->done(task->context);
    if (large) {
        tw_heap_release();
    }
    return !demoted;
}

/* A demoted thread's answer is on its heap until it has been sent, and no other thread can shrink
 * that heap. */
static void release_heap_when_idle(tw_thread_pool *pool) {
    struct timespec idle_at = tw_clock_after(CLOCK_MONOTONIC, TW_IDLE_SECONDS);
    pthread_mutex_lock(&pool->lock);
    while (!pool->stopping &&
           pthread_cond_clockwait(&pool->stop, &pool->lock, CLOCK_MONOTONIC, &idle_at) == 0) {
    }
    pthread_mutex_unlock(&pool->lock);
    tw_heap_release();
}

static void *serve(void *context) {
    tw_thread_pool *pool = context;
    set_niceness(pool, pool->config.niceness);
    tw_task *task = take(pool, false);
    while (task && run_task(pool, task)) {
        task = take(pool, true);
    }
    release_heap_when_idle(pool);
    pthread_mutex_lock(&pool->lock);
    pool->thread_count--;
    pthread_cond_broadcast(&pool->changed);
    pthread_mutex_unlock(&pool->lock);
    return NULL;
}

/* Call with the lock held. */
static bool add_thread(tw_thread_pool *pool) {
    pthread_t thread;
    if (!tw_thread_start(&thread, pool->config.name, serve, pool)) {
        return false;
    }
    pthread_detach(thread);
    pool->thread_count++;
    return true;
}

tw_thread_pool *tw_pool_start(tw_pool_config config) {
    tw_thread_pool *pool = malloc(sizeof *pool);
    if (!pool) {
        return NULL;
    }
    *pool = (tw_thread_pool){
        .config = config,
        .base_niceness = getpriority(PRIO_PROCESS, 0),
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
        .stop = PTHREAD_COND_INITIALIZER,
    };
    TAILQ_INIT(&pool->queue);
    bool started = true;
    pthread_mutex_lock(&pool->lock);
    while (started && pool->thread_count < config.threads) {
        started = add_thread(pool);
    }
    pthread_mutex_unlock(&pool->lock);
    if (!started) {
        tw_pool_stop(pool);
        return NULL;
    }
    return pool;
}

void tw_pool_stop(tw_thread_pool *pool) {
    if (!pool) {
        return;
    }
    pthread_mutex_lock(&pool->lock);
    pool->stopping = true;
    pthread_cond_broadcast(&pool->stop);
    pthread_cond_broadcast(&pool->changed);
    while (pool->thread_count > 0) {
        pthread_cond_wait(&pool->changed, &pool->lock);
    }
    pthread_mutex_unlock(&pool->lock);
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

bool tw_pool_demote(tw_thread_pool *pool, tw_task *task) {
    pthread_mutex_lock(&pool->lock);
    assert(!task->waiting && !task->demoted && pool->running > 0);
    pool->overruns++;
    /* The new thread inherits this one's niceness, so it is started first. */
    task->demoted = pool->demoted < pool->config.threads && add_thread(pool);
    if (task->demoted) {
        pool->running--;
        pool->demoted++;
    }
    pthread_mutex_unlock(&pool->lock);
    if (task->demoted) {
        set_niceness(pool, pool->config.demoted_niceness);
    }
    return task->demoted;
}

tw_pool_load tw_pool_measure(tw_thread_pool *pool) {
    pthread_mutex_lock(&pool->lock);
    tw_pool_load load = {
        .name = pool->config.name,
        .waiting = pool->waiting,
        .running = pool->running,
        .demoted = pool->demoted,
        .overruns = pool->overruns,
        .wait_seconds = fmax(0, pool->waiting_seconds / (double)pool->config.threads),
    };
    pthread_mutex_unlock(&pool->lock);
    return load;
}
