/* png_encoders FILE...: compresses a PNG's pixels again in every way, and prints each one's time
 * and size as a line of JSON. Several files are a film: what changes from each to the next is
 * compressed.
 *
 * Our encoder is timed from the pixels. The libraries are handed filtered bytes, and keep their
 * state from one call to the next. "packing" is the least that making those bytes could cost:
 * putting each pixel's in PNG's order, with no filter. */
#include "contest.h"

#include "base/array.h"
#include "base/simd.h"
#include "http/work/thread.h"
#include "render/png/deflate_block.h"
#include "render/png/png_data.h"
#include "render/png/row_filter.h"

#include <cairo.h>
#include <isa-l/igzip_lib.h>
#include <libdeflate.h>
#include <stdlib.h>
#include <zlib.h>

#define MAX_FRAMES 256
#define MAX_WAYS 64
#define PALETTE_SIZE 256
#define LITERAL_TOKENS 12000

/* The first five are PNG's own numbers. The adaptive filter is libpng's: the least sum for each
 * row. */
enum {
    NONE,
    SUB,
    UP,
    AVERAGE,
    PAETH,
    ADAPTIVE,
    PALETTE,
    FILTERS
};
static const char *const filter_names[] = {"none",  "sub",      "up",     "average",
                                           "paeth", "adaptive", "palette"};

typedef struct film {
    bool alpha;
    size_t count;
    tw_subimage frames[MAX_FRAMES];
    tw_buffer filtered[FILTERS][MAX_FRAMES];
    uint32_t palette[PALETTE_SIZE];
    size_t colors; /* one more than PALETTE_SIZE if there are too many */
} film;

typedef struct way {
    const char *coder;
    size_t (*compress)(struct way *way, const tw_buffer *bytes, tw_buffer *out);
    int level, filter;
    void *state;
    size_t size;
} way;

typedef struct job {
    film film;
    way ways[MAX_WAYS];
    tw_buffer out;
} job;

static int predict(int filter, int left, int up, int corner) {
    int to_left = abs(up - corner);
    int to_up = abs(left - corner);
    int to_corner = abs(left + up - 2 * corner);
    int nearest = to_left <= to_up && to_left <= to_corner ? left
                  : to_up <= to_corner                     ? up
                                                           : corner;
    return (int[]){0, left, up, (left + up) / 2, nearest}[filter];
}

/* Returns the sum of the bytes' magnitudes. */
static long filter_row(const film *of, tw_subimage frame, int y, int filter, tw_buffer *out) {
    const uint32_t *row = tw_image_at(frame.image, frame.area.x, frame.area.y + y);
    uint32_t left = 0;
    uint32_t corner = 0;
    long sum = 0;
    tw_buffer_add(out, &(uint8_t){(uint8_t)filter}, 1);
    for (int x = 0; x < frame.area.width; x++) {
        uint32_t pixel = tw_png_pixel(row[x], of->alpha);
        uint32_t up = y > 0 ? tw_png_pixel(row[x - frame.image->width], of->alpha) : 0;
        for (int shift = 0; shift < (of->alpha ? 32 : 24); shift += 8) {
            int8_t byte = (int8_t)((uint8_t)(pixel >> shift) -
                                   predict(filter, (uint8_t)(left >> shift), (uint8_t)(up >> shift),
                                           (uint8_t)(corner >> shift)));
            tw_buffer_add(out, &byte, 1);
            sum += abs(byte);
        }
        left = pixel;
        corner = up;
    }
    return sum;
}

static void index_row(film *of, const uint32_t *row, int width, tw_buffer *out) {
    tw_buffer_add(out, "", 1);
    for (int x = 0; x < width && of->colors <= PALETTE_SIZE; x++) {
        size_t index = 0;
        while (index < of->colors && of->palette[index] != row[x]) {
            index++;
        }
        of->colors += index == of->colors;
        of->palette[index % PALETTE_SIZE] = row[x];
        tw_buffer_add(out, &(uint8_t){(uint8_t)index}, 1);
    }
}

