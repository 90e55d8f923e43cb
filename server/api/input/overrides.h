/* Setting a document's fields from outside it, as a query does. */
#ifndef TW_API_INPUT_OVERRIDES_H
#define TW_API_INPUT_OVERRIDES_H

#include "api/api.h"
#include "api/read/field.h"

/* Sets the field that each parameter names, except "doc". */
bool tw_override_from_query(const tw_node *root, const tw_request *request);

#endif
