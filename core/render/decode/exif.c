/* Exif data is a TIFF structure (TIFF 6.0, 1992). Only one tag of its first directory is read. */
#include "render/decode/exif.h"

#include <stdbool.h>

#define HEADER_SIZE 8
#define ENTRY_SIZE 12
#define ORIENTATION_TAG 0x0112
#define TYPE_LONG 4

static uint32_t read_number(const uint8_t *at, int size, bool big_endian) {
    uint32_t value = 0;
    for (int i = 0; i < size; i++) {
        value = value << 8 | at[big_endian ? i : size - 1 - i];
    }
    return value;
}

unsigned tw_exif_orientation(const uint8_t *bytes, size_t size) {
    if (size < HEADER_SIZE) {
        return 0;
    }
    bool big_endian = bytes[0] == 'M';
    size_t at = read_number(bytes + 4, 4, big_endian);
    if (at > size - 2) {
        return 0;
    }
    size_t count = read_number(bytes + at, 2, big_endian);
    for (at += 2; count > 0 && size - at >= ENTRY_SIZE; count--, at += ENTRY_SIZE) {
        if (read_number(bytes + at, 2, big_endian) == ORIENTATION_TAG) {
            int value_size = read_number(bytes + at + 2, 2, big_endian) == TYPE_LONG ? 4 : 2;
            uint32_t orientation = read_number(bytes + at + 8, value_size, big_endian);
            return orientation <= 8 ? orientation : 0;
        }
    }
    return 0;
}
