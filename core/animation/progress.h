/* How a writer of many frames tells its caller how far it is. {0} tells nobody. */
#ifndef TW_ANIMATION_PROGRESS_H
#define TW_ANIMATION_PROGRESS_H

#include <stddef.h>

typedef struct tw_progress_sink {
    void (*report)(void *context, size_t frames_done, size_t frame_count);
    void *context;
} tw_progress_sink;

static inline void tw_report_progress(tw_progress_sink progress, size_t done, size_t count) {
    if (progress.report) {
        progress.report(progress.context, done, count);
    }
}

#endif
