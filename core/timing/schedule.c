#include "timing/schedule.h"

#include "base/vec.h"

/* Of one play. The moment between two plays belongs to the first, so a scene's last frame shows the
 * end of a play and not the start of the next. */
#define SAME_TIME 1e-9

double tw_schedule_local(const tw_schedule *schedule, double duration, double t) {
    double elapsed = t - schedule->start;
    if (elapsed <= 0 || duration <= 0) {
        return 0;
    }
    double play = tw_clamp(ceil(elapsed / duration - SAME_TIME) - 1, 0, schedule->plays - 1);
    double local = tw_clamp(elapsed - play * duration, 0, duration);
    return schedule->alternate && fmod(play, 2) == 1 ? duration - local : local;
}

double tw_schedule_end(const tw_schedule *schedule, double duration) {
    double plays = isfinite(schedule->plays) ? schedule->plays : 1 + schedule->alternate;
    return schedule->start + plays * duration;
}
