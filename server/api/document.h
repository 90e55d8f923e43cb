/* A document that has been read and checked: an animation, and the owner of all that it borrows.
 * Start from {0}, and do not move it. */
#ifndef TW_API_DOCUMENT_H
#define TW_API_DOCUMENT_H

#include "animation/animation.h"
#include "api/picture/read_canvas.h"
#include "api/picture/read_style.h"
#include "api/read/name.h"

typedef struct tw_document {
    tw_animation animation;
    tw_layer *layers;
    tw_style *styles;     /* one for each layer */
    tw_style scene_style; /* what the layers of a scene inherit */
    tw_canvas canvas;
    size_t precision;
    char name[TW_MAX_NAME + 1];
} tw_document;

/* The precision, the name, the style and the canvas, which every document may have. */
extern const tw_field tw_output_fields[];

/* Allocates empty layers, each with its style. */
bool tw_document_add_layers(const tw_node *root, size_t count, tw_document *document);

/* Reads the precision and the canvas. The animation's timeline must be set. */
bool tw_document_read_output(const tw_node *root, tw_document *document);

/* Builds the morphs and decodes the pictures. What is built already is kept, so it can be called
 * again after it was stopped. `root` only says where a fault is, and needs no JSON. */
bool tw_document_build(const tw_node *root, tw_document *document);

/* Of that, and of holding the document. */
tw_cost tw_document_cost(const tw_document *document);

/* Of decoding its pictures alone. */
tw_cost tw_document_decoding_cost(const tw_document *document);

void tw_document_free(tw_document *document);

#endif
