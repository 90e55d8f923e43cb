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

bool tw_check_range(const char *name, double value, double min, double max, tw_error *error) {
    return (value >= min && value <= max) ||
           tw_fail(error, TW_INVALID, name, "%s is %.10g; it must be from %g to %g", name, value,
                   min, max);
}
