/* Driving under a limit on jerk. */
#ifndef TW_TIMING_JERK_H
#define TW_TIMING_JERK_H

#include "timing/laws/optimal/jerk_grid.h"

/* Holds the cells of a flying lap's last section, which is solved together with its first. Start
 * from {0}, and free `seam.cells` at the end. */
typedef struct tw_jerk_driver {
    tw_jerk_grid seam;
    size_t last_section; /* its first cell */
} tw_jerk_driver;

/* Appends the phases for one section of `profile`, the fastest profile with no limit on jerk.
 * Sections must come in order. */
bool tw_jerk_drive(const tw_planner *planner, const tw_pieces *profile, tw_section section,
                   tw_jerk_driver *driver, tw_phases *out);

#endif
