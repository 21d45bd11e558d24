#ifndef SENSOR_H
#define SENSOR_H

#include <stdint.h>

void sensor_start(void);
void sensor_stop(void);

#endif
