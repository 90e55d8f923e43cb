/* Matching `select` against a file's tracks or features, and saying what there was to choose. */
#ifndef TW_API_INPUT_TRACK_CHOICES_H
#define TW_API_INPUT_TRACK_CHOICES_H

#include "api/input/file.h"

/* Start from {0}. */
typedef struct tw_choices {
    char list[400]; /* the first few, as in: 0 "Day 1", 1, 2 "Day 3" */
    size_t count, listed;
} tw_choices;

/* `name` may be empty. */
void tw_choices_add(tw_choices *choices, const char *name);

/* Whether `select` is this name, in any letter case, or a number that is spelt so. */
bool tw_selects_name(const json_t *select, const char *name);

/* Refuses the file's `select`, and lists the choices, each of which is a `noun`. Always false. */
bool tw_choices_fail(const tw_choices *choices, const tw_file *file, const char *noun);

#endif
