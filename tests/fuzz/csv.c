/* CSV, and the telling of any format from its content. */
#include "file_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_file("", data, size);
    return 0;
}
