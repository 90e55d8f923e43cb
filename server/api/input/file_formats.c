#include "api/input/file_formats.h"

#include "api/input/csv/csv.h"
#include "api/input/svg/svg_file.h"
#include "api/input/track/readers.h"
#include "base/array.h"

/* Holds any title lines, or a licence and a DOCTYPE, that come before the telling part. */
#define HEAD_SIZE ((size_t)1 << 16)

#define ANY_USE (TW_FILE_AS_PATH | TW_FILE_AS_SHAPE | TW_FILE_AS_CAR)

#define AS_GPX "Export or convert it to GPX, as GPSBabel does, and send that."
#define AS_CSV "Save the sheet as CSV, and send that."
#define UNPACKED "Unpack it, and send the file inside."
#define NOT_TRACED                                                                                 \
    "Pixels have no outline to follow: trace it in a drawing program, and send the SVG."
#define ONLY_PATH "Send it as the path, or send an SVG file here."
#define WHAT_IS_READ "Send CSV, GPX, GeoJSON or SVG."

static json_t *read_path_data(const tw_file *file) {
    return tw_file_result(
        file, json_pack("{ss%}", tw_file_field(file->use), file->text, file->size), false);
}

const tw_file_format tw_geojson_format = {"a GeoJSON file", tw_geojson_read, TW_FILE_AS_PATH,
                                          .advice = ONLY_PATH};

static const tw_file_format csv = {
    .name = "a CSV file",
    .read = tw_csv_read,
    .uses = TW_FILE_AS_PATH | TW_FILE_AS_SHAPE,
    .advice = ONLY_PATH,
    .table = true,
    .points_only = true,
};
static const tw_file_format path_data = {"SVG path data", read_path_data, .uses = ANY_USE};
static const tw_file_format other_xml = {"XML, but neither GPX nor SVG", .advice = WHAT_IS_READ};

/* The first also gets XML whose root is not in its head. */
static const tw_file_format formats[] = {
    {"an SVG file", tw_svg_file_read, ANY_USE, .root = "svg"},
    {"a GPX file", tw_gpx_read, TW_FILE_AS_PATH, .advice = ONLY_PATH, .points_only = true,
     .root = "gpx"},
    {"a KML file", .advice = "Export or convert it to GPX or GeoJSON, and send that.",
     .root = "kml"},
    {"a TCX file", .advice = AS_GPX, .root = "TrainingCenterDatabase"},
    {"an XML spreadsheet", .advice = AS_CSV, .root = "Workbook"},
    {"an HTML page",
     .advice = "Download the file itself, not the page that shows it. " WHAT_IS_READ,
     .root = "html"},
    {"a FIT file", .advice = AS_GPX, .magic = ".FIT", .offset = 8},
    {"an Excel workbook (xlsx)", .advice = AS_CSV, .magic = "PK\3\4", .inside = "xl/"},
    {"an OpenDocument spreadsheet", .advice = AS_CSV, .magic = "PK\3\4",
     .inside = "opendocument.spreadsheet"},
    {"a KMZ file, which is zipped KML", .advice = AS_GPX, .magic = "PK\3\4", .inside = ".kml"},
    {"an Excel workbook (xlsx) or another Office file", .advice = AS_CSV, .magic = "PK\3\4",
     .inside = "[Content_Types]"},
    {"a ZIP archive", .advice = UNPACKED, .magic = "PK\3\4"},
    {"an Excel workbook (xls) or another Office file", .advice = AS_CSV,
     .magic = "\xd0\xcf\x11\xe0"},
    {"compressed with gzip", .advice = UNPACKED, .magic = "\x1f\x8b"},
    {"a PDF file", .advice = "Export the drawing as SVG, and send that.", .magic = "%PDF-"},
    {"a PNG picture", .advice = NOT_TRACED, .media_type = "image/png", .magic = "\x89PNG"},
    {"a JPEG picture", .advice = NOT_TRACED, .media_type = "image/jpeg", .magic = "\xff\xd8\xff"},
    {"a GIF picture", .advice = NOT_TRACED, .magic = "GIF8"},
    {"a WebP picture", .advice = NOT_TRACED, .magic = "WEBPVP8", .offset = 8},
    {"a TIFF picture", .advice = NOT_TRACED, .magic = "II*"},
    {"an AVIF or HEIC picture, or a video", .advice = NOT_TRACED, .magic = "ftyp", .offset = 4,
     .has_nul = true},
    {"a BMP picture", .advice = NOT_TRACED, .magic = "BM", .has_nul = true},
};

