#include "http/setup/socket.h"

#include <arpa/inet.h>
#include <errno.h>
#include <fcntl.h>
#include <netdb.h>
#include <stdio.h>
#include <string.h>
#include <sys/time.h>
#include <unistd.h>

/* For each step of a health check. A daemon that is well answers in milliseconds. */
#define HEALTH_SECONDS 3

void tw_address_write(const struct sockaddr *address, char text[INET6_ADDRSTRLEN]) {
    const void *bytes = address->sa_family == AF_INET6
                            ? (const void *)&((const struct sockaddr_in6 *)address)->sin6_addr
                            : &((const struct sockaddr_in *)address)->sin_addr;
    if (!inet_ntop(address->sa_family, bytes, text, INET6_ADDRSTRLEN)) {
        snprintf(text, INET6_ADDRSTRLEN, "-");
    }
}

/* Binds or connects a new socket. On failure errno says why. */
typedef bool socket_user(int socket, const struct addrinfo *address);

/* The first of the host's addresses on which `use` succeeds, as a socket; or -1. */
static int open_socket(const char *host, unsigned port, socket_user *use, const char *purpose,
                       tw_error *error) {
    char name[NI_MAXHOST];
    size_t length = strlen(host);
    size_t brackets = host[0] == '[' && host[length - 1] == ']';
    snprintf(name, sizeof name, "%.*s", (int)(length - 2 * brackets), host + brackets);
    char service[sizeof "4294967295"];
    snprintf(service, sizeof service, "%u", port);

    struct addrinfo hints = {.ai_socktype = SOCK_STREAM, .ai_flags = AI_NUMERICSERV};
    struct addrinfo *addresses = NULL;
    int failure = getaddrinfo(name, service, &hints, &addresses);
    if (failure) {
        tw_error_set(error, TW_INVALID, NULL, "cannot find --host %s: %s", host,
                     gai_strerror(failure));
        return -1;
    }
    int opened = -1;
    for (const struct addrinfo *each = addresses; each && opened < 0; each = each->ai_next) {
        opened = socket(each->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
        if (opened >= 0 && use(opened, each)) {
            break;
        }
        bool taken = errno == EADDRINUSE;
        tw_error_set(error, TW_INVALID, NULL, "cannot %s %s port %u: %s%s", purpose, host, port,
                     strerror(errno), taken ? "; choose another with --port" : "");
        if (opened >= 0) {
            close(opened);
            opened = -1;
        }
        if (taken) {
            break; /* Clients would reach the other program on this address. */
        }
    }
    freeaddrinfo(addresses);
    return opened;
}

static bool start_listening(int socket, const struct addrinfo *address) {
    int on = 1;
    int off = 0;
    if (address->ai_family == AF_INET6) {
        /* So that :: takes IPv4 as well, whatever the system's default is. */
        setsockopt(socket, IPPROTO_IPV6, IPV6_V6ONLY, &off, sizeof off);
    }
    return setsockopt(socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
           fcntl(socket, F_SETFL, O_NONBLOCK) == 0 &&
           bind(socket, address->ai_addr, address->ai_addrlen) == 0 &&
           listen(socket, SOMAXCONN) == 0;
}

bool tw_listen(const char *host, unsigned port, tw_listener *listener, tw_error *error) {
    listener->socket = open_socket(host, port, start_listening, "listen on", error);
    if (listener->socket < 0) {
        return false;
    }
    tw_address bound = {0};
    socklen_t size = sizeof bound;
    getsockname(listener->socket, &bound.any, &size);
    char text[INET6_ADDRSTRLEN];
    tw_address_write(&bound.any, text);
    bool v6 = bound.any.sa_family == AF_INET6;
    snprintf(listener->url, sizeof listener->url, "http://%s%s%s:%u/", v6 ? "[" : "", text,
             v6 ? "]" : "", ntohs(v6 ? bound.v6.sin6_port : bound.v4.sin_port));
    return true;
}

/* Linux takes a connection to 0.0.0.0 or :: as one to loopback. */
static bool start_asking(int socket, const struct addrinfo *address) {
    struct timeval patience = {.tv_sec = HEALTH_SECONDS};
    return setsockopt(socket, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience) == 0 &&
           setsockopt(socket, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience) == 0 &&
           connect(socket, address->ai_addr, address->ai_addrlen) == 0;
}

bool tw_check_health(const char *host, unsigned port, tw_error *error) {
    static const char request[] = "GET /healthz HTTP/1.0\r\n\r\n";
    int peer = open_socket(host, port, start_asking, "reach", error);
    if (peer < 0) {
        return false;
    }
    char response[512] = "";
    bool answered = send(peer, request, strlen(request), MSG_NOSIGNAL) > 0 &&
                    recv(peer, response, sizeof response - 1, MSG_WAITALL) > 0;
    close(peer);
    if (!answered) {
        return tw_fail(error, TW_INVALID, NULL, "%s port %u did not answer", host, port);
    }
    response[strcspn(response, "\r\n")] = '\0';
    return (strncmp(response, "HTTP/1.", strlen("HTTP/1.")) == 0 && strstr(response, " 200 ")) ||
           tw_fail(error, TW_INVALID, NULL, "%s port %u answered \"%.80s\"", host, port, response);
}
