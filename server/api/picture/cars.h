/* The built-in cars as JSON, so that the page draws the very same ones. */
#ifndef TW_API_PICTURE_CARS_H
#define TW_API_PICTURE_CARS_H

#include "base/buffer.h"

void tw_cars_write(tw_buffer *out);

#endif
