/* JPEG (ITU-T T.81, 1992), decoded by libjpeg-turbo: the kinds that browsers show, which have 8-bit
 * samples and Huffman coding, baseline or progressive.
 *
 * Metadata is dropped, so that an embedded photograph does not tell where it was taken, and so is
 * whatever follows the picture, where phones keep videos and gain maps. Without its colour profile,
 * a picture is taken to be sRGB, and CMYK is converted naively. */
#include "render/decode/exif.h"
#include "render/decode/image_file.h"

#include <endian.h>
#include <setjmp.h>
#include <stdio.h>

#include <jerror.h>
#include <jpeglib.h>

#define MARKER_SOF0 0xc0
#define MARKER_SOF2 0xc2 /* progressive */
#define MARKER_DHT 0xc4
#define MARKER_SOF15 0xcf
#define MARKER_SOS 0xda
#define MARKER_EXIF (JPEG_APP0 + 1)
#define MARKER_ADOBE (JPEG_APP0 + 14)

#define NATIVE_ARGB (BYTE_ORDER == LITTLE_ENDIAN ? JCS_EXT_BGRA : JCS_EXT_ARGB)

/* A segment's marker and length. */
#define SEGMENT_OVERHEAD 4
#define FRAME_HEADER_SIZE 6

/* Each scan takes a pass over the whole picture, and may be a few bytes. Encoders write about 10.
 */
#define MAX_SCANS 100

/* Some cameras pad the compressed data by a few bytes. More than this is surplus. */
#define MAX_PADDING 4096

/* A larger picture is decoded at half size, so that 64 megapixels take 64 MiB. */
#define MAX_FULL_SIZE_PIXELS (4096.0 * 4096)

#define SECONDS_PER_PIXEL 8e-9
#define SECONDS_PER_SCANNED_PIXEL 1e-9
#define SECONDS_PER_FILE_BYTE 2e-8

/* libjpeg's tables, and for each column its rows of samples. */
#define DECODER_BYTES 65536
#define DECODER_BYTES_PER_COLUMN 256

typedef struct frame_summary {
    int components, scans;
    bool progressive;
} frame_summary;

static int read_u16(const uint8_t *at) {
    return at[0] << 8 | at[1];
}

static bool fail_damaged(tw_error *error) {
    return tw_fail(error, TW_INVALID, NULL, "the JPEG is damaged and cannot be decoded");
}

/* Passes over compressed data, with its stuffed zeros and restart markers, and over fill bytes.
 * Returns `size` if no marker follows. */
static size_t find_marker(const uint8_t *bytes, size_t size, size_t at) {
    for (; at + 1 < size; at++) {
        uint8_t code = bytes[at + 1];
        if (bytes[at] == 0xff && code != 0 && code != 0xff && (code & ~7) != JPEG_RST0) {
            return at;
        }
    }
    return size;
}

static bool read_segment(uint8_t marker, const uint8_t *data, size_t size, frame_summary *frame,
                         tw_image_file *out, tw_error *error) {
    static const char exif[] = "Exif\0";
    if (marker == MARKER_EXIF && !out->orientation && size >= sizeof exif &&
        memcmp(data, exif, sizeof exif) == 0) {
        out->orientation = tw_exif_orientation(data + sizeof exif, size - sizeof exif);
    }
    if (marker == MARKER_SOS && ++frame->scans > MAX_SCANS) {
        return tw_fail(error, TW_INVALID, NULL, "the JPEG has more than %d scans", MAX_SCANS);
    }
    if (marker < MARKER_SOF0 || marker > MARKER_SOF15 || marker == MARKER_DHT) {
        return true;
    }
    if (marker > MARKER_SOF2 || (size > 0 && data[0] != 8)) {
        return tw_fail(error, TW_INVALID, NULL,
                       "the JPEG is lossless, arithmetic-coded or has 12-bit samples; save it as "
                       "an ordinary JPEG or a PNG");
    }
    if (size < FRAME_HEADER_SIZE || frame->components > 0 || data[5] == 0 || data[5] > 4) {
        return fail_damaged(error);
    }
    out->height = read_u16(data + 1);
    out->width = read_u16(data + 3);
    frame->components = data[5];
    frame->progressive = marker == MARKER_SOF2;
    return true;
}

static unsigned reduction_of(const tw_image_file *file) {
    return (double)file->width * file->height > MAX_FULL_SIZE_PIXELS ? 2 : 1;
}

static tw_cost cost_of(const tw_image_file *file, frame_summary frame) {
    double pixels = (double)file->width * file->height;
    double kept = 4 * pixels / (reduction_of(file) * reduction_of(file));
    /* Unless one scan has everything, all coefficients are held until the last. A picture is padded
     * to whole blocks of up to 32 pixels a side. */
    double padded = (file->width + 31.0) * (file->height + 31.0);
    bool buffered = frame.progressive || frame.scans > 1;
    double coefficients = buffered ? padded * frame.components * sizeof(JCOEF) : 0;
    return (tw_cost){pixels * (SECONDS_PER_PIXEL + frame.scans * SECONDS_PER_SCANNED_PIXEL) +
                         (double)file->bytes.size * SECONDS_PER_FILE_BYTE,
                     kept + coefficients + DECODER_BYTES + DECODER_BYTES_PER_COLUMN * file->width};
}

static bool is_metadata(uint8_t marker) {
    /* JFIF's and Adobe's segments say what the components mean. */
    return marker > JPEG_APP0 && marker != MARKER_ADOBE;
}

