#include "api/read/name.h"

#define FIRST_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"

bool tw_name_read(const tw_node *node, void *out) {
    const char *name = "tweend";
    if (!tw_node_text(node, &name)) {
        return false;
    }
    size_t length = strlen(name);
    if (length > TW_MAX_NAME || strspn(name, FIRST_CHARACTERS) == 0 ||
        strspn(name, FIRST_CHARACTERS "0123456789-") < length) {
        return tw_node_fail_expected(node, "a CSS class name without its dot: a letter or _, then "
                                           "up to 63 letters, digits, - or _");
    }
    memcpy(out, name, length + 1);
    return true;
}
