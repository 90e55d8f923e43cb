#include "api/write/table.h"

#include <assert.h>
#include <stdint.h>

/* No answer that fits in memory has a longer one. */
#define INDEX_DIGITS 10

void tw_table_init(tw_table *table, const tw_table_syntax *syntax, tw_output *out) {
    table->out = out;
    table->syntax = syntax;
    table->column_count = table->rows = 0;
}

void tw_table_column(tw_table *table, const char *name, size_t offset, bool index) {
    assert(table->rows == 0 && table->column_count < TW_TABLE_COLUMNS);
    tw_column *column = &table->columns[table->column_count++];
    column->offset = offset;
    column->digits = index ? INDEX_DIGITS : table->out->digits;
    memset(column->label, 0, TW_TABLE_LABEL);
    table->syntax->name_column(table, name, column->label);
    column->label_length = strnlen(column->label, TW_TABLE_LABEL);
}

static size_t max_row_size(const tw_table *table) {
    return table->column_count * (TW_TABLE_LABEL + TW_NUMBER_CAPACITY) + 2;
}

void tw_table_reserve(tw_table *table, double rows) {
    size_t row = 2;
    for (size_t i = 0; i < table->column_count; i++) {
        row += table->columns[i].label_length + (size_t)table->out->digits + 2;
    }
    size_t count = (size_t)tw_min(rows, (double)table->out->samples_left);
    tw_buffer_reserve(table->out->buffer, count * row + TW_BATCH_SIZE * max_row_size(table));
}

/* Each text is copied whole, with what lies after it, since a copy of fixed size is quicker. */
static char *join_rows(const tw_table *table, size_t count, char *restrict at) {
    const tw_column *end = table->columns + table->column_count;
    const char *separator = table->rows > 0 ? table->syntax->next_row : table->syntax->first_row;
    for (size_t i = 0; i < count; i++, separator = table->syntax->next_row) {
        memcpy(at, separator, 2);
        at += separator[1] ? 2 : 1;
        for (const tw_column *column = table->columns; column < end; column++) {
            memcpy(at, column->label, TW_TABLE_LABEL);
            at += column->label_length;
            memcpy(at, column->numbers.texts[i & column->row_mask], TW_NUMBER_CAPACITY);
            at += column->numbers.lengths[i & column->row_mask];
        }
    }
    return at;
}

bool tw_table_rows(tw_table *table, const void *batch, size_t first, size_t count) {
    tw_output *out = table->out;
    char *start = tw_buffer_reserve(out->buffer, count * max_row_size(table));
    if (!start) {
        return tw_fail_memory(out->error);
    }
    for (tw_column *column = table->columns; column < table->columns + table->column_count;
         column++) {
        const double *values = (const double *)((const char *)batch + column->offset) + first;
        bool constant = count > 0 && memcmp(values, values + 1, (count - 1) * sizeof *values) == 0;
        column->row_mask = constant ? 0 : SIZE_MAX;
        tw_number_write_batch(&column->numbers, values, constant ? 1 : count, column->digits,
                              table->syntax->not_finite);
    }
    out->buffer->size += (size_t)(join_rows(table, count, start) - start);
    table->rows += count;
    return tw_output_spend(out, count);
}

void tw_table_end(tw_table *table) {
    tw_output_text(table->out, table->rows > 0 ? table->syntax->end : table->syntax->empty);
}
