/* Refusing a request whose answer would pass a limit, as early as that is known. */
#ifndef TW_API_CHECK_LIMITS_H
#define TW_API_CHECK_LIMITS_H

#include "animation/writer.h"
#include "api/read/node.h"

/* The limits that can be checked before any path is measured. */
bool tw_precheck_document(const tw_node *root);

/* Fails if a large document, or a layer of one, that lasts at least this long must pass the limit
 * on its frames. That spares reading the rest. */
bool tw_precheck_frames(const tw_node *layer, double min_seconds);

/* Checks the writer's estimate, and adds its cost to `cost`, which is then checked too. */
bool tw_check_answer(const tw_node *root, const tw_animation *animation, const tw_writer *writer,
                     tw_cost *cost);

#endif
