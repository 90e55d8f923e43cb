/* The only user of libcsv, which splits rows into cells as RFC 4180 has it. It is given one line at
 * a time, so that rows have line numbers and a quote in a comment opens nothing. */
#include "api/input/csv/rows.h"

#include "base/array.h"

#include <csv.h>
#include <stdlib.h>

/* Telemetry has a few hundred columns, and a cell may hold a paragraph. */
#define MAX_COLUMNS 4096
#define MAX_ROW_SIZE ((size_t)1 << 18)
/* Enough to get past the details that instruments write above a table. */
#define SAMPLE_ROWS 400
#define SAMPLE_SIZE ((size_t)1 << 17)
/* About a millisecond of reading. */
#define BYTES_PER_POLL ((size_t)1 << 16)

struct tw_csv_scanner {
    const tw_file *file;
    struct csv_parser parser;
    char separator;
    tw_text rest;
    size_t polled_at; /* the size of `rest` then */
    int line;
    bool row_ended;
    tw_buffer text; /* of the row's cells, end to end */
    size_t count;
    tw_text cells[MAX_COLUMNS];
};

static void add_cell(void *bytes, size_t size, void *context) {
    tw_csv_scanner *scanner = context;
    if (!bytes && scanner->separator == ' ') {
        return;
    }
    if (bytes) {
        tw_buffer_add(&scanner->text, bytes, size);
    }
    if (scanner->count < MAX_COLUMNS) {
        scanner->cells[scanner->count].size = size;
    }
    scanner->count++;
}

static void end_row(int terminator, void *context) {
    (void)terminator;
    ((tw_csv_scanner *)context)->row_ended = true;
}

tw_csv_scanner *tw_csv_scanner_create(const tw_file *file, char separator) {
    tw_csv_scanner *scanner = malloc(sizeof *scanner);
    if (!scanner) {
        tw_problem_no_memory(file->problem);
        return NULL;
    }
    memset(scanner, 0, offsetof(tw_csv_scanner, cells));
    scanner->file = file;
    scanner->separator = separator;
    scanner->rest = (tw_text){file->text, file->size};
    scanner->polled_at = file->size;
    csv_init(&scanner->parser, CSV_REPALL_NL | CSV_EMPTY_IS_NULL);
    csv_set_delim(&scanner->parser, (unsigned char)separator);
    csv_set_blk_size(&scanner->parser, 4096);
    return scanner;
}

