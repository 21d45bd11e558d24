// Prints what it is sent, and flushes once in a cycle, however many of its channels have news.
#include "logger.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "fcfutils.h"

enum { READINGS, AVERAGES, CHANNELS };

static int indexes[CHANNELS];

static void flush(struct pollfd *entries) {
  int ready = 0;
  for (int channel = 0; channel < CHANNELS; channel++) {
    eventfd_t news;
    if (entries[indexes[channel]].revents) ready += eventfd_read(entries[indexes[channel]].fd, &news) == 0;
  }
  printf("flushed %d channels\n", ready);
  fflush(stdout);
}

static void print(int channel, const char *label, int32_t millidegrees) {
  printf("%s %.3f\n", label, millidegrees / 1000.0);
  eventfd_write(fcf_get_fd(indexes[channel])->fd, 1);
}

void log_reading(int32_t millidegrees) { print(READINGS, "reading", millidegrees); }

void log_average(int32_t millidegrees) { print(AVERAGES, "average", millidegrees); }

void logger_start(void) {
  for (int channel = 0; channel < CHANNELS; channel++) {
    indexes[channel] = fcf_add_fd_ppc(eventfd(0, EFD_NONBLOCK), POLLIN, flush);
    if (indexes[channel] < 0) {
      perror("logger");
      exit(1);
    }
  }
  puts("logger started");
}

void logger_stop(void) {
  for (int channel = 0; channel < CHANNELS; channel++) {
    const int fd = fcf_get_fd(indexes[channel])->fd;
    fcf_remove_fd(fd);
    close(fd);
  }
  puts("logger stopped");
}
