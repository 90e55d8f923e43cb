/* Compressing text for clients that accept it. */
#ifndef TW_HTTP_PROTOCOL_GZIP_H
#define TW_HTTP_PROTOCOL_GZIP_H

#include "base/buffer.h"
#include "base/cancel.h"
#include "base/cost.h"

/* Less than this fits in one packet anyway. */
#define TW_GZIP_FROM_BYTES 512

/* Reads an Accept-Encoding value, weights included. */
bool tw_gzip_accepted(const char *accept_encoding);

/* What some work takes if its output is then compressed. */
tw_cost tw_gzip_cost(tw_cost plain);

/* Adds a gzip stream to `out`. False if out of memory. */
bool tw_gzip(const char *bytes, size_t size, tw_buffer *out);

#endif
