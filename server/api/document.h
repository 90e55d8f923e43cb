/* A whole document, read and checked: its subjects, and what they share. */
#ifndef TW_API_DOCUMENT_H
#define TW_API_DOCUMENT_H

#include "api/subject.h"

/* Start from {0}. */
typedef struct tw_document {
    tw_subject *subjects;
    size_t count;
    bool layered; /* a scene, whose subjects are its layers */
    double duration;
    tw_clock clock; /* a scene's; otherwise its one subject has the clock */
    int digits;
    tw_canvas *canvas;
} tw_document;

/* `precision` and `style`, which every document may have. NULL ends the list. */
extern const char *const tw_common_fields[];

/* Reads one subject of this kind, or a scene if `kind` is NULL. The caller frees `out` whether or
 * not this succeeds. */
bool tw_document_read(const tw_node *root, const tw_subject_kind *kind, tw_document *out);

/* Checks a subject's fields, allowing those in `others` too, and reads it. */
bool tw_subject_read(const tw_node *node, const tw_subject_kind *kind,
                     const char *const *const *others, tw_subject *subject);

/* The moments that the document's pictures show. */
const tw_clock *tw_document_clock(const tw_document *document);

void tw_document_free(tw_document *document);

#endif
