/* Reading a table's rows as points, once its layout is known. A row in which a coordinate has no
 * digit (an empty cell, NaN, a footer) is left out with a note. One that has digits and is no
 * number is refused, since it was meant as one. */
#include "api/input/csv/csv.h"

#include "api/input/csv/times.h"
#include "base/vec.h"

/* Numbers that could be degrees, and that differ by less than a degree and by less than this
 * fraction of their size, probably are. */
#define DEGREES_SPREAD 0.02

typedef struct reader {
    const tw_file *file;
    tw_csv_layout layout;
    char decimal_mark;  /* 0 if a cell that may have either must be refused */
    bool mark_is_guess; /* worth a note, if it is ever needed */
    tw_recording recording;
    tw_csv_times times;
    tw_csv_row first; /* the first row with a point, without its cells */
    double subpath;
    size_t left_out;
    int first_left_out;
} reader;

/* How the sample's cells are written. */
typedef struct marks {
    size_t point, comma;  /* can only have this decimal mark */
    size_t either, whole; /* may have either; have none, and are not 0 */
    bool either_has_comma;
} marks;

static void count_marks(marks *seen, tw_text cell) {
    tw_cell_number number = tw_cell_number_read(cell);
    seen->point += !isnan(number.by_point) && isnan(number.by_comma);
    seen->comma += isnan(number.by_point) && !isnan(number.by_comma);
    seen->whole += number.by_point == number.by_comma && number.by_point != 0;
    if (islessgreater(number.by_point, number.by_comma)) {
        seen->either++;
        seen->either_has_comma |= tw_text_has_any(cell, ",");
    }
}

/* 1.250 and 1,250 are told by the other coordinates, or else by the other columns, or else by the
 * custom that commas go with decimal points and semicolons with decimal commas. */
static void guess_decimal_mark(reader *csv) {
    const tw_csv_layout *layout = &csv->layout;
    const tw_csv_column *pair = &layout->columns[layout->abscissa];
    marks own = {0};
    marks all = {0};
    for (size_t i = layout->first_row; i < layout->sample.count; i++) {
        const tw_csv_row *row = &layout->sample.rows[i];
        for (size_t column = 0; !row->comment && column < row->count; column++) {
            count_marks(&all, row->cells[column]);
            if (column == pair[0].index || column == pair[1].index) {
                count_marks(&own, row->cells[column]);
            }
        }
    }
    const marks *seen = own.point + own.comma > 0 ? &own : &all;
    bool comma = own.either > 0 ? own.either_has_comma : all.either_has_comma;
    if (seen->point + seen->comma > 0 && (seen == &own || !all.point || !all.comma)) {
        csv->decimal_mark = seen->comma > seen->point ? ',' : '.';
    } else if (comma == (layout->separator == ';')) {
        csv->decimal_mark = comma ? ',' : '.';
    } else if (own.whole == 0 && layout->separator != ',') {
        csv->decimal_mark = comma ? ',' : '.';
        csv->mark_is_guess = true;
    }
}

static bool choose_decimal_mark(reader *csv) {
    const json_t *given = json_object_get(csv->file->fields, "decimal");
    tw_text name = tw_text_of(json_is_string(given) ? json_string_value(given) : "");
    if (!given || json_is_null(given)) {
        guess_decimal_mark(csv);
        return true;
    }
    csv->decimal_mark = tw_text_is(name, "point") ? '.' : tw_text_is(name, "comma") ? ',' : 0;
    return csv->decimal_mark ||
           tw_file_fail(csv->file, "path.decimal must be \"point\" or \"comma\".");
}

/* `out` gets NaN for a cell that is no number. A mark that only one reading allows is taken at its
 * word, unless `strict` and the rest of the file has the other. */
static bool read_number(reader *csv, const tw_csv_row *row, tw_text cell, bool strict,
                        double *out) {
    tw_cell_number number = tw_cell_number_read(cell);
    *out = csv->decimal_mark == ',' ? number.by_comma : number.by_point;
    double other = csv->decimal_mark == ',' ? number.by_point : number.by_comma;
    if (islessgreater(*out, other)) {
        if (csv->mark_is_guess) {
            csv->mark_is_guess = false;
            tw_notes_add(csv->file->notes,
                         "%.*s in the CSV was read as %.15g; path.decimal says whether decimals "
                         "follow a point or a comma.",
                         TW_TEXT_SHOWN(cell), *out);
        }
        return csv->decimal_mark ||
               tw_file_fail(csv->file,
                            "On line %d of the CSV, %.*s may be %.15g or %.15g. Give path.decimal "
                            "as \"point\" or \"comma\".",
                            row->line, TW_TEXT_SHOWN(cell), *out, other);
    }
    if (isnan(*out) && !isnan(other) && strict && csv->decimal_mark && !csv->mark_is_guess) {
        return tw_file_fail(csv->file,
                            "On line %d of the CSV, %.*s is no number if decimals follow a %s, as "
                            "they do elsewhere. "
                            "Write them alike, or give path.decimal.",
                            row->line, TW_TEXT_SHOWN(cell),
                            csv->decimal_mark == ',' ? "comma" : "point");
    }
    *out = isnan(*out) ? other : *out;
    return true;
}

