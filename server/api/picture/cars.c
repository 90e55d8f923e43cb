#include "api/picture/cars.h"

#include "render/cars/car_models.h"
#include "render/color/color.h"

#define DIGITS 6 /* more than any figure in the models has */

static void write_number(const char *key, double value, tw_buffer *out) {
    tw_buffer_printf(out, ",\"%s\":", key);
    tw_buffer_number(out, value, DIGITS);
}

static void write_color(const char *key, uint32_t color, tw_buffer *out) {
    tw_buffer_printf(out, ",\"%s\":\"", key);
    if (color == TW_CAR_PAINT) {
        tw_buffer_text(out, "paint");
    } else {
        tw_color_write(tw_color_hex(color), out);
    }
    tw_buffer_text(out, "\"");
}

static void write_model(const tw_car_model *model, tw_buffer *out) {
    tw_buffer_printf(out, "{\"name\":\"%s\"", model->name);
    write_color("color", model->paint, out);
    write_number("length", model->length, out);
    write_number("width", model->width, out);
    write_number("size", model->size, out);
    tw_buffer_text(out, ",\"parts\":[");
    for (size_t i = 0; i < model->part_count; i++) {
        const tw_car_part *part = &model->parts[i];
        tw_buffer_printf(out, "%s{\"d\":\"%s\"", i > 0 ? "," : "", part->d);
        write_color("fill", part->fill, out);
        write_number("opacity", part->opacity, out);
        tw_buffer_text(out, "}");
    }
    tw_buffer_text(out, "]}");
}

void tw_cars_write(tw_buffer *out) {
    tw_buffer_text(out, "{\"cars\":[");
    for (size_t i = 0; i < TW_CAR_MODEL_COUNT; i++) {
        tw_buffer_text(out, i > 0 ? "," : "");
        write_model(&tw_car_models[i], out);
    }
    tw_buffer_text(out, "]}\n");
}
