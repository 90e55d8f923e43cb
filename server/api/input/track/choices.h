/* Matching `select` against a file's tracks or features, and saying what there was to choose. */
#ifndef TW_API_INPUT_TRACK_CHOICES_H
#define TW_API_INPUT_TRACK_CHOICES_H

#include "api/input/file.h"

/* Start from {0}. */
typedef struct tw_choices {
    json_t *names; /* of the first many; null for one that has no line */
    size_t count, lines;
    bool failed; /* memory ran out */
} tw_choices;

/* `name` may be empty. */
void tw_choices_add(tw_choices *choices, const char *name, bool has_line);

/* Whether `select` is this name, in any letter case, or a number that is spelt so. */
bool tw_selects_name(const json_t *select, const char *name);

/* Hands the names to the file's caller, if there is a choice. Unless `selected`, it refuses the
 * file's `select` and lists the choices, each of which is a `noun`. */
bool tw_choices_finish(const tw_choices *choices, const tw_file *file, bool selected,
                       const char *noun);

#endif
