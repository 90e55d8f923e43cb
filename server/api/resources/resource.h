/* A resource: the fields of its document, and how they become layers. */
#ifndef TW_API_RESOURCES_RESOURCE_H
#define TW_API_RESOURCES_RESOURCE_H

#include "api/document.h"

/* Bits, so that a format can list the resources that have it. */
typedef enum tw_resource_id {
    TW_RESOURCE_PATH = 1 << 0,
    TW_RESOURCE_MOTION = 1 << 1,
    TW_RESOURCE_EASING = 1 << 2,
    TW_RESOURCE_MORPH = 1 << 3,
    TW_RESOURCE_SCENE = 1 << 4,
} tw_resource_id;

typedef struct tw_resource {
    const char *name;
    tw_resource_id id;
    const tw_field *fields;
    /* The cheap part of the work: enough to know the duration and the size of the answer. A
     * resource has one of the two: it is one layer, or it lists them. */
    bool (*read_layer)(const tw_node *node, tw_layer *out);
    bool (*read_layers)(const tw_node *root, tw_document *out);
} tw_resource;

extern const tw_resource tw_path_resource, tw_motion_resource, tw_easing_resource,
    tw_morph_resource, tw_scene_resource;

/* The part of those resources' fields that a layer of a scene has too. */
extern const tw_field tw_path_layer_fields[], tw_motion_layer_fields[], tw_morph_layer_fields[];

/* The caller frees `out` whether or not this succeeds. */
bool tw_resource_read(const tw_resource *resource, const tw_node *root, tw_document *out);

/* Refuses a field outside `fields`, and reads the layer. */
bool tw_resource_read_layer(const tw_resource *resource, const tw_node *node,
                            const tw_field *fields, tw_layer *out);

#endif
