// Serial, on a socket to the simulator.

#include <sys/socket.h>
#include <unistd.h>

#include "Arduino.h"
#include "Bus_Desktop.h"

HardwareSerial Serial;

static uint8_t input[1024], output[1024];
static int input_start, input_end, output_end;

int HardwareSerial::available() {
  if (input_start == input_end) {
    flush();
    input_start = 0;
    input_end = max((int)recv(BUS_DESKTOP_SERIAL, input, sizeof input, MSG_DONTWAIT), 0);
  }
  return input_end - input_start;
}

int HardwareSerial::peek() { return available() != 0 ? input[input_start] : -1; }
int HardwareSerial::read() { return available() != 0 ? input[input_start++] : -1; }

size_t HardwareSerial::write(uint8_t byte) {
  if (output_end == sizeof output) {
    flush();
  }
  output[output_end++] = byte;
  return 1;
}

void HardwareSerial::flush() {
  if (output_end != 0 && ::write(BUS_DESKTOP_SERIAL, output, output_end) < 0) {
    _exit(0);
  }
  output_end = 0;
}
