/* Cooperative cancellation: long loops poll a callback, and stop when it says so. */
#ifndef TW_BASE_CANCEL_H
#define TW_BASE_CANCEL_H

#include "tween.h"

/* False, with TW_STOPPED, once cancellation is requested. A NULL `cancel` never stops the work.
 * Long loops call this about once a millisecond. */
bool tw_cancel_check(const tw_cancel *cancel, tw_error *error);

#endif