static bool read_coordinate(reader *csv, const tw_csv_row *row, size_t axis, double *out) {
    static const char *const hemispheres[] = {"EW", "NS"};
    static const char *const names[] = {"longitude", "latitude", "x", "y"};
    const tw_csv_layout *layout = &csv->layout;
    const tw_csv_column *column = &layout->columns[layout->abscissa + axis];
    tw_text cell = tw_csv_cell(row, column->index);
    if (csv->recording.lonlat) {
        tw_text side = tw_csv_cell(row, layout->columns[TW_COLUMN_EAST_WEST + axis].index);
        *out =
            tw_cell_degrees_read(cell, hemispheres[axis]) * (column->unit > 0 ? column->unit : 1);
        *out = tw_text_is(side, hemispheres[axis] + 1) ? -fabs(*out) : *out;
    } else if (!read_number(csv, row, cell, true, out)) {
        return false;
    }
    return !isnan(*out) ||
           tw_file_fail(csv->file, "On line %d of the CSV, %s is \"%.*s\", which is not a number.",
                        row->line, names[layout->abscissa + axis], TW_TEXT_SHOWN(cell));
}

/* Full-width digits start with these bytes. A spreadsheet's errors start with #, as #DIV/0! does.
 */
static bool is_meant_as_number(tw_text cell) {
    return (tw_text_has_any(cell, TW_DIGITS) || tw_text_has(cell, "\xef\xbc")) &&
           cell.bytes[0] != '#';
}

static bool has_point(const reader *csv, const tw_csv_row *row) {
    const tw_csv_column *pair = &csv->layout.columns[csv->layout.abscissa];
    return is_meant_as_number(tw_csv_cell(row, pair[0].index)) &&
           is_meant_as_number(tw_csv_cell(row, pair[1].index));
}

static bool is_summary(const tw_csv_row *row) {
    const tw_text *first = row->cells;
    while (first->size == 0) {
        first++;
    }
    return tw_is_summary_label(*first);
}

/* Cells that have slipped into other columns must not be read as coordinates. */
static bool check_width(const reader *csv, const tw_csv_row *row) {
    const tw_csv_layout *layout = &csv->layout;
    const tw_csv_row *model = layout->header ? layout->header : &csv->first;
    size_t width = model->written + layout->unnamed;
    bool aligned = layout->separator == ' ' || !layout->header;
    if (row->count <= width && (!aligned || row->written >= model->count + layout->unnamed)) {
        return true;
    }
    return tw_file_fail(csv->file, "Line %d of the CSV has %zu cells, but line %d has %zu.%s",
                        row->line, row->count, model->line, width,
                        row->count > width && layout->separator == ','
                            ? " A number or a text with a comma in it needs quotes."
                            : "");
}

/* A stray quote runs on to the next one, and takes the rows between with it. */
static void check_span(const reader *csv, const tw_csv_row *row) {
    size_t separators = 0;
    for (size_t i = 0; row->last_line > row->line && i < row->count; i++) {
        for (size_t at = 0; at < row->cells[i].size; at++) {
            separators += row->cells[i].bytes[at] == csv->layout.separator;
        }
    }
    if (separators > 0 && separators + 1 >= row->count) {
        tw_notes_add(csv->file->notes,
                     "Lines %d to %d of the CSV are one row, because a quote runs across them.",
                     row->line, row->last_line);
    }
}

