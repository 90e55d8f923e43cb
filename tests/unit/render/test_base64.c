#include "render/base64.h"

#include "support/unit.h"

/* From RFC 4648. */
static const char *const vectors[][2] = {
    {"f", "Zg=="},        {"fo", "Zm8="},        {"foo", "Zm9v"},
    {"foob", "Zm9vYg=="}, {"fooba", "Zm9vYmE="}, {"foobar", "Zm9vYmFy"},
};

static void assert_holds(tw_buffer *buffer, const char *text) {
    ck_assert_uint_eq(buffer->size, strlen(text));
    ck_assert_mem_eq(buffer->data, text, buffer->size);
    tw_buffer_free(buffer);
}

START_TEST(matches_the_published_vectors) {
    tw_buffer out = {0};
    tw_base64_write(vectors[_i][0], strlen(vectors[_i][0]), &out);
    assert_holds(&out, vectors[_i][1]);
    ck_assert(tw_base64_read(vectors[_i][1], &out, NULL));
    assert_holds(&out, vectors[_i][0]);
}
END_TEST

START_TEST(skips_line_breaks_and_needs_no_padding) {
    tw_buffer out = {0};
    ck_assert(tw_base64_read("Zm9v\r\nYg", &out, NULL));
    assert_holds(&out, "foob");
}
END_TEST

START_TEST(gives_the_offset_of_a_wrong_character) {
    tw_buffer out = {0};
    tw_error error = {0};
    ck_assert(!tw_base64_read("Zg==Zg", &out, &error));
    ck_assert_ptr_nonnull(strstr(error.message, "offset 4"));
    tw_buffer_free(&out);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_loop_test(tests, matches_the_published_vectors, 0, COUNT(vectors));
    tcase_add_test(tests, skips_line_breaks_and_needs_no_padding);
    tcase_add_test(tests, gives_the_offset_of_a_wrong_character);
}
