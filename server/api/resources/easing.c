/* /v1/easing */
#include "api/read/easing.h"

#include "api/read/timeline.h"
#include "api/resources/resource.h"

static const tw_field fields[] = {
    {"easing", TW_EASING(tw_layer, easing), .required = true},
    {.include = tw_easing_input_fields},
    {.include = tw_output_fields},
    {0},
};

static bool read_layer(const tw_node *node, tw_layer *out) {
    out->kind = TW_LAYER_EASING;
    out->duration = 1;
    return tw_fields_read(node, fields, out) && tw_easing_inputs_read(node, &out->timeline);
}

const tw_resource tw_easing_resource = {"easing", TW_RESOURCE_EASING, fields,
                                        .read_layer = read_layer};
