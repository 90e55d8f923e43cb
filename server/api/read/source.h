/* From a request's body and query to one JSON value. */
#ifndef TW_API_READ_SOURCE_H
#define TW_API_READ_SOURCE_H

#include "api/api.h"
#include "api/read/node.h"

/* The caller releases the value. NULL once the reading's problem is set. */
json_t *tw_source_read(const tw_request *request, tw_reading *reading);

#endif
