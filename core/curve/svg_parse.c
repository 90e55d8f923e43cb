/* The path data grammar of SVG 2. Where a browser draws what came before an error and drops the
 * rest, this refuses the whole. Offsets count from 0; everything before an error is ASCII, so they
 * are the same in bytes and in characters. */
#include "curve/svg_parse.h"

#include "base/array.h"
#include "base/error.h"
#include "base/number.h"
#include "curve/arc.h"

#include <float.h>
#include <stdio.h>
#include <string.h>

/* A letter for each argument: x and y are coordinates, r a radius, a an angle, f a flag. */
typedef struct command {
    char letter;
    const char *arguments;
    size_t points;
} command;

static const command commands[] = {
    {'M', "xy", 1},   {'L', "xy", 1},   {'H', "x", 1},  {'V', "y", 1}, {'C', "xyxyxy", 3},
    {'S', "xyxy", 2}, {'Q', "xyxy", 2}, {'T', "xy", 1}, {'Z', "", 1},  {'A', "rraffxy", 1},
};

typedef struct parser {
    const char *text;
    size_t length, at;
    tw_svg_limits limits;
    size_t points;
    tw_outline *out;
    tw_error *error;
    tw_vec current, start;
    bool drawing;  /* the current subpath has a segment */
    char previous; /* the last command, in upper case */
    tw_vec handle; /* from its last control point to its end */
} parser;

static char peek(const parser *p) {
    return p->at < p->length ? p->text[p->at] : (char)0;
}

static void skip_spaces(parser *p) {
    while (peek(p) && strchr(" \t\n\r\f", peek(p))) {
        p->at++;
    }
}

/* Returns whether there was a comma. */
static bool skip_separator(parser *p) {
    skip_spaces(p);
    bool comma = peek(p) == ',';
    p->at += comma;
    skip_spaces(p);
    return comma;
}

static bool fail_syntax(const parser *p, const char *expected) {
    char found[32] = "the end";
    if (p->at < p->length) {
        int shown = p->length - p->at < 12 ? (int)(p->length - p->at) : 12;
        snprintf(found, sizeof found, "\"%.*s\"", shown, p->text + p->at);
    }
    return tw_fail(p->error, TW_INVALID, NULL,
                   "SVG path data: expected %s at offset %zu, but found %s", expected, p->at,
                   found);
}

static bool check_size(const parser *p, double value, size_t offset) {
    return fabs(value) <= p->limits.coordinate ||
           tw_fail(p->error, TW_TOO_LARGE, "coordinate",
                   "SVG path data reaches %.10g at offset %zu", tw_clamp(value, -DBL_MAX, DBL_MAX),
                   offset);
}

static bool read_argument(parser *p, char kind, bool relative, double *value) {
    if (kind == 'f') {
        if (peek(p) != '0' && peek(p) != '1') {
            return fail_syntax(p, "an arc flag, 0 or 1,");
        }
        *value = p->text[p->at++] == '1';
        return true;
    }
    size_t start = p->at;
    size_t used = tw_number_scan(p->text + start, p->length - start, value);
    if (used == 0 || (kind == 'a' && !isfinite(*value))) {
        return fail_syntax(p, "a number");
    }
    p->at += used;
    if (relative && (kind == 'x' || kind == 'y')) {
        *value += kind == 'x' ? p->current.x : p->current.y;
    }
    return kind == 'a' || check_size(p, *value, start);
}

static bool add(parser *p, tw_segment segment) {
    bool added = tw_outline_add(p->out, segment, !p->drawing, p->error);
    p->drawing = true;
    p->current = segment.to;
    return added;
}

static bool add_arc(parser *p, const double *v) {
    tw_svg_arc arc = {{v[0], v[1]}, v[2], v[3] != 0, v[4] != 0};
    tw_segment segment = tw_arc_from_svg(p->current, arc, (tw_vec){v[5], v[6]});
    return (segment.kind != TW_SEGMENT_ARC ||
            check_size(p, tw_ellipse_max_radius(&segment.arc) / 2, p->at)) &&
           add(p, segment);
}

/* Relative commands that add up to the start miss it by rounding. A closing line that short would
 * be two false corners, so the last segment is ended on the start instead. */
