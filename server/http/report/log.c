#include "http/report/log.h"

#include "base/buffer.h"
#include "http/clock.h"
#include "http/work/thread.h"

#include <errno.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* Short enough to look instant in a terminal. */
#define BATCH_MILLISECONDS 20
/* Some 8,000 lines: several batches' worth at full speed. */
#define MAX_PENDING_BYTES ((size_t)1024 * 1024)
#define LAST_WRITE_SECONDS 1.0
#define LINE_CAPACITY 1024
/* Once escaped. They leave space in the line for every other field at its longest. */
#define MAX_METHOD_BYTES 32
#define MAX_PATH_BYTES 384

struct tw_access_log {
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
    tw_access_log *log = context;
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

tw_access_log *tw_access_log_start(void) {
    tw_access_log *log = malloc(sizeof *log);
    if (!log) {
        return NULL;
    }
    *log = (tw_access_log){.lock = PTHREAD_MUTEX_INITIALIZER, .changed = PTHREAD_COND_INITIALIZER};
    if (!tw_thread_start(&log->thread, "log", write_batches, log)) {
        free(log);
        return NULL;
    }
    return log;
}

void tw_access_log_stop(tw_access_log *log) {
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
static char *append_escaped(char *out, const char *text, size_t length, size_t capacity) {
    char *end = out;
    for (size_t i = 0; i < length && (size_t)(end - out) + sizeof "%00" <= capacity; i++) {
        unsigned char byte = (unsigned char)text[i];
        if (byte > ' ' && byte <= '~' && !strchr("\"\\=%", byte)) {
            *end++ = text[i];
        } else {
            end += snprintf(end, sizeof "%00", "%%%02X", byte);
        }
    }
    return end > out ? end : stpcpy(out, "-");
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

/* `before`, and the number with zeros in front up to `width` digits. snprintf takes ten times as
 * long over a line, which shows in the rate of small requests. */
static char *append_number(char *end, const char *before, uint64_t value, int width) {
    char digits[sizeof "18446744073709551615"];
    int count = 0;
    for (; value > 0 || count < width; value /= 10) {
        digits[count++] = (char)('0' + value % 10);
    }
    end = stpcpy(end, before);
    while (count > 0) {
        *end++ = digits[--count];
    }
    return end;
}

static size_t write_line(const tw_access_record *record, char line[LINE_CAPACITY]) {
    struct timespec now = {0};
    clock_gettime(CLOCK_REALTIME, &now);
    char *end = stpcpy(stpcpy(line, "time="), date_of(now.tv_sec));
    end = append_number(end, ".", (uint64_t)now.tv_nsec / 1000000, 3);
    end = stpcpy(stpcpy(end, "Z client="), record->client);
    end = append_escaped(stpcpy(end, " method="), record->method, strlen(record->method),
                         MAX_METHOD_BYTES);
    end = append_escaped(stpcpy(end, " path="), record->path, record->path_length, MAX_PATH_BYTES);
    end = append_number(end, " status=", record->status, 1);
    end = append_number(end, " in=", record->bytes_in, 1);
    end = append_number(end, " out=", record->bytes_out, 1);
    uint64_t microseconds = (uint64_t)(record->seconds * 1e6);
    end = append_number(end, " ms=", microseconds / 1000, 1);
    end = append_number(end, ".", microseconds % 1000, 3);
    return (size_t)(stpcpy(end, record->cut_short ? " sent=false\n" : "\n") - line);
}

void tw_access_log_request(tw_access_log *log, const tw_access_record *record) {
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

size_t tw_access_log_dropped(tw_access_log *log) {
    if (!log) {
        return 0;
    }
    pthread_mutex_lock(&log->lock);
    size_t dropped = log->dropped;
    pthread_mutex_unlock(&log->lock);
    return dropped;
}
