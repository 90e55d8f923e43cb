/* The daemon, from its first connection to its last. */
#ifndef TW_HTTP_SERVER_H
#define TW_HTTP_SERVER_H

#include "http/setup/options.h"

/* Prints its URL and serves until SIGTERM or SIGINT, then finishes the requests that it has. False
 * if it could not start. Call it before the process has any other thread. */
bool tw_serve(const tw_options *options, tw_error *error);

#endif
