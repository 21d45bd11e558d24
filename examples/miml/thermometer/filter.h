#ifndef FILTER_H
#define FILTER_H

#include <stdint.h>

void filter_start(void);
void filter_stop(void);
void take_reading(int32_t millidegrees);

#endif
