/* The body comes first, then a form's parts and the query, each setting fields over the last. Files
 * are read only then, when every field that bears on them is known. */
#include "api/input/request_document.h"

#include "api/input/file_formats.h"
#include "api/input/input.h"
#include "api/input/multipart.h"
#include "api/input/overrides.h"
#include "api/input/track/readers.h"
#include "api/resources/resource.h"

static bool check_size(const tw_node *root, tw_text text) {
    const double *max = root->context->limits->max;
    double size = (double)text.size;
    if ((size <= max[TW_LIMIT_BODY] && size <= max[TW_LIMIT_FILE]) ||
        tw_node_check_limit(root, tw_body_limit(text.bytes, text.size), size)) {
        return true;
    }
    root->context->problem->status = 413;
    return false;
}

bool tw_input_read_document(tw_input *input, tw_text bytes) {
    tw_node *root = &input->root;
    bool is_file = tw_file_format_of(bytes) != NULL;
    root->json = is_file ? tw_file_value(bytes) : tw_input_json(input, bytes, "The document");
    if (!root->json) {
        return is_file && tw_node_fail_memory(root);
    }
    if (is_file || json_array_size(root->json) > 0 || tw_is_geojson(root->json)) {
        root->json = json_pack("{so}", "path", root->json);
        return root->json || tw_node_fail_memory(root);
    }
    return json_is_object(root->json) ||
           tw_node_fail_expected(root, "an object, such as {\"path\": [[0, 0], [100, 50]]}");
}

static bool read_multipart(tw_input *input, tw_text body) {
    tw_parameter parts[TW_MAX_PARTS];
    size_t count;
    return tw_multipart_read(body, parts, &count, input->root.context->problem) &&
           tw_input_read_form(input, parts, count);
}

static bool read_body(tw_input *input) {
    const tw_request *request = input->request;
    tw_text text = {request->body ? request->body : "", request->body_size};
    bool given = text.size > 0 || request->parameter_count + request->part_count == 0;
    for (size_t i = 0; i < request->parameter_count; i++) {
        const tw_parameter *parameter = &request->parameters[i];
        if (parameter->name_length == 3 && memcmp(parameter->name, "doc", 3) == 0) {
            if (request->body_size > 0) {
                return tw_node_fail(&input->root,
                                    "The request has both a body and ?doc=; send one document.");
            }
            text = parameter->value ? (tw_text){parameter->value, parameter->value_length}
                                    : tw_text_of("");
            given = true;
        }
    }
    if (!check_size(&input->root, text)) {
        return false;
    }
    bool multipart = tw_is_multipart(text);
    if (given && !multipart) {
        return tw_input_read_document(input, text);
    }
    input->root.json = json_object();
    return (input->root.json || tw_node_fail_memory(&input->root)) &&
           (!multipart || read_multipart(input, text));
}

/* A track's plain document has its times, and is good for /v1/path as the file is. */
static void drop_unused_times(const tw_input *input) {
    const json_t *path = json_object_get(input->root.json, "path");
    const char *type = json_string_value(json_object_get(path, "type"));
    if (input->request->route.resource == &tw_path_resource &&
        (json_is_true(json_object_get(path, "lonlat")) ||
         (type && strcasecmp(type, "track") == 0))) {
        json_object_del(input->root.json, "times");
    }
}

json_t *tw_request_document(const tw_request *request, tw_read_context *context, json_t **tracks) {
    tw_input input = {request, .root = {.context = context}};
    bool read =
        read_body(&input) &&
        (request->part_count == 0 ||
         tw_input_read_form(&input, request->parts, request->part_count)) &&
        (request->parameter_count == 0 ||
         tw_override_fields(&input.root, request->route.resource->fields, request->parameters, NULL,
                            request->parameter_count, "query")) &&
        tw_input_read_files(&input);
    if (read) {
        drop_unused_times(&input);
    }
    *tracks = input.tracks;
    return read ? input.root.json : NULL;
}
