/* Faults for the daemon to cope with, linked between its HTTP layer and the real API. A request
 * asks for one in its first query parameter:
 *
 *   estimate=SECONDS                      the job's estimate is this, whatever it takes
 *   skip=SECONDS                          the daemon's clock jumps ahead
 *   stall                                 preparing the job goes on until it is stopped
 *   crash=abort|segfault|overflow|kill    preparing the job ends the process */
#include "api/api.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <time.h>

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
__typeof__(tw_job_prepare) __real_tw_job_prepare, __wrap_tw_job_prepare;
__typeof__(tw_job_cost) __real_tw_job_cost, __wrap_tw_job_cost;
__typeof__(clock_gettime) __real_clock_gettime, __wrap_clock_gettime;

static atomic_long skipped_seconds;

int __wrap_clock_gettime(clockid_t clock, struct timespec *time) {
    int result = __real_clock_gettime(clock, time);
    time->tv_sec += clock == CLOCK_MONOTONIC ? atomic_load(&skipped_seconds) : 0;
    return result;
}

/* Jobs in the order of their making; a test makes far fewer. 0 seconds leaves the estimate. */
#define MAX_JOBS 4096
static struct {
    const tw_job *_Atomic job;
    double seconds;
} estimates[MAX_JOBS];
static atomic_size_t job_count;

// NOLINTNEXTLINE(misc-no-recursion)
static int recurse(const volatile int *depth) {
    volatile int deeper = *depth + 1;
    return deeper > 0 ? recurse(&deeper) + deeper : 0;
}

static void crash(const char *how) {
    if (strcmp(how, "segfault") == 0) {
        *(volatile char *)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) = 1;
    } else if (strcmp(how, "overflow") == 0) {
        recurse(&(int){0});
    } else if (strcmp(how, "kill") == 0) {
        raise(SIGKILL);
    }
    abort();
}

tw_job *__wrap_tw_job_prepare(const tw_request *request, const tw_limits *limits,
                              const tw_cancel *cancel, tw_problem *problem) {
    tw_parameter fault =
        request->parameter_count > 0 ? request->parameters[0] : (tw_parameter){.name = ""};
    tw_request rest = *request;
    double seconds = 0;
    if (strcmp(fault.name, "crash") == 0) {
        crash(fault.value);
    } else if (strcmp(fault.name, "stall") == 0) {
        while (!cancel->requested(cancel->context)) {
        }
        *problem = (tw_problem){.status = 503, .stopped = true};
        return NULL;
    } else if (strcmp(fault.name, "skip") == 0) {
        atomic_fetch_add(&skipped_seconds, strtol(fault.value, NULL, 10));
        tw_problem_set(problem, 422, "Time has passed.");
        return NULL;
    } else if (strcmp(fault.name, "estimate") == 0) {
        seconds = strtod(fault.value, NULL);
        rest.parameters++;
        rest.parameter_count--;
    }
    tw_job *job = __real_tw_job_prepare(&rest, limits, cancel, problem);
    size_t index = atomic_fetch_add(&job_count, 1);
    if (index < MAX_JOBS) {
        estimates[index].seconds = seconds;
        estimates[index].job = job;
    }
    return job;
}

/* Searches from the newest, since a job may have the address of one that was freed. */
tw_cost __wrap_tw_job_cost(const tw_job *job) {
    tw_cost cost = __real_tw_job_cost(job);
    size_t count = atomic_load(&job_count);
    for (size_t i = count < MAX_JOBS ? count : MAX_JOBS; i-- > 0;) {
        if (estimates[i].job == job) {
            cost.seconds = estimates[i].seconds > 0 ? estimates[i].seconds : cost.seconds;
            break;
        }
    }
    return cost;
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
