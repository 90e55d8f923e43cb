/* The files under static/, built into the executable by embed.sh. */
#ifndef TW_HTTP_ASSETS_H
#define TW_HTTP_ASSETS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct tw_asset {
    const char *path; /* "/index.html" */
    const unsigned char *bytes;
    size_t size;
} tw_asset;

extern const tw_asset tw_assets[]; /* the last has no path */

/* "/" is /index.html, and a page may leave off its ".html". NULL if there is no such file. */
const tw_asset *tw_asset_find(const char *path);

typedef struct tw_media {
    const char *type;
    bool text; /* worth compressing */
} tw_media;

tw_media tw_asset_media(const tw_asset *asset);

#endif
