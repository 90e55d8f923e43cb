#include "http/setup/option_table.h"

#include "base/array.h"
#include "http/setup/system_limits.h"

#include <ctype.h>
#include <math.h>

#define AT(field) offsetof(tw_options, field)
#define KIB 1024.0
#define MIB (1024 * KIB)
#define GIB (1024 * MIB)

static const tw_option rows[] = {
    {"help", NULL, TW_OPTION_COMMAND, AT(help), 0, 0, "print this and exit"},
    {"version", NULL, TW_OPTION_COMMAND, AT(version), 0, 0, "print the version and exit"},
    {"check-health", NULL, TW_OPTION_COMMAND, AT(check_health), 0, 0,
     "exit 0 if the daemon at --host and --port is well"},
    {"host", "ADDRESS", TW_OPTION_TEXT, AT(host), 0, 0, "where to listen; 0.0.0.0 or :: for all"},
    {"port", "N", TW_OPTION_COUNT, AT(port), 0, 65535, "the port; 0 picks a free one"},
    {"cors-origin", "LIST", TW_OPTION_ORIGINS, AT(origins), 0, 0,
     "origins whose pages may call it, or none (*)"},
    {"token-file", "FILE", TW_OPTION_TEXT, AT(token_file), 0, 0,
     "require the bearer token that this file holds"},
    {"quiet", NULL, TW_OPTION_SWITCH, AT(quiet), 0, 0, "do not log requests"},
    {"threads", "N", TW_OPTION_COUNT, AT(threads), 1, 256, "cores to use"},
    {"client-seconds", "SECONDS", TW_OPTION_REAL, AT(client_seconds), 0.1, 86400,
     "how long to wait for a slow or idle client"},
    {"max-connections", "N", TW_OPTION_COUNT, AT(max_connections), 1, 1e6, "open connections"},
    {"max-queue", "N", TW_OPTION_COUNT, AT(max_queue), 0, 1e6, "long jobs waiting for a core"},
    {"max-memory", "BYTES", TW_OPTION_BYTES, AT(max_memory), MIB, 1024 * GIB,
     "memory for all requests together"},
    {"max-url", "BYTES", TW_OPTION_BYTES, AT(max_url), KIB, 16 * MIB, "bytes in a URL"},
};

size_t tw_option_count(void) {
    return TW_COUNT(rows) + TW_LIMIT_COUNT;
}

static tw_option option_for_limit(tw_limit limit) {
    const tw_limit_info *info = &tw_limit_table[limit];
    tw_option option = {
        .flag = info->flag,
        .argument = "N",
        .kind = TW_OPTION_COUNT,
        .offset = AT(limits.max) + limit * sizeof(double),
        .min_value = 1,
        .max_value = info->max_value,
        .meaning = info->meaning,
    };
    if (limit == TW_LIMIT_BODY || limit == TW_LIMIT_FILE) {
        option.argument = "BYTES";
        option.kind = TW_OPTION_BYTES;
    } else if (limit == TW_LIMIT_SECONDS) {
        option.argument = "SECONDS";
        option.kind = TW_OPTION_REAL;
        option.min_value = 0.001;
    }
    return option;
}

tw_option tw_option_at(size_t index) {
    return index < TW_COUNT(rows) ? rows[index]
                                  : option_for_limit((tw_limit)(index - TW_COUNT(rows)));
}

tw_variable tw_option_variable(const tw_option *option) {
    tw_variable variable;
    snprintf(variable.name, sizeof variable.name, "TWEEND_%s", option->flag);
    for (char *c = variable.name; *c; c++) {
        *c = (char)(*c == '-' ? '_' : toupper((unsigned char)*c));
    }
    return variable;
}

tw_options tw_options_default(void) {
    return (tw_options){
        .host = "127.0.0.1",
        .port = 8080,
        .limits = tw_limits_default(),
        /* Beyond 32 the threads' stacks and heaps cost more than a second daemon would. */
        .threads = fmin(tw_system_cores(), 32),
        .client_seconds = 20,
        .max_url = 64 * KIB,
        .max_connections = 2048,
        .max_queue = 64,
        .max_memory = fmax(1, floor(fmin(2 * GIB, tw_system_memory()) / MIB)) * MIB,
    };
}
