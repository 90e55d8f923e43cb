/* Sentences for the client about whatever was left out, mended, or is probably a mistake. Start
 * from {0}. The list has a fixed size, so adding to it cannot fail, and all of it fits in an
 * answer's headers. */
#ifndef TW_API_INPUT_NOTES_H
#define TW_API_INPUT_NOTES_H

#include "base/error.h"

#define TW_MAX_NOTES 12
#define TW_NOTE_SIZE 280

typedef struct tw_notes {
    char text[TW_MAX_NOTES][TW_NOTE_SIZE]; /* well-formed UTF-8, with no control characters */
    size_t count;
} tw_notes;

/* The arguments may hold any bytes. A long note is cut short, one that is there already is not
 * added again, and the last place of a list that overflows says so. `notes` may be NULL. */
TW_PRINTF(2, 3) void tw_notes_add(tw_notes *notes, const char *format, ...);

/* The arguments of "%zu point%s". */
#define TW_PLURAL(count) (count), (count) == 1 ? "" : "s"

#endif
