/* Parsing JSON with jansson, safely when memory runs out.
 *
 * jansson 2.14's parser takes a failed allocation for a syntax error, or aborts on it. So while a
 * request is read its values come from an arena, and a failure jumps out of the parser; freeing the
 * arena then frees the half-built tree. */
#ifndef TW_API_INPUT_JSON_H
#define TW_API_INPUT_JSON_H

#include <jansson.h>
#include <setjmp.h>
#include <stdbool.h>

typedef struct tw_json_arena {
    struct tw_json_block *blocks;
    char *next; /* the unused part of the latest block */
    size_t left, block_size;
    jmp_buf *on_failure; /* set while the parser runs; at other times jansson gets NULL */
    bool failed;         /* an allocation has */
} tw_json_arena;

/* Call once, before any thread starts. */
void tw_json_start(void);

/* Between these two, all of this thread's jansson values come from the arena and json_decref frees
 * nothing. None of them may be used afterwards. Without an arena, jansson uses malloc. */
void tw_json_arena_init(tw_json_arena *arena);
void tw_json_arena_free(tw_json_arena *arena);

/* Any JSON value, with all numbers as reals; a repeated key is an error. On NULL, json_error_code
 * tells running out of memory from bad text. */
json_t *tw_json_parse(const char *text, size_t size, json_error_t *error);

#endif
