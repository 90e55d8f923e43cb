#include "http/net/lingering_close.h"

#include <errno.h>
#include <stdbool.h>
#include <sys/socket.h>
#include <unistd.h>

/* A client that has sent nothing for this long has had time to read our response. */
#define QUIET_SECONDS 1.0

void tw_lingering_add(tw_lingering *lingering, int socket, double now, double deadline) {
    if (lingering->count == TW_MAX_LINGERING || shutdown(socket, SHUT_WR) != 0) {
        close(socket);
        return;
    }
    lingering->items[lingering->count].socket = socket;
    lingering->items[lingering->count].heard_at = now;
    lingering->items[lingering->count++].deadline = deadline;
}

void tw_lingering_watch(const tw_lingering *lingering, struct pollfd *watches) {
    for (size_t i = 0; i < lingering->count; i++) {
        watches[i] = (struct pollfd){.fd = lingering->items[i].socket, .events = POLLIN};
    }
}

/* False once the client has finished. */
static bool drop_input(int socket) {
    char scrap[64 * 1024];
    ssize_t count = recv(socket, scrap, sizeof scrap, MSG_DONTWAIT);
    return count > 0 || (count < 0 && errno == EAGAIN);
}

void tw_lingering_serve(tw_lingering *lingering, const struct pollfd *watches, double now) {
    size_t kept = 0;
    for (size_t i = 0; i < lingering->count; i++) {
        bool open = true;
        if (watches[i].revents) {
            lingering->items[i].heard_at = now;
            open = drop_input(watches[i].fd);
        }
        if (open && now < lingering->items[i].deadline &&
            now < lingering->items[i].heard_at + QUIET_SECONDS) {
            lingering->items[kept++] = lingering->items[i];
        } else {
            close(watches[i].fd);
        }
    }
    lingering->count = kept;
}
