/* The only user of expat. Namespaces are resolved here, because expat refuses a prefix that is not
 * declared, and markup copied out of a web page or written by a watch often has one. */
#include "api/input/xml.h"

#define XML_DTD /* without it, expat 2.5 does not declare its limits on entity expansion */
#include <expat.h>
#include <malloc.h>
#include <stdio.h>
#include <stdlib.h>

/* Illustrator declares an entity for each style in a drawing. Before 2.7, expat takes stack for
 * each entity that refers to another, so few may. */
#define MAX_DECLARATIONS 4096
#define MAX_NESTED_ENTITIES 32
/* Each element's prefix is looked for among those in scope. */
#define MAX_PREFIXES 128
/* Entities and default attributes may swell a file to this many times its size, plus the slack. */
#define MAX_EXPANSION 4
#define EXPANSION_SLACK ((size_t)1 << 20)
/* A file that is one attribute is held in expat's input buffer and in its string pool, and both
 * grow by doubling. */
#define MEMORY_PER_BYTE 8
#define MEMORY_SLACK ((size_t)8 << 20)
/* About a millisecond of parsing. */
#define CHUNK_SIZE ((size_t)1 << 16)
#define MAX_CHUNK_SIZE ((size_t)1 << 28)

/* Offsets into the parser's `names`. */
typedef struct binding {
    size_t prefix, space;
    int depth;
} binding;

typedef struct parser {
    XML_Parser expat;
    tw_xml_source source;
    const tw_xml_handler *handler;
    const tw_cancel *cancel;
    tw_problem *problem;
    bool failed;
    int depth, skipped_lines, declarations, nested_entities;
    size_t delivered, next_check; /* bytes given to the handler */
    binding bindings[MAX_PREFIXES];
    size_t binding_count;
    tw_buffer names;
} parser;

/* expat's allocator takes no context. */
static _Thread_local struct {
    size_t used, max;
    bool exceeded;
} memory;

static void *counted_realloc(void *block, size_t size) {
    size_t others = memory.used - malloc_usable_size(block);
    if (size > memory.max || others > memory.max - size) {
        memory.exceeded = true;
        return NULL;
    }
    void *moved = realloc(block, size > 0 ? size : 1);
    memory.used = moved ? others + malloc_usable_size(moved) : memory.used;
    return moved;
}

static void *counted_malloc(size_t size) {
    return counted_realloc(NULL, size);
}

static void counted_free(void *block) {
    memory.used -= malloc_usable_size(block);
    free(block);
}

static int current_line(const parser *p) {
    return (int)XML_GetCurrentLineNumber(p->expat) + p->skipped_lines;
}

/* Ends the parse with the problem that is set. Always false. */
static bool stop(parser *p) {
    if (p->problem->status != 503 && p->problem->line == 0) {
        p->problem->line = current_line(p);
        p->problem->column = (int)XML_GetCurrentColumnNumber(p->expat) + 1;
    }
    p->failed = true;
    XML_StopParser(p->expat, XML_FALSE);
    return false;
}

static bool refuse(parser *p, unsigned status, const char *fault) {
    if (!p->failed) {
        tw_problem_set(p->problem, status, "The %s file %s, at line %d.", p->source.format, fault,
                       current_line(p));
    }
    return stop(p);
}

static bool refuse_expansion(parser *p) {
    return refuse(p, 422, "has entities that expand to many times its size");
}

static bool check_cancel(parser *p) {
    if (tw_cancel_check(p->cancel, NULL)) {
        return true;
    }
    tw_problem_set(p->problem, 503, "The work was stopped before it finished.");
    p->problem->stopped = true;
    return stop(p);
}

/* Whether `size` more bytes may go to the handler. expat can send events after it is stopped. */
static bool may_deliver(parser *p, size_t size) {
    p->delivered += size;
    if (p->failed) {
        return false;
    }
    if (p->delivered > MAX_EXPANSION * p->source.size + EXPANSION_SLACK) {
        return refuse_expansion(p);
    }
    if (p->delivered < p->next_check) {
        return true;
    }
    p->next_check = p->delivered + CHUNK_SIZE;
    return check_cancel(p);
}

static bool bind_prefix(parser *p, const char *prefix, const char *space) {
    if (p->binding_count == MAX_PREFIXES) {
        return refuse(p, 422, "declares too many namespaces");
    }
    size_t prefix_size = strlen(prefix) + 1;
    p->bindings[p->binding_count] = (binding){p->names.size, p->names.size + prefix_size, p->depth};
    tw_buffer_add(&p->names, prefix, prefix_size);
    tw_buffer_add(&p->names, space, strlen(space) + 1);
    if (p->names.failed) {
        tw_problem_no_memory(p->problem);
        return stop(p);
    }
    p->binding_count++;
    return true;
}

static const char *namespace_of(const parser *p, const char *prefix) {
    for (size_t i = p->binding_count; i-- > 0;) {
        if (strcmp(p->names.data + p->bindings[i].prefix, prefix) == 0) {
            return p->names.data + p->bindings[i].space;
        }
    }
    return prefix;
}

static void on_start(void *context, const char *name, const char **attributes) {
    parser *p = context;
    bool going = may_deliver(p, strlen(name) + 2) &&
                 (p->depth < TW_XML_MAX_DEPTH || refuse(p, 422, "nests its elements too deeply"));
    for (const char **a = attributes; going && *a; a += 2) {
        going = may_deliver(p, strlen(a[0]) + strlen(a[1]));
        if (going && strncmp(*a, "xmlns", 5) == 0 && (a[0][5] == ':' || !a[0][5])) {
            going = bind_prefix(p, a[0][5] ? *a + 6 : "", a[1]);
        }
    }
    if (!going) {
        return;
    }
    char prefix[64] = "";
    const char *colon = strchr(name, ':');
    if (colon) {
        snprintf(prefix, sizeof prefix, "%.*s", (int)(colon - name), name);
    }
    tw_xml_element element = {colon ? colon + 1 : name, namespace_of(p, prefix), attributes,
                              p->depth++, current_line(p)};
    if (!p->handler->start(p->handler->context, &element)) {
        stop(p);
    }
}

