#include "api/input/csv/times.h"

#include "base/array.h"

#include <stdio.h>
#include <stdlib.h>

#define DAY 86400.0
#define HOUR 3600.0
/* A spreadsheet counts days from 1900; these are the years 1982 and 2064. */
#define MIN_SERIAL_DAY 30000
#define MAX_SERIAL_DAY 60000
/* At longer steps, seconds could skip the numbers from 60 to 99 by chance. */
#define MAX_HHMMSS_STEP 10
/* Rows are newest first if time goes back this many times as often as forward. */
#define REVERSED_RATIO 5
#define HOW_TO_MEND                                                                                \
    "Write times as seconds or as 2024-05-17T09:30:00, or give path.columns.time=false."

static bool is_clock(tw_time_form form) {
    return form == TW_TIME_HOURS || form == TW_TIME_MINUTES;
}

static bool is_serial_day(double number) {
    return number > MIN_SERIAL_DAY && number < MAX_SERIAL_DAY;
}

/* A time of day is joined to the row's date, if there is a column for that. */
static tw_cell_time read_cell(tw_csv_times *times, tw_text cell, tw_text date) {
    tw_cell_time time = tw_cell_time_read(cell);
    if (date.size == 0 || !is_clock(time.form)) {
        return time;
    }
    double day = tw_cell_number_read(date).by_point;
    if (is_serial_day(day) && time.form == TW_TIME_HOURS) {
        double seconds = DAY * floor(day) + time.day_first;
        return (tw_cell_time){TW_TIME_DATE, seconds, seconds};
    }
    char both[100];
    snprintf(both, sizeof both, "%.*s %.*s", TW_TEXT_SHOWN(date), TW_TEXT_SHOWN(cell));
    tw_cell_time dated = tw_cell_time_read(tw_text_of(both));
    times->dates_unread |= dated.form != TW_TIME_DATE;
    return dated.form == TW_TIME_DATE ? dated : time;
}

/* A clock that falls back by most of its range has gone round. */
static double unwrap(tw_csv_times *times, tw_cell_time time) {
    double range = time.form == TW_TIME_HOURS ? DAY : HOUR;
    times->wraps += times->previous - time.day_first > range / 2 ? range : 0;
    times->previous = time.day_first;
    return time.day_first + times->wraps;
}

static void compare_orders(tw_csv_times *times, tw_cell_time time, int line) {
    times->not_day_first |= isnan(time.day_first);
    times->not_month_first |= isnan(time.month_first);
    double difference = round(time.day_first - time.month_first);
    if (times->form == TW_TIME_UNREADABLE) {
        times->form = time.form;
        times->first_difference = difference;
    } else if (difference != times->first_difference && times->ambiguous_line == 0) {
        times->ambiguous_line = line;
    }
}

bool tw_csv_times_add(tw_csv_times *times, const tw_csv_layout *layout, const tw_csv_row *row,
                      double number, tw_recording *recording) {
    double *month_first =
        tw_array_grow(times->month_first, &times->capacity, recording->count, sizeof *month_first);
    if (!month_first) {
        return false;
    }
    times->month_first = month_first;
    tw_text cell = tw_csv_cell(row, layout->columns[TW_COLUMN_TIME].index);
    tw_text date = tw_csv_cell(row, layout->columns[TW_COLUMN_DATE].index);
    tw_cell_time time = isnan(number) ? read_cell(times, cell, date)
                                      : (tw_cell_time){TW_TIME_NUMBER, number, number};
    bool alike =
        !times->form || time.form == times->form || (is_clock(time.form) && is_clock(times->form));
    if (time.form && alike) {
        if (is_clock(time.form)) {
            time.day_first = time.month_first = unwrap(times, time);
        }
        compare_orders(times, time, row->line);
    } else if (tw_text_has_any(cell, TW_DIGITS) && times->problem.status == 0) {
        tw_problem_set(&times->problem, 422,
                       "Line %d of the CSV has the time \"%.*s\", which %s. " HOW_TO_MEND,
                       row->line, TW_TEXT_SHOWN(cell),
                       time.form ? "is not written as those before it" : "cannot be read");
    }
    recording->fixes[recording->count - 1].time = time.day_first;
    month_first[recording->count - 1] = time.month_first;
    return true;
}

/* What a column of numbers is like. */
typedef struct survey {
    double min, max, min_step;
    bool finer_than_thousandths;
    bool fits_hhmmss;
} survey;

