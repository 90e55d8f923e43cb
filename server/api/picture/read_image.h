/* A picture that a document holds as a data URI. */
#ifndef TW_API_PICTURE_READ_IMAGE_H
#define TW_API_PICTURE_READ_IMAGE_H

#include "api/read/node.h"
#include "render/decode/image_file.h"

/* The caller frees `out` whether or not this succeeds. */
bool tw_node_image(const tw_node *node, const char *base64, tw_image_limits limits,
                   tw_image_file *out);

/* `node` only says where a fault is. */
bool tw_node_decode_image(const tw_node *node, tw_image_file *image);

#endif
