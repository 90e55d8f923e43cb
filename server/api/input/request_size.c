/* What a request may take and will take, told from its size and its first bytes. */
#include "api/input/file_formats.h"
#include "api/input/input.h"
#include "api/input/multipart.h"

#include <math.h>

/* For each byte of a document. jansson takes up to 78 bytes, and a path's table as much again. */
static const tw_cost document_byte_cost = {3e-7, 160};
/* For each byte of a file: its copy in the document, that in UTF-8, and a parser's buffers. */
static const tw_cost file_byte_cost = {1e-8, 8};
/* For each point of a file: its values in the document, and the curve through it. */
static const tw_cost point_cost = {5e-6, 1200};
/* "0,0" and a line end. */
#define MIN_POINT_SIZE 4
/* Through <use>, a small SVG file can draw as many points as the limit allows. Each is path data.
 */
static const tw_cost drawn_point_cost = {2e-8, 300};
#define BASE_BYTES 65536

static tw_cost times(tw_cost cost, double count) {
    return (tw_cost){cost.seconds * count, cost.bytes * count};
}

static size_t size_of(const tw_parameter *parameters, size_t count, bool *has_xml) {
    size_t size = 0;
    for (const tw_parameter *parameter = parameters; count-- > 0; parameter++) {
        size += parameter->value_length;
        *has_xml = *has_xml ||
                   (parameter->value && memchr(parameter->value, '<', parameter->value_length));
    }
    return size;
}

bool tw_request_exceeds_body(const tw_request *request, const tw_limits *limits) {
    size_t size = request->body_size + size_of(request->parts, request->part_count, &(bool){true});
    return (double)size > limits->max[TW_LIMIT_BODY];
}

tw_limit tw_body_limit(const char *start, size_t size) {
    tw_text body = {start, size};
    bool file = tw_is_multipart(body) || tw_file_format_of(body) || tw_json_holds_file(body);
    return file ? TW_LIMIT_FILE : TW_LIMIT_BODY;
}

tw_cost tw_job_prepare_cost(const tw_request *request, const tw_limits *limits) {
    tw_text text = {request->body, request->body_size};
    const tw_file_format *format = tw_file_format_of(text);
    bool points_only = format && format->points_only && !tw_is_multipart(text);
    double max_body = limits->max[TW_LIMIT_BODY];
    double body = (double)request->body_size;
    bool has_xml = !points_only && body > 0 &&
                   (body > max_body || memchr(request->body, '<', request->body_size));
    double query = (double)size_of(request->parameters, request->parameter_count, &has_xml);
    double files = body + (double)size_of(request->parts, request->part_count, &has_xml);
    double max_points = limits->max[TW_LIMIT_POINTS];
    tw_cost cost = {.bytes = BASE_BYTES + files + query};
    cost = tw_cost_add(
        cost, times(document_byte_cost, query + (points_only ? 0 : fmin(files, max_body))));
    cost = tw_cost_add(cost, times(file_byte_cost, points_only || files > max_body ? files : 0));
    cost = tw_cost_add(
        cost, times(point_cost, points_only ? fmin(files / MIN_POINT_SIZE, max_points) : 0));
    return tw_cost_add(cost, times(drawn_point_cost, has_xml ? max_points : 0));
}
