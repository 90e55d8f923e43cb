/* A morph's frames: a JSON list, or CSV with a row for each vertex. */
#ifndef TW_API_WRITE_FRAMES_H
#define TW_API_WRITE_FRAMES_H

#include "api/subject.h"

bool tw_frames_write(const tw_subject *subject, tw_output *out);

#endif
