/* /v1/path */
#include "api/read/path.h"

#include "api/read/sampling.h"
#include "api/resources/resource.h"

const tw_field tw_path_layer_fields[] = {
    {TW_PATH_FIELD, .required = true},
    {"construction", .read = tw_construction_read},
    {.include = tw_sampling_fields},
    {0},
};

static const tw_field fields[] = {
    {.include = tw_path_layer_fields},
    {.include = tw_output_fields},
    {0},
};

static bool read_layer(const tw_node *node, tw_layer *out) {
    out->kind = TW_LAYER_PATH;
    return tw_fields_read(node, tw_path_layer_fields, out) && tw_sampling_read(node, &out->path);
}

const tw_resource tw_path_resource = {"path", TW_RESOURCE_PATH, fields, .read_layer = read_layer};
