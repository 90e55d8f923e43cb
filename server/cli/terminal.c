#include "cli/terminal.h"

#include "api/input/unicode.h"
#include "http/clock.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Work that ends sooner would only make the line flicker. */
#define FIRST_UPDATE_SECONDS 0.3
#define UPDATE_SECONDS 0.1
/* A file's name and a problem's detail. */
#define MESSAGE_CAPACITY 2048

void tw_terminal_say(const char *format, ...) {
    char text[MESSAGE_CAPACITY];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    /* One write, so that the lines of a parallel build do not mix. */
    char shown[MESSAGE_CAPACITY * sizeof "\\x00"];
    size_t size = 0;
    for (const char *c = text; *c;) {
        size_t length = tw_utf8_sequence_length(c, strlen(c));
        bool c1 = length == 2 && c[0] == '\xc2' && (unsigned char)c[1] < 0xa0;
        if (length == 0 || c1 || iscntrl((unsigned char)*c)) {
            size += (size_t)snprintf(shown + size, sizeof "\\x00", "\\x%02x", (unsigned char)*c++);
        } else {
            size += (size_t)snprintf(shown + size, length + 1, "%.*s", (int)length, c);
            c += length;
        }
    }
    fprintf(stderr, "tweend: %.*s\n", (int)size, shown);
}

static void update(void *context, size_t frames_done, size_t frame_count) {
    tw_progress_line *line = context;
    double now = tw_now();
    if (now >= line->next_update) {
        line->next_update = now + UPDATE_SECONDS;
        line->width = fprintf(stderr, "\rframe %zu of %zu (%zu%%)", frames_done + 1, frame_count,
                              100 * frames_done / frame_count);
    }
}

tw_progress_sink tw_progress_line_init(tw_progress_line *line) {
    *line = (tw_progress_line){.next_update = tw_now() + FIRST_UPDATE_SECONDS};
    return (tw_progress_sink){isatty(STDERR_FILENO) ? update : NULL, line};
}

/* With spaces, which every kind of terminal understands. */
void tw_progress_line_erase(tw_progress_line *line) {
    if (line->width > 0) {
        fprintf(stderr, "\r%*s\r", line->width, "");
    }
}
