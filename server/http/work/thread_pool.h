/* A bounded queue of tasks, first come first served, with threads of its own. */
#ifndef TW_HTTP_WORK_THREAD_POOL_H
#define TW_HTTP_WORK_THREAD_POOL_H

#include "base/cost.h"

#include <stdbool.h>
#include <stddef.h>
#include <sys/queue.h>

typedef struct tw_task {
    void (*run)(void *context);
    /* Follows `run`, once the pool can take another task. The pool then leaves this one alone. */
    void (*done)(void *context);
    void *context;
    tw_cost cost; /* expected */
    /* The rest is the pool's. */
    TAILQ_ENTRY(tw_task) link;
    bool waiting, demoted;
} tw_task;

typedef struct tw_pool_config {
    const char *name; /* a constant */
    size_t threads;
    size_t queue_capacity;          /* for tasks beyond those that the threads are running */
    int niceness, demoted_niceness; /* added to the process's own */
} tw_pool_config;

typedef struct tw_pool_load {
    const char *name;
    size_t waiting, running, demoted;
    size_t overruns;     /* calls of tw_pool_demote so far */
    double wait_seconds; /* expected, for a task that joins now */
} tw_pool_load;

typedef struct tw_thread_pool tw_thread_pool;

tw_thread_pool *tw_pool_start(tw_pool_config config);

/* Runs the tasks that are left, and frees the pool. Takes NULL too. */
void tw_pool_stop(tw_thread_pool *pool);

/* False if the queue is full. */
bool tw_pool_submit(tw_thread_pool *pool, tw_task *task);

/* Takes a task back. False if it has started. */
bool tw_pool_withdraw(tw_thread_pool *pool, tw_task *task);

/* Called by a running task that is taking too long. It goes on at a lower priority, and a new
 * thread serves the queue in its stead. False, with nothing changed, if `threads` tasks are demoted
 * already or no thread can be started. */
bool tw_pool_demote(tw_thread_pool *pool, tw_task *task);

tw_pool_load tw_pool_measure(tw_thread_pool *pool);

#endif
