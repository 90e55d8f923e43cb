#include "api/input/request_document.h"

#include "api/input/json.h"
#include "api/input/overrides.h"
#include "api/input/unicode.h"
#include "api/resources/resource.h"

/* The usual ways in which a document fails to arrive. */
static const char *hint_for(tw_text text) {
    if (text.size == 0) {
        return " POST it as the body, or give it in ?doc=.";
    }
    switch (text.bytes[0]) {
    case '\'':
        return " The shell kept the single quotes: put the document in a file, and use -d @file.";
    case '@':
        return " This looks like a file name: curl sends the file with -d @file, but not with "
               "--data-raw.";
    case '%':
        return " This looks URL-encoded: send it as it is, or encode it only once in ?doc=.";
    default:
        return "";
    }
}

static json_t *read_json(tw_text text, tw_problem *problem) {
    json_error_t error;
    json_t *json = tw_json_parse(text.bytes, text.size, &error);
    if (!json && json_error_code(&error) == json_error_out_of_memory) {
        tw_problem_no_memory(problem);
    } else if (!json) {
        int line = error.line > 1 ? error.line : 1;
        int column = error.column > 1 ? error.column : 1;
        tw_problem_set(problem, 400, "The document is not JSON: %s, at line %d, column %d.%s",
                       text.size > 0 ? error.text : "it is empty", line, column, hint_for(text));
        problem->line = line;
        problem->column = column;
    }
    return json;
}

/* Text in any encoding to the document that it stands for. */
static json_t *read_body(tw_text text, tw_problem *problem) {
    tw_buffer storage = {0};
    json_t *json = tw_text_decode(&text, &storage, problem) ? read_json(text, problem) : NULL;
    tw_buffer_free(&storage);
    return json;
}

static bool is_named(const tw_parameter *parameter, const char *name, size_t length) {
    return parameter->name_length == length && memcmp(parameter->name, name, length) == 0;
}

json_t *tw_request_document(const tw_request *request, tw_read_context *context) {
    tw_node root = {.context = context};
    tw_text text = {request->body, request->body_size};
    bool given = text.size > 0 || request->parameter_count == 0;
    for (size_t i = 0; i < request->parameter_count; i++) {
        const tw_parameter *parameter = &request->parameters[i];
        if (is_named(parameter, "doc", 3)) {
            if (request->body_size > 0) {
                tw_node_report(&root, "The request has both a body and ?doc=; send one document.");
                return NULL;
            }
            text = (tw_text){parameter->value, parameter->value ? parameter->value_length : 0};
            given = true;
        }
    }
    if (!tw_node_check_limit(&root, TW_LIMIT_BODY, (double)text.size)) {
        context->problem->status = 413;
        return NULL;
    }
    root.json = given ? read_body(text, context->problem) : json_object();
    if (!root.json) {
        (void)(given || tw_node_fail_memory(&root));
        return NULL;
    }
    bool read =
        json_is_object(root.json)
            ? request->parameter_count == 0 ||
                  tw_override_fields(&root, request->route.resource->fields, request->parameters,
                                     request->parameter_count, "query")
            : tw_node_fail_expected(&root, "an object, such as {\"path\": [[0, 0], [100, 50]]}");
    return read ? root.json : NULL;
}
