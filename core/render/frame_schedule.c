/* Each frame is shown from its own time until the next one's. Those times are rounded, not the
 * delays, so errors do not add up. The frame at the very end has no time left, and is given half a
 * frame more; so a file plays for its duration to within one frame, and parts add up to the whole.
 * Frames too close together for the format are spread out, or dropped if there is no room. */
#include "render/frame_schedule.h"

#include "base/array.h"
#include "base/error.h"
#include "base/vec.h"

#include <stdlib.h>

/* Browsers stretch a delay of 10 ms or less to 100 ms. */
static const double shortest_safe_delay = 0.011;

/* The frame rate that stands in where a timeline has no length to divide. */
static const double usual_fps = 30;

/* In ticks. It keeps a product that should be whole from being rounded a tick off. */
static const double slack = 1e-6;

typedef struct plan {
    tw_timeline timeline;
    double count;      /* of the timeline's frames; 0 if its range holds none */
    double step;       /* seconds between frames, on average */
    double begin, end; /* the stretch of time that the file stands for */
} plan;

static plan make_plan(const tw_timeline *given, tw_format_timing timing) {
    plan made = {.timeline = *given, .end = tw_min(given->to, given->duration)};
    tw_timeline *timeline = &made.timeline;
    made.begin = tw_min(given->from, made.end);
    if (given->kind == TW_TIMELINE_AT) {
        made.count = tw_timeline_count(timeline);
        made.step =
            made.end > made.begin ? (made.end - made.begin) / tw_max(made.count, 1) : 1 / usual_fps;
        made.step = tw_max(made.step, 1 / timing.max_fps);
        return made;
    }
    double fps = given->kind == TW_TIMELINE_FPS ? given->fps
                 : given->duration > 0          ? (double)given->count / given->duration
                                                : usual_fps;
    if (fps > timing.max_fps || given->duration == 0) {
        timeline->kind = TW_TIMELINE_FPS;
        timeline->fps = fps = tw_min(fps, timing.max_fps);
    }
    made.step = 1 / fps;
    made.count = tw_timeline_count(timeline);
    return made;
}

double tw_frame_schedule_count(const tw_timeline *timeline, tw_format_timing timing) {
    plan made = make_plan(timeline, timing);
    double longest = timing.longest_delay / timing.ticks_per_second;
    /* The last frame of a range lasts its whole step, however short the range is. */
    double span = tw_max(made.end - made.begin, tw_min(made.count * made.step, timeline->duration));
    bool repeats = timeline->kind == TW_TIMELINE_AT || made.count == 0 || made.step > longest;
    return tw_max(made.count, 1) + (repeats ? floor(1.5 * span / longest) : 0);
}

typedef struct cue {
    double t, tick;
} cue;

/* Returns the scene's time at which the file ends, before any hold on its last frame. */
static double find_cues(const plan *made, cue *cues, size_t count) {
    bool ascending = true;
    for (size_t i = 0; i < count; i++) {
        cues[i].t = made->count > 0 ? tw_timeline_at(&made->timeline, i) : made->begin;
        cues[i].tick = cues[i].t;
        ascending = ascending && (i == 0 || cues[i].t >= cues[i - 1].t);
    }
    if (made->count > 0 && made->timeline.kind != TW_TIMELINE_AT) {
        return tw_min(cues[count - 1].t + made->step, made->timeline.duration);
    }
    /* Listed times that are out of order cannot be kept, so those frames share the time evenly. */
    for (size_t i = 0; i < count; i++) {
        cues[i].tick = ascending && i > 0
                           ? tw_clamp(cues[i].t, made->begin, made->end)
                           : tw_lerp(made->begin, made->end, (double)i / (double)count);
    }
    return made->end;
}

/* Keeps the last frame, and of the others those that can have their `least` ticks. */
static size_t thin(cue *cues, size_t count, double least, double end) {
    size_t kept = 0;
    for (size_t i = 0; i + 1 < count; i++) {
        if ((kept == 0 || cues[i].tick >= cues[kept - 1].tick + least) &&
            cues[i].tick + 2 * least <= end) {
            cues[kept++] = cues[i];
        }
    }
    cues[kept].t = cues[count - 1].t;
    cues[kept].tick = kept > 0 ? cues[count - 1].tick : cues[0].tick;
    return kept + 1;
}

/* Turns seconds into ticks, and adds one more cue for the end. Returns how many frames remain. */
static size_t set_ticks(cue *cues, size_t count, double end, double step, double rate) {
    double least = step >= shortest_safe_delay ? ceil(shortest_safe_delay * rate - slack) : 1;
    double end_tick = round(end * rate);
    if (cues[count - 1].tick >= end) {
        /* One step can be far longer than the whole animation, which has no use for such a hold. */
        double hold = tw_min(step, tw_max(end - cues[0].tick, 1 / usual_fps)) / 2;
        end_tick += tw_max(least, round(hold * rate));
    }
    for (size_t i = 0; i < count; i++) {
        cues[i].tick = round(cues[i].tick * rate);
    }
    double needed = cues[0].tick + (double)count * least;
    end_tick = tw_min(tw_max(end_tick, needed), floor((end + step) * rate + slack));
    end_tick = tw_max(end_tick, cues[0].tick + least);
    if (needed > end_tick) {
        count = thin(cues, count, least, end_tick);
    }
    cues[count].tick = end_tick;
    for (size_t i = 1; i < count; i++) {
        cues[i].tick = tw_max(cues[i].tick, cues[i - 1].tick + least);
    }
    for (size_t i = count - 1; i > 0; i--) {
        cues[i].tick = tw_min(cues[i].tick, cues[i + 1].tick - least);
    }
    return count;
}

static bool add_shots(const cue *cues, size_t count, uint32_t longest_delay,
                      tw_frame_schedule *schedule) {
    size_t capacity = 0;
    for (size_t i = 0; i < count; i++) {
        double left = tw_max(cues[i + 1].tick - cues[i].tick, 1);
        for (size_t repeats = (size_t)ceil(left / longest_delay); repeats > 0; repeats--) {
            tw_frame_time *frames =
                tw_array_grow(schedule->frames, &capacity, schedule->count + 1, sizeof *frames);
            if (!frames) {
                return false;
            }
            double delay = round(left / (double)repeats);
            schedule->frames = frames;
            frames[schedule->count++] = (tw_frame_time){cues[i].t, (uint32_t)delay};
            left -= delay;
        }
    }
    return true;
}

bool tw_frame_schedule_init(const tw_timeline *timeline, tw_format_timing timing,
                            tw_frame_schedule *out, tw_error *error) {
    *out = (tw_frame_schedule){0};
    plan made = make_plan(timeline, timing);
    size_t count = made.count >= 1 ? (size_t)made.count : 1;
    cue *cues = tw_array_create(count + 1, sizeof *cues);
    if (!cues) {
        return tw_fail_memory(error);
    }
    double end = find_cues(&made, cues, count);
    count = set_ticks(cues, count, end, made.step, timing.ticks_per_second);
    bool added = add_shots(cues, count, timing.longest_delay, out);
    free(cues);
    return added || tw_fail_memory(error);
}

void tw_frame_schedule_free(tw_frame_schedule *schedule) {
    free(schedule->frames);
    *schedule = (tw_frame_schedule){0};
}
