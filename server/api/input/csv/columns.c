/* Which column holds what: as `path.columns` says, or else the header, or else the values. Whatever
 * is guessed gets a note, and what cannot be guessed is refused. */
#include "api/input/csv/cells.h"
#include "api/input/csv/layout.h"
#include "base/array.h"

#include <assert.h>
#include <stdio.h>

#define HOW_TO_NAME                                                                                \
    "path.columns, as in {\"x\": 0, \"y\": \"north\"}; its keys are x, y, lon, lat and time"

static const char *const role_names[] = {"lon", "lat", "x", "y", "time"};

static const json_t *given_column(const tw_file *file, size_t role) {
    const json_t *columns = json_object_get(file->fields, "columns");
    const json_t *given =
        role < TW_COUNT(role_names) ? json_object_get(columns, role_names[role]) : NULL;
    return json_is_null(given) ? NULL : given;
}

static bool gives_pair(const tw_file *file, tw_column_role first) {
    return given_column(file, first) || given_column(file, first + 1);
}

bool tw_csv_check_given_columns(const tw_file *file) {
    json_t *columns = json_object_get(file->fields, "columns");
    if (columns && !json_is_null(columns) && !json_is_object(columns)) {
        return tw_file_fail(file, "path.columns is not an object; write " HOW_TO_NAME ".");
    }
    const char *key;
    const json_t *value;
    json_object_foreach(columns, key, value) {
        size_t role = 0;
        while (role < TW_COUNT(role_names) && strcmp(key, role_names[role]) != 0) {
            role++;
        }
        if (role == TW_COUNT(role_names)) {
            return tw_file_fail(file, "\"%.48s\" is not a field of " HOW_TO_NAME ".", key);
        }
        if (!json_is_string(value) && !tw_is_index(value) && !json_is_null(value) &&
            !(role == TW_COLUMN_TIME && json_is_false(value))) {
            return tw_file_fail(file,
                                "path.columns.%s must be a column's name, or its index from 0%s.",
                                key, role == TW_COLUMN_TIME ? ", or false for none" : "");
        }
    }
    return !gives_pair(file, TW_COLUMN_LON) || !gives_pair(file, TW_COLUMN_X) ||
           tw_file_fail(file, "path.columns mixes x and y with lon and lat; give one pair.");
}

/* With or without the unit in brackets after it. */
static bool is_named(tw_text cell, const char *name) {
    return tw_text_is(cell, name) ||
           tw_text_is(tw_text_trim(tw_text_head(cell, tw_text_span(cell, "([", false))), name);
}

static size_t find_given(const json_t *given, const tw_csv_row *header, size_t unnamed) {
    for (size_t i = 0; header && json_is_string(given) && i < header->count; i++) {
        if (is_named(header->cells[i], json_string_value(given))) {
            return unnamed + i;
        }
    }
    return json_is_number(given) ? (size_t)json_number_value(given) : TW_NO_COLUMN;
}

static bool is_taken(const tw_csv_layout *layout, size_t index, tw_certainty from) {
    for (size_t role = 0; role < TW_COLUMN_ROLES; role++) {
        if (layout->columns[role].index == index && layout->columns[role].certainty >= from) {
            return true;
        }
    }
    return false;
}

/* That of the less certain of the two. */
static tw_certainty pair_certainty(const tw_csv_column *pair) {
    bool both = pair[0].index != TW_NO_COLUMN && pair[1].index != TW_NO_COLUMN;
    return !both                                   ? TW_NAME_UNKNOWN
           : pair[0].certainty < pair[1].certainty ? pair[0].certainty
                                                   : pair[1].certainty;
}

