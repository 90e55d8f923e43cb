/* The reader of CSV, and of other tables of points as text. */
#ifndef TW_API_INPUT_CSV_CSV_H
#define TW_API_INPUT_CSV_CSV_H

#include "api/input/file.h"

tw_file_reader tw_csv_read;

#endif
