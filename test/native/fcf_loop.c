// Callbacks that change the set of descriptors, and signals at the worst moments. MODE in the environment picks one.
#define _GNU_SOURCE
#include <assert.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "fcfutils.h"

static int ends[2], victim, first_index, cycles;

static int is_mode(const char *mode) { return strcmp(getenv("MODE"), mode) == 0; }
static int ready_fd(void) { return dup(ends[1]); }

// Linked in place of poll: the signal comes after the loop's last look at its flag.
int __real_poll(struct pollfd *, nfds_t, int);
int __wrap_poll(struct pollfd *entries, nfds_t count, int timeout) {
  if (is_mode("race")) raise(SIGINT);
  return __real_poll(entries, count, timeout);
}

static void *signal_own_thread(void *nothing) {
  usleep(100000);
  raise(SIGTERM);
  return nothing;
}

static void never(struct pollfd *entry) { printf("wrongly called for %d\n", entry->fd); }

static void late(struct pollfd *entry) {
  assert(cycles == 1);
  fcf_remove_fd(entry->fd);
  assert(close(entry->fd) == 0);
  fcf_stop_main_loop();
}

static void churn(struct pollfd *entry) {
  const int own = entry->fd;
  fcf_remove_fd(victim);
  close(victim);
  // The first of these has the victim's number, and must not get its events.
  for (int count = 0; count < 500; count++) assert(fcf_add_fd(ready_fd(), POLLOUT, late) >= 0);
  assert(entry == fcf_get_fd(first_index) && entry->fd == own);
  fcf_remove_fd(own);
  assert(entry->fd == own && !fcf_get_fd(first_index));
  puts("churned");
}

static void per_cycle(struct pollfd *entries) { printf("cycle %d: %d %d\n", ++cycles, entries[0].revents != 0, entries[1].revents != 0); }

void fcf_initialize(void) {
  pthread_t thread;
  if (is_mode("thread") && pthread_create(&thread, NULL, signal_own_thread, NULL) == 0) pthread_detach(thread);
  if (!is_mode("churn")) return;
  assert(pipe(ends) == 0 && fcf_add_fd(-1, POLLIN, never) == -1 && !fcf_get_fd(0) && !fcf_get_fd(-1));
  for (int count = 0; count < 2; count++) fcf_add_fd_ppc(ready_fd(), POLLOUT, per_cycle);
  first_index = fcf_add_fd(ready_fd(), POLLOUT, churn);
  fcf_add_fd(victim = ready_fd(), POLLOUT, never);
  fcf_add_fd_ppc(victim, POLLOUT, never);
}

void fcf_finalize(void) { puts("finalized"); }
