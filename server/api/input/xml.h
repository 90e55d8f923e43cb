/* Reading XML as a stream of events. Nothing outside the text is ever opened, and nesting, entity
 * expansion and the parser's memory are limited. */
#ifndef TW_API_INPUT_XML_H
#define TW_API_INPUT_XML_H

#include "api/problem.h"
#include "base/cancel.h"

/* Drawings nest a few dozen deep. Readers may size a stack by this. */
#define TW_XML_MAX_DEPTH 256

/* All text is UTF-8, and lasts only for the call. */
typedef struct tw_xml_element {
    const char *name;  /* without its prefix */
    const char *space; /* its namespace; "" for none, and the prefix itself if that is undeclared */
    const char *const *attributes; /* name as written, value, name, value, … NULL */
    int depth;                     /* 0 for the root */
    int line;                      /* from 1 */
} tw_xml_element;

/* A callback that returns false has set the problem, which then gets the line and column. */
typedef struct tw_xml_handler {
    bool (*start)(void *context, const tw_xml_element *element);
    bool (*end)(void *context, int depth);
    bool (*text)(void *context, const char *text, size_t length); /* in pieces of any size */
    void *context;
} tw_xml_handler;

typedef struct tw_xml_source {
    const char *text; /* UTF-8, whatever it declares */
    size_t size;
    const char *format; /* for messages: "GPX" */
} tw_xml_source;

/* The status is 400 for XML that is not well formed, and 422 past a limit. */
bool tw_xml_read(tw_xml_source source, const tw_xml_handler *handler, const tw_cancel *cancel,
                 tw_problem *problem);

/* NULL if the element has none of that name. */
const char *tw_xml_attribute(const tw_xml_element *element, const char *name);

#endif
