#ifndef LOGGER_H
#define LOGGER_H

#include <stdint.h>

void logger_start(void);
void logger_stop(void);
void log_reading(int32_t millidegrees);
void log_average(int32_t millidegrees);

#endif