static bool read_jpeg(const uint8_t *bytes, size_t size, tw_image_file *out, tw_error *error) {
    frame_summary frame = {0};
    tw_buffer_add(&out->bytes, bytes, 2);
    for (size_t at = find_marker(bytes, size, 2); at < size; at = find_marker(bytes, size, at)) {
        uint8_t marker = bytes[at + 1];
        if (marker == JPEG_EOI) {
            tw_buffer_add(&out->bytes, bytes + at, 2);
            out->cost = cost_of(out, frame);
            return frame.components > 0 ? tw_buffer_check(&out->bytes, error) : fail_damaged(error);
        }
        size_t length = size - at < SEGMENT_OVERHEAD ? 0 : 2 + (size_t)read_u16(bytes + at + 2);
        if (length < SEGMENT_OVERHEAD || length > size - at) {
            break;
        }
        if (!read_segment(marker, bytes + at + SEGMENT_OVERHEAD, length - SEGMENT_OVERHEAD, &frame,
                          out, error)) {
            return false;
        }
        size_t end = marker == MARKER_SOS ? find_marker(bytes, size, at + length) : at + length;
        if (!is_metadata(marker)) {
            tw_buffer_add(&out->bytes, bytes + at, end - at);
        }
        at = end;
    }
    return tw_fail(error, TW_INVALID, NULL, "the JPEG is cut short after %zu bytes", size);
}

typedef struct decoder {
    jmp_buf failure;
    tw_image_file *file;
    const tw_cancel *cancel;
    tw_error *error;
} decoder;

static void on_error(j_common_ptr jpeg) {
    decoder *state = jpeg->client_data;
    if (jpeg->err->msg_code == JERR_OUT_OF_MEMORY) {
        tw_fail_memory(state->error);
    } else if (jpeg->err->msg_code == JWRN_EXTRANEOUS_DATA) {
        tw_error_set(state->error, TW_INVALID, NULL,
                     "the JPEG has more data than the %d by %d pixels that it declares",
                     state->file->width, state->file->height);
    } else {
        fail_damaged(state->error);
    }
    longjmp(state->failure, 1);
}

/* libjpeg only warns of damaged data, and goes on in grey. Its other warnings are for liberties
 * that cameras take. */
static void on_message(j_common_ptr jpeg, int level) {
    int code = jpeg->err->msg_code;
    bool harmless = code == JWRN_NOT_SEQUENTIAL || code == JWRN_JFIF_MAJOR ||
                    code == JWRN_ADOBE_XFORM ||
                    (code == JWRN_EXTRANEOUS_DATA && jpeg->err->msg_parm.i[0] <= MAX_PADDING);
    if (level < 0 && !harmless) {
        on_error(jpeg);
    }
}

static void on_progress(j_common_ptr jpeg) {
    decoder *state = jpeg->client_data;
    if (!tw_cancel_check(state->cancel, state->error)) {
        longjmp(state->failure, 1);
    }
}

/* In place, from CMYK with 255 for no ink, as Adobe writes it. */
static void convert_cmyk(uint32_t *pixels, int width) {
    for (int x = 0; x < width; x++) {
        const uint8_t *in = (const uint8_t *)&pixels[x];
        uint32_t rgb = (uint32_t)(in[0] << 16 | in[1] << 8 | in[2]);
        pixels[x] = 0xff000000 | tw_pixel_scale(rgb, in[3]);
    }
}

static bool decompress(struct jpeg_decompress_struct *jpeg, decoder *state) {
    struct jpeg_progress_mgr progress = {.progress_monitor = on_progress};
    tw_image *image = &state->file->decoded;
    if (setjmp(state->failure)) {
        return false;
    }
    jpeg_create_decompress(jpeg);
    jpeg->progress = &progress;
    jpeg_mem_src(jpeg, (const uint8_t *)state->file->bytes.data, state->file->bytes.size);
    jpeg_read_header(jpeg, TRUE);
    bool cmyk = jpeg->out_color_space == JCS_CMYK;
    jpeg->out_color_space = cmyk ? JCS_CMYK : NATIVE_ARGB;
    jpeg->scale_denom = reduction_of(state->file);
    jpeg_start_decompress(jpeg);
    if (!tw_image_init((int)jpeg->output_width, (int)jpeg->output_height, image, state->error)) {
        return false;
    }
    for (int y = 0; y < image->height; y++) {
        jpeg_read_scanlines(jpeg, &(JSAMPROW){(JSAMPROW)tw_image_at(image, 0, y)}, 1);
        if (cmyk) {
            convert_cmyk(tw_image_at(image, 0, y), image->width);
        }
    }
    jpeg_finish_decompress(jpeg);
    return true;
}

static bool decode_jpeg(tw_image_file *file, const tw_cancel *cancel, tw_error *error) {
    decoder state = {.file = file, .cancel = cancel, .error = error};
    struct jpeg_error_mgr handlers;
    struct jpeg_decompress_struct jpeg = {.err = jpeg_std_error(&handlers), .client_data = &state};
    handlers.error_exit = on_error;
    handlers.emit_message = on_message;
    bool decoded = decompress(&jpeg, &state);
    jpeg_destroy_decompress(&jpeg);
    return decoded;
}

const tw_image_format tw_jpeg_format = {"JPEG", "image/jpeg", "\xff\xd8\xff", read_jpeg,
                                        decode_jpeg};
