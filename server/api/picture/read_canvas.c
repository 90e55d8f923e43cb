#include "api/picture/picture.h"

#include "api/picture/read_color.h"
#include "render/canvas.h"
#include "timing/laws/law.h"

#include <stdlib.h>
#include <strings.h>

const char *const tw_canvas_fields[] = {"width", "height", "background", "view",
                                        "y_up",  "time",   "loop",       NULL};

/* GIF and WebP count plays in 16 bits. */
enum {
    MAX_PLAYS = 65535
};

/* Clipping halves a curve until it fits, so the depth of a zoom has to end somewhere. */
static const double smallest_view = 1e-12;

static bool read_side(const tw_node *document, const char *key, int *out) {
    tw_node node = tw_node_field(document, key);
    double most = document->reading->limits->max[TW_LIMIT_SIDE];
    size_t side = (size_t)tw_min(*out, most);
    if (!tw_node_within(&node, TW_LIMIT_SIDE, json_number_value(node.json)) ||
        !tw_node_whole(&node, 1, (size_t)most, &side)) {
        return false;
    }
    *out = (int)side;
    return true;
}

static bool read_view(const tw_node *node, tw_canvas *canvas) {
    const char *word = json_string_value(node->json);
    if (!node->json || (word && strcasecmp(word, "fit") == 0)) {
        return true;
    }
    if (json_array_size(node->json) != 4) {
        return tw_node_fail_expected(node, "\"fit\" or [x, y, width, height]");
    }
    /* A view may reach across all the coordinates that are allowed, with room to spare. */
    double reach = 4 * node->reading->limits->max[TW_LIMIT_COORDINATE];
    double *const parts[] = {&canvas->view_corner.x, &canvas->view_corner.y, &canvas->view_size.x,
                             &canvas->view_size.y};
    for (size_t i = 0; i < 4; i++) {
        tw_node item = tw_node_item(node, i);
        if (!item.json) {
            return tw_node_fail_expected(&item, "a number");
        }
        if (!tw_node_number(&item, i < 2 ? -reach : smallest_view, reach, parts[i])) {
            return false;
        }
    }
    canvas->has_view = true;
    return true;
}

static bool read_time(const tw_node *node, double duration, tw_canvas *canvas) {
    if (!tw_node_number(node, 0, TW_MAX_DURATION, &canvas->time)) {
        return false;
    }
    canvas->has_time = node->json != NULL;
    canvas->time = tw_min(canvas->time, duration);
    return true;
}

static bool read_loop(const tw_node *node, unsigned *plays) {
    if (!node->json || json_is_boolean(node->json)) {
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

tw_canvas *tw_canvas_read(const tw_node *document, double duration) {
    tw_node background = tw_node_field(document, "background");
    tw_node view = tw_node_field(document, "view");
    tw_node y_up = tw_node_field(document, "y_up");
    tw_node time = tw_node_field(document, "time");
    tw_node loop = tw_node_field(document, "loop");
    tw_canvas read = tw_canvas_default();
    if (!read_side(document, "width", &read.width) ||
        !read_side(document, "height", &read.height) ||
        !tw_node_color(&background, &read.background) || !read_view(&view, &read) ||
        !tw_node_bool(&y_up, &read.y_up) || !read_time(&time, duration, &read) ||
        !read_loop(&loop, &read.plays)) {
        return NULL;
    }
    tw_canvas *canvas = malloc(sizeof *canvas);
    if (!canvas) {
        tw_node_fail_memory(document);
        return NULL;
    }
    *canvas = read;
    return canvas;
}

void tw_canvas_free(tw_canvas *canvas) {
    free(canvas);
}
