/* Colour quantization by weighted farthest-point clustering (Gonzalez, 1985): the commonest colour,
 * and then repeatedly the one with the greatest error so far, weighted by how common it is. So each
 * entry is a colour that really occurs, and flat areas keep theirs exactly. There is no dithering,
 * which would crawl from frame to frame and swell the file; a photograph shows bands.
 *
 * The nearest entry is found exactly, among those listed for the colour's cell of a coarse grid
 * (Heckbert, 1982). */
#include "render/gif/quantize.h"

#include <assert.h>
#include <stdlib.h>

#define SLOT_BITS 15
#define SLOTS (1 << SLOT_BITS)
#define MAX_SEEN (SLOTS / 2) /* keeps the table's probes short */
#define CACHE_BITS 14        /* more than the colours of an antialiased drawing */
#define FLAT_RUN 8           /* equal pixels in a row that suggest a flat area */

/* In levels. A cell then lists about a tenth of a full palette, and the lists take 128 KiB. */
#define CELL_SIDE 32
#define CELLS (256 / CELL_SIDE)

/* Choosing stops when no colour has a greater weighted error than this: a lone pixel 12 levels off,
 * or a hundred that are 4 off. More entries would only spell out antialiasing, and swell the file.
 */
#define MIN_WEIGHTED_ERROR (9 * 12 * 12)

/* Colours are never 0 here, since their alpha is 255. */
typedef struct seen_color {
    uint32_t color;
    float weight;  /* its pixels; once choosing starts, how much they count */
    int32_t error; /* the squared distance to its nearest entry */
} seen_color;

struct tw_palette {
    seen_color seen[MAX_SEEN];
    size_t seen_count;
    uint16_t slots[SLOTS]; /* places in `seen`, from 1 */
    uint8_t table[3 * TW_PALETTE_SIZE];
    size_t count;
    uint8_t candidates[CELLS][CELLS][CELLS][TW_PALETTE_SIZE]; /* listed when first needed */
    /* A pixel of 0 is clear, so the zeroed cache is already right. */
    uint32_t cached_pixels[1 << CACHE_BITS];
    uint8_t cached_entries[1 << CACHE_BITS];
};

tw_palette *tw_palette_create(void) {
    return calloc(1, sizeof(tw_palette));
}

void tw_palette_free(tw_palette *palette) {
    free(palette);
}

const uint8_t *tw_palette_table(const tw_palette *palette) {
    return palette->table;
}

static uint32_t hash(uint32_t value, int bits) {
    return value * 0x9e3779b1U >> (32 - bits);
}

static bool is_clear(uint32_t pixel) {
    return pixel >> 24 < 128;
}

/* Undoing the premultiplication keeps edges from darkening. */
static uint32_t solid(uint32_t pixel) {
    tw_color color = tw_pixel_color(pixel);
    color.a = 255;
    return tw_pixel_from_color(color);
}

static void count_color(tw_palette *palette, uint32_t color, float pixels) {
    /* As the table fills, new colours are rounded to four bits a channel: lone pixels first, runs
     * later. The last quarter has space for all of those, so no colour goes unseen. */
    size_t capacity = pixels < FLAT_RUN ? MAX_SEEN / 2 : MAX_SEEN / 4 * 3;
    uint32_t slot = hash(color, SLOT_BITS);
    while (palette->slots[slot] && palette->seen[palette->slots[slot] - 1].color != color) {
        slot = (slot + 1) % SLOTS;
    }
    uint32_t rounded = (color & 0xf0f0f0f0) | (color >> 4 & 0x0f0f0f0f);
    if (!palette->slots[slot] && palette->seen_count >= capacity && rounded != color) {
        count_color(palette, rounded, pixels);
        return;
    }
    if (!palette->slots[slot]) {
        assert(palette->seen_count < MAX_SEEN);
        palette->seen[palette->seen_count++].color = color;
        palette->slots[slot] = (uint16_t)palette->seen_count;
    }
    palette->seen[palette->slots[slot] - 1].weight += pixels;
}

void tw_palette_observe(tw_palette *palette, const tw_image *image, tw_rect area) {
    for (int y = area.y; y < area.y + area.height; y++) {
        const uint32_t *row = tw_image_at(image, area.x, y);
        for (int x = 0; x < area.width;) {
            int start = x;
            while (x < area.width && row[x] == row[start]) {
                x++;
            }
            if (!is_clear(row[start])) {
                count_color(palette, solid(row[start]), (float)(x - start));
            }
        }
    }
}

/* Weighted roughly as the eye weighs the channels. */
static int32_t distance(uint32_t color, const uint8_t *entry) {
    int32_t red = (int32_t)(color >> 16 & 255) - entry[0];
    int32_t green = (int32_t)(color >> 8 & 255) - entry[1];
    int32_t blue = (int32_t)(color & 255) - entry[2];
    return 3 * red * red + 4 * green * green + 2 * blue * blue;
}

