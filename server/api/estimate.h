/* What an answer will cost, and refusing it if that passes a limit. */
#ifndef TW_API_ESTIMATE_H
#define TW_API_ESTIMATE_H

#include "api/document.h"
#include "base/cost.h"
#include "render/writers.h"

/* Checks the limits that can be checked before any path is measured. */
bool tw_estimate_early(const tw_node *root);

/* For JSON and CSV. */
bool tw_estimate_data(const tw_node *root, const tw_document *document, tw_cost *cost);

bool tw_estimate_picture(const tw_node *root, const tw_document *document, tw_estimate size,
                         tw_cost *cost);

#endif
