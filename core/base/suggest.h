/* Finding the known name that a misspelt one most likely meant. Offer each known name in turn. */
#ifndef TW_BASE_SUGGEST_H
#define TW_BASE_SUGGEST_H

#include <stddef.h>

typedef struct tw_suggestion {
    const char *seen;
    size_t length;
    const char *nearest; /* NULL until a name has been offered */
    double distance;
} tw_suggestion;

static inline tw_suggestion tw_suggestion_for(const char *seen, size_t length) {
    return (tw_suggestion){seen, length, NULL, 0};
}

/* Keeps `name` if it is nearer than every earlier offer. It must outlive the suggestion. */
void tw_suggestion_offer(tw_suggestion *suggestion, const char *name);

#endif
