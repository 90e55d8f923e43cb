#include "timing/playback.h"

#include "base/vec.h"

#include <assert.h>

/* A fraction of one play. The moment between two plays belongs to the first, so a scene's last
 * frame shows the end of a play and not the start of the next. */
#define SAME_TIME 1e-9

double tw_playback_elapsed(const tw_playback *playback, double duration, double t) {
    return (t - playback->start) * tw_playback_speedup(playback, duration);
}

double tw_playback_scene_time(const tw_playback *playback, double duration, double elapsed) {
    /* Dividing by the speedup would not give exactly `play_for` for one play. */
    bool scaled = playback->play_for > 0 && duration > 0;
    return playback->start + (scaled ? elapsed / duration * playback->play_for : elapsed);
}

double tw_playback_local_time(const tw_playback *playback, double duration, double t) {
    assert(playback->plays >= 1);
    double elapsed = tw_playback_elapsed(playback, duration, t);
    if (elapsed <= 0 || duration <= 0) {
        return 0;
    }
    double play = tw_clamp(ceil(elapsed / duration - SAME_TIME) - 1, 0, playback->plays - 1);
    double local = tw_clamp(elapsed - play * duration, 0, duration);
    return playback->alternate && fmod(play, 2) == 1 ? duration - local : local;
}

double tw_playback_end(const tw_playback *playback, double duration) {
    double plays = isfinite(playback->plays) ? playback->plays : 1 + playback->alternate;
    return tw_playback_scene_time(playback, duration, plays * duration);
}
