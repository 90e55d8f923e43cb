#include "base/cancel.h"

#include "base/error.h"

bool tw_cancel_check(const tw_cancel *cancel, tw_error *error) {
    if (cancel && !cancel->requested) {
        return tw_check_given("cancel/requested", NULL, error);
    }
    if (cancel && cancel->requested(cancel->context)) {
        return tw_fail(error, TW_STOPPED, NULL, "the work was stopped before it finished");
    }
    return true;
}