static tw_column_role choose_abscissa(const tw_file *file, const tw_csv_column *columns) {
    if (gives_pair(file, TW_COLUMN_X) || gives_pair(file, TW_COLUMN_LON)) {
        return gives_pair(file, TW_COLUMN_X) ? TW_COLUMN_X : TW_COLUMN_LON;
    }
    tw_certainty earth = pair_certainty(&columns[TW_COLUMN_LON]);
    tw_certainty plane = pair_certainty(&columns[TW_COLUMN_X]);
    bool any_angle = columns[TW_COLUMN_LON].certainty || columns[TW_COLUMN_LAT].certainty;
    return any_angle && (earth >= plane || earth > TW_NAME_POSSIBLE) ? TW_COLUMN_LON : TW_COLUMN_X;
}

int tw_csv_match_columns(const tw_file *file, const tw_csv_row *header, tw_csv_layout *layout) {
    tw_csv_column *columns = layout->columns;
    int fit = 0;
    int by_index = 0;
    for (size_t role = 0; role < TW_COLUMN_ROLES; role++) {
        const json_t *given = given_column(file, role);
        columns[role] = (tw_csv_column){find_given(given, header, layout->unnamed), TW_NO_COLUMN,
                                        given ? TW_NAME_GIVEN : TW_NAME_UNKNOWN, 0};
        by_index += role < TW_COLUMN_TIME && json_is_number(given);
    }
    for (size_t i = 0; header && i < header->count; i++) {
        tw_column_name name = tw_column_name_read(header->cells[i]);
        tw_csv_column *column = &columns[name.role];
        size_t index = layout->unnamed + i;
        if (is_taken(layout, index, TW_NAME_GIVEN)) {
            fit += (int)name.certainty;
        } else if (name.certainty > column->certainty) {
            *column = (tw_csv_column){index, TW_NO_COLUMN, name.certainty, 0};
        } else if (name.certainty && name.certainty == column->certainty) {
            column->rival = index;
        }
    }
    for (size_t role = 0; role < TW_COLUMN_ROLES; role++) {
        bool by_name =
            columns[role].index != TW_NO_COLUMN && !json_is_number(given_column(file, role));
        fit += by_name ? (int)columns[role].certainty : 0;
    }
    layout->abscissa = choose_abscissa(file, columns);
    bool named = pair_certainty(&columns[layout->abscissa]) &&
                 (by_index == 0 || fit >= 2 * TW_NAME_QUALIFIED);
    return named ? TW_CSV_NAMED_PAIR + fit : fit;
}

static tw_text name_of(const tw_csv_layout *layout, size_t index) {
    return layout->header ? tw_csv_cell(layout->header, index - layout->unnamed) : tw_text_of("");
}

typedef struct label {
    char text[400];
} label;

/* As in: 2 "north" */
static label label_of(const tw_csv_layout *layout, size_t index) {
    label out;
    tw_text name = name_of(layout, index);
    snprintf(out.text, sizeof out.text, name.size > 0 ? "%zu \"%.*s\"" : "%zu", index,
             TW_TEXT_SHOWN(name));
    return out;
}

static label list_columns(const tw_csv_layout *layout) {
    label out = {"It has no header"};
    size_t used = 0;
    for (size_t i = 0; layout->header && i < layout->header->count && used + 1 < sizeof out.text;
         i++) {
        used += (size_t)snprintf(out.text + used, sizeof out.text - used, "%s%s",
                                 i == 0 ? "Its columns are " : ", ",
                                 label_of(layout, layout->unnamed + i).text);
    }
    return out;
}

/* What the sample's rows hold in one column. */
typedef struct profile {
    bool numbers, dates; /* in most rows */
    bool counts;         /* 0, 1, 2… or 1, 2, 3… */
    bool increases;
} profile;

