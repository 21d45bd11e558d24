// Sends itself one message in each trip through the loop, then stops the program and reports.
// PROFILE_MESSAGES in the environment says how many.
#include "profiler.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#include "fcfmain.h"
#include "fcfutils.h"

static int wanted = 1000000, received, ends[2];
static double started_at;

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec + now.tv_nsec / 1e9;
}

static void on_ready(struct pollfd *entry) {
  (void)entry;
  send_probe(received + 1);
}

void take_probe(int number) {
  received = number;
  if (received >= wanted) fcf_stop_main_loop();
}

void profiler_start(void) {
  const char *const given = getenv("PROFILE_MESSAGES");
  if (given && atoi(given) > 0) wanted = atoi(given);
  // An empty pipe can always be written to, so every cycle calls back.
  if (pipe(ends) != 0 || fcf_add_fd(ends[1], POLLOUT, on_ready) < 0) {
    perror("profiler");
    exit(1);
  }
  started_at = seconds();
}

void profiler_stop(void) {
  const double elapsed = seconds() - started_at;
  printf("%d messages in %.6f s, %.1f ns each\n", received, elapsed, received ? elapsed * 1e9 / received : 0);
  fcf_remove_fd(ends[1]);
  close(ends[0]);
  close(ends[1]);
}