static void add_frame(film *to, tw_subimage frame) {
    size_t i = to->count++;
    to->frames[i] = frame;
    for (int y = 0; y < frame.area.height; y++) {
        long sums[ADAPTIVE];
        int best = NONE;
        for (int filter = NONE; filter < ADAPTIVE; filter++) {
            sums[filter] = filter_row(to, frame, y, filter, &to->filtered[filter][i]);
            best = sums[filter] < sums[best] ? filter : best;
        }
        filter_row(to, frame, y, best, &to->filtered[ADAPTIVE][i]);
        index_row(to, tw_image_at(frame.image, frame.area.x, frame.area.y + y), frame.area.width,
                  &to->filtered[PALETTE][i]);
    }
}

static bool read_film(char **files, int count, film *out) {
    static tw_image images[MAX_FRAMES];
    for (int i = 0; i < count; i++) {
        cairo_surface_t *surface = cairo_image_surface_create_from_png(files[i]);
        if (cairo_surface_status(surface) != CAIRO_STATUS_SUCCESS || i == MAX_FRAMES) {
            return false;
        }
        out->alpha = cairo_image_surface_get_format(surface) == CAIRO_FORMAT_ARGB32;
        images[i] = (tw_image){(uint32_t *)cairo_image_surface_get_data(surface),
                               cairo_image_surface_get_width(surface),
                               cairo_image_surface_get_height(surface)};
        tw_rect area = tw_image_rect(&images[i]);
        area = i > 0 ? tw_image_difference(&images[i], &images[i - 1], area) : area;
        if ((i > 0 || count == 1) && !tw_rect_is_empty(area)) {
            add_frame(out, (tw_subimage){&images[i], area, NULL});
        }
    }
    return out->count > 0;
}

static size_t with_libdeflate(way *how, const tw_buffer *bytes, tw_buffer *out) {
    how->state = how->state ? how->state : libdeflate_alloc_compressor(how->level);
    return libdeflate_zlib_compress(how->state, bytes->data, bytes->size, out->data, out->capacity);
}

/* At level -1 it makes Huffman tables for these bytes. */
static size_t with_isal(way *how, const tw_buffer *bytes, tw_buffer *out) {
    static struct isal_zstream stream;
    static struct isal_hufftables tables;
    static uint8_t memory[ISAL_DEF_LVL3_DEFAULT];
    isal_deflate_stateless_init(&stream);
    if (how->level < 0) {
        struct isal_huff_histogram histogram = {0};
        isal_update_histogram((uint8_t *)bytes->data, (int)bytes->size, &histogram);
        isal_create_hufftables_subset(&tables, &histogram);
        stream.hufftables = &tables;
    }
    stream.level = how->level < 0 ? 0 : (uint32_t)how->level;
    stream.level_buf = memory;
    stream.level_buf_size = sizeof memory;
    stream.gzip_flag = IGZIP_ZLIB;
    stream.end_of_stream = 1;
    stream.next_in = (uint8_t *)bytes->data;
    stream.avail_in = (uint32_t)bytes->size;
    stream.next_out = (uint8_t *)out->data;
    stream.avail_out = (uint32_t)out->capacity;
    return isal_deflate_stateless(&stream) == COMP_OK ? stream.total_out : 0;
}

/* This and the next are Huffman coding alone, with no matches and no checksum. */
static size_t with_zlib_huffman(way *how, const tw_buffer *bytes, tw_buffer *out) {
    static z_stream stream;
    if (!how->state) {
        how->state = &stream;
        deflateInit2(&stream, 1, Z_DEFLATED, -MAX_WBITS, MAX_MEM_LEVEL, Z_HUFFMAN_ONLY);
    }
    deflateReset(&stream);
    stream.next_in = (uint8_t *)bytes->data;
    stream.avail_in = (unsigned)bytes->size;
    stream.next_out = (uint8_t *)out->data;
    stream.avail_out = (unsigned)out->capacity;
    return deflate(&stream, Z_FINISH) == Z_STREAM_END ? stream.total_out : 0;
}

