/* What a column holds, as its name says. */
#ifndef TW_API_INPUT_CSV_NAMES_H
#define TW_API_INPUT_CSV_NAMES_H

#include "api/input/text.h"

/* Each coordinate is followed by its partner. Those up to the time can be set in `path.columns`. */
typedef enum tw_column_role {
    TW_COLUMN_LON,
    TW_COLUMN_LAT,
    TW_COLUMN_X,
    TW_COLUMN_Y,
    TW_COLUMN_TIME,
    TW_COLUMN_DATE,
    TW_COLUMN_SUBPATH,
    TW_COLUMN_EAST_WEST, /* the hemisphere, where angles have no sign */
    TW_COLUMN_NORTH_SOUTH,
    TW_COLUMN_ROLES,
} tw_column_role;

typedef enum tw_certainty {
    TW_NAME_UNKNOWN,
    TW_NAME_POSSIBLE,  /* "acc_x": it has words that may mean anything */
    TW_NAME_QUALIFIED, /* "position_x" */
    TW_NAME_EXACT,     /* "x", "X (mm)" */
    TW_NAME_GIVEN,     /* by the request */
} tw_certainty;

typedef struct tw_column_name {
    tw_column_role role;
    tw_certainty certainty;
    bool on_map; /* east or north, so that y is up */
} tw_column_name;

tw_column_name tw_column_name_read(tw_text name);

/* The unit that `text` names for a column of this role, in metres, degrees or seconds; else 0. */
double tw_column_unit(tw_text text, tw_column_role role);

/* Whether a cell labels its row as a summary of the others, as "Total" does. */
bool tw_is_summary_label(tw_text cell);

#endif
