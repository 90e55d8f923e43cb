/* A car is a name, a number, SVG path data, artwork or a data URI. All of it is in the document:
 * nothing here opens a file or a connection. */
#include "api/picture/read_car.h"

#include "api/picture/read_artwork.h"
#include "api/picture/read_image.h"
#include "curve/flatten.h"

#include <strings.h>

/* Any smaller, and scaling an outline up to a car's size could overflow. */
#define MIN_CAR_SIDE 1e-100

/* 16 MiB of pixels, and twice the side of the largest sprite bitmap. */
#define MAX_IMAGE_SIDE 2048

static bool fail_unknown(const tw_node *node) {
    return tw_node_fail_expected(
        node, "\"sedan\", \"sports\", \"racer\", \"pickup\" or \"bus\" (or 1 to 5), \"ball\", "
              "\"arrow\", \"none\", SVG path data, an SVG file, or a PNG as "
              "\"data:image/png;base64,...\" "
              "(URLs and file names are never opened)");
}

static bool read_number(const tw_node *node, tw_car *out) {
    double number = json_number_value(node->json);
    if (number < 1 || number > TW_CAR_NUMBERED_COUNT || number != floor(number)) {
        return fail_unknown(node);
    }
    out->model = (size_t)number - 1;
    return true;
}

static bool check_size(const tw_node *node, tw_box box) {
    return (box.max.x - box.min.x > MIN_CAR_SIDE && box.max.y - box.min.y > MIN_CAR_SIDE) ||
           tw_node_fail_expected(node, "a shape with both width and height, since a car is filled");
}

static bool read_outline(const tw_node *node, tw_car *out) {
    out->kind = TW_CAR_OUTLINE;
    return tw_node_outline(node, &out->outline) &&
           check_size(node, tw_outline_bounds(&out->outline));
}

static bool read_artwork(const tw_node *node, tw_car *out) {
    out->kind = TW_CAR_ARTWORK;
    return tw_artwork_read(node, &out->artwork) &&
           check_size(node, tw_artwork_bounds(&out->artwork));
}

static bool read_image(const tw_node *node, const char *base64, tw_car *out) {
    out->kind = TW_CAR_IMAGE;
    tw_image_limits limits = {&tw_png_format, MAX_IMAGE_SIDE, INFINITY};
    return tw_node_image(node, base64, limits, &out->image);
}

/* A move, and then something that could start a number. */
static bool is_path_data(const char *text) {
    const char *space = " \t\n\r\f";
    text += strspn(text, space);
    if (*text != 'M' && *text != 'm') {
        return false;
    }
    text += 1 + strspn(text + 1, space);
    return strspn(text, "0123456789+-.") > 0;
}

bool tw_car_read(const tw_node *node, tw_car *out) {
    static const char data_uri[] = "data:image/png;base64,";
    *out = (tw_car){0};
    if (!json_is_string(node->json)) {
        return json_is_object(node->json) ? read_artwork(node, out) : read_number(node, out);
    }
    const char *text = "";
    if (!tw_node_text(node, &text)) {
        return false;
    }
    for (size_t i = 0; i < TW_CAR_MODEL_COUNT; i++) {
        if (strcasecmp(text, tw_car_models[i].name) == 0) {
            out->model = i;
            return true;
        }
    }
    if (strcasecmp(text, "none") == 0) {
        out->kind = TW_CAR_NONE;
        return true;
    }
    if (strncasecmp(text, data_uri, strlen(data_uri)) == 0) {
        return read_image(node, text + strlen(data_uri), out);
    }
    return is_path_data(text) ? read_outline(node, out) : fail_unknown(node);
}

void tw_car_free(tw_car *car) {
    tw_outline_free(&car->outline);
    tw_artwork_free(&car->artwork);
    tw_image_file_free(&car->image);
}
