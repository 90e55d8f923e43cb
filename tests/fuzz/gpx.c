/* GPX: an input is what follows the root's opening tag. */
#include "file_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_file("<gpx>", data, size);
    return 0;
}
