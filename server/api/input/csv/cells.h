/* The numbers, angles and times in cells. Text that can be read in two ways gets both readings, for
 * the rest of the file to decide between; NaN is a reading that is not possible. */
#ifndef TW_API_INPUT_CSV_CELLS_H
#define TW_API_INPUT_CSV_CELLS_H

#include "api/input/text.h"

#include <math.h>

/* By its decimal mark: 1,250 is 1250 or 1.25. */
typedef struct tw_cell_number {
    double by_point, by_comma;
} tw_cell_number;

tw_cell_number tw_cell_number_read(tw_text cell);

static inline bool tw_cell_is_number(tw_text cell) {
    tw_cell_number number = tw_cell_number_read(cell);
    return !isnan(number.by_point) || !isnan(number.by_comma);
}

/* 45.5, 45,5°, S 45.5 or 45°30'10"N, in degrees, or NaN. `hemispheres` is "NS" or "EW". */
double tw_cell_degrees_read(tw_text cell, const char *hemispheres);

typedef enum tw_time_form {
    TW_TIME_UNREADABLE,
    TW_TIME_NUMBER,
    TW_TIME_DATE,    /* with or without a time of day */
    TW_TIME_HOURS,   /* h:mm:ss */
    TW_TIME_MINUTES, /* m:ss */
} tw_time_form;

/* In seconds, by the order of a date's parts: 01/02/2024 is in February or in January. */
typedef struct tw_cell_time {
    tw_time_form form;
    double day_first, month_first;
} tw_cell_time;

/* Any form but a number. */
tw_cell_time tw_cell_time_read(tw_text cell);

#endif
