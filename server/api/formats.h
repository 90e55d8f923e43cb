/* The output formats. Each is a writer and one row of a table. */
#ifndef TW_API_FORMATS_H
#define TW_API_FORMATS_H

#include "animation/writer.h"
#include "api/request_limits.h"

typedef struct tw_format {
    const char *suffix, *media_type;
    bool text;            /* worth compressing */
    unsigned resources;   /* of tw_resource_id */
    tw_limit frame_limit; /* what each frame of the timeline counts against, or TW_LIMIT_COUNT */
    const tw_writer *writer;
} tw_format;

/* The first is what no suffix means. A row without a suffix ends them. */
extern const tw_format tw_formats[];

#endif
