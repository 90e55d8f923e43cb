/* The `name` field: the class of a stylesheet, and the name of a Lottie. */
#ifndef TW_API_READ_NAME_H
#define TW_API_READ_NAME_H

#include "api/read/field.h"

#define TW_MAX_NAME 64

/* Into TW_MAX_NAME + 1 chars. What it accepts needs no escaping in CSS, JSON or HTML. */
bool tw_name_read(const tw_node *node, void *out);

#endif
