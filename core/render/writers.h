/* The writers of picture formats. */
#ifndef TW_RENDER_WRITERS_H
#define TW_RENDER_WRITERS_H

#include "animation/writer.h"

extern const tw_writer tw_png_writer, tw_svg_writer, tw_gif_writer, tw_apng_writer, tw_webp_writer,
    tw_lottie_writer, tw_css_writer;

#endif
