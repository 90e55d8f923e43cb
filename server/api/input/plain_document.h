/* /v1/document: the plain document that a request amounts to, before any field of it is read. */
#ifndef TW_API_INPUT_PLAIN_DOCUMENT_H
#define TW_API_INPUT_PLAIN_DOCUMENT_H

#include "api/resources/resource.h"

/* It has no layers and only JSON. Its fields serve the names in a query or a form. */
extern const tw_resource tw_document_resource;

/* {"document": …, "tracks": […], "notes": […]}; `tracks` may be NULL. */
bool tw_plain_document_write(const tw_node *root, json_t *tracks, tw_buffer *out);

#endif
