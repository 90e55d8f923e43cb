#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

void tw_error_set(tw_error *error, tw_status status, const char *field, const char *format, ...) {
    if (!error) {
        return;
    }
    error->status = status;
    snprintf(error->field, sizeof error->field, "%s", field ? field : "");
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}
