/* With round caps and joins, a stroke is just the points near its polyline. So a pixel's cover
 * follows from its distance to the nearest line, and lines can be added one by one, in time that is
 * linear in their length. cairo's stroker sorts edges, which takes several times as long on a plain
 * curve, grows with the square of the crossings in a scribble, and cannot be interrupted.
 *
 * Where lines closer than a pixel run side by side, their covers do not add up. */
#include "render/raster/coverage_mask.h"

#include "base/array.h"

#include <endian.h>
#include <stdlib.h>

/* Painting reads this many bytes of cover at a time, so each row has as many to spare. */
enum {
    WORD = sizeof(uint64_t)
};

/* The columns that have been touched, without `right`. None if `right` is 0. */
struct tw_coverage_mask_row {
    int left, right;
};

bool tw_coverage_mask_init(tw_image *image, tw_coverage_mask *out, tw_error *error) {
    tw_rect whole = tw_image_rect(image);
    *out = (tw_coverage_mask){.image = image, .area = whole, .top = image->height};
    out->cover = tw_array_create((size_t)image->height, (size_t)image->width + WORD);
    out->rows = tw_array_create((size_t)image->height, sizeof *out->rows);
    return (out->cover && out->rows) || tw_fail_memory(error);
}

void tw_coverage_mask_free(tw_coverage_mask *mask) {
    free(mask->cover);
    free(mask->rows);
    *mask = (tw_coverage_mask){0};
}

static uint8_t *row_cover(const tw_coverage_mask *mask, int y) {
    return mask->cover + (size_t)y * ((size_t)mask->image->width + WORD);
}

static uint8_t *touch(tw_coverage_mask *mask, int y, int left, int right) {
    struct tw_coverage_mask_row *row = &mask->rows[y];
    row->left = row->right == 0 || left < row->left ? left : row->left;
    row->right = right > row->right ? right : row->right;
    mask->top = y < mask->top ? y : mask->top;
    mask->bottom = y >= mask->bottom ? y + 1 : mask->bottom;
    return row_cover(mask, y);
}

/* The first pixel whose centre is past `at`, held within the `count` pixels from `first`. */
static int pixel_after(double at, int first, int count) {
    return (int)tw_clamp(at + 0.5, first, first + count);
}

/* Passes over whole words that are fully covered, as most of a wide line is by its neighbours. */
static int skip_covered(const uint8_t *cover, int x, int right) {
    const uint64_t covered = UINT64_MAX;
    while (x + WORD < right && memcmp(cover + x, &covered, WORD) == 0) {
        x += WORD;
    }
    return x;
}

size_t tw_coverage_mask_add_line(tw_coverage_mask *mask, tw_vec from, tw_vec to, double width) {
    /* A line thinner than a pixel is drawn a pixel wide and fainter. */
    double reach = tw_max(width, 1) / 2 + 0.5;
    double full = 255 * tw_min(width, 1);
    tw_vec along = tw_vec_sub(to, from);
    double square = tw_vec_dot(along, along);
    tw_vec share = tw_vec_scale(along, square > 1e-12 ? 1 / square : 0);

    /* Each row needs only the band around the line, unless that is all but level. */
    bool level = fabs(along.y) < 1e-6;
    double slope = level ? 0 : along.x / along.y;
    double half_band = level ? INFINITY : reach * sqrt(square) / fabs(along.y);
    double least_x = tw_min(from.x, to.x) - reach;
    double most_x = tw_max(from.x, to.x) + reach;

    tw_rect area = mask->area;
    size_t visited = 1;
    int bottom = pixel_after(tw_max(from.y, to.y) + reach, area.y, area.height);
    for (int y = pixel_after(tw_min(from.y, to.y) - reach, area.y, area.height); y < bottom; y++) {
        double dy = y + 0.5 - from.y;
        double middle = from.x + slope * dy;
        int left = pixel_after(tw_max(middle - half_band, least_x), area.x, area.width);
        int right = pixel_after(tw_min(middle + half_band, most_x), area.x, area.width);
        if (left >= right) {
            continue;
        }
        uint8_t *cover = touch(mask, y, left, right);
        visited += (size_t)(right - left);
        for (int x = left; x < right; x++) {
            x = skip_covered(cover, x, right);

            tw_vec offset = {x + 0.5 - from.x, dy};
            double u = tw_clamp(tw_vec_dot(offset, share), 0, 1);
            double depth = reach - tw_vec_length(tw_vec_mul_add(offset, along, -u));
            int covered = (int)(tw_min(depth, 1) * full + 0.5);
            cover[x] = covered > cover[x] ? (uint8_t)covered : cover[x];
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
            uint8_t *turns = touch(mask, y, x, right) + x;
            *turns = (uint8_t)(*turns + (to.y > from.y ? 1 : -1));
        }
    }
    return (size_t)(bottom - top) + 1;
}

void tw_coverage_mask_fill(tw_coverage_mask *mask, bool even_odd) {
    for (int y = mask->top; y < mask->bottom; y++) {
        uint8_t *cover = row_cover(mask, y);
        uint8_t turns = 0;
        for (int x = mask->rows[y].left; x < mask->rows[y].right; x++) {
            turns = (uint8_t)(turns + cover[x]);
            cover[x] = (even_odd ? turns & 1 : turns) ? 255 : 0;
        }
    }
}

/* Multiplies all four channels by factor/255, rounding, two at a time. */
static uint32_t scale_pixel(uint32_t pixel, uint32_t factor) {
    const uint32_t lanes = 0x00ff00ff;
    uint32_t even = (pixel & lanes) * factor + 0x00800080;
    uint32_t odd = (pixel >> 8 & lanes) * factor + 0x00800080;
    return ((even + (even >> 8 & lanes)) >> 8 & lanes) | ((odd + (odd >> 8 & lanes)) & ~lanes);
}

/* Paints the pixels that a word of cover bytes stands for, the lowest byte first. */
static void paint_word(uint32_t *pixels, uint64_t word, uint32_t paint) {
    int blank = __builtin_ctzll(word) / 8;
    pixels += blank;
    for (word >>= 8 * blank; word != 0; word >>= 8, pixels++) {
        uint32_t over = scale_pixel(paint, word & 255);
        *pixels = over + scale_pixel(*pixels, 255 - (over >> 24));
    }
}

void tw_coverage_mask_paint(tw_coverage_mask *mask, tw_color color) {
    uint32_t paint = tw_pixel_from_color(color);
    for (int y = mask->top; y < mask->bottom; y++) {
        struct tw_coverage_mask_row row = mask->rows[y];
        uint8_t *cover = row_cover(mask, y);
        uint32_t *pixels = tw_image_at(mask->image, 0, y);
        for (int x = row.left; x < row.right; x += WORD) {
            uint64_t word;
            memcpy(&word, cover + x, WORD);
            if (word != 0) {
                paint_word(pixels + x, le64toh(word), paint);
                memset(cover + x, 0, WORD);
            }
        }
        mask->rows[y] = (struct tw_coverage_mask_row){0};
    }
    mask->top = mask->image->height;
    mask->bottom = 0;
}
