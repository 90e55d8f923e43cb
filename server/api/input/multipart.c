/* The boundary is the body's first line, so the Content-Type is not needed. libmicrohttpd's post
 * processor works only on one of its connections, and copies each value out in pieces;
 * docs/files.md compares the two. */
#include "api/input/multipart.h"

/* RFC 2046 allows 70 characters, and a preamble that no browser sends. */
#define MAX_BOUNDARY_SIZE 200
#define MAX_PREAMBLE_SIZE 1024

/* The first delimiter line, without its end; empty if the body has none. */
static tw_text first_delimiter(tw_text body) {
    for (tw_text head = tw_text_head(body, MAX_PREAMBLE_SIZE);
         head.size > 0 && !tw_text_span(head, "{[<", true);) {
        tw_text line = tw_text_trim(tw_text_take_line(&head));
        if (tw_text_starts(line, "--") && line.size <= MAX_BOUNDARY_SIZE &&
            tw_text_starts(head, "Content-")) {
            return line;
        }
    }
    return tw_text_of("");
}

bool tw_is_multipart(tw_text body) {
    return first_delimiter(body).size > 0;
}

/* The value of `name` in: form-data; name="path"; filename="a;b.csv" */
static tw_text disposition_name(tw_text line) {
    for (line = tw_text_from(line, ";"); tw_text_take(&line, ";"); line = tw_text_from(line, ";")) {
        line = tw_text_trim(line);
        bool is_name = tw_text_starts(line, "name=");
        line = tw_text_after(line, tw_text_span(line, "=;", false));
        bool quoted = tw_text_take(&line, "=") && tw_text_take(&line, "\"");
        tw_text value = tw_text_head(line, tw_text_span(line, quoted ? "\"" : "; ", false));
        if (is_name) {
            return value;
        }
        line = tw_text_after(line, value.size);
    }
    return line;
}

static bool fail(tw_problem *problem, size_t index, const char *fault) {
    tw_problem_set(problem, 400, "Part %zu of the form %s.", index + 1, fault);
    return false;
}

/* Takes the header lines and the blank one after them. */
static bool read_headers(tw_text *rest, size_t index, tw_text *name, tw_problem *problem) {
    *name = tw_text_of("");
    for (tw_text line; (line = tw_text_take_line(rest)).size > 0;) {
        if (tw_text_take(&line, "Content-Disposition:")) {
            *name = disposition_name(line);
        } else if (tw_text_take(&line, "Content-Transfer-Encoding:") &&
                   (tw_text_is(tw_text_trim(line), "base64") ||
                    tw_text_is(tw_text_trim(line), "quoted-printable"))) {
            return fail(problem, index,
                        "has a Content-Transfer-Encoding; send its bytes as they are");
        }
    }
    return name->size > 0 ||
           fail(problem, index, "has no name; name it for the field that it sets");
}

bool tw_multipart_read(tw_text body, tw_parameter parts[TW_MAX_PARTS], size_t *count,
                       tw_problem *problem) {
    tw_text first = first_delimiter(body);
    tw_text rest = tw_text_after(body, (size_t)(first.bytes - body.bytes) + first.size);
    /* Lines end in CR LF, but a form that was written by hand may have LF alone. */
    char delimiter[MAX_BOUNDARY_SIZE + 2] = "\r\n";
    size_t line_end = tw_text_starts(rest, "\n") ? 1 : 2;
    memcpy(delimiter + 2, first.bytes, first.size);
    for (*count = 0; !tw_text_starts(rest, "--"); ++*count) {
        if (*count == TW_MAX_PARTS) {
            tw_problem_set(problem, 422, "The form has more than %d parts.", TW_MAX_PARTS);
            return false;
        }
        tw_text_take_line(&rest);
        tw_text name;
        if (!read_headers(&rest, *count, &name, problem)) {
            return false;
        }
        const char *end =
            memmem(rest.bytes, rest.size, delimiter + 2 - line_end, line_end + first.size);
        if (!end) {
            return fail(problem, *count, "is cut short: no boundary follows it");
        }
        size_t size = (size_t)(end - rest.bytes);
        parts[*count] = (tw_parameter){name.bytes, rest.bytes, name.size, size};
        rest = tw_text_after(rest, size + line_end + first.size);
    }
    return true;
}
