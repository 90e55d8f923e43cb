/* What a file reader is given, and what it gives back. A reader turns a file's text into fields of
 * the plain JSON document, so that the code that reads those fields knows nothing of files. */
#ifndef TW_API_INPUT_FILE_H
#define TW_API_INPUT_FILE_H

#include "api/input/notes.h"
#include "api/problem.h"
#include "api/request_limits.h"
#include "base/cancel.h"

#include <jansson.h>

/* The field that a file stands in. */
typedef enum tw_file_use {
    TW_FILE_AS_PATH = 1,  /* "path" */
    TW_FILE_AS_SHAPE = 2, /* a keyframe's "shape" */
    TW_FILE_AS_CAR = 4,   /* a style's "car" */
} tw_file_use;

static inline const char *tw_file_field(tw_file_use use) {
    return use == TW_FILE_AS_PATH ? "path" : use == TW_FILE_AS_SHAPE ? "shape" : "car";
}

/* The limit on points is for all of a request's files together. */
typedef struct tw_file_points {
    double earlier, total; /* before this file, and with it */
} tw_file_points;

typedef struct tw_file {
    const char *text; /* well-formed UTF-8, whatever the file declares; not NUL-terminated */
    size_t size;
    tw_file_use use;
    const json_t *select; /* a whole number from 0, a string, or NULL */
    const json_t *fields; /* the object that holds the file, unchecked, or NULL */
    const json_t *json;   /* the text parsed, if it is JSON */
    bool needs_times;     /* the request gives no other way to drive */
    const tw_limits *limits;
    tw_file_points *points;
    const tw_cancel *cancel;
    json_t **choices; /* unless NULL, gets the names of the tracks that `select` picks from */
    tw_notes *notes;
    tw_problem *problem;
} tw_file;

/* Returns a new object with the field that the file stands in, and any fields that go beside it,
 * such as {"path": …, "times": …}. Those that the request gives itself take precedence. Returns
 * NULL once the problem is set; the caller points it at the field. */
typedef json_t *tw_file_reader(const tw_file *file);

/* Sets a 422. */
#define tw_file_fail(file, ...) (tw_problem_set((file)->problem, 422, __VA_ARGS__), false)

/* Sets the problem that a core error amounts to. Always false. */
bool tw_file_fail_with(const tw_file *file, const tw_error *error);

/* Fails once cancellation is requested. */
bool tw_file_check_cancel(const tw_file *file);

/* Fails, naming the limit and its flag, if the `count` so far is more than it allows. */
bool tw_file_check_limit(const tw_file *file, tw_limit limit, double count);

/* `json`, unless building it `failed` or it is NULL: then it is released, and the problem is that
 * memory ran out. */
json_t *tw_file_result(const tw_file *file, json_t *json, bool failed);

/* Whether the value is a whole number from 0 that could count things in a file. */
static inline bool tw_is_index(const json_t *json) {
    double number = json_number_value(json);
    return json_is_number(json) && number >= 0 && number < 1e15 && number == (double)(size_t)number;
}

#endif
