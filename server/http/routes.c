#include "http/routes.h"

#include "api/picture/cars.h"
#include "base/array.h"

static void write_health(tw_service *service, tw_buffer *out) {
    (void)service;
    tw_buffer_text(out, "{\"status\":\"ok\"}\n");
}

static void write_cars(tw_service *service, tw_buffer *out) {
    (void)service;
    tw_cars_write(out);
}

static const struct {
    const char *path;
    tw_target target;
} fixed_routes[] = {
    {"/healthz",
     {.name = "healthz", .format = "", .media = {"application/json", true}, .write = write_health}},
    {"/metrics",
     {.name = "metrics",
      .format = "",
      .media = {TW_METRICS_MEDIA_TYPE, true},
      .guarded = true,
      .write = tw_service_write_metrics}},
    /* Not guarded: the page needs it before it has asked for the token. */
    {"/v1/cars",
     {.name = "cars",
      .format = "",
      .media = {"application/json", true},
      .cacheable = true,
      .write = write_cars}},
};

static bool find_own(const char *path, tw_target *target) {
    for (size_t i = 0; i < TW_COUNT(fixed_routes); i++) {
        if (strcmp(path, fixed_routes[i].path) == 0) {
            *target = fixed_routes[i].target;
            return true;
        }
    }
    /* The page has no file there, and the API's requests need not wait for the search. */
    const tw_asset *asset = strncmp(path, "/v1/", strlen("/v1/")) != 0 ? tw_asset_find(path) : NULL;
    if (asset) {
        *target = (tw_target){.name = "static",
                              .format = "",
                              .media = tw_asset_media(asset),
                              .cacheable = true,
                              .asset = asset};
    }
    return asset != NULL;
}

bool tw_target_find(const char *path, size_t length, tw_target *target, tw_problem *problem) {
    if (strlen(path) == length && find_own(path, target)) {
        return true;
    }
    tw_route route;
    if (!tw_route_find(path, length, &route, problem)) {
        bool in_api = strncmp(path, "/v1/", strlen("/v1/")) == 0;
        *target = (tw_target){.name = "none", .format = "", .guarded = in_api};
        return false;
    }
    *target = (tw_target){.name = route.resource_name,
                          .format = route.suffix,
                          .media = {route.media_type, route.text},
                          .guarded = true,
                          .cacheable = true,
                          .route = route};
    return true;
}

const char *tw_target_methods(const tw_target *target) {
    bool read_only = target->asset || target->write;
    return read_only ? "GET, HEAD, OPTIONS" : "GET, HEAD, POST, OPTIONS";
}

void tw_target_write(const tw_target *target, tw_service *service, tw_buffer *out) {
    if (target->asset) {
        tw_buffer_add(out, target->asset->bytes, target->asset->size);
    } else {
        target->write(service, out);
    }
}
