/* A bounded queue of tasks, first come first served, with threads of its own. */
#ifndef TW_HTTP_WORK_LANE_H
#define TW_HTTP_WORK_LANE_H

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

typedef struct tw_lane_plan {
    const char *name; /* a constant */
    size_t threads;
    size_t places; /* for tasks beyond those that the threads are running */
    int niceness;  /* added to the process's own */
} tw_lane_plan;

typedef struct tw_lane_load {
    const char *name;
    size_t waiting, running;
    double wait_seconds; /* expected, for a task that joins now */
} tw_lane_load;

typedef struct tw_lane tw_lane;

tw_lane *tw_lane_start(tw_lane_plan plan);

/* Runs the tasks that are left. Takes NULL too. */
void tw_lane_stop(tw_lane *lane);

/* False if the queue is full. */
bool tw_lane_add(tw_lane *lane, tw_task *task);

/* Takes a task back. False if it has started. */
bool tw_lane_withdraw(tw_lane *lane, tw_task *task);

tw_lane_load tw_lane_measure(tw_lane *lane);

#endif
