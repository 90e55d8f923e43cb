/* Prints the size that cairo's own writer gives for the PNG on standard input. */
#include <cairo.h>
#include <stdio.h>

static cairo_status_t take(void *file, unsigned char *data, unsigned length) {
    return fread(data, 1, length, file) == length ? CAIRO_STATUS_SUCCESS : CAIRO_STATUS_READ_ERROR;
}

static cairo_status_t count(void *total, const unsigned char *data, unsigned length) {
    (void)data;
    *(size_t *)total += length;
    return CAIRO_STATUS_SUCCESS;
}

int main(void) {
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(take, stdin);
    size_t total = 0;
    cairo_status_t status = cairo_surface_write_to_png_stream(image, count, &total);
    cairo_surface_destroy(image);
    printf("%zu\n", total);
    return status != CAIRO_STATUS_SUCCESS;
}
