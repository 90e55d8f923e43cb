/* The calendar is the proleptic Gregorian one, for the years 0000 to 9999. As in Unix time, a leap
 * second is the same as the second after it. Week dates and ordinal dates are not read. strptime
 * has no fractions, follows the locale, and accepts 30 February. */
#include "base/iso8601.h"

#include <string.h>

/* From 1 March of the year -400, where days_from_epoch counts from, to 1 January 1970. */
#define DAYS_TO_EPOCH 865565
/* Further digits of a fraction are below a double's precision. */
#define MAX_FRACTION_SCALE 1e15

typedef struct cursor {
    const char *at, *end;
} cursor;

static bool take(cursor *text, const char *symbols) {
    for (; text->at < text->end && *symbols; symbols++) {
        if (*text->at == *symbols) {
            text->at++;
            return true;
        }
    }
    return false;
}

static void skip_space(cursor *text) {
    while (take(text, " \t\r\n")) {
    }
}

static bool digit_is_next(const cursor *text) {
    return text->at < text->end && *text->at >= '0' && *text->at <= '9';
}

/* A number of `min` to `max` digits, or -1. */
static int take_digits(cursor *text, int min, int max) {
    int value = 0;
    int count = 0;
    for (; count < max && digit_is_next(text); count++) {
        value = value * 10 + (*text->at++ - '0');
    }
    return count >= min ? value : -1;
}

/* Years start in March here, which puts the leap day last. Month 13 is the next January. */
static int days_from_epoch(int year, int month, int day) {
    int years = year + 400 - (month <= 2);
    int months = (month + 9) % 12;
    return years * 365 + years / 4 - years / 100 + years / 400 + (153 * months + 2) / 5 + day - 1 -
           DAYS_TO_EPOCH;
}

static bool take_date(cursor *text, int *days) {
    int year = take_digits(text, 4, 4);
    bool extended = take(text, "-/");
    int month = take_digits(text, extended ? 1 : 2, 2);
    if (year < 0 || month < 1 || month > 12 || extended != take(text, "-/")) {
        return false;
    }
    int day = take_digits(text, extended ? 1 : 2, 2);
    *days = days_from_epoch(year, month, day);
    /* Eight digits alone are more likely a number than a date. */
    bool plain_number = !extended && (text->at == text->end || *text->at != 'T');
    return day >= 1 && *days < days_from_epoch(year, month + 1, 1) && !plain_number;
}

static bool take_fraction(cursor *text, double *fraction) {
    double digits = 0;
    double scale = 1;
    for (; digit_is_next(text); text->at++) {
        if (scale < MAX_FRACTION_SCALE) {
            digits = digits * 10 + (*text->at - '0');
            scale *= 10;
        }
    }
    *fraction = digits / scale;
    return scale > 1;
}

static bool take_time(cursor *text, tw_instant *time) {
    int hour = take_digits(text, 1, 2);
    bool extended = take(text, ":");
    int minute = take_digits(text, 2, 2);
    bool has_seconds = extended ? take(text, ":") : digit_is_next(text);
    int second = has_seconds ? take_digits(text, 2, 2) : 0;
    if (has_seconds && take(text, ".,") && !take_fraction(text, &time->fraction)) {
        return false;
    }
    time->seconds = hour * 3600 + minute * 60 + second;
    bool end_of_day = time->seconds + time->fraction == 86400 && hour == 24;
    return hour >= 0 && (hour < 24 || end_of_day) && minute >= 0 && minute < 60 && second >= 0 &&
           second <= 60;
}

/* `offset` gets the seconds by which the zone is ahead of UTC. */
static bool take_zone(cursor *text, int *offset) {
    skip_space(text);
    if (text->end - text->at >= 3 &&
        (memcmp(text->at, "UTC", 3) == 0 || memcmp(text->at, "GMT", 3) == 0)) {
        text->at += 3;
    }
    int sign = take(text, "+") ? 1 : take(text, "-") ? -1 : 0;
    if (sign == 0) {
        take(text, "Zz");
        return true;
    }
    int hours = take_digits(text, 2, 2);
    int minutes = take(text, ":") || digit_is_next(text) ? take_digits(text, 2, 2) : 0;
    *offset = sign * (hours * 3600 + minutes * 60);
    return hours >= 0 && hours < 24 && minutes >= 0 && minutes < 60;
}

bool tw_iso8601_parse(const char *text, size_t length, tw_instant *out) {
    cursor rest = {text, text + length};
    *out = (tw_instant){0, 0};
    int days = 0;
    int offset = 0;
    skip_space(&rest);
    if (!take_date(&rest, &days)) {
        return false;
    }
    bool marked = take(&rest, "Tt");
    const char *date_end = rest.at;
    skip_space(&rest);
    bool timed = marked || (rest.at > date_end && digit_is_next(&rest));
    if ((timed && !take_time(&rest, out)) || !take_zone(&rest, &offset)) {
        return false;
    }
    out->seconds += 86400.0 * days - offset;
    skip_space(&rest);
    return rest.at == rest.end;
}