static profile profile_of(const tw_csv_layout *layout, size_t index) {
    size_t rows = 0;
    size_t numbers = 0;
    size_t dates = 0;
    profile found = {.counts = true, .increases = true};
    double previous = NAN;
    for (size_t i = layout->first_row; i < layout->sample.count; i++) {
        const tw_csv_row *row = &layout->sample.rows[i];
        rows += !row->comment;
        if (row->comment || index >= row->count) {
            continue;
        }
        tw_text cell = row->cells[index];
        tw_cell_number number = tw_cell_number_read(cell);
        double value = isnan(number.by_point) ? number.by_comma : number.by_point;
        if (isnan(value)) {
            dates += tw_cell_time_read(cell).form != TW_TIME_UNREADABLE;
            continue;
        }
        found.counts =
            found.counts && (numbers > 0 ? value == previous + 1 : value == 0 || value == 1);
        found.increases = found.increases && !(value < previous);
        previous = value;
        numbers++;
    }
    found.numbers = 2 * numbers > rows;
    found.dates = 2 * dates > rows;
    return found;
}

static size_t width_of(const tw_csv_layout *layout) {
    size_t width = 0;
    for (size_t i = layout->first_row; i < layout->sample.count; i++) {
        const tw_csv_row *row = &layout->sample.rows[i];
        width = !row->comment && row->count > width ? row->count : width;
    }
    return width;
}

/* With no names to go by, x and y are the first two columns of numbers after any row numbers. When
 * there are more, and the first only grows, it may as well be a time or a distance. */
static bool guess_coordinates(const tw_file *file, tw_csv_layout *layout) {
    size_t found[4] = {0};
    size_t count = 0;
    for (size_t i = 0, width = width_of(layout); i < width && count < TW_COUNT(found); i++) {
        found[count] = i;
        count += !is_taken(layout, i, TW_NAME_QUALIFIED) && profile_of(layout, i).numbers;
    }
    bool numbered = count > 2 && profile_of(layout, found[0]).counts;
    const size_t *pair = found + numbered;
    bool spare = count - numbered > 2;
    assert(layout->first_row < layout->sample.count);
    tw_text row_label = tw_csv_cell(&layout->sample.rows[layout->first_row], 0);
    if (tw_column_name_read(row_label).certainty == TW_NAME_EXACT) {
        return tw_file_fail(file,
                            "The CSV has a row for \"%.*s\"; it needs a column for each "
                            "coordinate, and a row for each point.",
                            TW_TEXT_SHOWN(row_label));
    }
    if (count < 2 || (spare && (layout->header || profile_of(layout, pair[0]).increases))) {
        return tw_file_fail(
            file,
            "The CSV does not say which columns are the coordinates; name them in " HOW_TO_NAME
            ". %s.",
            list_columns(layout).text);
    }
    layout->abscissa = TW_COLUMN_X;
    layout->columns[TW_COLUMN_X].index = pair[0];
    layout->columns[TW_COLUMN_Y].index = pair[1];
    if (count > 2 || layout->header) {
        tw_notes_add(file->notes,
                     "Columns %s and %s of the CSV, counted from 0, were taken as x and y; "
                     "path.columns names others.",
                     label_of(layout, pair[0]).text, label_of(layout, pair[1]).text);
    }
    return true;
}

static bool check_coordinates(const tw_file *file, const tw_csv_layout *layout) {
    const tw_csv_column *pair = &layout->columns[layout->abscissa];
    for (size_t i = 0; i < 2; i++) {
        const char *role = role_names[layout->abscissa + i];
        if (pair[i].index == TW_NO_COLUMN) {
            return tw_file_fail(file,
                                "The CSV has no column for %s; name one in path.columns.%s. %s.",
                                role, role, list_columns(layout).text);
        }
        if (pair[i].rival != TW_NO_COLUMN) {
            return tw_file_fail(
                file, "Columns %s and %s of the CSV may both be %s; name one in path.columns.%s.",
                label_of(layout, pair[i].index).text, label_of(layout, pair[i].rival).text, role,
                role);
        }
    }
    if (pair_certainty(pair) == TW_NAME_POSSIBLE) {
        tw_notes_add(
            file->notes,
            "Columns %s and %s of the CSV were taken as %s and %s; path.columns names others.",
            label_of(layout, pair[0].index).text, label_of(layout, pair[1].index).text,
            role_names[layout->abscissa], role_names[layout->abscissa + 1]);
    }
    return pair[0].index != pair[1].index ||
           tw_file_fail(file, "path.columns gives column %zu for both coordinates.", pair[0].index);
}

