#include "api/formats.h"

#include "api/resources/resource.h"
#include "api/write/writers.h"
#include "render/writers.h"

#define TIMED (TW_RESOURCE_MOTION | TW_RESOURCE_MORPH | TW_RESOURCE_SCENE)
#define ALL (TW_RESOURCE_PATH | TW_RESOURCE_EASING | TIMED)

const tw_format tw_formats[] = {
    {"json", "application/json", true, ALL, TW_LIMIT_SAMPLES, &tw_json_writer},
    {"csv", "text/csv; charset=utf-8", true, ALL ^ TW_RESOURCE_SCENE, TW_LIMIT_SAMPLES,
     &tw_csv_writer},
    {"geojson", "application/geo+json", true, TW_RESOURCE_PATH | TW_RESOURCE_MOTION,
     TW_LIMIT_SAMPLES, &tw_geojson_writer},
    {"png", "image/png", false, ALL, TW_LIMIT_COUNT, &tw_png_writer},
    {"svg", "image/svg+xml", true, ALL, TW_LIMIT_COUNT, &tw_svg_writer},
    {"gif", "image/gif", false, TIMED, TW_LIMIT_FRAMES, &tw_gif_writer},
    {"apng", "image/apng", false, TIMED, TW_LIMIT_FRAMES, &tw_apng_writer},
    {"webp", "image/webp", false, TIMED, TW_LIMIT_FRAMES, &tw_webp_writer},
    {0},
};
