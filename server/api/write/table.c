#include "api/write/table.h"

#include "curve/path.h"

/* Rounded up to what is quick to copy. */
enum {
    LONGEST_NUMBER = 32
};

static void add_column(tw_table *table, const char *name, int digits) {
    bool first = table->column_count == 0;
    tw_column *column = &table->columns[table->column_count++];
    *column = (tw_column){.label = ",", .label_length = !first, .digits = digits, .value = NAN};
    if (table->out->csv) {
        tw_output_text(table->out, first ? "" : ",");
        tw_output_text(table->out, name);
        return;
    }
    size_t length = strlen(name);
    memcpy(column->label, first ? "{\"" : ",\"", 2);
    memcpy(column->label + 2, name, length);
    memcpy(column->label + 2 + length, "\":", 2);
    column->label_length = length + 4;
}

void tw_table_columns(tw_table *table, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        add_column(table, names[i], table->out->digits);
    }
}

void tw_table_index_column(tw_table *table, const char *name) {
    add_column(table, name, 17); /* the precision must not round an index */
}

static size_t row_room(const tw_table *table) {
    return table->column_count * (TW_TABLE_LABEL + TW_NUMBER_ROOM) + 2;
}

void tw_table_expect(tw_table *table, double rows) {
    size_t row = 2;
    for (size_t i = 0; i < table->column_count; i++) {
        row += table->columns[i].label_length + (size_t)table->out->digits + 2;
    }
    size_t count = (size_t)tw_min(rows, (double)table->out->samples_left);
    tw_buffer_reserve(table->out->buffer, count * row + row_room(table));
}

size_t tw_construction_size(const tw_path *path) {
    size_t count;
    tw_path_keypoints(path, &count);
    return count * (count - 1) / 2;
}

/* CSV has no room for the levels, so it gets the parameter alone. */
static bool add_construction(tw_table *table, double s) {
    tw_output *out = table->out;
    tw_vec levels[TW_BEZIER_MAX_POINTS * (TW_BEZIER_MAX_POINTS - 1) / 2];
    double parameter = tw_path_construction(table->construction, s, levels);
    tw_output_number(out, out->csv ? "," : ",\"parameter\":", parameter);
    size_t count;
    tw_path_keypoints(table->construction, &count);
    const tw_vec *level = levels;
    for (size_t width = count - 1; !out->csv && width > 0; level += width--) {
        tw_output_points(out, level == levels ? ",\"construction\":[" : ",", level, width);
    }
    tw_output_text(out, out->csv ? "" : "]");
    return tw_output_spend(out, tw_construction_size(table->construction));
}

/* What ends the row before, or the header, or opens the list. */
static const char *row_start(const tw_table *table) {
    if (table->out->csv) {
        return table->rows == 0 && table->construction ? ",parameter\n" : "\n";
    }
    return table->rows == 0 ? "[" : "},";
}

static char *write_value(char *at, tw_column *column, double value, bool csv) {
    if (value != column->value) {
        char *text = column->text;
        char *end = isfinite(value) ? tw_number_write(text, value, column->digits)
                                    : stpcpy(text, csv ? "" : "null");
        column->value = value;
        column->text_length = (size_t)(end - text);
    }
    memcpy(at, column->label, TW_TABLE_LABEL);
    at += column->label_length;
    memcpy(at, column->text, LONGEST_NUMBER);
    return at + column->text_length;
}

bool tw_table_row(tw_table *table, const double *values, double s) {
    tw_output *out = table->out;
    if (table->rows == 0) {
        tw_output_text(out, row_start(table));
    }
    char *start = tw_buffer_reserve(out->buffer, row_room(table));
    if (!start) {
        return tw_fail_memory(&out->error);
    }
    char *at = start;
    if (table->rows++ > 0) {
        memcpy(at, row_start(table), 2);
        at += out->csv ? 1 : 2;
    }
    const tw_column *end = table->columns + table->column_count;
    for (tw_column *column = table->columns; column < end; column++) {
        at = write_value(at, column, *values++, out->csv);
    }
    out->buffer->size += (size_t)(at - start);
    return tw_output_spend(out, 1) && (!table->construction || add_construction(table, s));
}

void tw_table_end(tw_table *table) {
    tw_output_text(table->out, table->out->csv ? "\n" : table->rows > 0 ? "}]" : "[]");
}
