/* The declaration of a document's fields. A table of them drives reading, the refusal of unknown
 * names, and query overrides, and a test holds openapi.json to it.
 *
 *     static const tw_field fields[] = {
 *         {"tension", TW_NUMBER(path_spec, tension, 0, 1), TW_DEFAULT(0.5)},
 *         {"view", .read = read_view},
 *         {.include = tw_timeline_fields},
 *         {0}};
 */
#ifndef TW_API_READ_FIELD_H
#define TW_API_READ_FIELD_H

#include "api/read/node.h"

#include <stddef.h>

typedef enum tw_field_type {
    TW_FIELD_OTHER, /* its `read` takes it; without one, the code that uses it does */
    TW_FIELD_BOOL,
    TW_FIELD_NUMBER,   /* from min to max */
    TW_FIELD_POSITIVE, /* above 0, up to max */
    TW_FIELD_INTEGER,  /* from min to max */
    TW_FIELD_STEPS,    /* a count from 1, held to the limit on samples */
    TW_FIELD_CHOICE,   /* one of `choices`, stored as its index */
    TW_FIELD_TEXT,     /* these two need a `read`, and tell a query how to spell the value */
    TW_FIELD_LIST,
} tw_field_type;

typedef struct tw_field {
    const char *name;
    tw_field_type type;
    bool required;
    bool exclusive;   /* at most one of a table's exclusive fields may be given */
    bool has_default; /* otherwise an absent field leaves its member alone */
    bool tracks_given;
    size_t offset;       /* of the member of the record that takes the value */
    size_t given_offset; /* of a bool that is set if the field is given */
    double min, max, default_value;
    const char *const *choices; /* NULL ends them */

    /* Gets the member, which is the whole record if no offset is declared. It is called for an
     * absent field only if that is required or has a default. */
    bool (*read)(const tw_node *node, void *out);

    const struct tw_field *members; /* of the object that it is, or that it lists */
    const char *shorthand_for;      /* the member that a bare list or string stands for */
    const struct tw_field *include; /* in place of a name: more fields, read by their own module */
} tw_field;

/* Fails to compile unless the member has this C type. */
// NOLINTBEGIN(bugprone-macro-parentheses)
#define TW_OFFSET(record, member, c_type)                                                          \
    _Generic(((record *)0)->member, c_type : offsetof(record, member))
// NOLINTEND(bugprone-macro-parentheses)

#define TW_BOOL(record, member) .type = TW_FIELD_BOOL, .offset = TW_OFFSET(record, member, bool)
#define TW_NUMBER(record, member, low, high)                                                       \
    .type = TW_FIELD_NUMBER, .offset = TW_OFFSET(record, member, double), .min = (low),            \
    .max = (high)
#define TW_POSITIVE(record, member, high)                                                          \
    .type = TW_FIELD_POSITIVE, .offset = TW_OFFSET(record, member, double), .max = (high)
#define TW_INTEGER(record, member, low, high)                                                      \
    .type = TW_FIELD_INTEGER, .offset = TW_OFFSET(record, member, size_t), .min = (low),           \
    .max = (high)
#define TW_STEPS(record, member) .type = TW_FIELD_STEPS, .offset = TW_OFFSET(record, member, size_t)
#define TW_CHOICE(record, member, names)                                                           \
    .type = TW_FIELD_CHOICE, .offset = TW_OFFSET(record, member, int), .choices = (names)
#define TW_DEFAULT(value) .has_default = true, .default_value = (value)
#define TW_GIVEN(record, member)                                                                   \
    .tracks_given = true, .given_offset = TW_OFFSET(record, member, bool)

/* Of a point that is an object. */
extern const tw_field tw_point_fields[];

/* Reads the table's own fields, in order, into `record`. */
bool tw_fields_read(const tw_node *object, const tw_field *fields, void *record);

/* The node must be an object with no field outside the table and those that it includes. */
bool tw_fields_reject_unknown(const tw_node *object, const tw_field *fields);

/* Both of those, for an object whose fields all go into one record. */
static inline bool tw_fields_read_object(const tw_node *object, const tw_field *fields,
                                         void *record) {
    return tw_fields_reject_unknown(object, fields) && tw_fields_read(object, fields, record);
}

/* The first field that the object has, or NULL. */
const tw_field *tw_fields_first_given(const tw_node *object, const tw_field *fields);

/* The declaration of `name`, or NULL. `table`, unless NULL, gets the table that it is a row of. */
const tw_field *tw_fields_find(const tw_field *fields, const char *name, const tw_field **table);

static inline bool tw_field_ends_table(const tw_field *field) {
    return !field->name && !field->include;
}

#endif