static void on_end(void *context, const char *name) {
    (void)name;
    parser *p = context;
    p->depth--;
    while (p->binding_count > 0 && p->bindings[p->binding_count - 1].depth == p->depth) {
        p->names.size = p->bindings[--p->binding_count].prefix;
    }
    if (may_deliver(p, 1) && !p->handler->end(p->handler->context, p->depth)) {
        stop(p);
    }
}

static void on_text(void *context, const char *text, int length) {
    parser *p = context;
    if (may_deliver(p, (size_t)length) &&
        !p->handler->text(p->handler->context, text, (size_t)length)) {
        stop(p);
    }
}

static void count_declaration(parser *p) {
    if (++p->declarations > MAX_DECLARATIONS || p->nested_entities > MAX_NESTED_ENTITIES) {
        refuse(p, 422, "declares too many entities or attributes");
    }
}

static void on_entity(void *context, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system, const char *public,
                      const char *notation) {
    (void)name, (void)is_parameter, (void)base, (void)system, (void)public, (void)notation;
    parser *p = context;
    p->nested_entities += value && memchr(value, '&', (size_t)length);
    count_declaration(p);
}

static void on_attribute_list(void *context, const char *element, const char *name,
                              const char *type, const char *value, int required) {
    (void)element, (void)name, (void)type, (void)value, (void)required;
    count_declaration(context);
}

static int on_external_entity(XML_Parser expat, const char *context, const char *base,
                              const char *system, const char *public) {
    (void)context, (void)base, (void)system, (void)public;
    return refuse(XML_GetUserData(expat), 422, "uses an external entity, which is never fetched");
}

static bool report_expat_error(parser *p) {
    enum XML_Error code = XML_GetErrorCode(p->expat);
    if (code == XML_ERROR_AMPLIFICATION_LIMIT_BREACH) {
        return refuse_expansion(p);
    }
    if (code == XML_ERROR_NO_MEMORY) {
        return memory.exceeded ? refuse(p, 422, "takes too much memory to read")
                               : tw_problem_no_memory(p->problem);
    }
    bool cut_short =
        code == XML_ERROR_UNCLOSED_TOKEN || (code == XML_ERROR_NO_ELEMENTS && p->depth > 0);
    char fault[160];
    snprintf(fault, sizeof fault, "is not well-formed XML: %s",
             cut_short                         ? "it ends too soon"
             : code == XML_ERROR_INVALID_TOKEN ? "a character is out of place"
                                               : XML_ErrorString(code));
    return refuse(p, 400, fault);
}

static bool feed(parser *p) {
    const char *bytes = p->source.text;
    size_t size = p->source.size;
    /* XML allows no blank line before its declaration, but pasting often adds one. */
    size_t at = 0;
    while (at < size && bytes[at] && strchr(" \t\r\n", bytes[at])) {
        p->skipped_lines += bytes[at++] == '\n';
    }
    size_t chunk = CHUNK_SIZE;
    do {
        size_t length = size - at < chunk ? size - at : chunk;
        size_t delivered = p->delivered;
        if (XML_Parse(p->expat, bytes + at, (int)length, at + length == size) != XML_STATUS_OK) {
            return !p->failed && report_expat_error(p);
        }
        at += length;
        /* expat scans an unfinished token afresh with each chunk; doubling keeps that linear. */
        chunk = p->delivered > delivered ? CHUNK_SIZE : chunk < MAX_CHUNK_SIZE ? 2 * chunk : chunk;
    } while (at < size && check_cancel(p));
    return !p->failed;
}

bool tw_xml_read(tw_xml_source source, const tw_xml_handler *handler, const tw_cancel *cancel,
                 tw_problem *problem) {
    static const XML_Memory_Handling_Suite allocator = {counted_malloc, counted_realloc,
                                                        counted_free};
    memory.max = MEMORY_PER_BYTE * source.size + MEMORY_SLACK;
    memory.exceeded = false;
    parser p = {.expat = XML_ParserCreate_MM("UTF-8", &allocator, NULL),
                .source = source,
                .handler = handler,
                .cancel = cancel,
                .problem = problem};
    if (!p.expat) {
        return tw_problem_no_memory(problem);
    }
    XML_SetUserData(p.expat, &p);
    XML_SetElementHandler(p.expat, on_start, on_end);
    XML_SetCharacterDataHandler(p.expat, on_text);
    XML_SetEntityDeclHandler(p.expat, on_entity);
    XML_SetAttlistDeclHandler(p.expat, on_attribute_list);
    XML_SetExternalEntityRefHandler(p.expat, on_external_entity);
    XML_SetBillionLaughsAttackProtectionMaximumAmplification(p.expat, MAX_EXPANSION);
    XML_SetBillionLaughsAttackProtectionActivationThreshold(p.expat, EXPANSION_SLACK);
    bool read = feed(&p);
    XML_ParserFree(p.expat);
    tw_buffer_free(&p.names);
    return read;
}

const char *tw_xml_attribute(const tw_xml_element *element, const char *name) {
    for (const char *const *a = element->attributes; *a; a += 2) {
        if (strcmp(*a, name) == 0) {
            return a[1];
        }
    }
    return NULL;
}
