#include "api/input/file.h"

#include "api/read/node.h"

static tw_read_context context_of(const tw_file *file) {
    return (tw_read_context){
        .limits = file->limits, .cancel = file->cancel, .problem = file->problem};
}

bool tw_file_fail_with(const tw_file *file, const tw_error *error) {
    tw_read_context context = context_of(file);
    return tw_node_fail_with(&(tw_node){.context = &context}, error);
}

bool tw_file_check_cancel(const tw_file *file) {
    tw_error error;
    return tw_cancel_check(file->cancel, &error) || tw_file_fail_with(file, &error);
}

bool tw_file_check_limit(const tw_file *file, tw_limit limit, double count) {
    if (limit == TW_LIMIT_POINTS) {
        count += file->points->earlier;
        file->points->total = count > file->points->total ? count : file->points->total;
    }
    tw_read_context context = context_of(file);
    return tw_node_check_lower_bound(&(tw_node){.context = &context}, limit, count);
}

json_t *tw_file_result(const tw_file *file, json_t *json, bool failed) {
    if (json && !failed) {
        return json;
    }
    json_decref(json);
    tw_problem_no_memory(file->problem);
    return NULL;
}
