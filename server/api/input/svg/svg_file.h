/* SVG files. As a path, one becomes path data; as a keyframe or a car, a list of painted parts. */
#ifndef TW_API_INPUT_SVG_SVG_FILE_H
#define TW_API_INPUT_SVG_SVG_FILE_H

#include "api/input/file.h"

tw_file_reader tw_svg_file_read;

#endif
