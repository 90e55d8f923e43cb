/* The points of a track file as its reader finds them, and the fields that they amount to. */
#ifndef TW_API_INPUT_TRACK_RECORDING_H
#define TW_API_INPUT_TRACK_RECORDING_H

#include "api/input/file.h"
#include "timing/mend_times.h"

/* Start from {0}. */
typedef struct tw_recording {
    tw_fix *fixes;
    size_t count, capacity;
    bool lonlat;
    bool y_up;     /* the points are a map's, in a projection */
    bool new_line; /* set by the reader: the next point starts a subpath */
} tw_recording;

/* Fails past the limit on points. */
bool tw_recording_add(tw_recording *recording, const tw_file *file, tw_vec point, double time);

/* ISO 8601 as Unix time, or NaN. */
double tw_unix_time_of(const char *text, size_t length);

/* For a time with no unit: 1, unless its size shows Unix time in a unit from milliseconds to
 * nanoseconds. */
double tw_ticks_per_second(double time);

/* Longitudes may run to 360, as on maps that are centred on the Pacific. */
bool tw_is_lonlat(tw_vec point);

/* Leaves out what cannot be driven, mends the times, and returns what a tw_file_reader does. */
json_t *tw_recording_fields(tw_recording *recording, const tw_file *file);

void tw_recording_free(tw_recording *recording);

#endif
