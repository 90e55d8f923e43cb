#include "png_recipe.h"

#include <arpa/inet.h>
#include <libdeflate.h>
#include <stdlib.h>

#define SIGNATURE "\x89PNG\r\n\x1a\n"
#define COLOR_TYPE_PALETTE 3
#define FILTER_COUNT 5

typedef struct png_kind {
    uint8_t color_type, depth, channels;
} png_kind;

static const png_kind kinds[PNG_KIND_COUNT] = {
    {0, 1, 1}, {0, 2, 1}, {0, 4, 1}, {0, 8, 1}, {0, 16, 1}, {2, 8, 3}, {2, 16, 3}, {3, 1, 1},
    {3, 2, 1}, {3, 4, 1}, {3, 8, 1}, {4, 8, 2}, {4, 16, 2}, {6, 8, 4}, {6, 16, 4}};

static void add_u32(tw_buffer *out, size_t value) {
    tw_buffer_add(out, &(uint32_t){htonl((uint32_t)value)}, 4);
}

static void add_chunk(tw_buffer *out, const char *type, const void *bytes, size_t size) {
    add_u32(out, size);
    tw_buffer_add(out, type, 4);
    tw_buffer_add(out, bytes, size);
    add_u32(out, 0);
}

void png_mend_checksums(tw_buffer *png) {
    for (size_t at = strlen(SIGNATURE); at + 12 <= png->size;) {
        uint32_t length;
        memcpy(&length, png->data + at, 4);
        size_t end = at + 8 + ntohl(length);
        if (end + 4 > png->size) {
            break;
        }
        uint32_t checksum = htonl(libdeflate_crc32(0, png->data + at + 4, end - at - 4));
        memcpy(png->data + end, &checksum, 4);
        at = end + 4;
    }
}

/* The finalizer of MurmurHash3. */
static uint32_t scramble(size_t position, uint32_t seed) {
    uint32_t bits = (uint32_t)position + seed * 0x9e3779b1U;
    bits = (bits ^ bits >> 16) * 0x85ebca6bU;
    bits = (bits ^ bits >> 13) * 0xc2b2ae35U;
    return bits ^ bits >> 16;
}

static void add_noise(tw_buffer *out, size_t count, png_recipe recipe) {
    uint8_t *bytes = (uint8_t *)tw_buffer_reserve(out, count);
    for (size_t i = 0; i < count; i++, out->size++) {
        uint32_t bits = scramble(recipe.period ? i % recipe.period : out->size, recipe.seed);
        bytes[i] = (uint8_t)(recipe.levels ? bits % recipe.levels : bits);
    }
}

static tw_buffer scanlines(png_recipe recipe) {
    /* The first pixel and the steps of the whole image, and then of Adam7's passes. */
    static const int passes[][4] = {{0, 0, 1, 1}, {0, 0, 8, 8}, {4, 0, 8, 8}, {0, 4, 4, 8},
                                    {2, 0, 4, 4}, {0, 2, 2, 4}, {1, 0, 2, 2}, {0, 1, 1, 2}};
    png_kind kind = kinds[recipe.kind];
    tw_buffer rows = {0};
    for (int i = recipe.interlaced; i < (recipe.interlaced ? 8 : 1); i++) {
        const int *pass = passes[i];
        int columns = (recipe.width - pass[0] + pass[2] - 1) / pass[2];
        for (int y = pass[1]; columns > 0 && y < recipe.height; y += pass[3]) {
            uint32_t filter = scramble(recipe.period ? 0 : rows.size, recipe.seed) % FILTER_COUNT;
            tw_buffer_add(&rows, &(uint8_t){(uint8_t)filter}, 1);
            add_noise(&rows, (size_t)(columns * kind.channels * kind.depth + 7) / 8, recipe);
        }
    }
    size_t change = (size_t)abs(recipe.surplus);
    if (recipe.surplus > 0) {
        add_noise(&rows, change, recipe);
    } else {
        rows.size -= change < rows.size ? change : rows.size;
    }
    return rows;
}

static void add_colors(tw_buffer *png, png_recipe recipe) {
    png_kind kind = kinds[recipe.kind];
    tw_buffer noise = {0};
    add_noise(&noise, 768, (png_recipe){.seed = recipe.seed});
    if (kind.color_type == COLOR_TYPE_PALETTE) {
        add_chunk(png, "PLTE", noise.data, (size_t)3 << kind.depth);
    }
    if (recipe.transparent && kind.color_type == COLOR_TYPE_PALETTE) {
        add_chunk(png, "tRNS", noise.data, (size_t)1 << kind.depth);
    } else if (recipe.transparent) {
        /* With an alpha channel the chunk is not allowed, and decoders pass over it. */
        add_chunk(png, "tRNS", "\0\1\0\1\0\1\0\1", 2 * (size_t)kind.channels);
    }
    tw_buffer_free(&noise);
}

static void add_pixels(tw_buffer *png, png_recipe recipe) {
    tw_buffer rows = scanlines(recipe);
    struct libdeflate_compressor *compressor = libdeflate_alloc_compressor(1);
    size_t capacity = libdeflate_zlib_compress_bound(compressor, rows.size);
    char *data = malloc(capacity);
    size_t size = libdeflate_zlib_compress(compressor, rows.data, rows.size, data, capacity);
    add_chunk(png, "IDAT", data, size / 2);
    add_chunk(png, "IDAT", data + size / 2, size - size / 2);
    free(data);
    libdeflate_free_compressor(compressor);
    tw_buffer_free(&rows);
}

tw_buffer png_from_recipe(png_recipe recipe) {
    png_kind kind = kinds[recipe.kind];
    tw_buffer header = {0};
    add_u32(&header, (size_t)recipe.width);
    add_u32(&header, (size_t)recipe.height);
    tw_buffer_add(&header, (uint8_t[]){kind.depth, kind.color_type, 0, 0, recipe.interlaced}, 5);

    tw_buffer png = {0};
    tw_buffer_text(&png, SIGNATURE);
    add_chunk(&png, "IHDR", header.data, header.size);
    add_colors(&png, recipe);
    add_pixels(&png, recipe);
    add_chunk(&png, "IEND", "", 0);
    png_mend_checksums(&png);
    tw_buffer_free(&header);
    return png;
}
