#include "api/read/lonlat.h"

bool tw_lonlat_project(const tw_node *list, tw_vec *points, size_t count, tw_layer_path *layer) {
    for (size_t i = 0; i < count; i++) {
        if (!tw_lonlat_in_range(points[i])) {
            tw_node item = tw_node_item(list, i);
            return tw_node_fail(
                &item,
                "%s is [%.10g, %.10g]; with lonlat, a point is a longitude and then "
                "a latitude from -90 to 90, in degrees.",
                tw_node_name(&item).text, points[i].x, points[i].y);
        }
    }
    if (layer->map.radius == 0) {
        tw_projection_init(&layer->map, points, count);
    }
    layer->on_earth = true;
    for (size_t i = 0; i < count; i++) {
        points[i] = tw_project(&layer->map, points[i]);
    }
    double width = tw_projection_width(&layer->map, points, count);
    if (width > TW_PROJECTION_MAX_WIDTH) {
        tw_notes_add(list->context->notes,
                     "The map is about %.0f km across. Beyond 500 km its shapes are stretched, and "
                     "lengths may be more than 0.1%% off.",
                     width / 1000);
    }
    return true;
}
