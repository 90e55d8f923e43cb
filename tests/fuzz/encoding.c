/* Text encodings. Any bytes are tried as they are, and after each byte-order mark. Those that are
 * UTF-8 must also mean the same once iconv has put them into UTF-16. */
#include "fuzz.h"

#include "api/input/file_formats.h"
#include "base/array.h"

#include <iconv.h>

static const struct {
    const char *name, *mark;
} encodings[] = {{"UTF-8", "\xEF\xBB\xBF"}, {"UTF-16LE", "\xFF\xFE"}, {"UTF-16BE", "\xFE\xFF"}};

static fuzz_outcome ask_for_easing(const void *body, size_t size) {
    static const char path[] = "/v1/easing";
    tw_request request = {.body = body, .body_size = size};
    tw_problem problem = {0};
    require(tw_route_find(path, strlen(path), &request.route, &problem));
    return fuzz_ask(&request);
}

static bool convert(const uint8_t *data, size_t size, const char *encoding, tw_buffer *out) {
    size_t room = 2 * size;
    char *from = (char *)data;
    char *to = tw_buffer_reserve(out, room);
    require(to);
    iconv_t converter = iconv_open(encoding, "UTF-8");
    bool converted = iconv(converter, &from, &size, &to, &room) == 0;
    iconv_close(converter);
    out->size = (size_t)(to - out->data);
    return converted;
}

static void require_alike(const fuzz_outcome *a, const fuzz_outcome *b) {
    if (a->problem.stopped || b->problem.stopped) {
        return;
    }
    require(a->problem.status == b->problem.status);
    require(a->problem.status == 400 || (a->body.size == b->body.size &&
                                         memcmp(a->body.data, b->body.data, a->body.size) == 0));
}

/* A signature such as "%PDF-" is bytes at an offset, which a mark or another encoding displaces. */
static bool has_signature(const void *data, size_t size) {
    const tw_file_format *format = tw_file_format_of((tw_text){data, size});
    return format && format->magic;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    fuzz_outcome plain = ask_for_easing(data, size);
    /* Otherwise the bytes may have been taken for another encoding. */
    bool surely_utf8 = size > 0 && data[0] < 0x80 && !memchr(data, '\0', size);
    for (size_t i = 0; i < 2 * TW_COUNT(encodings); i++) {
        tw_buffer text = {0};
        tw_buffer_text(&text, encodings[i / 2].mark);
        bool converted = false;
        if (i % 2 == 0) {
            tw_buffer_add(&text, data, size);
        } else {
            converted = convert(data, size, encodings[i / 2].name, &text);
        }
        fuzz_outcome marked = ask_for_easing(text.data, text.size);
        if (converted && surely_utf8 && !has_signature(data, size) &&
            !has_signature(text.data, text.size)) {
            require_alike(&plain, &marked);
        }
        tw_buffer_free(&marked.body);
        tw_buffer_free(&text);
    }
    tw_buffer_free(&plain.body);
    return 0;
}
