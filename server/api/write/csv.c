/* CSV: the samples of the animation's one layer, under a header. */
#include "api/write/samples.h"
#include "api/write/writers.h"

#include <assert.h>

static void name_column(tw_table *table, const char *name, char label[TW_TABLE_LABEL]) {
    label[0] = table->column_count > 1 ? ',' : '\0';
    tw_output_text(table->out, label);
    tw_output_text(table->out, name);
}

static const tw_table_syntax syntax = {.name_column = name_column,
                                       .first_row = "\n",
                                       .next_row = "\n",
                                       .not_finite = "",
                                       .end = "\n",
                                       .empty = "\n"};

static bool write_csv(const tw_animation *animation, const tw_cancel *cancel, tw_buffer *buffer,
                      tw_error *error) {
    assert(animation->layer_count == 1);
    tw_output out = tw_output_for(animation, cancel, buffer, error);
    return tw_samples_write(animation->layers, &syntax, &out);
}

const tw_writer tw_csv_writer = {tw_samples_estimate, write_csv};
