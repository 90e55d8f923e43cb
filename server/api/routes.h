/* The resources, and the formats that each one has. */
#ifndef TW_API_ROUTES_H
#define TW_API_ROUTES_H

#include "animation/writer.h"
#include "api/api.h"
#include "api/subject.h"

typedef enum tw_format_family {
    TW_FORMAT_JSON = 1,
    TW_FORMAT_CSV = 2,
    TW_FORMAT_STILL = 4,
    TW_FORMAT_FILM = 8,
} tw_format_family;

typedef struct tw_format {
    const char *suffix, *media_type;
    tw_format_family family;
    bool text;
    const tw_writer *writer; /* NULL for JSON and CSV */
} tw_format;

typedef struct tw_resource {
    const char *name;
    const tw_subject_kind *kind; /* NULL for a scene */
    unsigned families;
} tw_resource;

#endif
