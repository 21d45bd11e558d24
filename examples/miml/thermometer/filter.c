// Smooths readings: each one moves the average a quarter of the way.
#include "filter.h"

#include <stdio.h>

#include "fcfmain.h"

static int32_t average;
static int has_average;

void filter_start(void) { puts("filter started"); }

void filter_stop(void) { puts("filter stopped"); }

void take_reading(int32_t millidegrees) {
  average = has_average ? average + (millidegrees - average) / 4 : millidegrees;
  has_average = 1;
  send_average(average);
}
