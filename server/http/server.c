/* The main thread accepts connections and hands each to the network thread that has fewest. Left to
 * race for them, one thread would take most of a burst and keep them for as long as they live. */
#include "http/server.h"

#include "base/array.h"
#include "http/net/event_loop.h"
#include "http/setup/system_limits.h"
#include "http/work/crash.h"
#include "http/work/thread.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

/* The standard streams, the listener, and sockets on their way to a network thread. */
#define SPARE_FILES 64
/* After accept has failed for want of files or memory. */
#define RETRY_MILLISECONDS 10

typedef struct server {
    tw_service service;
    tw_listener listener;
    int signals;
    tw_event_loop **loops;
    size_t loop_count;
} server;

static void fit_connections_to_files(tw_options *options) {
    size_t others = SPARE_FILES + (size_t)options->threads * TW_EVENT_LOOP_FILES;
    size_t wanted = (size_t)options->max_connections + others;
    size_t allowed = tw_system_allow_files(wanted);
    if (allowed < wanted) {
        size_t connections = allowed > 2 * others ? allowed - others : allowed / 2;
        if ((double)connections < options->max_connections) {
            options->max_connections = (double)connections;
            fprintf(stderr, "tweend: only %zu files may be open, so --max-connections is %zu\n",
                    allowed, connections);
        }
    }
}

/* Threads inherit the mask, so the signals reach only the descriptor. */
static bool catch_signals(server *self, tw_error *error) {
    signal(SIGPIPE, SIG_IGN);
    sigset_t stopping;
    sigemptyset(&stopping);
    sigaddset(&stopping, SIGTERM);
    sigaddset(&stopping, SIGINT);
    pthread_sigmask(SIG_BLOCK, &stopping, NULL);
    self->signals = signalfd(-1, &stopping, SFD_CLOEXEC);
    return self->signals >= 0 ||
           tw_fail(error, TW_INVALID, NULL, "cannot wait for signals: %s", strerror(errno));
}

/* Process 1 of a container is immune to a signal's default action, so it exits as a shell would. */
static void on_interrupt(int number) {
    _Exit(128 + number);
}

/* Lets Ctrl-C cut a drain short. A second SIGTERM does not, since supervisors often send two. */
static void allow_interrupt(const server *self) {
    struct signalfd_siginfo taken;
    if (read(self->signals, &taken, sizeof taken) > 0) {
        signal(SIGINT, getpid() == 1 ? on_interrupt : SIG_DFL);
        sigset_t interrupt;
        sigemptyset(&interrupt);
        sigaddset(&interrupt, SIGINT);
        pthread_sigmask(SIG_UNBLOCK, &interrupt, NULL);
    }
}

static bool start_loops(server *self, tw_error *error) {
    size_t wanted = (size_t)self->service.options.threads;
    self->loops = tw_array_create(wanted, sizeof(tw_event_loop *));
    if (!self->loops) {
        return tw_fail_memory(error);
    }
    for (; self->loop_count < wanted; self->loop_count++) {
        self->loops[self->loop_count] = tw_event_loop_start(&self->service);
        if (!self->loops[self->loop_count]) {
            return tw_fail(error, TW_NO_MEMORY, NULL,
                           "cannot start its network threads; try fewer --threads");
        }
    }
    return true;
}

static tw_event_loop *least_loaded(const server *self) {
    tw_event_loop *least = self->loops[0];
    for (size_t i = 1; i < self->loop_count; i++) {
        if (tw_event_loop_load(self->loops[i]) < tw_event_loop_load(least)) {
            least = self->loops[i];
        }
    }
    return least;
}

/* Takes no more than the backlog holds, so that a flood cannot hide a signal. */
static void accept_waiting(const server *self) {
    for (int i = 0; i < SOMAXCONN; i++) {
        tw_address address = {0};
        socklen_t size = sizeof address;
        int socket =
            accept4(self->listener.socket, &address.any, &size, SOCK_NONBLOCK | SOCK_CLOEXEC);
        if (socket >= 0) {
            tw_event_loop_adopt(least_loaded(self), socket, &address, size);
        } else if (errno != ECONNABORTED) {
            if (errno != EAGAIN) {
                poll(NULL, 0, RETRY_MILLISECONDS);
            }
            return;
        }
    }
}

static void accept_until_signal(const server *self) {
    struct pollfd watches[] = {{self->signals, POLLIN, 0}, {self->listener.socket, POLLIN, 0}};
    while (!watches[0].revents) {
        poll(watches, TW_COUNT(watches), -1);
        accept_waiting(self); /* after the signal too: those clients are already connected */
    }
}

static void drain(server *self) {
    for (size_t i = 0; i < self->loop_count; i++) {
        tw_event_loop_drain(self->loops[i]);
    }
    for (size_t i = 0; i < self->loop_count; i++) {
        tw_event_loop_join(self->loops[i]);
    }
    free(self->loops);
    tw_service_stop(&self->service);
}

bool tw_serve(const tw_options *options, tw_error *error) {
    tw_options fitted = *options;
    fit_connections_to_files(&fitted);
    tw_heap_tune();
    tw_crash_handler_install();
    server self = {0};
    if (!catch_signals(&self, error)) {
        return false;
    }
    bool started = tw_service_start(&self.service, &fitted, error) && start_loops(&self, error) &&
                   tw_listen(fitted.host, (unsigned)fitted.port, &self.listener, error);
    if (started) {
        printf("tweend %s is serving at %s\n", TW_VERSION, self.listener.url);
        fflush(stdout);
        accept_until_signal(&self);
        allow_interrupt(&self);
        atomic_store(&self.service.draining, true);
        close(self.listener.socket);
    }
    drain(&self);
    close(self.signals);
    return started;
}
