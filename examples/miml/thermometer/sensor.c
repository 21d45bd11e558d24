// A made-up thermometer, read ten times a second.
#include "sensor.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "fcfmain.h"
#include "fcfutils.h"

static int timer;

static void on_tick(struct pollfd *entry) {
  static int32_t count;
  uint64_t expirations;
  if (read(entry->fd, &expirations, sizeof expirations) > 0) send_reading(20000 + count++ % 5 * 400);
}

void sensor_start(void) {
  const struct itimerspec every = {{0, 100000000}, {0, 100000000}};
  timer = timerfd_create(CLOCK_MONOTONIC, TFD_NONBLOCK);
  if (timerfd_settime(timer, 0, &every, NULL) != 0 || fcf_add_fd(timer, POLLIN, on_tick) < 0) {
    perror("sensor");
    exit(1);
  }
  puts("sensor started");
}

void sensor_stop(void) {
  fcf_remove_fd(timer);
  close(timer);
  puts("sensor stopped");
}
