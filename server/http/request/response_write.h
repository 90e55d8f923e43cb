/* Writes a response as HTTP: its status, its headers and its body. */
#ifndef TW_HTTP_REQUEST_RESPONSE_WRITE_H
#define TW_HTTP_REQUEST_RESPONSE_WRITE_H

#include "http/request/exchange.h"

/* Hands the response to libmicrohttpd. Its body must stay until the exchange ends. */
bool tw_response_queue(tw_exchange *exchange);

/* Writes a rejection straight to a socket that is about to be closed. It is for the moments at
 * which libmicrohttpd takes no response: in the middle of a request, or without a connection of its
 * own, in which case the exchange has just a service and a response. */
void tw_response_send_directly(tw_exchange *exchange, int socket);

#endif
