#include "public/spec.h"

#include "base/cancel.h"

#include <stdio.h>
#include <string.h>

/* No spec will grow to this, so a greater size was never set. */
#define MAX_SPEC_SIZE 4096

static bool is_zero(const void *start, size_t from, size_t to) {
    for (size_t i = from; i < to; i++) {
        if (((const unsigned char *)start)[i] != 0) {
            return false;
        }
    }
    return true;
}

bool tw_spec_check_size(const char *name, size_t size, tw_error *error) {
    return (size > 0 && size <= MAX_SPEC_SIZE && size % sizeof(void *) == 0) ||
           tw_fail(error, TW_INVALID, name, "%s is %zu; it must be the sizeof the struct", name,
                   size);
}

bool tw_spec_copy(const char *name, const void *given, size_t given_size, void *out, size_t size,
                  tw_error *error) {
    memset(out, 0, size);
    memcpy(out, given, given_size < size ? given_size : size);
    return is_zero(given, size, given_size) ||
           tw_fail(error, TW_INVALID, name,
                   "%s is %zu, and a member is set beyond the %zu bytes that libtween " TW_VERSION
                   " knows; it needs a later version",
                   name, given_size, size);
}

bool tw_spec_read(const void *given, void *out, size_t size, const tw_cancel *cancel,
                  tw_error *error) {
    const size_t *given_size = given;
    return tw_check_given("spec", given, error) && tw_spec_check_size("size", *given_size, error) &&
           tw_spec_copy("size", given, *given_size, out, size, error) &&
           tw_cancel_check(cancel, error);
}

bool tw_spec_check_members(const void *spec, const tw_spec_member *members, unsigned kind,
                           const char *kind_name, tw_error *error) {
    for (const tw_spec_member *member = members; member->name; member++) {
        if (!(member->kinds >> kind & 1) &&
            !is_zero(spec, member->offset, member->offset + member->size)) {
            return tw_fail(error, TW_INVALID, member->name, "%s is set, but does not apply to %s",
                           member->name, kind_name);
        }
    }
    return true;
}

bool tw_spec_check_list(const char *name, const void *items, size_t count, tw_error *error) {
    return items && count == 0
               ? tw_fail(error, TW_INVALID, name,
                         "%s is set, but its count is 0; for none, leave it NULL", name)
               : tw_check_list(name, items, count, error);
}

bool tw_check_enum(const char *name, unsigned value, unsigned last, tw_error *error) {
    return value <= last || tw_fail(error, TW_INVALID, name,
                                    "%s is %d; libtween " TW_VERSION " knows the values 0 to %u",
                                    name, (int)value, last);
}

bool tw_check_open_or_closed(bool open, bool closed, tw_error *error) {
    return !(open && closed) ||
           tw_fail(error, TW_INVALID, "open", "open and closed are both set; set one at most");
}

bool tw_check_breaks(const size_t *breaks, size_t count, size_t point_count, size_t min_run,
                     tw_error *error) {
    if (!tw_spec_check_list("breaks", breaks, count, error)) {
        return false;
    }
    for (size_t i = 0, start = 0; i < count; start = breaks[i++]) {
        if (breaks[i] < start + min_run || breaks[i] > point_count ||
            point_count - breaks[i] < min_run) {
            return tw_fail_item(
                error, "breaks", i,
                "breaks[%zu] is %zu; breaks must cut the %zu points into runs of %zu or more", i,
                breaks[i], point_count, min_run);
        }
    }
    return true;
}

bool tw_fail_in_item(const char *list, size_t index, tw_error *error) {
    if (error && (error->status == TW_INVALID || error->status == TW_TOO_LARGE)) {
        char inner[sizeof error->field];
        memcpy(inner, error->field, sizeof inner);
        snprintf(error->field, sizeof error->field, "%.12s/%zu%s%.29s", list, index,
                 inner[0] ? "/" : "", inner);
    }
    return false;
}
