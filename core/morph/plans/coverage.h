/* A small bitmap of where a shape has ink, for comparing frames as a viewer would. */
#ifndef TW_MORPH_COVERAGE_H
#define TW_MORPH_COVERAGE_H

#include "morph/ring.h"

/* Cells across: four to a pixel of an icon. */
#define TW_COVERAGE_SIDE 96

typedef struct tw_coverage {
    tw_vec origin;
    double cell; /* its side */
    unsigned char ink[TW_COVERAGE_SIDE][TW_COVERAGE_SIDE];
} tw_coverage;

/* An empty one that spans the box. */
void tw_coverage_init(tw_box view, tw_coverage *out);

/* By the even-odd rule. It must be empty. */
void tw_coverage_fill(tw_coverage *coverage, const tw_shape *shape);
void tw_coverage_stroke(tw_coverage *coverage, tw_ring ring, double width);

/* The number of cells with ink, and their centre. */
double tw_coverage_count(const tw_coverage *coverage, tw_vec *centre);

/* The number of cells with ink outside the box. */
double tw_coverage_outside(const tw_coverage *coverage, tw_box box);

/* The number of cells with ink whose mirror image, in the line through `centre` along `way`, has no
 * ink next to it. */
double tw_coverage_unmirrored(const tw_coverage *coverage, tw_vec centre, tw_vec way);

#endif
