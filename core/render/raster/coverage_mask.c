/* Strokes antialiased by distance (Gupta and Sproull, 1981). With round caps and joins, a stroke is
 * the set of points near its polyline. So a pixel's coverage follows from its distance to the
 * nearest line, and lines can be added one by one, in time that is linear in their length. cairo's
 * stroker sorts edges, which takes several times as long on a plain curve (tests/bench/raster.js),
 * grows with the square of the crossings in a scribble, and cannot be interrupted.
 *
 * Where lines closer than a pixel run side by side, their coverages do not add up. */
#include "render/raster/coverage_mask.h"

#include "base/array.h"
#include "base/simd.h"

#include <assert.h>
#include <endian.h>
#include <stdlib.h>

/* Coverage is found and painted a tile at a time. A row of a tile is a vector of floats or pixels.
 */
#define TILE_WIDTH 8
#define TILE_HEIGHT 4

/* Each column has a byte for each row, the top one lowest. */
typedef struct tw_coverage_tile {
    union {
        uint32_t columns[TILE_WIDTH];
        uint8_t bytes[TILE_WIDTH * TILE_HEIGHT];
        uint64_t words[4];
    };
} tile;

typedef struct tw_tile_corner {
    uint16_t x, y;
} corner;

bool tw_coverage_mask_init(tw_image *image, tw_coverage_mask *out, tw_error *error) {
    assert(image->width <= UINT16_MAX && image->height <= UINT16_MAX);
    size_t across = ((size_t)image->width + TILE_WIDTH - 1) / TILE_WIDTH;
    size_t count = across * (((size_t)image->height + TILE_HEIGHT - 1) / TILE_HEIGHT);
    *out = (tw_coverage_mask){image, tw_image_rect(image), .tiles_across = across};
    out->tiles = tw_array_create(count, sizeof *out->tiles);
    out->touched = reallocarray(NULL, count + 1, sizeof *out->touched);
    return (out->tiles && out->touched) || tw_fail_memory(error);
}

void tw_coverage_mask_free(tw_coverage_mask *mask) {
    free(mask->tiles);
    free(mask->touched);
    *mask = (tw_coverage_mask){0};
}

static tile *tile_at(const tw_coverage_mask *mask, int x, int y) {
    assert(x >= 0 && x < mask->image->width && y >= 0 && y < mask->image->height);
    return mask->tiles + (size_t)y / TILE_HEIGHT * mask->tiles_across + (size_t)x / TILE_WIDTH;
}

static bool is_blank(const tile *of) {
    return (of->words[0] | of->words[1] | of->words[2] | of->words[3]) == 0;
}

static bool is_full(const tile *of) {
    return (of->words[0] & of->words[1] & of->words[2] & of->words[3]) == UINT64_MAX;
}

/* The first pixel whose centre is past `at`, held within the `count` pixels from `first`. */
static int pixel_after(double at, int first, int count) {
    return (int)tw_clamp(at + 0.5, first, first + count);
}

typedef struct capsule {
    tw_vec middle, direction;
    float half_length;
    float reach; /* the distance at which coverage ends */
    float most;  /* in 255ths: a line thinner than a pixel covers none fully */
} capsule;

/* Floats are right to a thousandth of a pixel on the largest canvas. */
static inline void cover_tile(tile *covered, const capsule *line, int x, int y) {
    float cos = (float)line->direction.x;
    float sin = (float)line->direction.y;
    float left = (float)(x + 0.5 - line->middle.x);
    float top = (float)(y + 0.5 - line->middle.y);
    tile added;
#pragma GCC unroll 1 /* leaves the loop to the vectoriser */
    for (int i = 0; i < TILE_WIDTH; i++) {
        float along = (left + (float)i) * cos + top * sin;
        float across = top * cos - (left + (float)i) * sin;
        uint32_t column = 0;
        for (int row = 0; row < TILE_HEIGHT; row++) {
            float beyond = fabsf(along) - line->half_length;
            beyond = (beyond + fabsf(beyond)) / 2;
            float depth = line->reach - sqrtf(across * across + beyond * beyond);
            float coverage = depth * 255 + 0.5F;
            coverage = coverage > 0 ? coverage : 0;
            column |= (uint32_t)(int32_t)(coverage < line->most ? coverage : line->most) << 8 * row;
            along += sin;
            across += cos;
        }
        added.columns[i] = column;
    }
#pragma GCC unroll 1
    for (size_t i = 0; i < sizeof added.bytes; i++) {
        covered->bytes[i] = added.bytes[i] > covered->bytes[i] ? added.bytes[i] : covered->bytes[i];
    }
}

