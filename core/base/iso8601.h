/* Dates and times as GPX, CSV and JSON files write them. */
#ifndef TW_BASE_ISO8601_H
#define TW_BASE_ISO8601_H

#include <stdbool.h>
#include <stddef.h>

/* In two parts, since one double holds today's Unix time only to a quarter of a microsecond. */
typedef struct tw_instant {
    double seconds;  /* whole, from 1970-01-01T00:00:00Z; negative before it */
    double fraction; /* of the next second */
} tw_instant;

/* Reads the whole of `text`, but for white space around it: 2024-05-17T09:30:05.25+02:00.
 *
 * A space may stand for the T, a comma for the point, and slashes for the dashes. The dashes and
 * colons may be left out if there is a T, and so may the seconds or the whole time. The zone is Z,
 * UTC, GMT, ±hh, ±hhmm or ±hh:mm; with none, the time is taken as UTC. Returns false for anything
 * else, and for a day or time that does not exist. */
bool tw_iso8601_parse(const char *text, size_t length, tw_instant *out);

/* The seconds from `start` to `end`. */
static inline double tw_instant_since(tw_instant end, tw_instant start) {
    return (end.seconds - start.seconds) + (end.fraction - start.fraction);
}

#endif
