/* A table's text as rows of cells. */
#ifndef TW_API_INPUT_CSV_ROWS_H
#define TW_API_INPUT_CSV_ROWS_H

#include "api/input/file.h"
#include "api/input/text.h"

typedef struct tw_csv_row {
    const tw_text *cells; /* trimmed */
    size_t count;         /* up to the last cell that is not empty */
    size_t written;       /* with the empty ones after it */
    int line, last_line;  /* from 1 */
    bool comment;         /* the cells are those after its mark */
} tw_csv_row;

/* Empty past the row's end. */
static inline tw_text tw_csv_cell(const tw_csv_row *row, size_t column) {
    return column < row->count ? row->cells[column] : tw_text_of("");
}

typedef struct tw_csv_scanner tw_csv_scanner;

/* A `separator` that is a space stands for any run of spaces and tabs. NULL when out of memory. */
tw_csv_scanner *tw_csv_scanner_create(const tw_file *file, char separator);

/* The next row that is not blank; it lasts until the next call. At the end its `count` is 0. */
bool tw_csv_scan(tw_csv_scanner *scanner, tw_csv_row *row);

void tw_csv_scanner_free(tw_csv_scanner *scanner);

/* A copy of a file's first rows, from which its layout is told. Start from {0}. */
typedef struct tw_csv_sample {
    tw_csv_row *rows;
    size_t count, capacity;
} tw_csv_sample;

/* Fails only for lack of memory or time: at a row that cannot be read it sets the problem, and the
 * sample ends there. */
bool tw_csv_sample_read(tw_csv_sample *sample, const tw_file *file, char separator);

void tw_csv_sample_free(tw_csv_sample *sample);

#endif
