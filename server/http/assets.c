#include "http/assets.h"

#include "base/array.h"

#include <string.h>

static const struct {
    const char *suffix;
    tw_media media;
} media_table[] = {
    {".html", {"text/html; charset=utf-8", true}},
    {".js", {"text/javascript; charset=utf-8", true}},
    {".css", {"text/css; charset=utf-8", true}},
    {".txt", {"text/plain; charset=utf-8", true}},
    {".json", {"application/json", true}},
    {".svg", {"image/svg+xml", true}},
    {".png", {"image/png", false}},
    {".gif", {"image/gif", false}},
    {".webp", {"image/webp", false}},
    {".ico", {"image/x-icon", false}},
    {".woff2", {"font/woff2", false}},
};

const tw_asset *tw_asset_find(const char *path) {
    if (strcmp(path, "/") == 0) {
        path = "/index";
    }
    size_t length = strlen(path);
    for (const tw_asset *asset = tw_assets; asset->path; asset++) {
        if (strncmp(asset->path, path, length) == 0 &&
            (!asset->path[length] || strcmp(asset->path + length, ".html") == 0)) {
            return asset;
        }
    }
    return NULL;
}

tw_media tw_asset_media(const tw_asset *asset) {
    const char *suffix = strrchr(asset->path, '.');
    for (size_t i = 0; suffix && i < TW_COUNT(media_table); i++) {
        if (strcmp(suffix, media_table[i].suffix) == 0) {
            return media_table[i].media;
        }
    }
    return (tw_media){"application/octet-stream", false};
}
