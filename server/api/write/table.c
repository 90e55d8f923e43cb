#include "api/write/table.h"

#include <assert.h>

/* The longest number, rounded up to a size that is quick to copy. */
#define NUMBER_COPY_SIZE 32
#define INDEX_DIGITS 17

void tw_table_init(tw_table *table, const tw_table_syntax *syntax, tw_output *out) {
    table->out = out;
    table->syntax = syntax;
    table->column_count = table->rows = 0;
}

void tw_table_column(tw_table *table, const char *name, size_t offset, bool index) {
    assert(table->rows == 0 && table->column_count < TW_TABLE_COLUMNS);
    tw_column *column = &table->columns[table->column_count++];
    *column =
        (tw_column){offset, .digits = index ? INDEX_DIGITS : table->out->digits, .value = NAN};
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
    tw_buffer_reserve(table->out->buffer, count * row + max_row_size(table));
}

static char *write_value(char *at, tw_column *column, double value, const char *not_finite) {
    if (value != column->value) {
        char *text = column->text;
        char *end = isfinite(value) ? tw_number_write(text, value, column->digits)
                                    : stpcpy(text, not_finite);
        column->value = value;
        column->text_length = (size_t)(end - text);
    }
    memcpy(at, column->label, TW_TABLE_LABEL);
    at += column->label_length;
    memcpy(at, column->text, NUMBER_COPY_SIZE);
    return at + column->text_length;
}

bool tw_table_row(tw_table *table, const void *row) {
    tw_output *out = table->out;
    char *start = tw_buffer_reserve(out->buffer, max_row_size(table));
    if (!start) {
        return tw_fail_memory(out->error);
    }
    const char *separator = table->rows++ > 0 ? table->syntax->next_row : table->syntax->first_row;
    memcpy(start, separator, 2);
    char *at = start + (separator[1] ? 2 : 1);
    const char *not_finite = table->syntax->not_finite;
    const tw_column *end = table->columns + table->column_count;
    for (tw_column *column = table->columns; column < end; column++) {
        at = write_value(at, column, *(const double *)((const char *)row + column->offset),
                         not_finite);
    }
    out->buffer->size += (size_t)(at - start);
    return tw_output_spend(out, 1);
}

void tw_table_end(tw_table *table) {
    tw_output_text(table->out, table->rows > 0 ? table->syntax->end : table->syntax->empty);
}
