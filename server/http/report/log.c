#include "http/report/log.h"

#include "base/buffer.h"
#include "http/clock.h"
#include "http/work/thread.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Short enough to look instant in a terminal. */
#define BATCH_MILLISECONDS 20
/* Some 8,000 lines: several batches' worth at full speed. */
#define MAX_PENDING_BYTES ((size_t)1024 * 1024)
#define LAST_WRITE_SECONDS 1.0
#define LINE_CAPACITY 1024
/* Of the path. It leaves space in the line for every other field at its longest. */
#define MAX_ESCAPED_BYTES 384

struct tw_log {
    pthread_t thread;
    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t changed;
    tw_buffer pending;
    size_t dropped;
    bool stopping;
};

static void write_all(const char *bytes, size_t count) {
    while (count > 0) {
        ssize_t written = write(STDERR_FILENO, bytes, count);
        if (written >= 0) {
            bytes += written;
            count -= (size_t)written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = STDERR_FILENO, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return;
        }
    }
}

static void *write_batches(void *context) {
    tw_log *log = context;
    for (bool last = false; !last;) {
        pthread_mutex_lock(&log->lock);
        while (log->pending.size == 0 && !log->stopping) {
            pthread_cond_wait(&log->changed, &log->lock);
        }
        pthread_mutex_unlock(&log->lock);
        poll(NULL, 0, BATCH_MILLISECONDS);

        pthread_mutex_lock(&log->lock);
        tw_buffer batch = log->pending;
        log->pending = (tw_buffer){0};
        last = log->stopping;
        pthread_mutex_unlock(&log->lock);
        write_all(batch.data, batch.size);
        tw_buffer_free(&batch);
    }
    return NULL;
}

tw_log *tw_log_start(void) {
    tw_log *log = malloc(sizeof *log);
    if (!log) {
        return NULL;
    }
    *log = (tw_log){.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    if (!tw_thread_start(&log->thread, "log", write_batches, log)) {
        free(log);
        return NULL;
    }
    return log;
}

void tw_log_stop(tw_log *log) {
    if (!log) {
        return;
    }
    pthread_mutex_lock(&log->lock);
    log->stopping = true;
    pthread_cond_signal(&log->changed);
    pthread_mutex_unlock(&log->lock);
    /* A thread that is stuck in write keeps the log, until the process ends. */
    struct timespec deadline = tw_clock_after(CLOCK_REALTIME, LAST_WRITE_SECONDS);
    if (pthread_timedjoin_np(log->thread, NULL, &deadline) == 0) {
        free(log);
    }
}

/* Percent-encodes whatever could end a field or a line, or drive a terminal. */
static const char *escaped(const char *text, size_t length, char *out, size_t capacity) {
    char *end = out;
    for (size_t i = 0; i < length && (size_t)(end - out) + sizeof "%00" <= capacity; i++) {
        unsigned char byte = (unsigned char)text[i];
        if (byte > ' ' && byte <= '~' && !strchr("\"\\=%", byte)) {
            *end++ = text[i];
        } else {
            end += snprintf(end, sizeof "%00", "%%%02X", byte);
        }
    }
    *end = '\0';
    return end > out ? out : "-";
}

/* The date is worked out once a second, since gmtime takes a lock. */
static const char *date_of(time_t second) {
    static _Thread_local time_t known;
    static _Thread_local char text[sizeof "2000-01-01T00:00:00"];
    struct tm parts;
    if (second != known && gmtime_r(&second, &parts)) {
        strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", &parts);
        known = second;
    }
    return text;
}

static size_t write_line(const tw_access_record *record, char line[LINE_CAPACITY]) {
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    char method[32];
    char path[MAX_ESCAPED_BYTES];
    long long microseconds = (long long)(record->seconds * 1e6);
    return (size_t)snprintf(
        line, LINE_CAPACITY,
        "time=%s.%03ldZ client=%s method=%s path=%s status=%u in=%zu out=%zu ms=%lld.%03lld%s\n",
        date_of(now.tv_sec), now.tv_nsec / 1000000, record->client,
        escaped(record->method, strlen(record->method), method, sizeof method),
        escaped(record->path, record->path_length, path, sizeof path), record->status,
        record->bytes_in, record->bytes_out, microseconds / 1000, microseconds % 1000,
        record->cut_short ? " sent=false" : "");
}

void tw_log_request(tw_log *log, const tw_access_record *record) {
    if (!log) {
        return;
    }
    char line[LINE_CAPACITY];
    size_t length = write_line(record, line);
    pthread_mutex_lock(&log->lock);
    if (log->pending.size == 0) {
        pthread_cond_signal(&log->changed);
    }
    if (log->pending.size < MAX_PENDING_BYTES && tw_buffer_reserve(&log->pending, length)) {
        tw_buffer_add(&log->pending, line, length);
    } else {
        log->pending.failed = false;
        log->dropped++;
    }
    pthread_mutex_unlock(&log->lock);
}

size_t tw_log_dropped(tw_log *log) {
    if (!log) {
        return 0;
    }
    pthread_mutex_lock(&log->lock);
    size_t dropped = log->dropped;
    pthread_mutex_unlock(&log->lock);
    return dropped;
}
