// Stands in for the profiler module. Times messages beside direct calls, and trips through the loop beside bare poll,
// in turns, and prints the least time of each in nanoseconds.
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "fcfmain.h"
#include "fcfutils.h"
#include "profiler.h"

enum { ROUNDS = 200, CALLS = 1000000, TRIPS = 2000 };
enum { MESSAGE, DIRECT, LOOP, BARE, FIGURES };

static double least[FIGURES], started_at;
static int ends[2], trips, rounds;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * 1e9 + time.tv_nsec;
}

static void lap(int figure, int count) {
  const double each = (now() - started_at) / count;
  if (least[figure] == 0 || each < least[figure]) least[figure] = each;
  started_at = now();
}

static void on_ready(struct pollfd *entry) {
  if (++trips % TRIPS != 0) return;
  lap(LOOP, TRIPS);
  struct pollfd bare = {entry->fd, POLLOUT, 0};
  for (int count = 0; count < TRIPS; count++) poll(&bare, 1, -1);
  lap(BARE, TRIPS);
  for (int count = 0; count < CALLS; count++) send_probe(count);
  lap(MESSAGE, CALLS);
  for (int count = 0; count < CALLS; count++) take_probe(count);
  lap(DIRECT, CALLS);
  if (++rounds == ROUNDS) fcf_stop_main_loop();
}

void profiler_start(void) {
  if (pipe(ends) == 0) fcf_add_fd(ends[1], POLLOUT, on_ready);
  started_at = now();
}

void profiler_stop(void) { printf("%f %f %f %f", least[MESSAGE], least[DIRECT], least[LOOP], least[BARE]); }
