/* Finding the resource and the format that a URL's path names. */
#include "api/api.h"
#include "api/formats.h"
#include "api/input/plain_document.h"
#include "base/array.h"
#include "base/suggest.h"

#include <strings.h>

#define PREFIX "/v1/"

static const tw_resource *const resources[] = {&tw_path_resource,   &tw_motion_resource,
                                               &tw_easing_resource, &tw_morph_resource,
                                               &tw_scene_resource,  &tw_document_resource};

static int shown_length(size_t length) {
    return length < 80 ? (int)length : 80;
}

static bool fail_resource(const char *path, size_t length, tw_problem *problem) {
    const char *slash = memrchr(path, '/', length > 0 ? length - 1 : 0);
    const char *name = slash ? slash + 1 : path;
    tw_suggestion suggestion = tw_suggestion_for(name, length - (size_t)(name - path));
    for (size_t i = 0; i < TW_COUNT(resources); i++) {
        tw_suggestion_offer(&suggestion, resources[i]->name);
    }
    tw_problem_set(problem, 404,
                   "There is no %.*s; the nearest route is " PREFIX
                   "%s. /openapi.json lists them all.",
                   shown_length(length), path, suggestion.nearest);
    return false;
}

static bool has_format(const tw_resource *resource, const tw_format *format) {
    return resource == &tw_document_resource ? format == tw_formats
                                             : format->resources & resource->id;
}

static bool find_format(const tw_resource *resource, const char *suffix, size_t length,
                        tw_route *route, tw_problem *problem) {
    for (const tw_format *format = tw_formats; format->suffix; format++) {
        if (has_format(resource, format) && strlen(format->suffix) == length &&
            strncasecmp(suffix, format->suffix, length) == 0) {
            *route = (tw_route){resource,           format,      resource->name, format->suffix,
                                format->media_type, format->text};
            return true;
        }
    }
    tw_buffer all = {0};
    for (const tw_format *format = tw_formats; format->suffix; format++) {
        if (has_format(resource, format)) {
            tw_buffer_printf(&all, "%s.%s", all.size > 0 ? ", " : "", format->suffix);
        }
    }
    tw_problem_set(problem, 404, PREFIX "%s has no format .%.*s; it has %.*s.", resource->name,
                   shown_length(length), suffix, (int)all.size, all.data ? all.data : "");
    tw_buffer_free(&all);
    return false;
}

bool tw_route_find(const char *path, size_t length, tw_route *route, tw_problem *problem) {
    size_t start = strlen(PREFIX);
    if (length < start || memcmp(path, PREFIX, start) != 0) {
        return fail_resource(path, length, problem);
    }
    for (size_t i = 0; i < TW_COUNT(resources); i++) {
        size_t end = start + strlen(resources[i]->name);
        if (length < end || memcmp(path + start, resources[i]->name, end - start) != 0) {
            continue;
        }
        if (length == end) {
            return find_format(resources[i], tw_formats->suffix, strlen(tw_formats->suffix), route,
                               problem);
        }
        if (path[end] == '.') {
            return find_format(resources[i], path + end + 1, length - end - 1, route, problem);
        }
    }
    return fail_resource(path, length, problem);
}
