/* JSON text to values, with errors that say how a document usually fails to arrive. */
#include "api/input/input.h"
#include "api/input/json.h"

/* Fewer are more likely a mistyped document than a table. */
#define MIN_TABLE_SEPARATORS 2
/* GeoJSON names its type at the start. */
#define MAP_HEAD_SIZE 256

/* curl -d drops a file's line ends, which leaves a table as one long line. */
static bool is_table_on_one_line(tw_text text) {
    size_t separators = 0;
    for (size_t i = 0; i < text.size && separators < MIN_TABLE_SEPARATORS; i++) {
        separators += tw_text_has_any((tw_text){text.bytes + i, 1}, ",;\t| ");
    }
    return separators == MIN_TABLE_SEPARATORS && tw_text_has_any(text, TW_DIGITS) &&
           !tw_text_span(tw_text_trim(text), "{[", true) && !tw_text_has_any(text, "\r\n") &&
           !tw_text_has(text, "[[");
}

static const char *hint_for(tw_text text) {
    if (text.size == 0) {
        return " POST it as the body, or give it in ?doc=.";
    }
    switch (text.bytes[0]) {
    case '\'':
        return " The shell kept the single quotes: put the document in a file, and use -d @file.";
    case '@':
        return " This looks like a file name: curl sends the file with --data-binary @file, but "
               "not "
               "with --data-raw.";
    default:
        return is_table_on_one_line(text)
                   ? " If it is CSV, it has lost its line ends: curl -d strips them, so send it "
                     "with --data-binary @file."
               : text.bytes[0] == '%'
                   ? " This looks URL-encoded: send it as it is, or encode it only once in ?doc=."
                   : "";
    }
}

/* A value takes the same memory however it is spelt. So JSON that is let in as a file may have as
 * many values as a document may have bytes, which keeps it within a document's memory. */
static bool check_values(tw_input *input, tw_text text) {
    tw_read_context *context = input->root.context;
    if (!tw_request_exceeds_body(input->request, context->limits)) {
        return true;
    }
    size_t count = 0;
    for (size_t i = 0; i < text.size; i++) {
        count += text.bytes[i] == ',' || text.bytes[i] == '[' || text.bytes[i] == '{';
    }
    input->json_values += (double)count;
    double max = context->limits->max[TW_LIMIT_BODY];
    if (input->json_values <= max) {
        return true;
    }
    const char *flag = tw_limit_table[TW_LIMIT_BODY].flag;
    tw_problem_set(context->problem, 413,
                   "The JSON has about %.0f values; the limit is %.15g (--%s).", input->json_values,
                   max, flag);
    context->problem->flag = flag;
    context->problem->limit = max;
    return false;
}

static json_t *parse(tw_text text, const char *what, tw_problem *problem) {
    json_error_t error;
    json_t *json = tw_json_parse(text.bytes, text.size, &error);
    if (!json && json_error_code(&error) == json_error_out_of_memory) {
        tw_problem_no_memory(problem);
    } else if (!json) {
        int line = error.line > 1 ? error.line : 1;
        int column = error.column > 1 ? error.column : 1;
        tw_problem_set(problem, 400, "%s is not JSON: %s, at line %d, column %d.%s", what,
                       text.size > 0 ? error.text : "it is empty", line, column, hint_for(text));
        problem->line = line;
        problem->column = column;
    }
    return json;
}

json_t *tw_input_json(tw_input *input, tw_text bytes, const char *what) {
    tw_problem *problem = input->root.context->problem;
    tw_buffer storage = {0};
    /* A document must be Unicode, but a map's names may be in a code page. */
    bool is_map = tw_text_has(tw_text_head(bytes, MAP_HEAD_SIZE), "\"Feature");
    bool decoded = (is_map ? tw_text_decode_file : tw_text_decode)(&bytes, &storage, problem);
    json_t *json = decoded && check_values(input, bytes) ? parse(bytes, what, problem) : NULL;
    tw_buffer_free(&storage);
    return json;
}
