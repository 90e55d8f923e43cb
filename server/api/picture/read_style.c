#include "api/picture/picture.h"

#include "api/picture/read_car.h"
#include "api/picture/read_color.h"

#include <stdlib.h>

static const char *const fields[] = {"stroke",   "stroke_width", "fill",      "marks",
                                     "ghosts",   "color_by",     "car",       "car_color",
                                     "car_size", "car_anchor",   "car_angle", NULL};

/* In the order of tw_mark's bits. */
static const char *const mark_names[] = {"curve",        "keypoints", "samples", "controls",
                                         "construction", "keyframes", "ghosts",  "vertices",
                                         "matches",      "trail",     "grid",    NULL};

/* Each is far more than a picture has a use for. */
enum {
    WIDEST_STROKE = 1000,
    LARGEST_CAR = 4096,
    MAX_GHOSTS = 1000
};

static bool read_color(const tw_node *style, const char *key, tw_optional_color *out) {
    tw_node node = tw_node_field(style, key);
    out->given = out->given || node.json;
    return tw_node_color(&node, &out->value);
}

static bool read_pixels(const tw_node *style, const char *key, double min, double max,
                        tw_optional_number *out) {
    tw_node node = tw_node_field(style, key);
    out->given = out->given || node.json;
    return tw_node_number(&node, min, max, &out->value);
}

static bool read_marks(const tw_node *style, tw_style *out) {
    tw_node list = tw_node_field(style, "marks");
    if (!list.json) {
        return true;
    }
    if (!json_is_array(list.json)) {
        return tw_node_fail_expected(&list, "a list of names, such as [\"curve\", \"keypoints\"]");
    }
    out->marks_given = true;
    out->marks = 0;
    for (size_t i = 0; i < json_array_size(list.json); i++) {
        tw_node item = tw_node_item(&list, i);
        int bit = 0;
        if (!item.json) {
            return tw_node_fail_expected(&item, "the name of a mark, such as \"curve\"");
        }
        if (!tw_node_choice(&item, mark_names, &bit)) {
            return false;
        }
        out->marks |= 1U << bit;
    }
    return true;
}

static bool read_ghosts(const tw_node *style, tw_style *out) {
    tw_node node = tw_node_field(style, "ghosts");
    out->ghosts_given = out->ghosts_given || node.json;
    return tw_node_whole(&node, 0, MAX_GHOSTS, &out->ghosts);
}

static bool read_color_by(const tw_node *style, tw_style *out) {
    static const char *const names[] = {"none", "speed", NULL};
    tw_node node = tw_node_field(style, "color_by");
    int choice = out->color_by_speed;
    bool read = tw_node_choice(&node, names, &choice);
    out->color_by_speed = choice == 1;
    return read;
}

static bool read_anchor(const tw_node *style, tw_style *out) {
    tw_node node = tw_node_field(style, "car_anchor");
    if (!node.json) {
        return true;
    }
    tw_vec anchor = {0};
    if (!tw_node_point(&node, &anchor)) {
        return false;
    }
    if (tw_min(anchor.x, anchor.y) < 0 || tw_max(anchor.x, anchor.y) > 1) {
        return tw_node_fail_expected(&node, "a point in the car's box, from [0, 0] to [1, 1]");
    }
    out->car_shift = (tw_vec){anchor.x - 0.5, anchor.y - 0.5};
    return true;
}

/* A scene's own car is shared by its layers, since it may be megabytes and they a thousand. */
static void release_car(tw_style *style) {
    if (style->car_users && --*style->car_users == 0) {
        tw_car_free(&style->car);
        free(style->car_users);
    }
}

static bool read_car(const tw_node *style, tw_style *out) {
    tw_node car = tw_node_field(style, "car");
    tw_node angle = tw_node_field(style, "car_angle");
    if (car.json) {
        release_car(out);
        out->car_users = malloc(sizeof *out->car_users);
        if (!out->car_users) {
            return tw_node_fail_memory(&car);
        }
        *out->car_users = 1;
        if (!tw_car_read(&car, &out->car)) {
            return false;
        }
    }
    return read_color(style, "car_color", &out->car_color) &&
           read_pixels(style, "car_size", 1, LARGEST_CAR, &out->car_size) &&
           read_anchor(style, out) && tw_node_number(&angle, -360, 360, &out->car_angle);
}

static bool read_fields(const tw_node *style, tw_style *out) {
    const char *const *const known[] = {fields, NULL};
    return tw_node_known(style, known) && read_color(style, "stroke", &out->stroke) &&
           read_pixels(style, "stroke_width", 0, WIDEST_STROKE, &out->stroke_width) &&
           read_color(style, "fill", &out->fill) && read_marks(style, out) &&
           read_ghosts(style, out) && read_color_by(style, out) && read_car(style, out);
}

tw_style *tw_style_read(const tw_node *style, const tw_style *base, size_t layer) {
    tw_style *out = malloc(sizeof *out);
    if (!out) {
        tw_node_fail_memory(style);
        return NULL;
    }
    *out = base ? *base : (tw_style){0};
    out->layer = layer;
    if (out->car_users) {
        ++*out->car_users;
    }
    if (style->json && !read_fields(style, out)) {
        tw_style_free(out);
        return NULL;
    }
    return out;
}

void tw_style_free(tw_style *style) {
    if (style) {
        release_car(style);
    }
    free(style);
}
