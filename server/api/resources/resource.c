#include "api/resources/resource.h"

#include "api/read/path.h"

bool tw_resource_read_layer(const tw_resource *resource, const tw_node *node,
                            const tw_field *fields, tw_layer *out) {
    out->playback = (tw_playback){.plays = 1};
    if (tw_fields_reject_unknown(node, fields)) {
        return resource->read_layer(node, out);
    }
    const tw_field *path = tw_fields_find(fields, "path", NULL);
    const tw_field *misplaced =
        path && path->required ? tw_fields_first_given(node, tw_path_fields) : NULL;
    if (misplaced) {
        tw_node field = tw_node_field(node, misplaced->name);
        tw_node_report(&field,
                       "\"%s\" is not a field here; it goes inside \"path\", as in {\"path\": "
                       "{\"points\": [[0, 0], [100, 50]], \"tension\": 0.5}}.",
                       misplaced->name);
    }
    return false;
}

static bool read_only_layer(const tw_resource *resource, const tw_node *root, tw_document *out) {
    if (!tw_document_add_layers(root, 1, out) ||
        !tw_resource_read_layer(resource, root, resource->fields, out->layers)) {
        return false;
    }
    out->animation.timeline = out->layers->timeline;
    return tw_style_read(root, NULL, out->styles);
}

bool tw_resource_read(const tw_resource *resource, const tw_node *root, tw_document *out) {
    return (resource->read_layers ? resource->read_layers(root, out)
                                  : read_only_layer(resource, root, out)) &&
           tw_document_read_output(root, out);
}
