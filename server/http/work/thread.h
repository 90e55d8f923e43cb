/* Starting threads, and keeping the memory that they take in bounds. */
#ifndef TW_HTTP_WORK_THREAD_H
#define TW_HTTP_WORK_THREAD_H

#include <pthread.h>
#include <stdbool.h>

/* How long a thread has nothing to do before it calls tw_heap_release. */
#define TW_IDLE_SECONDS 1.0

/* `name` shows in top and in debuggers. */
bool tw_thread_start(pthread_t *thread, const char *name, void *(*run)(void *), void *context);

/* Call once, before any thread starts. */
void tw_heap_tune(void);

/* Gives the system back the free memory that the calling thread's heap has kept. */
void tw_heap_release(void);

#endif
