#include "api/problem.h"

#include "api/write/json_text.h"
#include "base/array.h"

#include <stdarg.h>
#include <stdio.h>

static const char *title_of(unsigned status) {
    static const struct {
        unsigned status;
        const char *title;
    } titles[] = {
        {400, "Bad Request"},           {401, "Unauthorized"},    {404, "Not Found"},
        {405, "Method Not Allowed"},    {408, "Request Timeout"}, {412, "Precondition Failed"},
        {413, "Content Too Large"},     {414, "URI Too Long"},    {415, "Unsupported Media Type"},
        {422, "Unprocessable Content"}, {501, "Not Implemented"}, {503, "Service Unavailable"},
    };
    for (size_t i = 0; i < TW_COUNT(titles); i++) {
        if (titles[i].status == status) {
            return titles[i].title;
        }
    }
    return "Internal Server Error";
}

void tw_problem_set(tw_problem *problem, unsigned status, const char *format, ...) {
    *problem = (tw_problem){.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem->detail, sizeof problem->detail, format, arguments);
    va_end(arguments);
}

void tw_problem_write(const tw_problem *problem, tw_buffer *out) {
    tw_buffer_printf(out, "{\"status\":%u,\"title\":\"%s\",\"detail\":", problem->status,
                     title_of(problem->status));
    tw_json_text(out, problem->detail, strlen(problem->detail));
    if (problem->pointer[0]) {
        tw_buffer_text(out, ",\"pointer\":");
        tw_json_text(out, problem->pointer, strlen(problem->pointer));
    }
    if (problem->line > 0) {
        tw_buffer_printf(out, ",\"line\":%d,\"column\":%d", problem->line, problem->column);
    }
    if (problem->flag) {
        tw_buffer_printf(out, ",\"flag\":\"--%s\",\"limit\":", problem->flag);
        tw_buffer_number(out, problem->limit, 15);
    }
    tw_buffer_text(out, "}\n");
}
