#include "api/picture/read_image.h"

#include "render/base64.h"

bool tw_node_image(const tw_node *node, const char *base64, tw_image_limits limits,
                   tw_image_file *out) {
    tw_buffer file = {0};
    tw_error error = {0};
    bool read = tw_cancel_check(node->context->cancel, &error) &&
                tw_base64_read(base64, &file, &error) &&
                tw_image_file_read(file.data, file.size, limits, out, &error);
    tw_buffer_free(&file);
    return read || tw_node_fail_with(node, &error);
}

bool tw_node_decode_image(const tw_node *node, tw_image_file *image) {
    tw_error error;
    return tw_image_file_decode(image, node->context->cancel, &error) ||
           tw_node_fail_with(node, &error);
}
