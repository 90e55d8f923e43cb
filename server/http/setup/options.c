/* Reading the command line and the environment. A flag must be spelt in full: an abbreviation
 * that works today would break when a flag is added. */
#include "http/setup/options.h"

#include "base/suggest.h"
#include "http/setup/option_table.h"
#include "http/setup/token.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool find_flag(const char *word, size_t *index, tw_error *error) {
    size_t dashes = strspn(word, "-");
    size_t length = strcspn(word + dashes, "=");
    tw_suggestion suggestion = tw_suggestion_for(word + dashes, length);
    for (*index = 0; *index < tw_option_count(); ++*index) {
        const char *flag = tw_option_at(*index).flag;
        if (dashes == 2 && strlen(flag) == length && starts_with(word + dashes, flag)) {
            return true;
        }
        tw_suggestion_offer(&suggestion, flag);
    }
    if (dashes == 0) {
        return tw_fail(
            error, TW_INVALID, NULL, "\"%s\" is not a flag, nor a flag's value%s", word,
            isalpha((unsigned char)word[0]) ? "; one request is made with tweend run ROUTE" : "");
    }
    return tw_fail(error, TW_INVALID, NULL, "there is no flag %.*s; the nearest is --%s",
                   (int)(dashes + length), word, suggestion.nearest);
}

/* The other settings are the daemon's alone. */
static bool applies_to_run(const tw_option *option) {
    size_t offset = option->offset;
    return offset - offsetof(tw_options, limits) < sizeof(tw_limits) ||
           offset == offsetof(tw_options, quiet) || offset == offsetof(tw_options, help);
}

/* Sets a bit of `given` for each option that it meets. */
static bool read_flags(int argc, char **argv, tw_options *options, uint64_t *given,
                       tw_error *error) {
    for (int i = 1 + options->run; i < argc; i++) {
        const char *word = strcmp(argv[i], "-h") == 0 ? "--help" : argv[i];
        if (options->run && (word[0] != '-' || !word[1])) {
            options->operands[options->operand_count++] = argv[i];
            continue;
        }
        size_t index = 0;
        if (!find_flag(word, &index, error)) {
            return false;
        }
        tw_option option = tw_option_at(index);
        if (options->run && !applies_to_run(&option)) {
            return tw_fail(error, TW_INVALID, NULL, "--%s is for the daemon, not for run",
                           option.flag);
        }
        const char *equals = strchr(word, '=');
        const char *text = "true";
        if (equals) {
            text = equals + 1;
        } else if (option.argument) {
            text = i + 1 < argc && !starts_with(argv[i + 1], "--") ? argv[++i] : "";
        }
        char source[sizeof(tw_variable)];
        snprintf(source, sizeof source, "--%s", option.flag);
        if (!tw_option_set(&option, text, source, options, error)) {
            return false;
        }
        *given |= UINT64_C(1) << index;
    }
    return true;
}

/* Beside a Service called tweend, Kubernetes sets TWEEND_PORT=tcp://10.0.0.1:80 and the like in
 * every pod. They are not meant for us. */
static bool set_by_kubernetes(const char *name, const char *value) {
    return starts_with(name, "TWEEND_SERVICE_") || starts_with(name, "TWEEND_PORT_") ||
           starts_with(value, "tcp://");
}

/* So that a limit that an operator has set on documents bounds files too. */
static void scale_file_limit(tw_limits *limits) {
    const tw_limit_info *file = &tw_limit_table[TW_LIMIT_FILE];
    double factor = file->default_value / tw_limit_table[TW_LIMIT_BODY].default_value;
    if (limits->max[TW_LIMIT_FILE] == 0) {
        limits->max[TW_LIMIT_FILE] = fmin(factor * limits->max[TW_LIMIT_BODY], file->max_value);
    }
}

bool tw_options_read(int argc, char **argv, tw_options *options, tw_error *error) {
    *options = tw_options_default();
    options->limits.max[TW_LIMIT_FILE] = 0;
    if (argc > 1 && strcmp(argv[1], "run") == 0) {
        options->run = true;
        options->operands = argv + 2;
        /* Nobody else waits, and a build should not fail because its machine is slow. */
        options->limits.max[TW_LIMIT_SECONDS] = tw_limit_table[TW_LIMIT_SECONDS].max_value;
    }
    uint64_t given = 0;
    if (!read_flags(argc, argv, options, &given, error)) {
        return false;
    }
    if (options->help || options->version) {
        return true;
    }
    if (options->run && options->operand_count == 0) {
        return tw_fail(error, TW_INVALID, NULL, "run needs a route, such as motion.gif");
    }
    for (size_t i = 0; i < tw_option_count(); i++) {
        tw_option option = tw_option_at(i);
        tw_variable variable = tw_option_variable(&option);
        const char *text = getenv(variable.name);
        bool applies = text && text[0] && option.kind != TW_OPTION_COMMAND && !(given >> i & 1) &&
                       !set_by_kubernetes(variable.name, text) &&
                       (!options->run || applies_to_run(&option));
        if (applies && !tw_option_set(&option, text, variable.name, options, error)) {
            return false;
        }
    }
    scale_file_limit(&options->limits);
    return true;
}

static bool names_variable(const char *entry, const char *name) {
    return starts_with(entry, name) && entry[strlen(name)] == '=';
}

static bool is_known(const char *entry) {
    for (size_t i = 0; i < tw_option_count(); i++) {
        tw_option option = tw_option_at(i);
        tw_variable variable = tw_option_variable(&option);
        if (option.kind != TW_OPTION_COMMAND && names_variable(entry, variable.name)) {
            return true;
        }
    }
    return names_variable(entry, TW_TOKEN_VARIABLE);
}

void tw_options_warn(FILE *out) {
    for (char **entry = environ; *entry; entry++) {
        const char *equals = strchr(*entry, '=');
        if (equals && starts_with(*entry, "TWEEND_") && !is_known(*entry) &&
            !set_by_kubernetes(*entry, equals + 1)) {
            fprintf(out, "tweend: ignoring %.*s, which is not a setting; see tweend --help\n",
                    (int)(equals - *entry), *entry);
        }
    }
}
