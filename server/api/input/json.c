#include "api/input/json.h"

#include "api/input/json_quick.h"

#include <assert.h>
#include <stdlib.h>

/* The first block holds a usual request. Later ones double, up to a size whose unused end is small
 * beside the document that needed it. */
#define MIN_BLOCK_SIZE 8192
#define MAX_BLOCK_SIZE (1 << 20)

/* jansson stores nothing wider than a pointer or a double. */
#define ALIGNMENT ((size_t)8)

typedef struct tw_json_block {
    _Alignas(ALIGNMENT) struct tw_json_block *next;
} block;

/* jansson's hooks take no context. */
static _Thread_local tw_json_arena *current;

static void *add_block(tw_json_arena *arena, size_t size) {
    block *added = malloc(sizeof *added + size);
    if (!added) {
        arena->failed = true;
        if (arena->on_failure) {
            longjmp(*arena->on_failure, 1);
        }
        return NULL;
    }
    added->next = arena->blocks;
    arena->blocks = added;
    return added + 1;
}

static void *allocate(size_t size) {
    tw_json_arena *arena = current;
    if (!arena) {
        return malloc(size);
    }
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->left && size > arena->block_size / 8) {
        return add_block(arena, size);
    }
    if (size > arena->left) {
        char *space = add_block(arena, arena->block_size);
        if (!space) {
            return NULL;
        }
        arena->next = space;
        arena->left = arena->block_size;
        arena->block_size *= arena->block_size < MAX_BLOCK_SIZE ? 2 : 1;
    }
    arena->next += size;
    arena->left -= size;
    return arena->next - size;
}

static void release(void *memory) {
    if (!current) {
        free(memory);
    }
}

void tw_json_start(void) {
    json_set_alloc_funcs(allocate, release);
    json_object_seed(0);
}

void tw_json_arena_init(tw_json_arena *arena) {
    assert(!current);
    *arena = (tw_json_arena){.block_size = MIN_BLOCK_SIZE};
    current = arena;
}

/* Frees what was allocated since the arena was `earlier`. */
static void rewind_arena(tw_json_arena *arena, const tw_json_arena *earlier) {
    while (arena->blocks != earlier->blocks) {
        block *next = arena->blocks->next;
        free(arena->blocks);
        arena->blocks = next;
    }
    *arena = *earlier;
}

void tw_json_arena_free(tw_json_arena *arena) {
    assert(current == arena);
    current = NULL;
    rewind_arena(arena, &(tw_json_arena){0});
}

static json_t *parse(const char *text, size_t size, json_error_t *error) {
    tw_json_arena before = current ? *current : (tw_json_arena){0};
    json_t *json = tw_json_parse_quickly(text, size);
    if (!json && current) {
        rewind_arena(current, &before);
    }
    return json ? json : json_loadb(text, size, TW_JSON_FLAGS, error);
}

json_t *tw_json_parse(const char *text, size_t size, json_error_t *error) {
    jmp_buf on_failure;
    if (setjmp(on_failure) != 0) {
        current->on_failure = NULL;
        *error = (json_error_t){.text[JSON_ERROR_TEXT_LENGTH - 1] = json_error_out_of_memory};
        return NULL;
    }
    if (current) {
        current->on_failure = &on_failure;
    }
    json_t *json = parse(size > 0 ? text : "", size, error);
    if (current) {
        current->on_failure = NULL;
    }
    return json;
}
