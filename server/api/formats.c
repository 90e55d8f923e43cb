#include "api/formats.h"

#include "api/resources/resource.h"
#include "api/write/export_notes.h"
#include "api/write/json_text.h"
#include "api/write/writers.h"
#include "render/writers.h"

#define TIMED (TW_RESOURCE_MOTION | TW_RESOURCE_MORPH | TW_RESOURCE_SCENE)
#define ALL (TW_RESOURCE_PATH | TW_RESOURCE_EASING | TIMED)

const tw_format tw_formats[] = {
    {"json", "application/json", true, ALL, TW_LIMIT_SAMPLES, .writer = &tw_json_writer,
     .write_notes = tw_json_add_notes},
    {"csv", "text/csv; charset=utf-8", true, ALL ^ TW_RESOURCE_SCENE, TW_LIMIT_SAMPLES,
     .writer = &tw_csv_writer},
    {"geojson", "application/geo+json", true, TW_RESOURCE_PATH | TW_RESOURCE_MOTION,
     TW_LIMIT_SAMPLES, .writer = &tw_geojson_writer},
    {"png", "image/png", false, ALL, TW_LIMIT_COUNT, .writer = &tw_png_writer},
    {"svg", "image/svg+xml", true, ALL, TW_LIMIT_COUNT, .writer = &tw_svg_writer},
    {"gif", "image/gif", false, TIMED, TW_LIMIT_FRAMES, .writer = &tw_gif_writer},
    {"apng", "image/apng", false, TIMED, TW_LIMIT_FRAMES, .writer = &tw_apng_writer},
    {"webp", "image/webp", false, TIMED, TW_LIMIT_FRAMES, .writer = &tw_webp_writer},
    {"lottie.json", "application/json", true, TIMED, TW_LIMIT_COUNT, .writer = &tw_lottie_writer,
     .add_notes = tw_lottie_notes},
    {"css", "text/css; charset=utf-8", true,
     TW_RESOURCE_EASING | TW_RESOURCE_MOTION | TW_RESOURCE_MORPH, TW_LIMIT_COUNT,
     .writer = &tw_css_writer, .add_notes = tw_css_notes},
    {0},
};