static survey survey_of(const tw_recording *recording) {
    survey found = {INFINITY, -INFINITY, INFINITY, false, true};
    for (size_t i = 0; i < recording->count; i++) {
        double time = recording->fixes[i].time;
        double step = i > 0 ? fabs(time - recording->fixes[i - 1].time) : 0;
        found.min = fmin(found.min, time);
        found.max = fmax(found.max, time);
        found.min_step = step > 0 ? fmin(found.min_step, step) : found.min_step;
        found.finer_than_thousandths |= fabs(remainder(time, 1e-3)) > 1e-9;
        found.fits_hhmmss &=
            !(fmod(time, 100) >= 60 || fmod(time, 10000) >= 6000 || time >= 240000);
    }
    return found;
}

static double from_hhmmss(double time) {
    return HOUR * floor(time / 10000) + 60 * floor(fmod(time, 10000) / 100) + fmod(time, 100);
}

/* Numbers whose column names no unit are seconds, unless they are too large for that, too finely
 * spaced, or skip from 59 to 100 as a receiver's 235959 does. */
static void convert_numbers(tw_recording *recording, double unit, tw_notes *notes) {
    survey times = survey_of(recording);
    double span = from_hhmmss(times.max) - from_hhmmss(times.min);
    bool days = unit == 0 && is_serial_day(times.min) && is_serial_day(times.max) &&
                times.finer_than_thousandths && times.min_step < HOUR / DAY;
    bool hhmmss = unit == 0 && !days && times.fits_hhmmss && times.min >= 10000 &&
                  floor(times.min / 100) < floor(times.max / 100) &&
                  times.min_step <= MAX_HHMMSS_STEP &&
                  span < 2 * times.min_step * (double)recording->count;
    if (days || hhmmss) {
        tw_notes_add(
            notes,
            "The CSV's times were read as %s; a name such as \"time (s)\" gives another unit.",
            days ? "days, as a spreadsheet counts them" : "hhmmss");
    }
    unit = unit > 0 ? unit : 1 / tw_ticks_per_second(times.max);
    for (tw_fix *fix = recording->fixes; fix < recording->fixes + recording->count; fix++) {
        /* Dividing by 1000 rounds correctly; multiplying by 0.001 does not. */
        fix->time = days       ? round(fix->time * DAY * 1000) / 1000
                    : hhmmss   ? from_hhmmss(fix->time)
                    : unit < 1 ? fix->time / round(1 / unit)
                               : fix->time * unit;
    }
}

static void put_oldest_first(tw_recording *recording, tw_notes *notes) {
    tw_fix *fixes = recording->fixes;
    size_t forward = 0;
    size_t backward = 0;
    for (size_t i = 1; i < recording->count; i++) {
        forward += fixes[i].time > fixes[i - 1].time;
        backward += fixes[i].time < fixes[i - 1].time;
    }
    if (backward <= REVERSED_RATIO * forward) {
        return;
    }
    tw_notes_add(notes, "The CSV's times run backward, so its rows were taken from last to first.");
    for (size_t i = 0; i < recording->count; i++) {
        fixes[i].starts_subpath = i + 1 == recording->count || fixes[i + 1].starts_subpath;
    }
    for (size_t i = 0, j = recording->count - 1; i < j; i++, j--) {
        tw_fix swapped = fixes[i];
        fixes[i] = fixes[j];
        fixes[j] = swapped;
    }
}

bool tw_csv_times_finish(tw_csv_times *times, const tw_csv_layout *layout, const tw_file *file,
                         tw_recording *recording) {
    if (times->problem.status == 0 && times->ambiguous_line > 0 &&
        times->not_day_first == times->not_month_first) {
        tw_problem_set(
            &times->problem, 422,
            "The date on line %d of the CSV may have the day or the month first. " HOW_TO_MEND,
            times->ambiguous_line);
    }
    if (times->problem.status != 0) {
        *file->problem = file->needs_times ? times->problem : *file->problem;
        return !file->needs_times;
    }
    tw_notes *notes = file->needs_times ? file->notes : NULL;
    for (size_t i = 0; times->not_day_first && i < recording->count; i++) {
        recording->fixes[i].time = times->month_first[i];
    }
    if (times->form == TW_TIME_NUMBER) {
        convert_numbers(recording, layout->columns[TW_COLUMN_TIME].unit, notes);
    } else if (times->form == TW_TIME_MINUTES) {
        tw_notes_add(notes, "The CSV's times were read as minutes and seconds; write h:mm:ss for "
                            "hours and minutes.");
    } else if (times->form == TW_TIME_UNREADABLE) {
        tw_notes_add(notes, "The CSV's column of times holds none.");
    }
    if (times->dates_unread) {
        tw_notes_add(notes, "The CSV's dates cannot be read, so only its times of day count.");
    }
    put_oldest_first(recording, file->notes);
    return true;
}

void tw_csv_times_free(tw_csv_times *times) {
    free(times->month_first);
}
