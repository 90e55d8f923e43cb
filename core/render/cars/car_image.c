/* The file is kept compressed, and decoded only while it is needed. Chunks other than its pixels
 * are dropped before a decoder sees them: compressed text can swell a thousandfold, and a colour
 * profile or an animation would make an SVG differ from the PNG of the same scene. */
#include "render/cars/car_image.h"

#include "base/array.h"
#include "render/png/png_chunk.h"

enum {
    CHUNK_OVERHEAD = 12, /* length, type and checksum */
    HEADER_END = TW_PNG_SIGNATURE_SIZE + CHUNK_OVERHEAD + 13,
};

static uint32_t read_u32(const char *at) {
    const uint8_t *bytes = (const uint8_t *)at;
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static bool is_needed(const char *type) {
    static const char *const needed[] = {"IHDR", "PLTE", "tRNS", "IDAT", "IEND"};
    for (size_t i = 0; i < TW_COUNT(needed); i++) {
        if (memcmp(type, needed[i], 4) == 0) {
            return true;
        }
    }
    return false;
}

static bool copy_chunks(const char *bytes, size_t size, tw_buffer *out, tw_error *error) {
    tw_buffer_add(out, bytes, TW_PNG_SIGNATURE_SIZE);
    for (size_t at = TW_PNG_SIGNATURE_SIZE; size - at >= CHUNK_OVERHEAD;) {
        size_t length = read_u32(bytes + at);
        const char *type = bytes + at + 4;
        if (length > size - at - CHUNK_OVERHEAD) {
            break;
        }
        if (is_needed(type)) {
            tw_buffer_add(out, bytes + at, length + CHUNK_OVERHEAD);
        }
        if (memcmp(type, "IEND", 4) == 0) {
            return tw_buffer_check(out, error);
        }
        at += length + CHUNK_OVERHEAD;
    }
    return tw_fail(error, TW_INVALID, NULL, "the PNG is cut short after %zu bytes", size);
}

bool tw_car_image_read(const char *bytes, size_t size, tw_car_image *out, tw_error *error) {
    *out = (tw_car_image){0};
    if (size < HEADER_END || memcmp(bytes, TW_PNG_SIGNATURE, TW_PNG_SIGNATURE_SIZE) != 0 ||
        memcmp(bytes + 12, "IHDR", 4) != 0) {
        return tw_fail(error, TW_INVALID, NULL, "the data (%zu bytes) is not a PNG file", size);
    }
    uint32_t width = read_u32(bytes + 16);
    uint32_t height = read_u32(bytes + 20);
    if (width < 1 || height < 1 || width > TW_CAR_IMAGE_MAX_SIDE ||
        height > TW_CAR_IMAGE_MAX_SIDE) {
        return tw_fail(error, TW_INVALID, NULL,
                       "the PNG is %u by %u pixels; each side must be from 1 to %d", width, height,
                       TW_CAR_IMAGE_MAX_SIDE);
    }
    out->width = (int)width;
    out->height = (int)height;
    if (!copy_chunks(bytes, size, &out->png, error)) {
        return false;
    }
    /* cairo 1.16 reports most damage as lack of memory, so its status says nothing of the cause. */
    cairo_surface_t *surface = tw_car_image_decode(out);
    bool decoded = cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
    cairo_surface_destroy(surface);
    return decoded || tw_fail(error, TW_INVALID, NULL, "the PNG is damaged and cannot be decoded");
}

typedef struct unread {
    const char *bytes;
    size_t size;
} unread;

static cairo_status_t read_bytes(void *context, unsigned char *into, unsigned count) {
    unread *rest = context;
    if (count > rest->size) {
        return CAIRO_STATUS_READ_ERROR;
    }
    memcpy(into, rest->bytes, count);
    rest->bytes += count;
    rest->size -= count;
    return CAIRO_STATUS_SUCCESS;
}

cairo_surface_t *tw_car_image_decode(const tw_car_image *image) {
    unread rest = {image->png.data, image->png.size};
    return cairo_image_surface_create_from_png_stream(read_bytes, &rest);
}

void tw_car_image_free(tw_car_image *image) {
    tw_buffer_free(&image->png);
}
