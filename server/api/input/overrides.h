/* Setting a document's fields by name, as a query or a form does. A name may be dotted, as in
 * "limits.speed" or "layers.0.style.car". The field's declaration says how its text is read, what a
 * bare list or string is short for, and which other fields it replaces. */
#ifndef TW_API_INPUT_OVERRIDES_H
#define TW_API_INPUT_OVERRIDES_H

#include "api/api.h"
#include "api/read/field.h"

/* Sets the field that each parameter names, except "doc". An object is set before its members,
 * whatever their order. `values`, or any one of them, may be NULL; otherwise it stands in for its
 * parameter's text. `source` names them in an error: "query". */
bool tw_override_fields(const tw_node *root, const tw_field *fields, const tw_parameter *parameters,
                        json_t *const *values, size_t count, const char *source);

#endif
