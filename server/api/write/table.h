/* Rows of numbers, as a JSON list of objects or as CSV with a header. */
#ifndef TW_API_WRITE_TABLE_H
#define TW_API_WRITE_TABLE_H

#include "api/write/output.h"
#include "base/number.h"

enum {
    TW_TABLE_COLUMNS = 10,
    TW_TABLE_LABEL = 16
};

typedef struct tw_column {
    char label[TW_TABLE_LABEL]; /* what comes before each of its values */
    size_t label_length;
    int digits;
    double value; /* the latest, which often repeats */
    char text[TW_NUMBER_ROOM];
    size_t text_length;
} tw_column;

typedef struct tw_table {
    tw_output *out;
    tw_column columns[TW_TABLE_COLUMNS];
    size_t column_count;
    size_t rows;
    /* If set, a row ends with de Casteljau's construction on this path. */
    const tw_path *construction;
} tw_table;

/* Adds columns before the first row. A name has at most twelve letters. */
void tw_table_columns(tw_table *table, const char *const *names, size_t count);
void tw_table_index_column(tw_table *table, const char *name);

/* Makes room for about this many rows at once, to spare the copying as the buffer grows. */
void tw_table_expect(tw_table *table, double rows);

/* `values` has one for each column. `s` is the distance for the construction. */
bool tw_table_row(tw_table *table, const double *values, double s);

void tw_table_end(tw_table *table);

/* The points that the construction adds to each row. */
size_t tw_construction_size(const tw_path *path);

#endif
