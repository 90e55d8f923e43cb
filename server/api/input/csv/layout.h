/* How a table is laid out, as told from its first rows and from the request. */
#ifndef TW_API_INPUT_CSV_LAYOUT_H
#define TW_API_INPUT_CSV_LAYOUT_H

#include "api/input/csv/names.h"
#include "api/input/csv/rows.h"

#include <stdint.h>

#define TW_NO_COLUMN SIZE_MAX

typedef struct tw_csv_column {
    size_t index; /* or TW_NO_COLUMN */
    size_t rival; /* another whose name fits as well, or TW_NO_COLUMN */
    tw_certainty certainty;
    double unit; /* as tw_column_unit gives it */
} tw_csv_column;

typedef struct tw_csv_layout {
    char separator;
    tw_csv_sample sample;
    const tw_csv_row *header; /* in the sample, or NULL */
    size_t first_row;         /* of the sample; those before it are titles and the header */
    size_t unnamed;           /* columns that come before the header's first name */
    tw_csv_column columns[TW_COLUMN_ROLES];
    tw_column_role abscissa; /* TW_COLUMN_LON or TW_COLUMN_X */
    bool on_map;
} tw_csv_layout;

/* The caller frees the sample, whether or not this succeeds. */
bool tw_csv_layout_find(const tw_file *file, tw_csv_layout *layout);

/* How many of the row's cells are numbers. Two make it a row of data. */
size_t tw_csv_count_numbers(const tw_csv_row *row);

/* The steps of tw_csv_layout_find that concern columns. */
bool tw_csv_check_given_columns(const tw_file *file);
/* Sets the columns from this header, which may be NULL, and from `path.columns`. Returns how well
 * the header's names fit: from 0, and from TW_CSV_NAMED_PAIR if they name both coordinates. */
int tw_csv_match_columns(const tw_file *file, const tw_csv_row *header, tw_csv_layout *layout);
#define TW_CSV_NAMED_PAIR 100
/* Tells from the values what the names left open, or refuses. */
bool tw_csv_settle_columns(const tw_file *file, tw_csv_layout *layout);

#endif
