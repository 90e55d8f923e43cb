/* Strokes antialiased by distance (Gupta and Sproull, 1981). With round caps and joins, a stroke is
 * the set of points near its polyline. So a pixel's coverage follows from its distance to the
 * nearest line, and lines can be added one by one, in time that is linear in their length. cairo's
 * stroker sorts edges, which takes several times as long on a plain curve, grows with the square of
 * the crossings in a scribble, and cannot be interrupted.
 *
 * Where lines closer than a pixel run side by side, their coverages do not add up. */
#include "render/raster/coverage_mask.h"

#include "base/array.h"

#include <assert.h>
#include <endian.h>
#include <stdlib.h>

/* Painting reads this many bytes of coverage at a time, so each row is padded by as many. */
#define WORD_BYTES 8

/* The columns that have been touched, without `right`. None if `right` is 0. */
struct tw_coverage_mask_row {
    int left, right;
};

bool tw_coverage_mask_init(tw_image *image, tw_coverage_mask *out, tw_error *error) {
    tw_rect whole = tw_image_rect(image);
    *out = (tw_coverage_mask){.image = image, .area = whole, .top = image->height};
    out->coverage = tw_array_create((size_t)image->height, (size_t)image->width + WORD_BYTES);
    out->rows = tw_array_create((size_t)image->height, sizeof *out->rows);
    return (out->coverage && out->rows) || tw_fail_memory(error);
}

void tw_coverage_mask_free(tw_coverage_mask *mask) {
    free(mask->coverage);
    free(mask->rows);
    *mask = (tw_coverage_mask){0};
}

static uint8_t *row_coverage(const tw_coverage_mask *mask, int y) {
    return mask->coverage + (size_t)y * ((size_t)mask->image->width + WORD_BYTES);
}

static uint8_t *touch(tw_coverage_mask *mask, int y, int left, int right) {
    assert(y >= 0 && y < mask->image->height && left >= 0 && right <= mask->image->width);
    struct tw_coverage_mask_row *row = &mask->rows[y];
    row->left = row->right == 0 || left < row->left ? left : row->left;
    row->right = right > row->right ? right : row->right;
    mask->top = y < mask->top ? y : mask->top;
    mask->bottom = y >= mask->bottom ? y + 1 : mask->bottom;
    return row_coverage(mask, y);
}

/* The first pixel whose centre is past `at`, held within the `count` pixels from `first`. */
static int pixel_after(double at, int first, int count) {
    return (int)tw_clamp(at + 0.5, first, first + count);
}

/* Passes over whole words that are fully covered, as most of a wide line is by its neighbours. */
static int skip_covered(const uint8_t *coverage, int x, int right) {
    const uint64_t covered = UINT64_MAX;
    while (x + WORD_BYTES < right && memcmp(coverage + x, &covered, WORD_BYTES) == 0) {
        x += WORD_BYTES;
    }
    return x;
}

size_t tw_coverage_mask_add_line(tw_coverage_mask *mask, tw_vec from, tw_vec to, double width) {
    /* A line thinner than a pixel is drawn a pixel wide and fainter. */
    double reach = tw_max(width, 1) / 2 + 0.5;
    double full = 255 * tw_min(width, 1);
    tw_vec along = tw_vec_sub(to, from);
    double square = tw_vec_dot(along, along);
    tw_vec projection = tw_vec_scale(along, square > 1e-12 ? 1 / square : 0);

    /* Each row needs only the band around the line, unless the line is nearly horizontal. */
    bool level = fabs(along.y) < 1e-6;
    double slope = level ? 0 : along.x / along.y;
    double half_band = level ? INFINITY : reach * sqrt(square) / fabs(along.y);
    double min_x = tw_min(from.x, to.x) - reach;
    double max_x = tw_max(from.x, to.x) + reach;

    tw_rect area = mask->area;
    size_t visited = 1;
    int bottom = pixel_after(tw_max(from.y, to.y) + reach, area.y, area.height);
    for (int y = pixel_after(tw_min(from.y, to.y) - reach, area.y, area.height); y < bottom; y++) {
        double dy = y + 0.5 - from.y;
        double middle = from.x + slope * dy;
        int left = pixel_after(tw_max(middle - half_band, min_x), area.x, area.width);
        int right = pixel_after(tw_min(middle + half_band, max_x), area.x, area.width);
        if (left >= right) {
            continue;
        }
        uint8_t *coverage = touch(mask, y, left, right);
        visited += (size_t)(right - left);
        for (int x = left; x < right; x++) {
            x = skip_covered(coverage, x, right);

            tw_vec offset = {x + 0.5 - from.x, dy};
            double u = tw_clamp(tw_vec_dot(offset, projection), 0, 1);
            double depth = reach - tw_vec_length(tw_vec_mul_add(offset, along, -u));
            int covered = (int)(tw_min(depth, 1) * full + 0.5);
            coverage[x] = covered > coverage[x] ? (uint8_t)covered : coverage[x];
        }
    }
    return visited;
}

size_t tw_coverage_mask_add_edge(tw_coverage_mask *mask, tw_vec from, tw_vec to) {
    tw_rect area = mask->area;
    int top = pixel_after(tw_min(from.y, to.y), area.y, area.height);
    int bottom = pixel_after(tw_max(from.y, to.y), area.y, area.height);
    int right = area.x + area.width;
    for (int y = top; y < bottom; y++) {
        double crossing = tw_lerp(from.x, to.x, (y + 0.5 - from.y) / (to.y - from.y));
        int x = pixel_after(crossing, area.x, area.width);
        if (x < right) {
            uint8_t *winding = touch(mask, y, x, right) + x;
            *winding = (uint8_t)(*winding + (to.y > from.y ? 1 : -1));
        }
    }
    return (size_t)(bottom - top) + 1;
}

void tw_coverage_mask_fill(tw_coverage_mask *mask, bool even_odd) {
    for (int y = mask->top; y < mask->bottom; y++) {
        uint8_t *coverage = row_coverage(mask, y);
        uint8_t winding = 0;
        for (int x = mask->rows[y].left; x < mask->rows[y].right; x++) {
            winding = (uint8_t)(winding + coverage[x]);
            coverage[x] = (even_odd ? winding & 1 : winding) ? 255 : 0;
        }
    }
}

/* Paints the pixels that a word of coverage bytes stands for, the lowest byte first. */
static void paint_word(uint32_t *pixels, uint64_t word, uint32_t paint) {
    int blank = __builtin_ctzll(word) / 8;
    pixels += blank;
    for (word >>= 8 * blank; word != 0; word >>= 8, pixels++) {
        uint32_t over = tw_pixel_scale(paint, word & 255);
        *pixels = over + tw_pixel_scale(*pixels, 255 - (over >> 24));
    }
}

void tw_coverage_mask_paint(tw_coverage_mask *mask, tw_color color) {
    uint32_t paint = tw_pixel_from_color(color);
    for (int y = mask->top; y < mask->bottom; y++) {
        struct tw_coverage_mask_row row = mask->rows[y];
        uint8_t *coverage = row_coverage(mask, y);
        uint32_t *pixels = tw_image_at(mask->image, 0, y);
        for (int x = row.left; x < row.right; x += WORD_BYTES) {
            uint64_t word;
            memcpy(&word, coverage + x, WORD_BYTES);
            if (word != 0) {
                paint_word(pixels + x, le64toh(word), paint);
                memset(coverage + x, 0, WORD_BYTES);
            }
        }
        mask->rows[y] = (struct tw_coverage_mask_row){0};
    }
    mask->top = mask->image->height;
    mask->bottom = 0;
}
