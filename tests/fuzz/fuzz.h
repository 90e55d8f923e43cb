/* What the libFuzzer targets share. Besides not crashing, each checks what it can of the result. */
#ifndef TW_TESTS_FUZZ_H
#define TW_TESTS_FUZZ_H

#include "../support/png_recipe.h"
#include "api/api.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define require(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

/* A copy with a NUL at its end, for the caller to free. */
char *fuzz_text(const void *bytes, size_t size);

/* Reads the next number of a text as a whole one below `bound`, whatever it is; 0 if there is none.
 */
unsigned fuzz_number(char **text, unsigned bound);

/* Reads "kind width height interlaced transparent levels period seed" in that way. */
png_recipe fuzz_recipe(char **text, unsigned max_side);

typedef struct fuzz_outcome {
    tw_problem problem;
    tw_buffer body; /* the answer, or the problem as it would be sent */
} fuzz_outcome;

/* Takes a request through to its output, under limits that keep it quick: those of
 * fuzz_ask allow half a million pixels and 500 polls for cancellation. */
fuzz_outcome fuzz_ask(const tw_request *request);
fuzz_outcome fuzz_ask_within(const tw_request *request, double pixels, long polls);

#endif
