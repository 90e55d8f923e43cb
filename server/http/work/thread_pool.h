/* A bounded queue of tasks, first come first served, with threads of its own. */
#ifndef TW_HTTP_THREAD_POOL_H
#define TW_HTTP_THREAD_POOL_H

#include "base/cancel.h"
#include "base/cost.h"

#include <sys/queue.h>

typedef struct tw_task {
    void (*run)(void *context);
    /* Follows `run`, once the lane has room again. The lane does not touch the task after this. */
    void (*done)(void *context);
    void *context;
    tw_cost cost; /* expected */
    /* The rest is the lane's. */
    TAILQ_ENTRY(tw_task) link;
    bool waiting;
} tw_task;

typedef struct tw_pool_config {
    const char *name; /* a constant */
    size_t threads;
    size_t queue_capacity; /* for tasks beyond those that the threads are running */
    int niceness;          /* added to the process's own */
} tw_pool_config;

typedef struct tw_pool_load {
    const char *name;
    size_t waiting, running;
    double wait_seconds; /* expected, for a task that joins now */
} tw_pool_load;

typedef struct tw_thread_pool tw_thread_pool;

tw_thread_pool *tw_pool_start(tw_pool_config config);

/* Runs the tasks that are left. Takes NULL too. */
void tw_pool_stop(tw_thread_pool *pool);

/* False if the queue is full. */
bool tw_pool_submit(tw_thread_pool *pool, tw_task *task);

/* Takes a task back. False if it has started. */
bool tw_pool_withdraw(tw_thread_pool *pool, tw_task *task);

tw_pool_load tw_pool_measure(tw_thread_pool *pool);

#endif
