#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include "fcfutils.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/syscall.h>
#endif

#ifndef FCF_MAX_FDS
#define FCF_MAX_FDS 4096
#endif

struct watcher {
  pollfd_callback callback;  // NULL for an entry that is free, or removed
  int is_per_cycle;
};

// It never moves, so a callback's pointer stays good whatever it adds. The first slot is the alarm.
static struct pollfd slots[1 + FCF_MAX_FDS] = {{-1, POLLIN, 0}};
static struct pollfd *const entries = slots + 1;
static struct watcher watchers[FCF_MAX_FDS];
static int entry_count, has_removed, always_ready;
static volatile sig_atomic_t stopping;

static int add(int fd, short events, pollfd_callback callback, int is_per_cycle) {
  int index = 0;
  while (index < entry_count && (entries[index].fd >= 0 || watchers[index].callback)) index++;
  if (fd < 0 || !callback || index == FCF_MAX_FDS) return -1;
  if (index == entry_count) entry_count++;
  entries[index] = (struct pollfd){fd, events, 0};
  watchers[index] = (struct watcher){callback, is_per_cycle};
  return index;
}

int fcf_add_fd(int fd, short events, pollfd_callback callback) { return add(fd, events, callback, 0); }

int fcf_add_fd_ppc(int fd, short events, pollfd_callback callback) { return add(fd, events, callback, 1); }

// The entry keeps its `fd` until the cycle ends, so a callback can remove its descriptor and then close it.
void fcf_remove_fd(int fd) {
  for (int index = 0; index < entry_count; index++) {
    if (entries[index].fd != fd) continue;
    entries[index].revents = 0;
    watchers[index].callback = NULL;
    has_removed = 1;
  }
}

struct pollfd *fcf_get_fd(int index) {
  return index >= 0 && index < entry_count && watchers[index].callback ? &entries[index] : NULL;
}

void fcf_stop_main_loop(void) { stopping = 1; }

static void free_removed(void) {
  for (int index = 0; index < entry_count; index++) {
    if (!watchers[index].callback) entries[index].fd = -1;
  }
  while (entry_count > 0 && !watchers[entry_count - 1].callback) entry_count--;
  has_removed = 0;
}

// A signal just before poll would be missed if it only set a flag. So it also turns the alarm slot,
// which costs nothing until then, into a descriptor that is always ready.
static void on_signal(int number) {
  const int saved = errno;
  stopping = 1;
  *(volatile int *)&slots[0].fd = always_ready;
#ifdef __linux__
  // Delivered to a module's thread, it would not interrupt the main thread's poll.
  if (syscall(SYS_gettid) != getpid()) syscall(SYS_tgkill, getpid(), getpid(), number);
#endif
  (void)number;
  errno = saved;
}

static void call_per_cycle(void) {
  static pollfd_callback called[FCF_MAX_FDS];
  int call_count = 0;
  for (int index = 0; index < entry_count; index++) {
    const struct watcher watcher = watchers[index];
    if (!entries[index].revents || !watcher.is_per_cycle) continue;
    int earlier = 0;
    while (earlier < call_count && called[earlier] != watcher.callback) earlier++;
    if (earlier < call_count) continue;
    called[call_count++] = watcher.callback;
    watcher.callback(entries);
  }
}

static int run_loop(void) {
  while (!stopping) {
    if (has_removed) free_removed();
    if (poll(slots, (nfds_t)entry_count + 1, -1) < 0) {
      if (errno == EINTR || errno == EAGAIN) continue;
      perror("poll");
      return 1;
    }
    int has_per_cycle = 0;
    for (int index = 0; index < entry_count; index++) {
      if (!entries[index].revents) continue;
      if (watchers[index].is_per_cycle) has_per_cycle = 1;
      else watchers[index].callback(&entries[index]);
    }
    if (has_per_cycle) call_per_cycle();
  }
  return 0;
}

int main(void) {
  // The end of a pipe that nobody can write to is always ready.
  int ends[2];
  if (pipe(ends) != 0) {
    perror("pipe");
    return 1;
  }
  close(ends[1]);
  always_ready = ends[0];
  fcntl(always_ready, F_SETFD, FD_CLOEXEC);

  struct sigaction action;
  memset(&action, 0, sizeof action);
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);

  fcf_initialize();
  const int status = run_loop();
  fcf_finalize();
  return status;
}
