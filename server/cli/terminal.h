/* What `tweend run` shows on standard error: messages, and a line of progress. */
#ifndef TW_CLI_TERMINAL_H
#define TW_CLI_TERMINAL_H

#include "animation/progress.h"
#include "base/error.h"

/* Prints "tweend: " and a line. Control characters and malformed UTF-8 are shown as escapes, since
 * a message may quote a file. */
TW_PRINTF(1, 2) void tw_terminal_say(const char *format, ...);

typedef struct tw_progress_line {
    double next_update;
    int width; /* of what is on the line */
} tw_progress_line;

/* Shows nothing unless standard error is a terminal, and the work goes on for a while. */
tw_progress_sink tw_progress_line_init(tw_progress_line *line);

void tw_progress_line_erase(tw_progress_line *line);

#endif
