/* From a request's body and query to its plain JSON document. Input formats plug in here; whatever
 * reads the document's fields knows nothing of them. */
#ifndef TW_API_INPUT_REQUEST_DOCUMENT_H
#define TW_API_INPUT_REQUEST_DOCUMENT_H

#include "api/api.h"
#include "api/read/node.h"

/* An object that lives in the thread's JSON arena, or NULL once the problem is set. If its path was
 * a file of several tracks, `tracks` gets a list of their names, and otherwise NULL. */
json_t *tw_request_document(const tw_request *request, tw_read_context *context, json_t **tracks);

#endif
