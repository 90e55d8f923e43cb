/* Every flag, once: the parser and --help both read this. */
#ifndef TW_HTTP_SETUP_OPTION_TABLE_H
#define TW_HTTP_SETUP_OPTION_TABLE_H

#include "http/setup/options.h"

typedef enum tw_option_kind {
    TW_OPTION_TEXT,    /* const char * */
    TW_OPTION_ORIGINS, /* tw_origins */
    TW_OPTION_COUNT,   /* double, whole */
    TW_OPTION_BYTES,   /* double, whole, with an optional K, M or G */
    TW_OPTION_REAL,    /* double */
    TW_OPTION_SWITCH,  /* bool */
    TW_OPTION_COMMAND, /* bool, with no variable */
} tw_option_kind;

typedef struct tw_option {
    const char *flag;     /* without its dashes */
    const char *argument; /* NULL if it takes none */
    tw_option_kind kind;
    size_t offset; /* in tw_options */
    double min_value, max_value;
    const char *meaning;
} tw_option;

size_t tw_option_count(void);
tw_option tw_option_at(size_t index);

typedef struct tw_variable {
    char name[40];
} tw_variable;

tw_variable tw_option_variable(const tw_option *option);

/* Checks `text` and stores it. `source` is the flag or variable that an error should name. */
bool tw_option_set(const tw_option *option, const char *text, const char *source,
                   tw_options *options, tw_error *error);

#endif
