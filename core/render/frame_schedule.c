/* Each frame is shown from its own time until the next one's. Those times are rounded, not the
 * delays, so errors do not add up. The frame at the very end has no time left, and is given half a
 * frame more; so a file plays for its duration to within one frame, and parts add up to the whole.
 * A cycle does without that frame, since its first one shows the same.
 * Frames too close together for the format are spread out, or dropped if they do not fit. */
#include "render/frame_schedule.h"

#include "base/array.h"
#include "base/error.h"
#include "base/vec.h"

#include <stdlib.h>

/* Browsers stretch a delay of 10 ms or less to 100 ms. */
#define MIN_SAFE_DELAY 0.011

/* The frame rate that stands in where a timeline has no length to divide. */
#define FALLBACK_FPS 30.0

/* In ticks. It keeps a product that should be whole from being rounded a tick off. */
#define SLACK 1e-6

/* In played seconds. */
typedef struct plan {
    tw_timeline timeline;
    const tw_timeline *given; /* in the animation's own */
    double count;             /* of the timeline's frames; 0 if its range holds none */
    double step;              /* seconds between frames, on average */
    double begin, end;        /* the stretch of time that the file stands for */
} plan;

static plan plan_frames(const tw_timeline *given, tw_format_timing timing) {
    plan made = {.timeline = *given, .given = given};
    tw_timeline *timeline = &made.timeline;
    timeline->duration = tw_timeline_played(given, given->duration);
    timeline->from = tw_timeline_played(given, given->from);
    timeline->to = tw_timeline_played(given, given->to);
    timeline->speedup = 0;
    made.end = tw_min(timeline->to, timeline->duration);
    made.begin = tw_min(timeline->from, made.end);
    if (given->kind == TW_TIMELINE_AT) {
        made.count = tw_timeline_count(timeline);
        made.step = made.end > made.begin ? (made.end - made.begin) / tw_max(made.count, 1)
                                          : 1 / FALLBACK_FPS;
        made.step = tw_max(made.step, 1 / timing.max_fps);
        return made;
    }
    double fps = given->kind == TW_TIMELINE_FPS ? given->fps
                 : given->duration > 0          ? (double)given->count / timeline->duration
                                                : FALLBACK_FPS;
    if (fps > timing.max_fps || given->duration == 0) {
        timeline->kind = TW_TIMELINE_FPS;
        timeline->fps = fps = tw_min(fps, timing.max_fps);
    }
    made.step = 1 / fps;
    made.count = tw_timeline_count(timeline);
    return made;
}

double tw_frame_schedule_count(const tw_timeline *timeline, tw_format_timing timing) {
    plan made = plan_frames(timeline, timing);
    double longest = timing.longest_delay / timing.ticks_per_second;
    /* The last frame of a range lasts its whole step, however short the range is. */
    double span =
        tw_max(made.end - made.begin, tw_min(made.count * made.step, made.timeline.duration));
    bool repeats = timeline->kind == TW_TIMELINE_AT || made.count == 0 || made.step > longest;
    return tw_max(made.count, 1) + (repeats ? floor(1.5 * span / longest) : 0);
}

typedef struct frame_tick {
    double t, tick;
} frame_tick;

static frame_tick frame_at(const plan *made, size_t i) {
    const tw_timeline *given = made->given;
    if (made->count > 0 && given->kind == TW_TIMELINE_AT) {
        return (frame_tick){given->at[i], tw_timeline_played(given, given->at[i])};
    }
    double played = made->count > 0 ? tw_timeline_at(&made->timeline, i) : made->begin;
    bool last = played >= made->timeline.duration;
    return (frame_tick){last ? given->duration : played / tw_timeline_played(given, 1), played};
}

/* Returns the played time at which the file ends, before any hold on its last frame. */
static double find_times(const plan *made, frame_tick *ticks, size_t count) {
    bool ascending = true;
    for (size_t i = 0; i < count; i++) {
        ticks[i] = frame_at(made, i);
        ascending = ascending && (i == 0 || ticks[i].t >= ticks[i - 1].t);
    }
    if (made->count > 0 && made->timeline.kind != TW_TIMELINE_AT) {
        return made->timeline.cyclic
                   ? made->end
                   : tw_min(ticks[count - 1].tick + made->step, made->timeline.duration);
    }
    /* Listed times that are out of order cannot be kept, so those frames share the time evenly. */
    for (size_t i = 0; i < count; i++) {
        ticks[i].tick = ascending && i > 0
                            ? tw_clamp(ticks[i].tick, made->begin, made->end)
                            : tw_lerp(made->begin, made->end, (double)i / (double)count);
    }
    return made->end;
}

