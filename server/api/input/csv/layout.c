/* Finding the separator and the header. The first rows are split by each separator in turn. One
 * that yields a header with the names of two coordinates wins, and among equals the one that leaves
 * the most text inside numbers: by commas, "1,5;2,5" has only two digits there. */
#include "api/input/csv/layout.h"

#include "api/input/csv/cells.h"

/* In order of preference. */
#define SEPARATORS "\t;|, "

size_t tw_csv_count_numbers(const tw_csv_row *row) {
    size_t count = 0;
    for (size_t i = 0; !row->comment && i < row->count; i++) {
        count += tw_cell_is_number(row->cells[i]);
    }
    return count;
}

/* pandas numbers the columns that have no names: ",0,1". */
static bool is_numbered_header(const tw_csv_row *row) {
    bool numbered = row->count > 2 && row->cells[0].size == 0;
    for (size_t i = 1; numbered && i < row->count; i++) {
        numbered = row->cells[i].size == 1 && row->cells[i].bytes[0] == (char)('0' + i - 1);
    }
    return numbered;
}

static bool is_data(const tw_csv_row *row) {
    return tw_csv_count_numbers(row) >= 2 && !is_numbered_header(row);
}

static size_t next_data_row(const tw_csv_sample *sample, size_t from) {
    while (from < sample->count && !is_data(&sample->rows[from])) {
        from++;
    }
    return from;
}

static size_t bytes_in_numbers(const tw_csv_sample *sample) {
    size_t sum = 0;
    for (size_t index = 0; index < sample->count; index++) {
        const tw_csv_row *row = &sample->rows[index];
        size_t bytes = 0;
        size_t numbers = 0;
        for (size_t i = 0; !row->comment && i < row->count; i++) {
            bool number = tw_cell_is_number(row->cells[i]);
            numbers += number;
            bytes += number ? row->cells[i].size - tw_text_has_any(row->cells[i], " ") : 0;
        }
        sum += numbers >= 2 && !is_numbered_header(row) ? bytes : 0;
    }
    return sum;
}

static bool are_as_wide(const tw_csv_row *a, const tw_csv_row *b) {
    return a->count <= b->written && b->count <= a->written;
}

/* R leaves the name out above its row numbers. */
static bool lacks_first_name(const tw_csv_row *header, const tw_csv_row *data) {
    return !header->comment && data->count == header->written + 1 &&
           tw_text_is(data->cells[0], "1") && header->count == header->written;
}

/* A sentence may have the words x and y, so a comment or a line of words is a header only above
 * data of its own width. So is any row that does not name both coordinates. Returns -1 for a row
 * that is no header. */
static int header_fit(const tw_file *file, tw_csv_layout *layout, const tw_csv_row *row,
                      const tw_csv_row *data) {
    int fit = tw_csv_match_columns(file, row, layout);
    bool aligned = data && (are_as_wide(row, data) || lacks_first_name(row, data));
    if (fit >= TW_CSV_NAMED_PAIR) {
        return aligned || (!row->comment && layout->separator != ' ') ? fit : -1;
    }
    bool has_words = tw_csv_count_numbers(row) == 0 && (row->comment ? fit > 0 : row->count > 1);
    return aligned && (has_words || is_numbered_header(row)) ? fit : -1;
}

/* The row whose names fit best, and of equals the last before the data. Details above the table may
 * look like data, so a row that names both coordinates counts after them too. */
static int find_header(const tw_file *file, tw_csv_layout *layout) {
    const tw_csv_sample *sample = &layout->sample;
    const tw_csv_row *rows = sample->rows;
    size_t first_data = next_data_row(sample, 0);
    int best = -1;
    for (size_t start = 0, data = first_data; start < sample->count && best < TW_CSV_NAMED_PAIR;
         start = data + 1, data = next_data_row(sample, start)) {
        for (size_t i = start; rows && i < data; i++) {
            int fit = header_fit(file, layout, &rows[i], data < sample->count ? &rows[data] : NULL);
            if (fit >= (start == 0 ? 0 : TW_CSV_NAMED_PAIR) && fit >= best) {
                best = fit;
                layout->header = &rows[i];
                layout->first_row = i + 1;
                layout->unnamed = data < sample->count && lacks_first_name(&rows[i], &rows[data]);
            }
        }
    }
    if (!layout->header) {
        /* A first row that lacks one coordinate is no title. */
        size_t first = first_data;
        while (first > 0 && first_data < sample->count &&
               tw_csv_count_numbers(&rows[first - 1]) > 0) {
            first--;
        }
        layout->first_row = first;
    }
    return best;
}

static bool find_separator(const tw_file *file, tw_csv_layout *best) {
    tw_text text = {file->text, file->size};
    char declared[2] = ""; /* Excel's first line: sep=; */
    if (tw_text_take(&text, "sep=") && text.size > 0 && !tw_text_span(text, "\r\n\"", true)) {
        declared[0] = text.bytes[0];
    }
    size_t best_score = 0;
    for (const char *separator = declared[0] ? declared : SEPARATORS; *separator; separator++) {
        tw_csv_layout layout = {.separator = *separator};
        bool occurs = *separator == ' ' || memchr(text.bytes, *separator, text.size);
        if (occurs && (!tw_file_check_cancel(file) ||
                       !tw_csv_sample_read(&layout.sample, file, *separator))) {
            tw_csv_sample_free(&layout.sample);
            return false;
        }
        bool named = find_header(file, &layout) >= TW_CSV_NAMED_PAIR;
        size_t score = bytes_in_numbers(&layout.sample) + (named ? file->size : 0);
        tw_csv_sample_free(score > best_score ? &best->sample : &layout.sample);
        if (score > best_score) {
            *best = layout;
            best_score = score;
        }
    }
    if (best_score > 0) {
        *file->problem = (tw_problem){0};
        return true;
    }
    tw_text first = tw_text_trim((tw_text){file->text, file->size});
    first = tw_text_take_line(&first);
    return file->problem->status == 0 &&
           tw_file_fail(file,
                        "The text is not JSON, and as CSV it has no row with two numbers in it, "
                        "between commas, semicolons, tabs, bars or spaces. It starts: %.*s",
                        TW_TEXT_SHOWN(first));
}

bool tw_csv_layout_find(const tw_file *file, tw_csv_layout *layout) {
    *layout = (tw_csv_layout){0};
    if (!tw_csv_check_given_columns(file) || !find_separator(file, layout)) {
        return false;
    }
    size_t above = 0;
    for (size_t i = 0; i < layout->first_row; i++) {
        above += is_data(&layout->sample.rows[i]);
    }
    if (above > 1) {
        tw_notes_add(file->notes, "Left out %zu rows of numbers above the CSV's header.", above);
    }
    tw_csv_match_columns(file, layout->header, layout);
    return tw_csv_settle_columns(file, layout);
}
