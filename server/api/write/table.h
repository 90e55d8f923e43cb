/* Rows of numbers as text, in a syntax that the format supplies. */
#ifndef TW_API_WRITE_TABLE_H
#define TW_API_WRITE_TABLE_H

#include "api/write/output.h"
#include "base/number_batch.h"

#define TW_TABLE_COLUMNS 13
#define TW_TABLE_LABEL 16 /* bytes: a name of twelve letters, and its punctuation */

typedef struct tw_column {
    size_t offset;              /* of its array of doubles in a batch of rows */
    char label[TW_TABLE_LABEL]; /* what comes before each of its values */
    size_t label_length;
    int digits;
    size_t row_mask; /* 0 if the batch has one value throughout, which is then written once */
    tw_number_batch numbers;
} tw_column;

typedef struct tw_table {
    tw_output *out;
    const struct tw_table_syntax *syntax;
    tw_column columns[TW_TABLE_COLUMNS];
    size_t column_count;
    size_t rows;
} tw_table;

typedef struct tw_table_syntax {
    /* Sets the label of the latest column, and may write a header. */
    void (*name_column)(tw_table *table, const char *name, char label[TW_TABLE_LABEL]);
    char first_row[3], next_row[3]; /* what comes before a row */
    const char *not_finite;
    const char *end, *empty;
    /* Adds lists of points to the latest row, as one more field. NULL if rows hold only numbers. */
    void (*add_levels)(tw_output *out, const char *name, const tw_vec *points, size_t first_size);
} tw_table_syntax;

void tw_table_init(tw_table *table, const tw_table_syntax *syntax, tw_output *out);

/* Adds a column, before the first row. An index is not rounded to the output's precision. */
void tw_table_column(tw_table *table, const char *name, size_t offset, bool index);

/* Reserves space for about this many rows, to spare the copying as the buffer grows. */
void tw_table_reserve(tw_table *table, double rows);

/* Writes `count` rows of a batch, from row `first`. */
bool tw_table_rows(tw_table *table, const void *batch, size_t first, size_t count);

void tw_table_end(tw_table *table);

#endif