static const tw_file_format *format_by_magic(tw_text bytes) {
    for (const tw_file_format *format = formats; format < formats + TW_COUNT(formats); format++) {
        if (format->magic && bytes.size >= format->offset + strlen(format->magic) &&
            memcmp(bytes.bytes + format->offset, format->magic, strlen(format->magic)) == 0 &&
            (!format->has_nul || memchr(bytes.bytes, 0, bytes.size)) &&
            (!format->inside || tw_text_has(bytes, format->inside))) {
            return format;
        }
    }
    return NULL;
}

/* The first tag's name, without its prefix. Declarations may have tags inside quotes. */
static tw_text xml_root_of(tw_text text) {
    while (text.size > 0) {
        if (tw_text_take(&text, "<!--")) {
            text = tw_text_from(text, "-->");
        } else if (tw_text_take(&text, "<?")) {
            text = tw_text_from(text, "?>");
        } else if (tw_text_take(&text, "\"") || tw_text_take(&text, "'")) {
            char quote[] = {text.bytes[-1], '\0'};
            text = tw_text_from(text, quote);
            tw_text_take(&text, quote);
        } else if (!tw_text_take(&text, "<!") && tw_text_take(&text, "<")) {
            tw_text name = tw_text_head(text, tw_text_span(text, " \t\r\n/>", false));
            tw_text local = tw_text_from(name, ":");
            return tw_text_take(&local, ":") ? local : name;
        } else {
            text = tw_text_after(text, text.size > 0);
        }
    }
    return text;
}

static const tw_file_format *format_by_root(tw_text text) {
    tw_text root = xml_root_of(text);
    for (const tw_file_format *format = formats; format < formats + TW_COUNT(formats); format++) {
        if (format->root && tw_text_is(root, format->root)) {
            return format;
        }
    }
    return root.size > 0 ? &other_xml : &formats[0];
}

static bool is_path_data(tw_text text) {
    return tw_text_take(&text, "m") &&
           tw_text_span(tw_text_trim(text), "+-." TW_DIGITS, true) > 0 &&
           tw_text_span(text, "MmZzLlHhVvCcSsQqTtAaEe+-., \t\r\n" TW_DIGITS, true) == text.size;
}

/* A comment, or the name of a section as loggers write it: [Track] */
static bool is_remark(tw_text line) {
    tw_text name = line;
    bool is_section = tw_text_take(&name, "[") && name.size > 1 && name.bytes[0] >= 'A' &&
                      name.bytes[0] <= 'Z' && tw_text_span(name, ",]", false) == name.size - 1 &&
                      name.bytes[name.size - 1] == ']';
    return line.size == 0 || tw_text_span(line, "#/*`", true) > 0 || is_section;
}

/* JSON may be broken by a comment above it, by the shell's quotes, or by a lost brace. */
static bool is_meant_as_json(tw_text text) {
    tw_text line;
    do {
        line = tw_text_trim(tw_text_take_line(&text));
    } while (text.size > 0 && is_remark(line));
    tw_text_take(&line, "'");
    tw_text key = line;
    bool is_member = tw_text_take(&key, "\"") && tw_text_starts(tw_text_from(key, "\""), "\":");
    return tw_text_span(tw_text_head(line, 1), "{[", true) > 0 || is_member ||
           tw_text_has(line, "[[") || tw_text_has(line, "{\"");
}

static const tw_file_format *format_of_text(tw_text whole) {
    tw_text text = tw_text_trim(whole);
    if (tw_text_starts(text, "<")) {
        return format_by_root(text);
    }
    if (is_meant_as_json(text)) {
        return NULL;
    }
    if (is_path_data(text)) {
        return &path_data;
    }
    bool has_rows = tw_text_has_any(text, "\r\n")
                        ? tw_text_has_any(text, ",;\t|" TW_DIGITS)
                        : tw_text_has_any(whole, "\r\n") && tw_text_has_any(text, ",;\t|");
    return has_rows ? &csv : NULL;
}

const tw_file_format *tw_file_format_of(tw_text bytes) {
    if (bytes.size == 0 || bytes.bytes[0] == '{') {
        return NULL;
    }
    tw_text head = tw_text_head(bytes, HEAD_SIZE);
    const tw_file_format *format = format_by_magic(head);
    char scratch[HEAD_SIZE / 2];
    return format ? format : format_of_text(tw_text_peek(head, scratch, sizeof scratch));
}

bool tw_json_holds_file(tw_text bytes) {
    char scratch[HEAD_SIZE / 2];
    tw_text head = tw_text_peek(tw_text_head(bytes, HEAD_SIZE), scratch, sizeof scratch);
    return tw_text_has(head, "\"coordinates\"") || tw_text_has(head, "\"file\"") ||
           tw_text_has(head, "\"track\"");
}
