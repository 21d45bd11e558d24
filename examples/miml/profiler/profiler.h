#ifndef PROFILER_H
#define PROFILER_H

void profiler_start(void);
void profiler_stop(void);
void take_probe(int number);

#endif
