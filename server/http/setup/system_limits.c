/* Both versions of cgroups are read, at their usual place under /sys/fs/cgroup. A group's limit is
 * the tightest on the way from it up to the root. Groups mounted elsewhere go unseen. */
#include "http/setup/system_limits.h"

#include <limits.h>
#include <math.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* The rest is for code, connections, the allocator's slack and estimates that fall short. */
#define RAM_FRACTION 0.75
/* Address space also goes to stacks, to heaps' reserves, and to buffers that grow by doubling. */
#define ADDRESS_SPACE_FRACTION 0.5

void tw_system_read_pair(const char *path, double pair[2]) {
    char line[128] = "";
    FILE *file = fopen(path, "re");
    if (file) {
        if (!fgets(line, sizeof line, file)) {
            line[0] = '\0';
        }
        fclose(file);
    }
    char *cursor = line;
    for (int i = 0; i < 2; i++) {
        char *start = cursor;
        double value = strtod(start, &cursor);
        pair[i] = cursor > start ? value : NAN;
    }
}

/* Gives a group's limit. NAN or a negative number means that it has none. */
typedef double limit_reader(const char *group);

static double group_value(const char *mount, const char *group, const char *name, int column) {
    char path[2 * PATH_MAX];
    snprintf(path, sizeof path, "/sys/fs/cgroup%s%s/%s", mount, group, name);
    double pair[2];
    tw_system_read_pair(path, pair);
    return pair[column];
}

static double cores_v2(const char *group) {
    return group_value("", group, "cpu.max", 0) / group_value("", group, "cpu.max", 1);
}

static double cores_v1(const char *group) {
    return group_value("/cpu", group, "cpu.cfs_quota_us", 0) /
           group_value("/cpu", group, "cpu.cfs_period_us", 0);
}

static double memory_v2(const char *group) {
    return group_value("", group, "memory.max", 0);
}

static double memory_v1(const char *group) {
    return group_value("/memory", group, "memory.limit_in_bytes", 0);
}

static double tightest_above(char *group, limit_reader *read_limit) {
    double tightest = INFINITY;
    for (char *end = group + strcspn(group, "\n"); end; end = strrchr(group, '/')) {
        *end = '\0';
        double limit = read_limit(group);
        if (limit > 0) {
            tightest = fmin(tightest, limit);
        }
    }
    return tightest;
}

/* `controller` is "" for version 2, whose line reads "0::/group". */
static double group_limit(const char *controller, limit_reader *read_limit) {
    FILE *file = fopen("/proc/self/cgroup", "re");
    if (!file) {
        return INFINITY;
    }
    double limit = INFINITY;
    char line[PATH_MAX];
    while (fgets(line, sizeof line, file)) {
        char *group = line;
        strsep(&group, ":");
        char *controllers = strsep(&group, ":");
        while (group && controllers) {
            if (strcmp(strsep(&controllers, ","), controller) == 0) {
                limit = tightest_above(group, read_limit);
            }
        }
    }
    fclose(file);
    return limit;
}

double tw_system_cores(void) {
    cpu_set_t allowed;
    double cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                       ? (double)CPU_COUNT(&allowed)
                       : (double)sysconf(_SC_NPROCESSORS_ONLN);
    /* Rounded down, since a group that overruns its quota is frozen, small requests and all. */
    double quota = floor(fmin(group_limit("", cores_v2), group_limit("cpu", cores_v1)));
    return fmax(1, fmin(cores, quota));
}

double tw_system_address_space(void) {
    struct rlimit cap;
    return getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY ? (double)cap.rlim_cur
                                                                            : INFINITY;
}

double tw_system_memory(void) {
    double ram = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    double group = fmin(group_limit("", memory_v2), group_limit("memory", memory_v1));
    return fmin(RAM_FRACTION * (ram > 0 ? fmin(ram, group) : group),
                ADDRESS_SPACE_FRACTION * tw_system_address_space());
}

size_t tw_system_allow_files(size_t wanted) {
    struct rlimit files;
    if (getrlimit(RLIMIT_NOFILE, &files) != 0 || files.rlim_cur >= wanted) {
        return wanted;
    }
    struct rlimit raised = {files.rlim_max < wanted ? files.rlim_max : wanted, files.rlim_max};
    return setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : files.rlim_cur;
}
