#include "cli/arguments.h"

#include "base/array.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

#define STANDARD_INPUT "-"
#define READ_BYTES ((size_t)64 * 1024)

static const char *display_name(const char *path) {
    return strcmp(path, STANDARD_INPUT) == 0 ? "standard input" : path;
}

/* The length of NAME in NAME=VALUE; 0 if the word is a file's name, as "./a=b.csv" is. */
static size_t name_length(const char *word) {
    size_t length = 0;
    while (isalnum((unsigned char)word[length]) ||
           (length > 0 && word[length] && strchr("._-[]", word[length]))) {
        length++;
    }
    return word[length] == '=' ? length : 0;
}

/* Stops just past the limit, so that an endless stream is refused too. */
static tw_exit_status read_file(const char *path, const tw_limits *limits, tw_buffer *out,
                                tw_problem *problem) {
    FILE *file = strcmp(path, STANDARD_INPUT) == 0 ? stdin : fopen(path, "re");
    double limit = fmax(limits->max[TW_LIMIT_BODY], limits->max[TW_LIMIT_FILE]);
    while (file && !feof(file) && !ferror(file) && (double)out->size <= limit &&
           tw_buffer_reserve(out, READ_BYTES)) {
        out->size += fread(out->data + out->size, 1, READ_BYTES, file);
    }
    tw_exit_status status = TW_EXIT_OK;
    if (!file || ferror(file)) {
        tw_problem_set(problem, 0, "Cannot read %s: %s.", display_name(path), strerror(errno));
        status = TW_EXIT_IO;
    } else if (out->failed) {
        tw_problem_no_memory(problem);
        status = TW_EXIT_EXHAUSTED;
    } else if ((double)out->size > limit) {
        tw_limit passed = tw_body_limit(out->data, out->size);
        tw_problem_set(problem, 0, "%s is too large; the limit is %.15g bytes (--%s).",
                       display_name(path), limits->max[passed], tw_limit_table[passed].flag);
        status = TW_EXIT_FAILURE;
    } else if (out->size == 0) {
        tw_problem_set(problem, 0, "There is nothing in %s.", display_name(path));
        status = TW_EXIT_FAILURE;
    }
    if (file && file != stdin) {
        fclose(file);
    }
    return status;
}

/* Sorts the operands into parameters and parts. A part's value is for now the name of its file, and
 * a FILE has no name. Returns how many of those there are. */
static size_t sort_operands(const tw_options *options, tw_arguments *out) {
    size_t unnamed = 0;
    for (size_t i = 1; i < options->operand_count; i++) {
        const char *word = options->operands[i];
        size_t length = name_length(word);
        const char *value = length > 0 ? word + length + 1 : word;
        if (length == 0) {
            out->parts[out->file_count++] = (tw_parameter){.value = word};
            unnamed++;
        } else if (value[0] == '@') {
            out->parts[out->file_count++] = (tw_parameter){word, value + 1, length, 0};
        } else {
            out->parameters[out->request.parameter_count++] =
                (tw_parameter){word, value, length, strlen(value)};
        }
    }
    return unnamed;
}

static bool has_name(const tw_parameter *list, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        if (list[i].name_length == strlen(name) && strncmp(list[i].name, name, strlen(name)) == 0) {
            return true;
        }
    }
    return false;
}

static bool gives(const tw_arguments *arguments, const char *name) {
    return has_name(arguments->parameters, arguments->request.parameter_count, name) ||
           has_name(arguments->parts, arguments->file_count, name);
}

/* Whether the operands say what to animate. If they do, standard input is left alone: a build tool
 * may keep it open for ever. */
static bool has_subject(const tw_arguments *arguments) {
    static const char *const subjects[] = {"doc",       "path",      "path.points",
                                           "path.file", "keyframes", "layers"};
    for (size_t i = 0; i < TW_COUNT(subjects); i++) {
        if (gives(arguments, subjects[i])) {
            return true;
        }
    }
    return strcmp(arguments->request.route.resource_name, "easing") == 0 &&
           gives(arguments, "easing");
}

/* Each FILE becomes a part called `field`, or the body if that is NULL. */
static tw_exit_status read_files(const tw_limits *limits, const char *field, tw_arguments *out,
                                 tw_problem *problem) {
    for (size_t i = 0; i < out->file_count; i++) {
        tw_parameter part = out->parts[i];
        tw_buffer *file = &out->files[i];
        tw_exit_status status = read_file(part.value, limits, file, problem);
        if (status != TW_EXIT_OK) {
            return status;
        }
        if (part.name) {
            out->parts[out->request.part_count++] =
                (tw_parameter){part.name, file->data, part.name_length, file->size};
        } else if (field) {
            out->parts[out->request.part_count++] =
                (tw_parameter){field, file->data, strlen(field), file->size};
        } else {
            out->request.body = file->data;
            out->request.body_size = file->size;
            out->body_name = display_name(part.value);
        }
    }
    return TW_EXIT_OK;
}

tw_exit_status tw_arguments_read(const tw_options *options, tw_route route, tw_arguments *out,
                                 tw_problem *problem) {
    size_t capacity = options->operand_count; /* the route's place is kept for standard input */
    *out = (tw_arguments){
        .parameters = tw_array_create(capacity, sizeof *out->parameters),
        .parts = tw_array_create(capacity, sizeof *out->parts),
        .files = tw_array_create(capacity, sizeof *out->files),
    };
    if (!out->parameters || !out->parts || !out->files) {
        tw_problem_no_memory(problem);
        return TW_EXIT_EXHAUSTED;
    }
    out->request = (tw_request){route, "", .parameters = out->parameters, .parts = out->parts};
    size_t unnamed = sort_operands(options, out);
    if (unnamed == 0 && !has_subject(out)) {
        if (isatty(STDIN_FILENO)) {
            tw_problem_set(problem, 0, "Name a file, or pipe one in; - reads from the terminal.");
            return TW_EXIT_USAGE;
        }
        out->parts[out->file_count++] = (tw_parameter){.value = STANDARD_INPUT};
    }
    const char *field = unnamed > 1 ? "keyframes" : gives(out, "doc") ? "path" : NULL;
    return read_files(&options->limits, field, out, problem);
}

void tw_arguments_free(tw_arguments *arguments) {
    for (size_t i = 0; i < arguments->file_count; i++) {
        tw_buffer_free(&arguments->files[i]);
    }
    free(arguments->files);
    free(arguments->parts);
    free(arguments->parameters);
}
