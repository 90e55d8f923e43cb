#include "api/input/notes.h"

#include "api/input/unicode.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#define ELLIPSIS "\xe2\x80\xa6"
#define REPLACEMENT_CHARACTER "\xef\xbf\xbd"

/* C0, DEL and C1. */
static bool is_control(const unsigned char *character) {
    return character[0] < 0x20 || character[0] == 0x7f ||
           (character[0] == 0xc2 && character[1] < 0xa0);
}

static void copy_printable(const char *from, char to[TW_NOTE_SIZE]) {
    size_t size = 0;
    for (size_t left = strlen(from); left > 0;) {
        size_t length = tw_utf8_sequence_length(from, left);
        bool kept = length > 0 && !is_control((const unsigned char *)from);
        const char *shown = kept ? from : length > 0 ? " " : REPLACEMENT_CHARACTER;
        size_t shown_length = kept ? length : strlen(shown);
        if (size + shown_length + sizeof ELLIPSIS > TW_NOTE_SIZE) {
            memcpy(to + size, ELLIPSIS, sizeof ELLIPSIS);
            return;
        }
        memcpy(to + size, shown, shown_length);
        size += shown_length;
        length += length == 0;
        from += length;
        left -= length;
    }
    to[size] = '\0';
}

void tw_notes_add(tw_notes *notes, const char *format, ...) {
    if (!notes) {
        return;
    }
    char raw[2 * TW_NOTE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    char note[TW_NOTE_SIZE];
    copy_printable(raw, note);
    for (size_t i = 0; i < notes->count; i++) {
        if (strcmp(notes->text[i], note) == 0) {
            return;
        }
    }
    bool full = notes->count == TW_MAX_NOTES;
    notes->count += !full;
    snprintf(notes->text[notes->count - 1], TW_NOTE_SIZE, "%s",
             full ? "There are more notes than these." : note);
}
