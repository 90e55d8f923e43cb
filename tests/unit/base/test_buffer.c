#include "base/buffer.h"

#include "support/unit.h"

START_TEST(keeps_what_is_written_in_order) {
    tw_buffer buffer = {0};
    for (int i = 0; i < 1000; i++) {
        tw_buffer_text(&buffer, "x=");
        tw_buffer_number(&buffer, 0.25, 10);
        tw_buffer_printf(&buffer, "%03d;", i);
    }
    ck_assert(tw_buffer_check(&buffer, NULL));
    ck_assert_uint_eq(buffer.size, 10000);
    ck_assert_mem_eq(buffer.data + 9980, "x=0.25998;x=0.25999;", 20);
    tw_buffer_free(&buffer);
}
END_TEST

START_TEST(a_failure_sticks) {
    tw_buffer buffer = {0};
    tw_buffer_text(&buffer, "kept");
    ck_assert_ptr_null(tw_buffer_reserve(&buffer, SIZE_MAX));
    tw_buffer_text(&buffer, "lost");
    tw_error error = {0};
    ck_assert(!tw_buffer_check(&buffer, &error));
    ck_assert_int_eq(error.status, TW_NO_MEMORY);
    ck_assert_uint_eq(buffer.size, 4);
    tw_buffer_free(&buffer);
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, keeps_what_is_written_in_order);
    tcase_add_test(tests, a_failure_sticks);
}