static bool add_point(reader *csv, const tw_csv_row *row) {
    const tw_csv_column *columns = csv->layout.columns;
    if (csv->recording.count == 0) {
        csv->first = *row;
    }
    tw_vec point;
    if (!check_width(csv, row) || !read_coordinate(csv, row, 0, &point.x) ||
        !read_coordinate(csv, row, 1, &point.y)) {
        return false;
    }
    if (csv->recording.lonlat && !tw_is_lonlat(point)) {
        return tw_file_fail(
            csv->file,
            "Line %d of the CSV has longitude %.10g and latitude %.10g, which is not on the Earth. "
            "If the columns are swapped, or are x and y, name them in path.columns.",
            row->line, point.x, point.y);
    }
    double subpath =
        tw_cell_number_read(tw_csv_cell(row, columns[TW_COLUMN_SUBPATH].index)).by_point;
    csv->recording.new_line = islessgreater(subpath, csv->subpath);
    csv->subpath = subpath;
    if (!tw_recording_add(&csv->recording, csv->file, point, NAN)) {
        return false;
    }
    double time;
    return columns[TW_COLUMN_TIME].index == TW_NO_COLUMN ||
           (read_number(csv, row, tw_csv_cell(row, columns[TW_COLUMN_TIME].index), false, &time) &&
            (tw_csv_times_add(&csv->times, &csv->layout, row, time, &csv->recording) ||
             tw_problem_no_memory(csv->file->problem)));
}

static bool read_row(reader *csv, const tw_csv_row *row) {
    check_span(csv, row);
    if (has_point(csv, row) && !(csv->recording.count > 1 && is_summary(row))) {
        return add_point(csv, row);
    }
    bool under_header = csv->recording.count == 0 && tw_csv_count_numbers(row) == 0;
    if (!under_header && csv->left_out++ == 0) {
        csv->first_left_out = row->line;
    }
    return true;
}

static bool read_rows(reader *csv) {
    const tw_csv_layout *layout = &csv->layout;
    tw_csv_scanner *scanner = tw_csv_scanner_create(csv->file, layout->separator);
    bool going = scanner != NULL;
    tw_csv_row row;
    for (size_t i = 0; going && (going = tw_csv_scan(scanner, &row)) && row.count > 0; i++) {
        going = i < layout->first_row || row.comment || read_row(csv, &row);
    }
    tw_csv_scanner_free(scanner);
    if (csv->left_out > 0) {
        tw_notes_add(csv->file->notes,
                     "Left out %zu row%s of the CSV without a point, the first on line %d.",
                     TW_PLURAL(csv->left_out), csv->first_left_out);
    }
    const tw_csv_column *pair = &layout->columns[layout->abscissa];
    return going &&
           (csv->recording.count > 0 || tw_file_fail(csv->file,
                                                     "The CSV has no row with numbers in both of "
                                                     "its columns %zu and %zu, counted from 0.",
                                                     pair[0].index, pair[1].index));
}

static void note_degrees(const reader *csv) {
    tw_box box = tw_box_empty();
    for (size_t i = 0; i < csv->recording.count; i++) {
        box = tw_box_add(box, csv->recording.fixes[i].point);
    }
    tw_vec corner = {fabs(box.min.x), fabs(box.min.y)};
    double spread = tw_vec_length(tw_box_size(box));
    if (tw_min(corner.x, corner.y) <= 90 && tw_max(corner.x, corner.y) <= 180 &&
        spread < tw_min(1, DEGREES_SPREAD * tw_vec_length(corner))) {
        tw_notes_add(csv->file->notes, "The CSV's points were read as x and y. If they are "
                                       "degrees, give path.columns.lon and path.columns.lat.");
    }
}

static bool read_table(reader *csv) {
    const tw_file *file = csv->file;
    tw_csv_layout *layout = &csv->layout;
    if (!tw_csv_layout_find(file, layout) || !choose_decimal_mark(csv)) {
        return false;
    }
    const tw_csv_column *pair = &layout->columns[layout->abscissa];
    csv->recording.lonlat = layout->abscissa == TW_COLUMN_LON;
    csv->recording.y_up = layout->on_map;
    if (!csv->recording.lonlat && pair[0].unit > 0 && pair[1].unit > 0 &&
        pair[0].unit != pair[1].unit) {
        tw_notes_add(file->notes,
                     "The CSV's x and y are in different units, and were not converted.");
    }
    if (!read_rows(csv)) {
        return false;
    }
    if (!csv->recording.lonlat && pair->certainty < TW_NAME_GIVEN && pair->unit == 0 &&
        !json_object_get(file->fields, "lonlat")) {
        note_degrees(csv);
    }
    return layout->columns[TW_COLUMN_TIME].index == TW_NO_COLUMN ||
           tw_csv_times_finish(&csv->times, layout, file, &csv->recording);
}

json_t *tw_csv_read(const tw_file *file) {
    reader csv = {.file = file};
    json_t *fields = read_table(&csv) ? tw_recording_fields(&csv.recording, file) : NULL;
    tw_csv_sample_free(&csv.layout.sample);
    tw_csv_times_free(&csv.times);
    tw_recording_free(&csv.recording);
    return fields;
}
