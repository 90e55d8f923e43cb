#include "api/picture/read_canvas.h"

#include "api/picture/read_color.h"
#include "api/picture/read_image.h"
#include "timing/laws/law.h"

#include <strings.h>

/* GIF and WebP count plays in 16 bits. */
#define MAX_PLAYS 65535

/* Clipping halves a curve until it fits, so the depth of a zoom has to end somewhere. */
#define MIN_VIEW_SIZE 1e-12

/* Into an int. The default gives way to a lower limit. */
static bool read_side(const tw_node *node, void *out) {
    double max = node->context->limits->max[TW_LIMIT_SIDE];
    size_t side = (size_t)tw_min(node->field->default_value, max);
    bool read = tw_node_check_limit(node, TW_LIMIT_SIDE, json_number_value(node->json)) &&
                tw_node_integer(node, 1, (size_t)max, &side);
    *(int *)out = (int)side;
    return read;
}

static bool read_rectangle(const tw_node *node, const char *expected, tw_vec *corner,
                           tw_vec *size) {
    if (json_array_size(node->json) != 4) {
        return tw_node_fail_expected(node, expected);
    }
    /* It may reach across all the coordinates that are allowed, and beyond. */
    double reach = 4 * node->context->limits->max[TW_LIMIT_COORDINATE];
    double *const parts[] = {&corner->x, &corner->y, &size->x, &size->y};
    for (size_t i = 0; i < 4; i++) {
        tw_node item = tw_node_item(node, i);
        if (!item.json) {
            return tw_node_fail_expected(&item, "a number");
        }
        if (!tw_node_number(&item, i < 2 ? -reach : MIN_VIEW_SIZE, reach, parts[i])) {
            return false;
        }
    }
    return true;
}

static bool read_view(const tw_node *node, void *record) {
    tw_canvas *canvas = record;
    const char *word = json_string_value(node->json);
    canvas->has_view = !word || strcasecmp(word, "fit") != 0;
    return !canvas->has_view || read_rectangle(node, "\"fit\" or [x, y, width, height]",
                                               &canvas->view_corner, &canvas->view_size);
}

/* The content tells the format, since a file's name, and so its media type, is often wrong. */
static bool read_underlay_image(const tw_node *node, void *record) {
    static const char scheme[] = "data:";
    static const char encoding[] = ";base64,";
    tw_underlay *underlay = record;
    const char *text = "";
    if (json_is_string(node->json) && !tw_node_text(node, &text)) {
        return false;
    }
    const char *base64 =
        strncasecmp(text, scheme, strlen(scheme)) ? NULL : strcasestr(text, encoding);
    if (!base64) {
        return tw_node_fail_expected(node,
                                     "a PNG or JPEG as \"data:image/png;base64,...\" (URLs and "
                                     "file names are never opened)");
    }
    tw_image_limits limits = {NULL, TW_UNDERLAY_MAX_SIDE, TW_UNDERLAY_MAX_PIXELS};
    bool read = tw_node_image(node, base64 + strlen(encoding), limits, &underlay->image);
    underlay->size = tw_underlay_natural_size(underlay);
    return read;
}

static bool read_underlay_box(const tw_node *node, void *record) {
    tw_underlay *underlay = record;
    return read_rectangle(node, "[x, y, width, height]", &underlay->corner, &underlay->size);
}

static const tw_field underlay_fields[] = {
    {"image", .type = TW_FIELD_TEXT, .required = true, .read = read_underlay_image},
    {"box", .type = TW_FIELD_LIST, .read = read_underlay_box},
    {"opacity", TW_NUMBER(tw_underlay, opacity, 0, 1), TW_DEFAULT(1)},
    {0},
};

static bool read_underlay(const tw_node *node, void *record) {
    tw_underlay *underlay = &((tw_canvas *)record)->underlay;
    underlay->opacity = 1;
    return json_is_string(node->json) ? read_underlay_image(node, underlay)
                                      : tw_fields_read_object(node, underlay_fields, underlay);
}

static bool read_loop(const tw_node *node, void *record) {
    unsigned *plays = &((tw_canvas *)record)->plays;
    if (json_is_boolean(node->json)) {
        *plays = json_is_false(node->json) ? 1 : 0;
        return true;
    }
    double count = json_number_value(node->json);
    if (count < 1 || count > MAX_PLAYS || count != floor(count)) {
        return tw_node_fail_expected(
            node, "true (for ever), false (once) or a whole number of plays from 1 to 65535");
    }
    *plays = (unsigned)count;
    return true;
}

const tw_field tw_canvas_fields[] = {
    {"width", .read = read_side, .offset = TW_OFFSET(tw_canvas, width, int),
     TW_DEFAULT(TW_DEFAULT_WIDTH)},
    {"height", .read = read_side, .offset = TW_OFFSET(tw_canvas, height, int),
     TW_DEFAULT(TW_DEFAULT_HEIGHT)},
    {"background", TW_COLOR(tw_canvas, background)},
    {"view", .read = read_view},
    {"y_up", TW_BOOL(tw_canvas, y_up), TW_DEFAULT(false)},
    {"time", TW_NUMBER(tw_canvas, time, 0, TW_MAX_DURATION), TW_GIVEN(tw_canvas, has_time)},
    {"loop", .read = read_loop},
    {"underlay", .read = read_underlay, .members = underlay_fields, .shorthand_for = "image"},
    {0},
};

bool tw_canvas_read(const tw_node *document, double duration, tw_canvas *out) {
    *out = tw_canvas_default();
    bool read = tw_fields_read(document, tw_canvas_fields, out);
    out->time = tw_min(out->time, duration);
    return read;
}

bool tw_canvas_decode(const tw_node *document, tw_canvas *canvas) {
    tw_node underlay = tw_node_field(document, "underlay");
    tw_node image = tw_node_field(&underlay, "image");
    return tw_node_decode_image(&image, &canvas->underlay.image);
}

void tw_canvas_free(tw_canvas *canvas) {
    tw_image_file_free(&canvas->underlay.image);
}
