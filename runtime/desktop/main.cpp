// Time, the main loop, and the process's ties to the simulator.

#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <time.h>
#include <unistd.h>

#include "Arduino.h"
#include "Bus_Desktop.h"

#ifdef __GLIBC__
#include <execinfo.h>
#endif

static uint64_t elapsed_microseconds() {
  timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  const uint64_t microseconds = now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
  static const uint64_t start = microseconds;
  return microseconds - start;
}

// `unsigned long` is wider here, so these must not wrap: differences would be wrong.
unsigned long millis() { return (unsigned long)(elapsed_microseconds() / 1000); }
unsigned long micros() { return (unsigned long)elapsed_microseconds(); }

void yield() {
  Serial.flush();
  bus_desktop_tick();
}

void delayMicroseconds(unsigned int microseconds) { usleep(microseconds); }

void delay(unsigned long milliseconds) {
  for (const uint64_t end = elapsed_microseconds() + milliseconds * 1000ULL; elapsed_microseconds() < end;) {
    yield();
    usleep(250);
  }
}

// On a thread of its own, so that even a sketch that hangs sees its inputs, and ends with the simulator.
static void *obey_simulator(void *) {
  FILE *const control = fdopen(BUS_DESKTOP_CONTROL, "r");
  int pin, value;
  char kind;
  while (control && fscanf(control, " %d %c %d", &pin, &kind, &value) == 3) {
    bus_desktop_input((uint8_t)pin, kind, value);
    dprintf(BUS_DESKTOP_CONTROL, "set\n");
  }
  _exit(0);
}

static void report_crash(int number) {
#ifdef __GLIBC__
  void *frames[32];
  backtrace_symbols_fd(frames, backtrace(frames, 32), BUS_DESKTOP_CONTROL);
#endif
  raise(number);
}

// Before the sketch's own constructors.
__attribute__((constructor(101))) static void start() {
  static char crash_stack[1 << 17];
  stack_t stack = {};
  stack.ss_sp = crash_stack;
  stack.ss_size = sizeof crash_stack;
  sigaltstack(&stack, nullptr);
  struct sigaction action = {};
  action.sa_handler = report_crash;
  action.sa_flags = SA_ONSTACK | SA_RESETHAND;
  const int crashes[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
  for (const int number : crashes) {
    sigaction(number, &action, nullptr);
  }
  setvbuf(stdout, nullptr, _IOLBF, 0);
  elapsed_microseconds();
  pthread_t thread;
  pthread_create(&thread, nullptr, obey_simulator, nullptr);
}

int main() {
  setup();
  dprintf(BUS_DESKTOP_CONTROL, "ready\n");
  for (;;) {
    loop();
    yield();
    // An idle board should not keep a core busy.
    pollfd serial = {BUS_DESKTOP_SERIAL, POLLIN, 0};
    poll(&serial, 1, Serial.available() != 0 ? 0 : 1);
  }
}
