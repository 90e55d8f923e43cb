/* The cores, memory and files that this process may use; in a container, less than the host's. */
#ifndef TW_HTTP_SETUP_SYSTEM_LIMITS_H
#define TW_HTTP_SETUP_SYSTEM_LIMITS_H

#include <stddef.h>

/* Whole cores, by the affinity mask and the cgroup's quota; at least 1. */
double tw_system_cores(void);

/* The bytes that requests can safely take, by the RAM, the cgroup and the address-space cap. */
double tw_system_memory(void);

/* The cap on address space in bytes, or INFINITY. */
double tw_system_address_space(void);

/* Raises the limit on open files toward `wanted`, and returns what it then is. */
size_t tw_system_allow_files(size_t wanted);

/* Reads up to two numbers from the start of a file. What is not there comes back NAN. */
void tw_system_read_pair(const char *path, double pair[2]);

#endif