/* Frames that were not observed may have other colours. A coarse lattice of all colours, each worth
 * a sliver of a pixel, takes whatever entries are left over. */
static void count_lattice(tw_palette *palette) {
    for (uint32_t i = 0; i < 6 * 6 * 6; i++) {
        count_color(palette, 0xff000000 | 51 * (i / 36 << 16 | i / 6 % 6 << 8 | i % 6), 0.02F);
    }
}

void tw_palette_choose(tw_palette *palette) {
    count_lattice(palette);
    seen_color *end = palette->seen + palette->seen_count;
    for (seen_color *seen = palette->seen; seen < end; seen++) {
        /* The root keeps rare colours in play. The square takes over from some thousand pixels, so
         * that a flat area gets its own entry. */
        seen->weight = sqrtf(seen->weight) + seen->weight * seen->weight / 1e4F;
        seen->error = INT32_MAX;
    }
    const uint8_t *newest = NULL;
    for (palette->count = 1; palette->count < TW_PALETTE_SIZE; palette->count++) {
        uint32_t worst = 0;
        float worst_error = MIN_WEIGHTED_ERROR;
        for (seen_color *seen = palette->seen; seen < end; seen++) {
            int32_t error = newest ? distance(seen->color, newest) : INT32_MAX;
            seen->error = error < seen->error ? error : seen->error;
            float weighted_error = (float)seen->error * seen->weight;
            if (weighted_error > worst_error) {
                worst = seen->color;
                worst_error = weighted_error;
            }
        }
        if (worst == 0) {
            break;
        }
        tw_color color = tw_color_hex(worst);
        const uint8_t channels[] = {color.r, color.g, color.b};
        newest = memcpy(palette->table + 3 * palette->count, channels, sizeof channels);
    }
    /* A viewer that ignores transparency then shows white, not black. */
    memset(palette->table, 255, 3);
}

/* The point of a cell that is nearest to an entry, or farthest from it. */
static uint32_t extreme_of(uint32_t corner, const uint8_t *entry, bool farthest) {
    uint32_t point = 0;
    for (int i = 0; i < 3; i++) {
        uint32_t low = corner >> (16 - 8 * i) & 255;
        uint32_t high = low + CELL_SIDE - 1;
        uint32_t near = entry[i] < low ? low : entry[i] > high ? high : entry[i];
        point = point << 8 | (!farthest ? near : entry[i] < low + CELL_SIDE / 2 ? high : low);
    }
    return point;
}

/* The entries that can be the nearest to some colour of this colour's cell, ended by 0. */
static const uint8_t *candidates_for(tw_palette *palette, uint32_t color) {
    uint8_t *candidates =
        palette->candidates[(color >> 16 & 255) / CELL_SIDE][(color >> 8 & 255) / CELL_SIDE]
                           [(color & 255) / CELL_SIDE];
    if (candidates[0]) {
        return candidates;
    }
    uint32_t corner = color & ~(0x010101U * (CELL_SIDE - 1));
    int32_t bound = INT32_MAX;
    for (size_t i = 1; i < palette->count; i++) {
        const uint8_t *entry = palette->table + 3 * i;
        int32_t away = distance(extreme_of(corner, entry, true), entry);
        bound = away < bound ? away : bound;
    }
    for (size_t i = 1, count = 0; i < palette->count; i++) {
        const uint8_t *entry = palette->table + 3 * i;
        if (distance(extreme_of(corner, entry, false), entry) <= bound) {
            candidates[count++] = (uint8_t)i;
        }
    }
    return candidates;
}

static uint8_t nearest_entry(tw_palette *palette, uint32_t color) {
    uint8_t nearest = 1;
    int32_t min_distance = INT32_MAX;
    for (const uint8_t *candidate = candidates_for(palette, color); *candidate; candidate++) {
        int32_t away = distance(color, palette->table + 3 * (size_t)*candidate);
        nearest = away < min_distance ? *candidate : nearest;
        min_distance = away < min_distance ? away : min_distance;
    }
    return nearest;
}

void tw_palette_map(tw_palette *palette, const uint32_t *pixels, size_t count, uint8_t *entries) {
    for (size_t i = 0; i < count; i++) {
        uint32_t slot = hash(pixels[i], CACHE_BITS);
        if (palette->cached_pixels[slot] != pixels[i]) {
            palette->cached_pixels[slot] = pixels[i];
            palette->cached_entries[slot] =
                is_clear(pixels[i]) ? TW_PALETTE_CLEAR : nearest_entry(palette, solid(pixels[i]));
        }
        entries[i] = palette->cached_entries[slot];
    }
}
