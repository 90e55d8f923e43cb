/* Writes this small are atomic, so the pipe only ever holds whole messages. */
#include "http/net/inbox.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

bool tw_inbox_open(tw_inbox *inbox) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0) {
        return false;
    }
    *inbox = (tw_inbox){.reader = ends[0], .writer = ends[1]};
    return true;
}

void tw_inbox_close(const tw_inbox *inbox) {
    close(inbox->reader);
    close(inbox->writer);
}

void tw_inbox_post(const tw_inbox *inbox, const tw_message *message) {
    int writer = inbox->writer;
    while (write(writer, message, sizeof *message) < 0 && (errno == EINTR || errno == ENOMEM)) {
    }
}

size_t tw_inbox_take(const tw_inbox *inbox, tw_message *messages, size_t capacity) {
    ssize_t bytes = read(inbox->reader, messages, capacity * sizeof *messages);
    return bytes > 0 ? (size_t)bytes / sizeof *messages : 0;
}