static bool close_subpath(parser *p) {
    bool closes_itself = false;
    if (p->drawing) {
        tw_segment *last = &p->out->segments[p->out->segment_count - 1];
        double size = tw_vec_length(p->start) + tw_vec_length(last->from);
        closes_itself = tw_vec_distance(p->current, p->start) <= 1e-14 * size;
        last->to = closes_itself ? p->start : last->to;
    }
    if (!closes_itself && !add(p, tw_segment_line(p->current, p->start))) {
        return false;
    }
    p->out->subpaths[p->out->subpath_count - 1].closed = true;
    p->current = p->start;
    p->drawing = false;
    return true;
}

static bool add_curve(parser *p, tw_segment segment) {
    p->handle = segment.deltas[segment.kind == TW_SEGMENT_CUBIC ? 2 : 1];
    return add(p, segment);
}

/* The control point that S and T leave out. */
static tw_vec reflected(const parser *p, const char *after) {
    return strchr(after, p->previous) ? tw_vec_add(p->current, p->handle) : p->current;
}

static bool draw(parser *p, char letter, const double *v) {
    tw_vec a = {v[0], v[1]};
    tw_vec b = {v[2], v[3]};
    switch (letter) {
    case 'M':
        p->current = p->start = a;
        p->drawing = false;
        return true;
    case 'L':
        return add(p, tw_segment_line(p->current, a));
    case 'H':
        return add(p, tw_segment_line(p->current, (tw_vec){v[0], p->current.y}));
    case 'V':
        return add(p, tw_segment_line(p->current, (tw_vec){p->current.x, v[0]}));
    case 'C':
        return add_curve(p, tw_segment_cubic(p->current, a, b, (tw_vec){v[4], v[5]}));
    case 'S':
        return add_curve(p, tw_segment_cubic(p->current, reflected(p, "CS"), a, b));
    case 'Q':
        return add_curve(p, tw_segment_quadratic(p->current, a, b));
    case 'T':
        return add_curve(p, tw_segment_quadratic(p->current, reflected(p, "QT"), a));
    case 'A':
        return add_arc(p, v);
    default:
        return close_subpath(p);
    }
}

static const command *find_command(char letter) {
    for (size_t i = 0; i < TW_COUNT(commands); i++) {
        if (letter == commands[i].letter || letter == commands[i].letter + ('a' - 'A')) {
            return &commands[i];
        }
    }
    return NULL;
}

/* One command letter, and every set of arguments that follows it. */
static bool read_command(parser *p) {
    const command *next = find_command(peek(p));
    if (!p->previous && (!next || next->letter != 'M')) {
        return fail_syntax(p, "M or m, which starts a path,");
    }
    if (!next) {
        return fail_syntax(p, "a command (M, L, H, V, C, S, Q, T, A or Z)");
    }
    bool relative = p->text[p->at++] != next->letter;
    skip_spaces(p);
    for (bool more = true; more;) {
        double values[7] = {0};
        bool comma = false;
        for (size_t i = 0; next->arguments[i]; i++) {
            if (!read_argument(p, next->arguments[i], relative, &values[i])) {
                return false;
            }
            comma = skip_separator(p);
        }
        p->points += next->points;
        if (p->points > p->limits.points) {
            return tw_fail(p->error, TW_TOO_LARGE, "points",
                           "SVG path data has too many points, from offset %zu", p->at);
        }
        if (!draw(p, next->letter, values)) {
            return false;
        }
        p->previous = next->letter;
        /* The grammar has no comma before a command, but browsers let it pass. */
        more = next->letter != 'Z' && peek(p) && !find_command(peek(p)) &&
               (comma || strchr("0123456789+-.", peek(p)));
        next = next->letter == 'M' ? find_command('L') : next;
    }
    return true;
}

bool tw_svg_parse(const char *text, size_t length, tw_svg_limits limits, tw_outline *out,
                  size_t *points, tw_error *error) {
    *out = (tw_outline){0};
    parser p = {.text = text, .length = length, .limits = limits, .out = out, .error = error};
    skip_spaces(&p);
    do {
        if (!read_command(&p)) {
            return false;
        }
    } while (p.at < length);
    if (points) {
        *points = p.points;
    }
    return out->segment_count > 0 || add(&p, tw_segment_line(p.current, p.current));
}
