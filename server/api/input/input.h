/* What the steps from a request's bytes to its plain document share. */
#ifndef TW_API_INPUT_INPUT_H
#define TW_API_INPUT_INPUT_H

#include "api/api.h"
#include "api/input/file.h"
#include "api/input/text.h"
#include "api/read/node.h"

typedef struct tw_input {
    const tw_request *request;
    tw_node root;
    json_t *tracks; /* the names of those in the file that is the path, if it has several */
    tw_file_points points;
    double json_values; /* parsed so far, where they are counted */
} tw_input;

/* JSON in any encoding. `what` starts the message that says where it is broken: "The document". */
json_t *tw_input_json(tw_input *input, tw_text bytes, const char *what);

/* Whether the request is too large to be a document, so that it must be mostly files. */
bool tw_request_exceeds_body(const tw_request *request, const tw_limits *limits);

/* {"file": bytes}. They are not checked, so this goes only where tw_input_read_files looks. */
json_t *tw_file_value(tw_text bytes);

/* Whether a value is short for {"file": value}: it is GeoJSON, or the text of an XML file. */
bool tw_is_file_value(const json_t *value);

/* Sets the document from JSON, or from a file or a list of points, which is then its path. */
bool tw_input_read_document(tw_input *input, tw_text bytes);

/* Sets fields of the document from a form's parts. */
bool tw_input_read_form(tw_input *input, const tw_parameter *parts, size_t count);

/* Replaces each file in the document by the fields that it amounts to. */
bool tw_input_read_files(tw_input *input);

#endif
