/* The request targets, header values and origin lists that the daemon reads itself. */
#include "fuzz.h"

#include "http/protocol/cors.h"
#include "http/protocol/gzip.h"
#include "http/protocol/url.h"
#include "http/setup/token.h"

#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = fuzz_text(data, size);
    require(!tw_gzip_accepted(text) || strcasestr(text, "gzip") || strchr(text, '*'));

    static const tw_token token = {"sesame", sizeof "sesame" - 1};
    require(!tw_token_accepts(&token, text) || strstr(text, token.text));

    tw_origins origins = {0};
    if (tw_origins_add(&origins, text, "--cors-origin", NULL)) {
        for (size_t i = 0; i < origins.count; i++) {
            const char *grant = tw_origins_grant(&origins, origins.names[i]);
            require(grant && !strpbrk(grant, "\r\n ,"));
        }
    }
    const char *local = tw_url_path_and_query(text);
    require(!local || (!strpbrk(text, " \t\r\n") && strchr("/?*", local[0])));
    size_t length = strlen(text);
    require(!tw_url_is_host(text, length) || !strpbrk(text, "/?#@ "));
    require(tw_url_decode(text) <= length);
    free(text);
    return 0;
}
