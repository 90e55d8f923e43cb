#include "http/work/crash.h"

#include "base/array.h"

#include <signal.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

/* The kernel's signal frame takes up to 12 KiB on processors with matrix registers. */
#define SIGNAL_STACK_BYTES (32 * 1024)
#define PROBLEM                                                                                    \
    "{\"status\":500,\"title\":\"Internal Server Error\",\"detail\":\"The service crashed while "  \
    "it worked on this request. Please report it, and do not send it again.\"}\n"

static const int fatal_signals[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV};

/* Written before any thread starts, since a signal handler may not format or allocate. */
static struct sigaction previous_actions[NSIG];
static char response[sizeof PROBLEM + 200];

static _Thread_local const tw_route *volatile blamed_route;
static _Thread_local volatile int blamed_socket;

static void log_route(const tw_route *route) {
    const char *parts[] = {"tweend: crashed while working on /v1/", route->resource_name, ".",
                           route->suffix, "\n"};
    for (size_t i = 0; i < TW_COUNT(parts); i++) {
        if (write(STDERR_FILENO, parts[i], strlen(parts[i])) < 0) {
            return;
        }
    }
}

/* Then lets the signal take its course: a core dump, or a sanitizer's report. */
static void on_fatal_signal(int number, siginfo_t *info, void *context) {
    (void)context;
    const tw_route *route = blamed_route;
    if (route) {
        blamed_route = NULL;
        send(blamed_socket, response, strlen(response), MSG_NOSIGNAL | MSG_DONTWAIT);
        alarm(1); /* ends the process if nobody reads standard error */
        log_route(route);
        alarm(0);
    }
    sigaction(number, &previous_actions[number], NULL);
    if (info->si_code <= 0) { /* it was sent; a fault repeats by itself on return */
        raise(number);
    }
}

void tw_crash_handler_install(void) {
    snprintf(response, sizeof response,
             "HTTP/1.1 500 Internal Server Error\r\nContent-Type: application/problem+json\r\n"
             "Cache-Control: no-store\r\nContent-Length: %zu\r\nConnection: close\r\n\r\n" PROBLEM,
             strlen(PROBLEM));
    struct sigaction action = {.sa_sigaction = on_fatal_signal,
                               .sa_flags = SA_SIGINFO | SA_ONSTACK};
    for (size_t i = 0; i < TW_COUNT(fatal_signals); i++) {
        sigaction(fatal_signals[i], &action, &previous_actions[fatal_signals[i]]);
    }
}

/* After a stack overflow the handler needs a stack of its own. A sanitizer may have set one. */
static void ensure_signal_stack(void) {
    static _Thread_local char memory[SIGNAL_STACK_BYTES];
    static _Thread_local bool done;
    stack_t stack;
    if (!done && sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE)) {
        sigaltstack(&(stack_t){.ss_sp = memory, .ss_size = sizeof memory}, NULL);
    }
    done = true;
}

void tw_crash_blame(const tw_route *route, int socket) {
    ensure_signal_stack();
    blamed_socket = socket;
    blamed_route = route;
}
