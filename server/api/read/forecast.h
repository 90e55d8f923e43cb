/* Refusing a large document before it has all been read, once its frames are sure to be too many.
 */
#ifndef TW_API_READ_FORECAST_H
#define TW_API_READ_FORECAST_H

#include "api/read/node.h"

/* Fails if a document or layer that lasts at least this long must pass the limit on its frames. */
bool tw_forecast_frames(const tw_node *subject, double least_seconds);

#endif