/* Keeps the last frame, and of the others those that can have their `min_delay` ticks. */
static size_t thin(frame_tick *ticks, size_t count, double min_delay, double end) {
    size_t kept = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        if ((kept == 0 || ticks[i].tick >= ticks[kept - 1].tick + min_delay) &&
            ticks[i].tick + 2 * min_delay <= end) {
            ticks[kept++] = ticks[i];
        }
    }
    ticks[kept].t = ticks[count - 1].t;
    ticks[kept].tick = kept > 0 ? ticks[count - 1].tick : ticks[0].tick;
    return kept + 1;
}

/* Turns seconds into ticks, and adds one more entry for the end. Returns how many frames remain. */
static size_t set_ticks(frame_tick *ticks, size_t count, double end, double step, double rate) {
    double min_delay = step >= MIN_SAFE_DELAY ? ceil(MIN_SAFE_DELAY * rate - SLACK) : 1;
    double end_tick = round(end * rate);
    if (ticks[count - 1].tick >= end) {
        /* One step can be far longer than the whole animation, which has no use for such a hold. */
        double hold = tw_min(step, tw_max(end - ticks[0].tick, 1 / FALLBACK_FPS)) / 2;
        end_tick += tw_max(min_delay, round(hold * rate));
    }
    for (size_t i = 0; i < count; i++) {
        ticks[i].tick = round(ticks[i].tick * rate);
    }
    double needed = ticks[0].tick + (double)count * min_delay;
    end_tick = tw_min(tw_max(end_tick, needed), floor((end + step) * rate + SLACK));
    end_tick = tw_max(end_tick, ticks[0].tick + min_delay);
    if (needed > end_tick) {
        count = thin(ticks, count, min_delay, end_tick);
    }
    ticks[count].tick = end_tick;
    for (size_t i = 1; i < count; i++) {
        ticks[i].tick = tw_max(ticks[i].tick, ticks[i - 1].tick + min_delay);
    }
    for (size_t i = count - 1; i > 0; i--) {
        ticks[i].tick = tw_min(ticks[i].tick, ticks[i + 1].tick - min_delay);
    }
    return count;
}

static bool add_frames(const frame_tick *ticks, size_t count, uint32_t longest_delay,
                       tw_frame_schedule *schedule) {
    size_t capacity = 0;
    for (size_t i = 0; i < count; i++) {
        double left = tw_max(ticks[i + 1].tick - ticks[i].tick, 1);
        for (size_t repeats = (size_t)ceil(left / longest_delay); repeats > 0; repeats--) {
            tw_frame_time *frames =
                tw_array_grow(schedule->frames, &capacity, schedule->count + 1, sizeof *frames);
            if (!frames) {
                return false;
            }
            double delay = round(left / (double)repeats);
            schedule->frames = frames;
            frames[schedule->count++] = (tw_frame_time){ticks[i].t, (uint32_t)delay};
            left -= delay;
        }
    }
    return true;
}

bool tw_frame_schedule_init(const tw_timeline *timeline, tw_format_timing timing,
                            tw_frame_schedule *out, tw_error *error) {
    *out = (tw_frame_schedule){0};
    plan made = plan_frames(timeline, timing);
    size_t count = made.count >= 1 ? (size_t)made.count : 1;
    if (timeline->cyclic) {
        count = (size_t)tw_clamp(round(made.end / made.step), 1, (double)count);
    }
    frame_tick *ticks = tw_array_create(count + 1, sizeof *ticks);
    if (!ticks) {
        return tw_fail_memory(error);
    }
    double end = find_times(&made, ticks, count);
    count = set_ticks(ticks, count, end, made.step, timing.ticks_per_second);
    bool added = add_frames(ticks, count, timing.longest_delay, out);
    free(ticks);
    return added || tw_fail_memory(error);
}

void tw_frame_schedule_free(tw_frame_schedule *schedule) {
    free(schedule->frames);
    *schedule = (tw_frame_schedule){0};
}
