#include "api/picture/read_color.h"

#include "render/color/color_names.h"
#include "render/color/color_parse.h"

#include <stdio.h>
#include <strings.h>

#define ACCEPTED "a CSS colour, such as \"teal\", \"#0a84ff\" or \"rgb(10 132 255 / 50%)\""

bool tw_color_read(const tw_node *node, void *out) {
    if (!json_is_string(node->json)) {
        return tw_node_fail_expected(node, ACCEPTED);
    }
    const char *text = "";
    if (!tw_node_text(node, &text)) {
        return false;
    }
    if (tw_color_parse(strcasecmp(text, "none") == 0 ? "transparent" : text, out)) {
        return true;
    }
    if (*text == '\0' || strpbrk(text, "#(0123456789")) {
        return tw_node_fail_expected(node, ACCEPTED);
    }
    char accepted[sizeof ACCEPTED + 64];
    snprintf(accepted, sizeof accepted, "%s; the nearest name is \"%s\"", ACCEPTED,
             tw_color_nearest_name(text));
    return tw_node_fail_expected(node, accepted);
}
