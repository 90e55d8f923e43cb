#include "api/input/csv/cells.h"

#include "api/input/track/recording.h"
#include "base/array.h"
#include "base/elementary.h"
#include "base/number.h"

#include <stdio.h>

#define MAX_CELL_SIZE 96
#define HALF_DAY 43200.0

static size_t digits_at(tw_text text) {
    size_t count = 0;
    while (count < text.size && text.bytes[count] >= '0' && text.bytes[count] <= '9') {
        count++;
    }
    return count;
}

/* NULL ends the list. */
static bool take_any(tw_text *text, const char *const *marks) {
    while (*marks && !tw_text_take(text, *marks)) {
        marks++;
    }
    return *marks != NULL;
}

static bool take_minus(tw_text *text) {
    return tw_text_take(text, "-") || tw_text_take(text, "−");
}

/* Spaces of three widths and apostrophes group thousands under either decimal mark. */
static bool take_group_mark(tw_text *text, const char *mark) {
    static const char *const others[] = {" ", "\u00a0", "\u202f", "'", "’", NULL};
    return tw_text_take(text, mark) || take_any(text, others);
}

static char *move_digits(tw_text *text, char *out) {
    size_t count = digits_at(*text);
    memcpy(out, text->bytes, count);
    *text = tw_text_after(*text, count);
    return out + count;
}

/* Rewrites the cell as C spells numbers, and reads that. */
static double number_by(tw_text cell, const char *decimal_mark, const char *group_mark) {
    char plain[MAX_CELL_SIZE];
    bool negative = take_minus(&cell);
    (void)(negative || tw_text_take(&cell, "+"));
    if (cell.size == 0 || cell.size > sizeof plain) {
        return NAN;
    }
    char *end = move_digits(&cell, plain);
    bool may_group = end > plain && end <= plain + 3 && plain[0] != '0';
    while (may_group && cell.size > 0 && cell.bytes[0] != *decimal_mark &&
           take_group_mark(&cell, group_mark)) {
        if (digits_at(cell) != 3) {
            return NAN;
        }
        end = move_digits(&cell, end);
    }
    if (tw_text_take(&cell, decimal_mark) && digits_at(cell) > 0) {
        *end++ = '.';
        end = move_digits(&cell, end);
    }
    if (cell.size > 0 && !tw_text_starts(cell, "e")) {
        return NAN;
    }
    memcpy(end, cell.bytes, cell.size);
    size_t length = (size_t)(end - plain) + cell.size;
    double value;
    bool whole = length > 0 && tw_number_scan(plain, length, &value) == length && isfinite(value);
    return !whole ? NAN : negative ? 0 - value : value;
}

tw_cell_number tw_cell_number_read(tw_text cell) {
    return (tw_cell_number){number_by(cell, ".", ","), number_by(cell, ",", ".")};
}

/* Unsigned, with a decimal mark of either kind and no thousands. */
static double take_decimal(tw_text *text) {
    *text = tw_text_trim(*text);
    tw_text digits = tw_text_head(*text, tw_text_span(*text, TW_DIGITS ".,", true));
    *text = tw_text_trim(tw_text_after(*text, digits.size));
    return tw_text_has_any(digits, ",") ? number_by(digits, ",", " ") : number_by(digits, ".", " ");
}

/* 1 or -1, or 0 if no such letter is next. */
static int take_hemisphere(tw_text *text, const char *hemispheres) {
    return tw_text_take(text, (char[]){hemispheres[0], 0})   ? 1
           : tw_text_take(text, (char[]){hemispheres[1], 0}) ? -1
                                                             : 0;
}

double tw_cell_degrees_read(tw_text cell, const char *hemispheres) {
    static const char *const marks[][5] = {
        {"°", "º", ":"}, {"'", "′", "’", ":"}, {"\"", "″", "”", "''"}};
    tw_cell_number number = tw_cell_number_read(cell);
    if (!isnan(number.by_point) || !isnan(number.by_comma)) {
        /* No angle has thousands, so of two readings the smaller holds. */
        return isnan(number.by_comma) || fabs(number.by_point) <= fabs(number.by_comma)
                   ? number.by_point
                   : number.by_comma;
    }
    int sign = take_minus(&cell) ? -1 : take_hemisphere(&cell, hemispheres);
    double degrees = 0;
    for (int i = 0; i == 0 || (i < (int)TW_COUNT(marks) && digits_at(cell) > 0); i++) {
        double part = take_decimal(&cell);
        degrees += i == 0 || part < 60 ? part / tw_pow(60, i) : NAN;
        take_any(&cell, marks[i]);
        cell = tw_text_trim(cell);
    }
    sign = sign ? sign : take_hemisphere(&cell, hemispheres);
    return cell.size > 0 ? NAN : sign < 0 ? -degrees : degrees;
}

