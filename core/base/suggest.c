/* The optimal string alignment distance (Damerau-Levenshtein with adjacent swaps), ignoring letter
 * case and divided by the longer length. It is halved if one name contains the other, so that
 * "accel" finds "acceleration". */
#include "base/suggest.h"

#include <stdbool.h>
#include <string.h>

/* Longer than any known name. The rest of a name is ignored. */
#define MAX_NAME_LENGTH 32

static size_t fold(char *out, const char *text, size_t length) {
    length = length < MAX_NAME_LENGTH ? length : MAX_NAME_LENGTH;
    for (size_t i = 0; i < length; i++) {
        bool upper = text[i] >= 'A' && text[i] <= 'Z';
        out[i] = (char)(upper ? text[i] - 'A' + 'a' : text[i]);
    }
    out[length] = '\0';
    return length;
}

static size_t min_size(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    size_t cost[MAX_NAME_LENGTH + 1][MAX_NAME_LENGTH + 1];
    for (size_t i = 0; i <= a_length; i++) {
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = min_size(min_size(cost[i - 1][j], cost[i][j - 1]) + 1,
                                  cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                cost[i][j] = min_size(cost[i][j], cost[i - 2][j - 2] + 1);
            }
        }
    }
    return cost[a_length][b_length];
}

void tw_suggestion_offer(tw_suggestion *suggestion, const char *name) {
    char seen[MAX_NAME_LENGTH + 1];
    char known[MAX_NAME_LENGTH + 1];
    size_t seen_length = fold(seen, suggestion->seen, suggestion->length);
    size_t known_length = fold(known, name, strlen(name));
    size_t longer = seen_length > known_length ? seen_length : known_length;
    double distance =
        (double)edit_distance(seen, seen_length, known, known_length) / (double)(longer + 1);
    if (min_size(seen_length, known_length) >= 3 && (strstr(seen, known) || strstr(known, seen))) {
        distance /= 2;
    }
    if (!suggestion->nearest || distance < suggestion->distance) {
        suggestion->nearest = name;
        suggestion->distance = distance;
    }
}
