#include "api/document.h"

#include "api/read/timeline.h"
#include "base/array.h"

#include <stdlib.h>

const tw_field tw_output_fields[] = {
    {"precision", TW_INTEGER(tw_document, precision, 1, 17), TW_DEFAULT(10)},
    {"name", TW_FIELD_TEXT, .offset = offsetof(tw_document, name), .read = tw_name_read,
     .has_default = true},
    {TW_STYLE_FIELD},
    {.include = tw_canvas_fields},
    {0},
};

bool tw_document_add_layers(const tw_node *root, size_t count, tw_document *document) {
    document->layers = tw_array_create(count, sizeof *document->layers);
    document->styles = tw_array_create(count, sizeof *document->styles);
    if (!document->layers || !document->styles) {
        return tw_node_fail_memory(root);
    }
    document->animation.layers = document->layers;
    document->animation.layer_count = count;
    for (size_t i = 0; i < count; i++) {
        document->layers[i].style = &document->styles[i];
    }
    return true;
}

bool tw_document_read_output(const tw_node *root, tw_document *document) {
    tw_animation *animation = &document->animation;
    if (!tw_fields_read(root, tw_output_fields, document)) {
        return false;
    }
    animation->name = document->name;
    animation->digits = (int)document->precision;
    animation->max_samples = (size_t)root->context->limits->max[TW_LIMIT_SAMPLES];
    animation->timeline_given = tw_fields_first_given(root, tw_timeline_fields) != NULL;
    animation->canvas = &document->canvas;
    bool read = tw_canvas_read(root, animation->timeline.duration, &document->canvas);
    if (!tw_node_field(root, "y_up").json) {
        document->canvas.y_up = tw_animation_is_on_earth(animation);
    }
    return read;
}

bool tw_document_build(const tw_node *root, tw_document *document) {
    tw_node layers = tw_node_field(root, "layers");
    bool going =
        tw_canvas_decode(root, &document->canvas) && tw_style_decode(root, &document->scene_style);
    for (size_t i = 0; going && i < document->animation.layer_count; i++) {
        tw_node item = tw_node_item(&layers, i);
        const tw_node *node = document->animation.scene ? &item : root;
        tw_error error;
        going = tw_style_decode(node, &document->styles[i]) &&
                (tw_outline_channel_build(&document->layers[i].outline, root->context->cancel,
                                          &error) ||
                 tw_node_fail_with(node, &error));
    }
    return going;
}

tw_cost tw_document_decoding_cost(const tw_document *document) {
    tw_cost cost = tw_cost_add(document->canvas.underlay.image.cost,
                               tw_style_decoding_cost(&document->scene_style));
    for (size_t i = 0; i < document->animation.layer_count; i++) {
        cost = tw_cost_add(cost, tw_style_decoding_cost(&document->styles[i]));
    }
    return cost;
}

tw_cost tw_document_cost(const tw_document *document) {
    tw_cost cost = tw_document_decoding_cost(document);
    for (size_t i = 0; i < document->animation.layer_count; i++) {
        cost = tw_cost_add(cost, tw_layer_cost(&document->layers[i]));
    }
    return cost;
}

void tw_document_free(tw_document *document) {
    for (size_t i = 0; i < document->animation.layer_count; i++) {
        tw_layer_free(&document->layers[i]);
        tw_style_free(&document->styles[i]);
    }
    if (document->animation.scene) {
        free((void *)document->animation.timeline.at); /* otherwise it is the layer's */
    }
    tw_style_free(&document->scene_style);
    tw_canvas_free(&document->canvas);
    free(document->layers);
    free(document->styles);
    *document = (tw_document){0};
}
