/* GeoJSON: an input is what follows the key "type". */
#include "file_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_file("{\"type\":", data, size);
    return 0;
}
