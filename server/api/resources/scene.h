/* /v1/scene: subjects as layers, each on its own schedule. */
#ifndef TW_API_RESOURCES_SCENE_H
#define TW_API_RESOURCES_SCENE_H

#include "api/document.h"

/* Reads all but the precision and the canvas. */
bool tw_scene_read(const tw_node *root, tw_document *out);

bool tw_scene_write(const tw_document *document, tw_output *out);

#endif
