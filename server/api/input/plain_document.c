#include "api/input/plain_document.h"

#include "api/write/json_text.h"

/* Those of any resource. Whichever it is, each way to pick frames replaces the others. */
static const tw_field fields[] = {
    {"fps", .exclusive = true},
    {"steps", .exclusive = true},
    {"grain", .exclusive = true},
    {"spacing", .exclusive = true},
    {"at", TW_FIELD_LIST, .exclusive = true},
    {"layers", .members = fields},
    {.include = tw_motion_layer_fields},
    {.include = tw_morph_layer_fields},
    {.include = tw_path_layer_fields},
    {.include = tw_output_fields},
    {0},
};

const tw_resource tw_document_resource = {"document", .fields = fields};

bool tw_plain_document_write(const tw_node *root, json_t *tracks, tw_buffer *out) {
    tw_error error;
    tw_buffer_text(out, "{\"document\":");
    bool written = tw_json_value(out, root->json, root->context->cancel, &error);
    if (written && tracks) {
        tw_buffer_text(out, ",\"tracks\":");
        written = tw_json_value(out, tracks, root->context->cancel, &error);
    }
    tw_buffer_text(out, "}\n");
    tw_json_add_notes(out, root->context->notes);
    return (written && tw_buffer_check(out, &error)) || tw_node_fail_with(root, &error);
}
