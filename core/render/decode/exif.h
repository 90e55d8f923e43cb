/* The orientation that a camera notes in a picture instead of turning its pixels. */
#ifndef TW_RENDER_EXIF_H
#define TW_RENDER_EXIF_H

#include <stddef.h>
#include <stdint.h>

/* From 1 to 8, or 0 if it is missing or damaged. The bytes start with the TIFF header. */
unsigned tw_exif_orientation(const uint8_t *bytes, size_t size);

#endif
