/* jansson's own parser is the independent implementation. */
#include "api/input/json_quick.h"

#include "support/unit.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static const char *const documents[] = {
    "{\"path\": [[0, -0], [1.5e3, -2E-2],\r\n\t[0.30000000000000004, 12345678901234567890]]}",
    "{\"a\":true,\"b\":[false,null,{},[]],\"ab\":{\"\":\"\",\"a\":\"x y\"}}",
    "[\"\\u00e9\\n\\\"\\\\\",\"é\\u0000\",{\"\\u0061\":1,\"b\":2,\"\\u0001\":\"\\ud83d\\ude00\"}]",
    " [1e308, 1e-400, 9007199254740993.00000000000000000000000000000000001, -10.0e+0] ",
    "-12.5",
};

/* The text is copied, so that reading past its end is a fault. Returns whether it is JSON. */
static bool assert_agrees(const char *text, size_t size) {
    char *copy = memcpy(malloc(size + (size == 0)), text, size);
    json_t *values[] = {tw_json_parse_quickly(copy, size),
                        json_loadb(copy, size, TW_JSON_FLAGS, NULL)};
    char *ours = json_dumps(values[0], JSON_ENCODE_ANY);
    char *theirs = json_dumps(values[1], JSON_ENCODE_ANY);
    /* jansson lets a NUL follow a number or a word; such text is left to it. */
    if (ours ? !theirs || strcmp(ours, theirs) != 0 : theirs && !memchr(text, 0, size)) {
        ck_abort_msg("%.*s is %s, not %s", (int)size, text, ours ? ours : "refused",
                     theirs ? theirs : "refused");
    }
    bool accepted = ours != NULL;
    json_decref(values[0]);
    json_decref(values[1]);
    free(ours);
    free(theirs);
    free(copy);
    return accepted;
}

START_TEST(whole_and_cut_short) {
    for (size_t i = 0; i < COUNT(documents); i++) {
        ck_assert(assert_agrees(documents[i], strlen(documents[i])));
        for (size_t size = 0; size < strlen(documents[i]); size++) {
            assert_agrees(documents[i], size);
        }
    }
}
END_TEST

START_TEST(with_any_byte_changed_added_or_dropped) {
    static const char bytes[] = "{}[]:,\"\\ \n\f019-+.eEabtn/\x7f\xc3\x1f";
    char text[200];
    for (size_t i = 0; i < COUNT(documents); i++) {
        size_t size = strlen(documents[i]);
        for (size_t at = 0; at < size; at++) {
            memcpy(text, documents[i], at);
            memcpy(text + at, documents[i] + at + 1, size - at - 1);
            assert_agrees(text, size - 1);
            for (size_t k = 0; k < 2 * sizeof bytes; k++) {
                size_t replaced = k % 2;
                text[at] = bytes[k / 2];
                memcpy(text + at + 1, documents[i] + at + replaced, size - at - replaced);
                assert_agrees(text, size + 1 - replaced);
            }
        }
    }
}
END_TEST

START_TEST(deep_nesting_is_left_to_jansson) {
    static char text[200000];
    memset(text, '[', sizeof text / 2);
    memset(text + sizeof text / 2, ']', sizeof text / 2);
    ck_assert_ptr_null(tw_json_parse_quickly(text, sizeof text));
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, whole_and_cut_short);
    tcase_add_test(tests, with_any_byte_changed_added_or_dropped);
    tcase_add_test(tests, deep_nesting_is_left_to_jansson);
}
