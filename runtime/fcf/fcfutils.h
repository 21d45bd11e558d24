// The main loop of a program that MIML wires together. Call these from the main thread only.

#ifndef FCFUTILS_H
#define FCFUTILS_H

#include <poll.h>

typedef void (*pollfd_callback)(struct pollfd *);

// Calls back with the descriptor's entry whenever it is ready. Returns the entry's index, or -1.
// An entry keeps its index and its address until it is removed.
int fcf_add_fd(int fd, short events, pollfd_callback callback);

// Calls back once at the end of a poll cycle, however many of that callback's descriptors are ready,
// with the whole array of entries.
int fcf_add_fd_ppc(int fd, short events, pollfd_callback callback);

// Stops watching at once, even within a cycle. It does not close the descriptor.
void fcf_remove_fd(int fd);

// NULL if there is no such entry.
struct pollfd *fcf_get_fd(int index);

// Ends the loop after the current cycle.
void fcf_stop_main_loop(void);

// Generated: each module's init in order, and each final in reverse.
void fcf_initialize(void);
void fcf_finalize(void);

#endif  // FCFUTILS_H