static inline size_t add_line(tw_coverage_mask *mask, tw_vec from, tw_vec to, double width) {
    double reach = width / 2 + 0.5;
    tw_vec along = tw_vec_sub(to, from);
    double length = tw_vec_length(along);
    const capsule line = {tw_vec_lerp(from, to, 0.5),
                          length > 1e-6 ? tw_vec_scale(along, 1 / length) : (tw_vec){1, 0},
                          (float)(length / 2), (float)reach,
                          (float)(int)(255 * tw_min(width, 1) + 0.5)};

    /* Each row of tiles needs only the band around the line, unless that is nearly horizontal. */
    bool level = fabs(along.y) < 1e-6;
    double slope = level ? 0 : along.x / along.y;
    double half_band =
        level ? INFINITY : reach * length / fabs(along.y) + fabs(slope) * (TILE_HEIGHT - 1) / 2;
    double min_x = tw_min(from.x, to.x) - reach;
    double max_x = tw_max(from.x, to.x) + reach;

    tw_rect area = mask->area;
    corner *touched = mask->touched + mask->touched_count;
    size_t visited = 1;
    int top = pixel_after(tw_min(from.y, to.y) - reach, area.y, area.height);
    int bottom = pixel_after(tw_max(from.y, to.y) + reach, area.y, area.height);
    for (int y = top & -TILE_HEIGHT; y < bottom; y += TILE_HEIGHT) {
        double middle = from.x + slope * (y + TILE_HEIGHT / 2.0 - from.y);
        int left = pixel_after(tw_max(middle - half_band, min_x), area.x, area.width);
        int right = pixel_after(tw_min(middle + half_band, max_x), area.x, area.width);
        for (int x = left & -TILE_WIDTH; x < right; x += TILE_WIDTH) {
            tile *covered = tile_at(mask, x, y);
            visited += sizeof covered->bytes;
            if (!is_full(covered)) { /* as most of a wide line is, by its neighbours */
                bool was_blank = is_blank(covered);
                cover_tile(covered, &line, x, y);
                *touched = (corner){(uint16_t)x, (uint16_t)y};
                touched += was_blank & !is_blank(covered);
            }
        }
    }
    mask->touched_count = (size_t)(touched - mask->touched);
    return visited;
}

TW_AVX2 static size_t add_line_with_avx2(tw_coverage_mask *mask, tw_vec from, tw_vec to,
                                         double width) {
    return add_line(mask, from, to, width);
}

size_t tw_coverage_mask_add_line(tw_coverage_mask *mask, tw_vec from, tw_vec to, double width) {
    return (TW_HAS_AVX2() ? add_line_with_avx2 : add_line)(mask, from, to, width);
}

/* A pixel's byte holds the change in winding number there, until it is filled. */
static uint8_t *byte_at(const tw_coverage_mask *mask, int x, int y) {
    int row = y % TILE_HEIGHT;
    return &tile_at(mask, x, y)
                ->bytes[x % TILE_WIDTH * TILE_HEIGHT +
                        (BYTE_ORDER == BIG_ENDIAN ? TILE_HEIGHT - 1 - row : row)];
}

size_t tw_coverage_mask_add_edge(tw_coverage_mask *mask, tw_vec from, tw_vec to) {
    tw_rect area = mask->area;
    int top = pixel_after(tw_min(from.y, to.y), area.y, area.height);
    int bottom = pixel_after(tw_max(from.y, to.y), area.y, area.height);
    for (int y = top; y < bottom; y++) {
        double crossing = tw_lerp(from.x, to.x, (y + 0.5 - from.y) / (to.y - from.y));
        int x = pixel_after(crossing, area.x, area.width);
        if (x < area.x + area.width) {
            uint8_t *winding = byte_at(mask, x, y);
            *winding = (uint8_t)(*winding + (to.y > from.y ? 1 : -1));
        }
    }
    return (size_t)(bottom - top) + 1;
}

void tw_coverage_mask_fill(tw_coverage_mask *mask, bool even_odd) {
    assert(mask->touched_count == 0);
    tw_rect area = mask->area;
    for (int y = area.y; y < area.y + area.height; y++) {
        uint8_t winding = 0;
        for (int x = area.x; x < area.x + area.width; x++) {
            uint8_t *coverage = byte_at(mask, x, y);
            winding = (uint8_t)(winding + *coverage);
            *coverage = (even_odd ? winding & 1 : winding) ? 255 : 0;
        }
    }
    for (int y = area.y & -TILE_HEIGHT; y < area.y + area.height; y += TILE_HEIGHT) {
        for (int x = area.x & -TILE_WIDTH; x < area.x + area.width; x += TILE_WIDTH) {
            if (!is_blank(tile_at(mask, x, y))) {
                mask->touched[mask->touched_count++] = (corner){(uint16_t)x, (uint16_t)y};
            }
        }
    }
}

/* Paints the part of a tile that is `within`, whose origin is the tile's corner `at`. */
static inline void paint_tile(tw_image *image, corner at, tile covered, tw_rect within,
                              uint32_t paint) {
    for (int row = within.y; row < within.y + within.height; row++) {
        uint32_t *pixels = tw_image_at(image, at.x, at.y + row);
#pragma GCC unroll 1
        for (int i = within.x; i < within.x + within.width; i++) {
            uint32_t coverage = covered.columns[i] >> 8 * row & 255;
            pixels[i] = tw_pixel_over(tw_pixel_scale(paint, coverage), pixels[i]);
        }
    }
}

static inline void paint_tiles(tw_coverage_mask *mask, uint32_t paint) {
    const tw_rect whole = {0, 0, TILE_WIDTH, TILE_HEIGHT};
    for (const corner *at = mask->touched; at < mask->touched + mask->touched_count; at++) {
        tile *covered = tile_at(mask, at->x, at->y);
        tw_rect area = mask->area;
        tw_rect within = tw_rect_intersection(
            whole, (tw_rect){area.x - at->x, area.y - at->y, area.width, area.height});
        if (tw_rect_area(within) == sizeof covered->bytes) {
            paint_tile(mask->image, *at, *covered, whole, paint);
        } else {
            paint_tile(mask->image, *at, *covered, within, paint);
        }
        *covered = (tile){0};
    }
    mask->touched_count = 0;
}

TW_AVX2 static void paint_tiles_with_avx2(tw_coverage_mask *mask, uint32_t paint) {
    paint_tiles(mask, paint);
}

void tw_coverage_mask_paint(tw_coverage_mask *mask, tw_color color) {
    (TW_HAS_AVX2() ? paint_tiles_with_avx2 : paint_tiles)(mask, tw_pixel_from_color(color));
}
