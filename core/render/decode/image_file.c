#include "render/decode/image_file.h"

#include "base/array.h"

static const tw_image_format *const formats[] = {&tw_png_format, &tw_jpeg_format};

static const tw_image_format *format_of(const char *bytes, size_t size) {
    for (size_t i = 0; i < TW_COUNT(formats); i++) {
        size_t length = strlen(formats[i]->signature);
        if (size >= length && memcmp(bytes, formats[i]->signature, length) == 0) {
            return formats[i];
        }
    }
    return NULL;
}

bool tw_image_file_read(const char *bytes, size_t size, tw_image_limits limits, tw_image_file *out,
                        tw_error *error) {
    const tw_image_format *format = format_of(bytes, size);
    *out = (tw_image_file){.format = format};
    if (!format || (limits.format && limits.format != format)) {
        return tw_fail(error, TW_INVALID, NULL, "the data (%zu bytes) is not a %s file", size,
                       limits.format ? limits.format->name : "PNG or JPEG");
    }
    if (!format->read((const uint8_t *)bytes, size, out, error)) {
        return false;
    }
    if (out->width < 1 || out->height < 1 || out->width > limits.max_side ||
        out->height > limits.max_side) {
        return tw_fail(error, TW_INVALID, NULL,
                       "the %s is %d by %d pixels; each side must be from 1 to %d", format->name,
                       out->width, out->height, limits.max_side);
    }
    return (double)out->width * out->height <= limits.max_pixels ||
           tw_fail(error, TW_INVALID, NULL, "the %s is %d by %d pixels; it may have %.0f in all",
                   format->name, out->width, out->height, limits.max_pixels);
}

bool tw_image_file_decode(tw_image_file *file, const tw_cancel *cancel, tw_error *error) {
    if (!file->format || file->decoded.pixels || file->format->decode(file, cancel, error)) {
        return true;
    }
    tw_image_free(&file->decoded);
    return false;
}

void tw_image_file_free(tw_image_file *file) {
    tw_buffer_free(&file->bytes);
    tw_image_free(&file->decoded);
}
