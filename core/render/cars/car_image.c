#include "render/cars/car_image.h"

bool tw_car_image_read(const char *bytes, size_t size, tw_car_image *out, tw_error *error) {
    *out = (tw_car_image){0};
    uint32_t width = 0;
    uint32_t height = 0;
    if (!tw_png_read_size(bytes, size, &width, &height, error)) {
        return false;
    }
    if (width < 1 || height < 1 || width > TW_CAR_IMAGE_MAX_SIDE ||
        height > TW_CAR_IMAGE_MAX_SIDE) {
        return tw_fail(error, TW_INVALID, NULL,
                       "the PNG is %u by %u pixels; each side must be from 1 to %d", width, height,
                       TW_CAR_IMAGE_MAX_SIDE);
    }
    out->width = (int)width;
    out->height = (int)height;
    return tw_png_strip(bytes, size, &out->png, error);
}

tw_cost tw_car_image_cost(const tw_car_image *image) {
    return image->png.data ? tw_png_decode_cost(&image->png) : (tw_cost){0, 0};
}

bool tw_car_image_decode(tw_car_image *image, const tw_cancel *cancel, tw_error *error) {
    if (!image->png.data || image->decoded.pixels) {
        return true;
    }
    if (tw_image_init(image->width, image->height, &image->decoded, error) &&
        tw_png_decode(&image->png, &image->decoded, cancel, error)) {
        return true;
    }
    tw_image_free(&image->decoded);
    return false;
}

void tw_car_image_free(tw_car_image *image) {
    tw_buffer_free(&image->png);
    tw_image_free(&image->decoded);
}
