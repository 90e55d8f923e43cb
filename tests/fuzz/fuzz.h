/* What the libFuzzer targets share. Besides not crashing, each checks what it can of the result. */
#ifndef TW_TESTS_FUZZ_H
#define TW_TESTS_FUZZ_H

#include "api/api.h"

#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define require(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *condition, const char *file, int line);

/* A copy with a NUL at its end, for the caller to free. */
char *fuzz_text(const void *bytes, size_t size);

typedef struct fuzz_outcome {
    tw_problem problem;
    tw_buffer body; /* the answer, or the problem as it would be sent */
} fuzz_outcome;

/* Takes a request through to its output, under limits that keep it quick. */
fuzz_outcome fuzz_ask(const tw_request *request);

#endif