static size_t with_our_huffman(way *how, const tw_buffer *bytes, tw_buffer *out) {
    (void)how;
    static tw_deflate_token tokens[LITERAL_TOKENS];
    tw_deflate_writer writer = {.out = out};
    const uint8_t *at = (const uint8_t *)bytes->data;
    const uint8_t *end = at + bytes->size;
    while (at < end) {
        size_t count = 0;
        for (; count < LITERAL_TOKENS && end - at >= 3; at += 3) {
            tokens[count++] = tw_deflate_token_of(at[0], at[1], at[2]);
        }
        for (; count < LITERAL_TOKENS && at < end; at++) {
            tokens[count++] = tw_deflate_token_of(*at, TW_DEFLATE_NOTHING, TW_DEFLATE_NOTHING);
        }
        tw_deflate_write_block(&writer, tokens, count, at == end);
    }
    return out->size;
}

static inline void pack(tw_subimage frame, bool alpha, char *out) {
    typedef uint8_t quad __attribute__((vector_size(16)));
    for (int y = 0; y < frame.area.height; y++) {
        const uint32_t *row = tw_image_at(frame.image, frame.area.x, frame.area.y + y);
        for (int x = 0; x + 4 <= frame.area.width; x += 4, out += alpha ? 16 : 12) {
            quad bytes;
            memcpy(&bytes, row + x, sizeof bytes);
            bytes = __builtin_shufflevector(bytes, bytes, 2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 3,
                                            7, 11, 15);
            memcpy(out, &bytes, sizeof bytes);
        }
    }
}

TW_AVX2 static void pack_with_avx2(tw_subimage frame, bool alpha, char *out) {
    pack(frame, alpha, out);
}

static void run(void *context, size_t number) {
    job *work = context;
    const film *of = &work->film;
    way *how = &work->ways[number];
    how->size = how->filter == PALETTE ? 12 + of->colors * (of->alpha ? 4 : 3) : 0;
    for (size_t i = 0; i < of->count; i++) {
        const tw_buffer *bytes = &of->filtered[how->filter][i];
        work->out.size = 0;
        tw_buffer_reserve(&work->out, 2 * bytes->size + 1024);
        size_t size = 0;
        if (how->compress) {
            size = how->compress(how, bytes, &work->out);
        } else if (number == 1) {
            (TW_HAS_AVX2() ? pack_with_avx2 : pack)(of->frames[i], of->alpha, work->out.data);
            size = bytes->size;
        } else if (tw_idat_encode_runs(&(tw_idat_encoder){.alpha = of->alpha}, &of->frames[i],
                                       &work->out, NULL)) {
            size = work->out.size;
        }
        if (size == 0) {
            fprintf(stderr, "%s failed\n", how->coder);
            exit(EXIT_FAILURE);
        }
        how->size += size;
    }
}

int main(int argc, char **argv) {
    static job work;
    tw_heap_tune();
    if (!read_film(argv + 1, argc - 1, &work.film)) {
        return EXIT_FAILURE;
    }
    size_t count = 0;
    work.ways[count++] = (way){.coder = "ours"};
    work.ways[count++] = (way){.coder = "packing"};
    work.ways[count++] = (way){"our Huffman", with_our_huffman, .filter = PAETH};
    work.ways[count++] = (way){"zlib's Huffman", with_zlib_huffman, .filter = PAETH};
    for (int filter = NONE; filter < (work.film.colors > PALETTE_SIZE ? PALETTE : FILTERS);
         filter++) {
        static const int levels[] = {1, 3, 6, 8};
        for (size_t i = 0; i < TW_COUNT(levels) && filter != AVERAGE; i++) {
            work.ways[count++] = (way){"libdeflate", with_libdeflate, levels[i], .filter = filter};
        }
        for (int level = -1; level <= ISAL_DEF_MAX_LEVEL && filter != AVERAGE; level++) {
            work.ways[count++] = (way){"ISA-L", with_isal, level, .filter = filter};
        }
    }
    double seconds[MAX_WAYS];
    contest(run, &work, count, seconds);
    for (size_t i = 0; i < count; i++) {
        const way *how = &work.ways[i];
        printf("{\"coder\":\"%s\",\"level\":%d,\"filter\":\"%s\",\"seconds\":%g,\"bytes\":%zu}\n",
               how->coder, how->level, filter_names[how->filter], seconds[i], how->size);
    }
    return EXIT_SUCCESS;
}
