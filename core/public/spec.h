/* Reading the structs of tween.h that grow from version to version, as Linux's
 * copy_struct_from_user does. Members are only added at the end, and zero is each one's default. */
#ifndef TW_PUBLIC_SPEC_H
#define TW_PUBLIC_SPEC_H

#include "base/error.h"

/* A later member could lie in padding at the end, where the size would not tell of it. */
#define TW_SPEC_ENDS_WITH(type, member)                                                            \
    _Static_assert(offsetof(type, member) + sizeof(((type *)0)->member) == sizeof(type),           \
                   "a spec must not end in padding")

/* Checks the size that the argument called `name` gives for a struct. */
bool tw_spec_check_size(const char *name, size_t size, tw_error *error);

/* Copies a caller's struct of `given_size` bytes to `out`. What an older caller lacks is zeroed.
 * What a newer one has beyond `size` must be zero, and otherwise the error names `name`. */
bool tw_spec_copy(const char *name, const void *given, size_t given_size, void *out, size_t size,
                  tw_error *error);

/* Both of those, for a spec that starts with its size. It also heeds `cancel`. */
bool tw_spec_read(const void *given, void *out, size_t size, const tw_cancel *cancel,
                  tw_error *error);

/* A member that applies to only some kinds of its spec. A list of them ends with {0}. */
typedef struct tw_spec_member {
    const char *name;
    size_t offset, size;
    unsigned kinds; /* a bit for each */
} tw_spec_member;

#define TW_SPEC_MEMBER(type, member)                                                               \
#member, offsetof(type, member), sizeof(__typeof__(((type *)0)->member))

/* Fails if a member is set that does not apply to this kind. */
bool tw_spec_check_members(const void *spec, const tw_spec_member *members, unsigned kind,
                           const char *kind_name, tw_error *error);

/* tw_check_list, which also fails if the list is given and its count was forgotten. */
bool tw_spec_check_list(const char *name, const void *items, size_t count, tw_error *error);

/* Fails unless the enum called `name` is from 0 to `last`. */
bool tw_check_enum(const char *name, unsigned value, unsigned last, tw_error *error);

/* Fails if both are set. */
bool tw_check_open_or_closed(bool open, bool closed, tw_error *error);

/* Fails unless `breaks` cut `point_count` points into runs of `min_run` or more. */
bool tw_check_breaks(const size_t *breaks, size_t count, size_t point_count, size_t min_run,
                     tw_error *error);

/* Makes the error's field one of item `index` of a list: "points" becomes "keyframes/2/points".
 * Returns false. */
bool tw_fail_in_item(const char *list, size_t index, tw_error *error);

/* Fails with TW_INVALID at an item of a list. */
#define tw_fail_item(error, list, index, ...)                                                      \
    (tw_error_set(error, TW_INVALID, NULL, __VA_ARGS__), tw_fail_in_item(list, index, error), false)

#endif
