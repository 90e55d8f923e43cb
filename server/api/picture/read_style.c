#include "api/picture/read_style.h"

#include "api/picture/read_artwork.h"
#include "api/picture/read_car.h"
#include "api/picture/read_color.h"
#include "api/picture/read_image.h"

/* Each is far more than a picture has a use for. */
#define MAX_CAR_SIZE 4096
#define MAX_GHOSTS 1000

/* In the order of tw_mark's bits. */
static const char *const mark_names[] = {
    "curve",    "keypoints", "samples", "controls", "construction", "keyframes", "ghosts",
    "vertices", "matches",   "trail",   "grid",     "profile",      NULL};

/* In the order of tw_color_by. */
static const char *const color_by_names[] = {"none", "speed", NULL};

static bool read_marks(const tw_node *list, void *record) {
    tw_style *style = record;
    if (!json_is_array(list->json)) {
        return tw_node_fail_expected(list, "a list of names, such as [\"curve\", \"keypoints\"]");
    }
    style->marks = 0;
    for (size_t i = 0; i < json_array_size(list->json); i++) {
        tw_node item = tw_node_item(list, i);
        int bit = 0;
        if (!item.json) {
            return tw_node_fail_expected(&item, "the name of a mark, such as \"curve\"");
        }
        if (!tw_node_choice(&item, mark_names, &bit)) {
            return false;
        }
        style->marks |= 1U << bit;
    }
    return true;
}

static bool read_anchor(const tw_node *node, void *record) {
    tw_vec anchor = {0};
    if (!tw_node_point(node, &anchor)) {
        return false;
    }
    if (tw_min(anchor.x, anchor.y) < 0 || tw_max(anchor.x, anchor.y) > 1) {
        return tw_node_fail_expected(node, "a point in the car's box, from [0, 0] to [1, 1]");
    }
    ((tw_style *)record)->car_shift = (tw_vec){anchor.x - 0.5, anchor.y - 0.5};
    return true;
}

static bool read_car(const tw_node *node, void *record) {
    tw_style *style = record;
    style->car = &style->own_car;
    return tw_car_read(node, &style->own_car);
}

static bool read_paint(const tw_node *node, void *out) {
    tw_ink ink;
    bool read = tw_ink_read(node, &ink);
    *(tw_optional_color *)out = (tw_optional_color){true, ink.color, ink.source == TW_INK_CURRENT};
    return read;
}

#define PAINT(member)                                                                              \
    .type = TW_FIELD_TEXT, .read = read_paint,                                                     \
    .offset = TW_OFFSET(tw_style, member, tw_optional_color)

/* None has a default here: an absent field keeps what the style inherits. */
const tw_field tw_style_fields[] = {
    {"stroke", PAINT(stroke)},
    {"stroke_width", TW_NUMBER(tw_style, stroke_width.value, 0, TW_MAX_STROKE_WIDTH),
     TW_GIVEN(tw_style, stroke_width.given)},
    {"fill", PAINT(fill)},
    {"color", TW_COLOR(tw_style, color.value), TW_GIVEN(tw_style, color.given)},
    {"marks", TW_FIELD_LIST, .choices = mark_names, .read = read_marks,
     TW_GIVEN(tw_style, marks_given)},
    {"ghosts", TW_INTEGER(tw_style, ghosts, 0, MAX_GHOSTS), TW_GIVEN(tw_style, ghosts_given)},
    {"color_by", TW_CHOICE(tw_style, color_by, color_by_names)},
    {"car", .read = read_car, .members = tw_artwork_fields},
    {"car_color", TW_COLOR(tw_style, car_color.value), TW_GIVEN(tw_style, car_color.given)},
    {"car_size", TW_NUMBER(tw_style, car_size.value, 1, MAX_CAR_SIZE),
     TW_GIVEN(tw_style, car_size.given)},
    {"car_anchor", .read = read_anchor},
    {"car_angle", TW_NUMBER(tw_style, car_angle, -360, 360)},
    {0},
};

bool tw_style_read(const tw_node *owner, const tw_style *inherited, tw_style *out) {
    *out = inherited ? *inherited : (tw_style){.car = &out->own_car};
    out->own_car = (tw_car){0};
    tw_node node = tw_node_field(owner, "style");
    bool read = !node.json || tw_fields_read_object(&node, tw_style_fields, out);
    out->fill.value = out->fill.current ? tw_style_current_color(out) : out->fill.value;
    out->stroke.value = out->stroke.current ? tw_style_current_color(out) : out->stroke.value;
    return read;
}

bool tw_style_decode(const tw_node *owner, tw_style *style) {
    tw_node node = tw_node_field(owner, "style");
    tw_node car = tw_node_field(&node, "car");
    return tw_node_decode_image(&car, &style->own_car.image);
}

tw_cost tw_style_decoding_cost(const tw_style *style) {
    return style->own_car.image.cost;
}

void tw_style_free(tw_style *style) {
    tw_car_free(&style->own_car);
}
