/* The formats of files that people send, told from their content. Each is one row of a table. */
#ifndef TW_API_INPUT_FILE_FORMATS_H
#define TW_API_INPUT_FILE_FORMATS_H

#include "api/input/file.h"
#include "api/input/text.h"

typedef struct tw_file_format {
    const char *name; /* with its article: "a GPX file" */
    tw_file_reader *read;
    unsigned uses;      /* of tw_file_use; 0 for a format that is only recognised */
    bool table;         /* it has columns */
    bool points_only;   /* what reading it builds is bounded by the limit on points */
    bool has_nul;       /* its head does, which tells it from text that starts with its `magic` */
    const char *advice; /* what to send instead, where it cannot be used */
    const char *media_type; /* of a picture that can go into a data URI */

    /* How it is told: by the name of its XML root, or by these bytes at this offset, and `inside`
     * somewhere after them. */
    const char *root, *magic, *inside;
    size_t offset;
} tw_file_format;

extern const tw_file_format tw_geojson_format;

/* Looks at the start of bytes in any encoding. NULL for JSON, GeoJSON included, and for text of no
 * known format, which then gets the JSON parser's error. */
const tw_file_format *tw_file_format_of(tw_text bytes);

/* Whether the start of a JSON text shows that it is GeoJSON, or holds a file or a track. */
bool tw_json_holds_file(tw_text bytes);

#endif
