#ifndef TW_PUBLIC_PATH_H
#define TW_PUBLIC_PATH_H

#include "curve/outline.h"

/* Reads the path data in the argument called `name`. The caller frees `out` in any case. */
bool tw_outline_from_svg(const char *name, const char *data, tw_outline *out, tw_error *error);

#endif
