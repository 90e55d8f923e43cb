/* Multipart forms: an input is what follows the first "name=". */
#include "file_target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_file("--b\nContent-Disposition: form-data; name=", data, size);
    return 0;
}
