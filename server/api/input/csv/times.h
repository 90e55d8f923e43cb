/* Reading a table's column of times, row by row. */
#ifndef TW_API_INPUT_CSV_TIMES_H
#define TW_API_INPUT_CSV_TIMES_H

#include "api/input/csv/cells.h"
#include "api/input/csv/layout.h"
#include "api/input/track/recording.h"

/* Start from {0}. */
typedef struct tw_csv_times {
    tw_time_form form;   /* of the first */
    double *month_first; /* each point's time, if dates are read so; the recording has the other */
    size_t capacity;
    bool not_day_first, not_month_first;
    bool dates_unread;
    int ambiguous_line;      /* the first whose time since the start depends on that order */
    double first_difference; /* between the two readings */
    double previous, wraps;  /* of a clock that passes midnight */
    tw_problem problem;      /* the first, which counts only if the times are needed */
} tw_csv_times;

/* Sets the time of the recording's last point, which is this row's. `number` is the value of its
 * time cell, or NaN if that is no number. Fails only for lack of memory. */
bool tw_csv_times_add(tw_csv_times *times, const tw_csv_layout *layout, const tw_csv_row *row,
                      double number, tw_recording *recording);

/* Puts the recording's times in seconds, and its points in the order of time. */
bool tw_csv_times_finish(tw_csv_times *times, const tw_csv_layout *layout, const tw_file *file,
                         tw_recording *recording);

void tw_csv_times_free(tw_csv_times *times);

#endif
