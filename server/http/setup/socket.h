/* The daemon's own address: listening on it, and asking whether it is well. */
#ifndef TW_HTTP_SETUP_SOCKET_H
#define TW_HTTP_SETUP_SOCKET_H

#include "base/error.h"

#include <netinet/in.h>

typedef union tw_address {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
} tw_address;

void tw_address_write(const struct sockaddr *address, char text[INET6_ADDRSTRLEN]);

typedef struct tw_listener {
    int socket;                      /* non-blocking */
    char url[INET6_ADDRSTRLEN + 20]; /* "http://127.0.0.1:8080/" */
} tw_listener;

bool tw_listen(const char *host, unsigned port, tw_listener *listener, tw_error *error);

/* Whether GET /healthz there answers 200 within a few seconds. */
bool tw_check_health(const char *host, unsigned port, tw_error *error);

#endif
