#include "api/routes.h"

#include "base/array.h"
#include "base/suggest.h"
#include "render/writers.h"

#include <strings.h>

#define PREFIX "/v1/"

/* The first is what no suffix means. */
static const tw_format formats[] = {
    {"json", "application/json", TW_FORMAT_JSON, true, NULL},
    {"csv", "text/csv; charset=utf-8", TW_FORMAT_CSV, true, NULL},
    {"png", "image/png", TW_FORMAT_STILL, false, &tw_png_writer},
    {"svg", "image/svg+xml", TW_FORMAT_STILL, true, &tw_svg_writer},
    {"gif", "image/gif", TW_FORMAT_FILM, false, &tw_gif_writer},
    {"apng", "image/apng", TW_FORMAT_FILM, false, &tw_apng_writer},
    {"webp", "image/webp", TW_FORMAT_FILM, false, &tw_webp_writer},
};

enum {
    DATA = TW_FORMAT_JSON | TW_FORMAT_CSV,
    PICTURES = TW_FORMAT_STILL | TW_FORMAT_FILM
};

static const tw_resource resources[] = {
    {"path", &tw_path_subject, DATA | TW_FORMAT_STILL},
    {"motion", &tw_motion_subject, DATA | PICTURES},
    {"easing", &tw_easing_subject, DATA | TW_FORMAT_STILL},
    {"morph", &tw_morph_subject, DATA | PICTURES},
    {"scene", NULL, TW_FORMAT_JSON | PICTURES},
};

static int shown_length(size_t length) {
    return length < 80 ? (int)length : 80;
}

static bool fail_resource(const char *path, size_t length, tw_problem *problem) {
    const char *slash = memrchr(path, '/', length > 0 ? length - 1 : 0);
    const char *name = slash ? slash + 1 : path;
    tw_suggestion suggestion = tw_suggestion_for(name, length - (size_t)(name - path));
    for (size_t i = 0; i < TW_COUNT(resources); i++) {
        tw_suggestion_offer(&suggestion, resources[i].name);
    }
    tw_problem_set(problem, 404,
                   "There is no %.*s; the nearest route is " PREFIX
                   "%s. /openapi.json lists them all.",
                   shown_length(length), path, suggestion.nearest);
    return false;
}

static bool find_format(const tw_resource *resource, const char *suffix, size_t length,
                        tw_route *route, tw_problem *problem) {
    for (const tw_format *format = formats; format < formats + TW_COUNT(formats); format++) {
        if ((resource->families & format->family) && strlen(format->suffix) == length &&
            strncasecmp(suffix, format->suffix, length) == 0) {
            *route = (tw_route){resource,           format,      resource->name, format->suffix,
                                format->media_type, format->text};
            return true;
        }
    }
    tw_buffer all = {0};
    for (size_t i = 0; i < TW_COUNT(formats); i++) {
        if (resource->families & formats[i].family) {
            tw_buffer_printf(&all, "%s.%s", all.size > 0 ? ", " : "", formats[i].suffix);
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
        size_t end = start + strlen(resources[i].name);
        if (length < end || memcmp(path + start, resources[i].name, end - start) != 0) {
            continue;
        }
        if (length == end) {
            return find_format(&resources[i], formats[0].suffix, strlen(formats[0].suffix), route,
                               problem);
        }
        if (path[end] == '.') {
            return find_format(&resources[i], path + end + 1, length - end - 1, route, problem);
        }
    }
    return fail_resource(path, length, problem);
}
