/* The output formats. Each is a writer and one row of a table. */
#ifndef TW_API_FORMATS_H
#define TW_API_FORMATS_H

#include "animation/writer.h"
#include "api/input/notes.h"
#include "api/request_limits.h"

typedef struct tw_format {
    const char *suffix, *media_type;
    bool text;            /* worth compressing */
    unsigned resources;   /* of tw_resource_id */
    tw_limit frame_limit; /* what each frame of the timeline counts against, or TW_LIMIT_COUNT */
    const tw_writer *writer;
    /* Says what the format leaves out of this animation. May be NULL. */
    void (*add_notes)(const tw_animation *animation, tw_notes *notes);
    /* Adds notes to the end of an answer. Without it, they go beside the answer. */
    void (*write_notes)(tw_buffer *out, const tw_notes *notes);
} tw_format;

/* The first is what no suffix means. A row without a suffix ends them. */
extern const tw_format tw_formats[];

#endif