/* A spreadsheet's error, such as #N/A or #DIV/0!, starts a row and not a comment. */
static bool take_comment_mark(tw_text *line) {
    tw_text rest = tw_text_after(*line, tw_text_span(*line, " \t", true));
    size_t marks = tw_text_span(rest, "#%/`", true);
    if (marks == 0) {
        return false;
    }
    tw_text word = tw_text_after(rest, marks);
    size_t capitals = tw_text_span(word, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", true);
    if (tw_text_starts(rest, "#N/A") ||
        (capitals > 0 && tw_text_span(tw_text_after(word, capitals), "!?", true) > 0)) {
        return false;
    }
    *line = word;
    return true;
}

static bool feed(tw_csv_scanner *scanner, tw_text text) {
    return csv_parse(&scanner->parser, text.bytes, text.size, add_cell, end_row, scanner) ==
           text.size;
}

static bool feed_line(tw_csv_scanner *scanner, tw_text line) {
    bool fed = true;
    while (fed && scanner->separator == ' ' && tw_text_has_any(line, "\t")) {
        size_t length = tw_text_span(line, "\t", false);
        fed = feed(scanner, tw_text_head(line, length)) && feed(scanner, tw_text_of(" "));
        line = tw_text_after(line, length + 1);
    }
    return (fed && feed(scanner, line) && feed(scanner, tw_text_of("\n")) &&
            !scanner->text.failed) ||
           tw_problem_no_memory(scanner->file->problem);
}

static bool scan_lines(tw_csv_scanner *scanner, tw_csv_row *row) {
    const tw_file *file = scanner->file;
    *row = (tw_csv_row){.cells = scanner->cells, .line = scanner->line + 1};
    scanner->row_ended = false;
    scanner->count = scanner->text.size = 0;
    for (size_t start = scanner->rest.size; !scanner->row_ended;) {
        bool continued = scanner->line >= row->line;
        if (scanner->rest.size == 0 || (continued && start - scanner->rest.size > MAX_ROW_SIZE)) {
            return tw_file_fail(file, "A quote that opens on line %d of the CSV is not closed.",
                                row->line);
        }
        tw_text line = tw_text_take_line(&scanner->rest);
        row->last_line = ++scanner->line;
        if (line.size > MAX_ROW_SIZE) {
            return tw_file_fail(file, "Line %d of the CSV is longer than %zu bytes.", scanner->line,
                                MAX_ROW_SIZE);
        }
        row->comment = !continued && take_comment_mark(&line);
        if (!feed_line(scanner, line)) {
            return false;
        }
        if (row->comment && !scanner->row_ended) {
            csv_fini(&scanner->parser, add_cell, end_row, scanner);
            break;
        }
    }
    return scanner->count <= MAX_COLUMNS ||
           tw_file_fail(file, "Line %d of the CSV has more than %d cells.", row->line, MAX_COLUMNS);
}

/* Points each cell at its text. Between spaces, the unit in "x (m)" is no cell of its own. */
static void place_cells(tw_csv_scanner *scanner, tw_csv_row *row) {
    const char *at = scanner->text.data ? scanner->text.data : "";
    for (size_t i = 0; i < scanner->count; i++) {
        tw_text cell = {at, scanner->cells[i].size};
        at += cell.size;
        if (scanner->separator == ' ' && i > 0 && tw_text_span(cell, "([", true) > 0) {
            cell.bytes = scanner->cells[--row->written].bytes;
            cell.size = (size_t)(at - cell.bytes);
        }
        cell = tw_text_trim(cell);
        scanner->cells[row->written++] = cell;
        row->count = cell.size > 0 ? row->written : row->count;
    }
}

bool tw_csv_scan(tw_csv_scanner *scanner, tw_csv_row *row) {
    *row = (tw_csv_row){0};
    while (row->count == 0 && scanner->rest.size > 0) {
        if (scanner->polled_at - scanner->rest.size > BYTES_PER_POLL) {
            scanner->polled_at = scanner->rest.size;
            if (!tw_file_check_cancel(scanner->file)) {
                return false;
            }
        }
        if (!scan_lines(scanner, row) ||
            (scanner->text.failed && !tw_problem_no_memory(scanner->file->problem))) {
            return false;
        }
        place_cells(scanner, row);
    }
    return true;
}

void tw_csv_scanner_free(tw_csv_scanner *scanner) {
    if (scanner) {
        csv_free(&scanner->parser);
        tw_buffer_free(&scanner->text);
        free(scanner);
    }
}

/* The copy's cells and their text are one allocation. */
static bool keep_row(tw_csv_sample *sample, tw_csv_row row, size_t text_size) {
    tw_csv_row *rows =
        tw_array_grow(sample->rows, &sample->capacity, sample->count + 1, sizeof *rows);
    sample->rows = rows ? rows : sample->rows;
    tw_text *cells = rows ? malloc(row.count * sizeof *cells + text_size) : NULL;
    if (!cells) {
        return false;
    }
    char *text = (char *)(cells + row.count);
    for (size_t i = 0; i < row.count; i++) {
        cells[i] =
            (tw_text){memcpy(text, row.cells[i].bytes, row.cells[i].size), row.cells[i].size};
        text += cells[i].size;
    }
    row.cells = cells;
    rows[sample->count++] = row;
    return true;
}

bool tw_csv_sample_read(tw_csv_sample *sample, const tw_file *file, char separator) {
    tw_csv_scanner *scanner = tw_csv_scanner_create(file, separator);
    bool going = scanner != NULL;
    tw_csv_row row;
    while (going && sample->count < SAMPLE_ROWS && file->size - scanner->rest.size < SAMPLE_SIZE) {
        going = tw_csv_scan(scanner, &row) && row.count > 0 &&
                (keep_row(sample, row, scanner->text.size) || tw_problem_no_memory(file->problem));
    }
    tw_csv_scanner_free(scanner);
    return file->problem->status != 503;
}

void tw_csv_sample_free(tw_csv_sample *sample) {
    for (size_t i = 0; i < sample->count; i++) {
        free((void *)sample->rows[i].cells);
    }
    free(sample->rows);
    *sample = (tw_csv_sample){0};
}