static bool check_given(const tw_file *file, const tw_csv_layout *layout) {
    for (size_t role = 0; role < TW_COUNT(role_names); role++) {
        const json_t *given = given_column(file, role);
        size_t index = layout->columns[role].index;
        if (json_is_string(given) && index == TW_NO_COLUMN) {
            return tw_file_fail(
                file, "path.columns.%s is \"%.48s\", but the CSV has no such column. %s.",
                role_names[role], json_string_value(given), list_columns(layout).text);
        }
        if (json_is_number(given) && index >= width_of(layout)) {
            return tw_file_fail(
                file, "path.columns.%s is %zu, but the CSV has %zu column%s, counted from 0.",
                role_names[role], index, TW_PLURAL(width_of(layout)));
        }
    }
    return true;
}

/* A doubtful name must be borne out by the values; dates need no name. */
static void settle_time(const tw_file *file, tw_csv_layout *layout) {
    tw_csv_column *time = &layout->columns[TW_COLUMN_TIME];
    if (time->certainty == TW_NAME_POSSIBLE) {
        profile values = profile_of(layout, time->index);
        if (!values.dates && !(values.numbers && values.increases)) {
            *time = (tw_csv_column){.index = TW_NO_COLUMN, .rival = TW_NO_COLUMN};
        }
    }
    if (time->certainty == TW_NAME_UNKNOWN &&
        layout->columns[TW_COLUMN_DATE].certainty > TW_NAME_POSSIBLE) {
        *time = layout->columns[TW_COLUMN_DATE];
    }
    for (size_t i = 0, width = width_of(layout); time->certainty == TW_NAME_UNKNOWN && i < width;
         i++) {
        if (!is_taken(layout, i, TW_NAME_QUALIFIED) && profile_of(layout, i).dates) {
            *time = (tw_csv_column){i, TW_NO_COLUMN,
                                    layout->header ? TW_NAME_POSSIBLE : TW_NAME_EXACT, 0};
        }
    }
    if (file->needs_times && (time->certainty == TW_NAME_POSSIBLE || time->rival != TW_NO_COLUMN)) {
        tw_notes_add(file->notes,
                     "Column %s of the CSV was taken as the time; path.columns.time names another, "
                     "or is false for none.",
                     label_of(layout, time->index).text);
    }
}

/* A unit stands in the name, or in a row of its own below it. */
static void find_units(tw_csv_layout *layout) {
    const tw_csv_sample *sample = &layout->sample;
    const tw_csv_row *below =
        layout->first_row < sample->count ? &sample->rows[layout->first_row] : NULL;
    for (tw_column_role role = 0; layout->header && role <= TW_COLUMN_TIME; role++) {
        tw_csv_column *column = &layout->columns[role];
        column->unit = tw_column_unit(name_of(layout, column->index), role);
        if (column->unit == 0 && below && tw_csv_count_numbers(below) == 0) {
            column->unit = tw_column_unit(tw_csv_cell(below, column->index), role);
        }
    }
}

bool tw_csv_settle_columns(const tw_file *file, tw_csv_layout *layout) {
    const tw_csv_column *pair = &layout->columns[layout->abscissa];
    bool unnamed = !pair_certainty(pair) && pair[0].certainty <= TW_NAME_POSSIBLE &&
                   pair[1].certainty <= TW_NAME_POSSIBLE;
    if (!check_given(file, layout) ||
        !(unnamed ? guess_coordinates(file, layout) : check_coordinates(file, layout))) {
        return false;
    }
    settle_time(file, layout);
    find_units(layout);
    layout->on_map =
        layout->abscissa == TW_COLUMN_X &&
        tw_column_name_read(name_of(layout, layout->columns[TW_COLUMN_Y].index)).on_map;
    return true;
}
