/* The most that one request may ask for. Each has a flag, which a refusal names. */
#ifndef TW_API_REQUEST_LIMITS_H
#define TW_API_REQUEST_LIMITS_H

typedef enum tw_limit {
    TW_LIMIT_BODY,       /* --max-body, bytes */
    TW_LIMIT_FILE,       /* --max-file, bytes */
    TW_LIMIT_POINTS,     /* --max-points */
    TW_LIMIT_COORDINATE, /* --max-coordinate */
    TW_LIMIT_SAMPLES,    /* --max-samples */
    TW_LIMIT_SIDE,       /* --max-side */
    TW_LIMIT_FRAMES,     /* --max-frames */
    TW_LIMIT_PIXELS,     /* --max-pixels */
    TW_LIMIT_SECONDS,    /* --max-seconds */
    TW_LIMIT_COUNT,
} tw_limit;

typedef struct tw_limit_info {
    const char *flag;     /* "max-points" */
    const char *meaning;  /* "input points" */
    double default_value; /* the default */
    double max_value;     /* the most that the flag may be set to */
} tw_limit_info;

extern const tw_limit_info tw_limit_table[TW_LIMIT_COUNT];

typedef struct tw_limits {
    double max[TW_LIMIT_COUNT];
} tw_limits;

tw_limits tw_limits_default(void);

#endif