/* Up to four digits, or -1. */
static int take_integer(tw_text *text) {
    size_t count = digits_at(*text);
    int value = 0;
    for (size_t i = 0; i < count && count <= 4; i++) {
        value = value * 10 + (text->bytes[i] - '0');
    }
    *text = tw_text_after(*text, count);
    return count > 0 && count <= 4 ? value : -1;
}

static double date_time(int year, int month, int day, tw_text time) {
    char iso[2 * MAX_CELL_SIZE];
    int length = snprintf(iso, sizeof iso, "%04d-%02d-%02d%.*s", year, month, day, (int)time.size,
                          time.bytes);
    return tw_unix_time_of(iso, (size_t)length);
}

/* An English name, whole or cut to three letters or more, as 1 to 12; else -1. */
static int take_month(tw_text *text) {
    static const char *const months[] = {"jan", "feb", "mar", "apr", "may", "jun",
                                         "jul", "aug", "sep", "oct", "nov", "dec"};
    for (size_t i = 0; i < TW_COUNT(months); i++) {
        if (tw_text_take(text, months[i])) {
            *text = tw_text_after(*text, tw_text_span(*text, " -/." TW_DIGITS, false));
            return (int)i + 1;
        }
    }
    return -1;
}

/* Where its parts may be in either order, a date with points in it has the day first. */
static tw_cell_time read_date(tw_text cell) {
    bool year_first = digits_at(cell) == 4;
    bool day_first = false;
    bool month_first = false;
    int parts[3];
    for (size_t i = 0; i < TW_COUNT(parts); i++) {
        bool named = digits_at(cell) == 0;
        parts[i] = named && i < 2 ? take_month(&cell) : take_integer(&cell);
        size_t marks = i < 2 ? tw_text_span(cell, year_first ? "/-.: " : "/-., ", true) : 0;
        if (parts[i] < 0 || (i < 2 && marks == 0)) {
            return (tw_cell_time){TW_TIME_UNREADABLE, NAN, NAN};
        }
        month_first |= named && i == 0;
        day_first |= named ? i == 1 : i == 0 && cell.bytes[0] == '.';
        cell = tw_text_after(cell, marks);
    }
    tw_text_take(&cell, ",");
    int year = parts[2] < 100 ? 2000 + parts[2] : parts[2];
    double by_day = year_first ? date_time(parts[0], parts[1], parts[2], cell)
                               : date_time(year, parts[1], parts[0], cell);
    double by_month = year_first || day_first ? by_day : date_time(year, parts[0], parts[1], cell);
    return (tw_cell_time){TW_TIME_DATE, month_first ? by_month : by_day, by_month};
}

static tw_cell_time read_clock(tw_text cell, bool twelve_hour) {
    double seconds = take_decimal(&cell);
    int parts = 1;
    for (; parts < 3 && tw_text_take(&cell, ":"); parts++) {
        double part = take_decimal(&cell);
        seconds = part < 61 ? 60 * seconds + part : NAN;
    }
    tw_text_take(&cell, "Z");
    seconds = parts == 1 || cell.size > 0 ? NAN
              : parts == 2 && twelve_hour ? 60 * seconds
                                          : seconds;
    return (tw_cell_time){parts == 3 || twelve_hour ? TW_TIME_HOURS : TW_TIME_MINUTES, seconds,
                          seconds};
}

/* On a twelve-hour clock, 12 is the first hour of its half of the day. */
static double in_half_day(double time, bool afternoon) {
    double since_midnight = time - 2 * HALF_DAY * floor(time / (2 * HALF_DAY));
    return time - (since_midnight >= HALF_DAY ? HALF_DAY : 0) + (afternoon ? HALF_DAY : 0);
}

tw_cell_time tw_cell_time_read(tw_text cell) {
    double iso = tw_unix_time_of(cell.bytes, cell.size);
    if (!isnan(iso) || cell.size < 3 || cell.size > MAX_CELL_SIZE) {
        return (tw_cell_time){isnan(iso) ? TW_TIME_UNREADABLE : TW_TIME_DATE, iso, iso};
    }
    bool afternoon = tw_text_is(tw_text_after(cell, cell.size - 2), "pm");
    bool twelve_hour = afternoon || tw_text_is(tw_text_after(cell, cell.size - 2), "am");
    cell = tw_text_trim(tw_text_head(cell, cell.size - (twelve_hour ? 2 : 0)));
    tw_cell_time time = read_date(cell);
    time =
        !isnan(time.day_first) || !isnan(time.month_first) ? time : read_clock(cell, twelve_hour);
    if (twelve_hour) {
        time.day_first = in_half_day(time.day_first, afternoon);
        time.month_first = in_half_day(time.month_first, afternoon);
    }
    time.form = isnan(time.day_first) && isnan(time.month_first) ? TW_TIME_UNREADABLE : time.form;
    return time;
}
