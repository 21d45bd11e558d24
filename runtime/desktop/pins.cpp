// Pins and their interrupts. All state starts as zeros, because sketches use it before main.

#include <atomic>

#include "Arduino.h"
#include "Bus_Desktop.h"

namespace {

struct Pin {
  uint8_t mode;
  bool latch;  // The output level, or for an input, its pull-up
  char shown_kind;
  long shown_value;
  unsigned long tone_ends;
  std::atomic<bool> driven;
  std::atomic<int> input;  // 0 to 1023
};

struct Interrupt {
  std::atomic<void (*)()> handler;
  std::atomic<int> mode;
  std::atomic<int> pending;
};

Pin pins[256];
Interrupt external[2];
bool masked;

int voltage(const Pin &pin) { return pin.mode != OUTPUT && pin.driven ? pin.input.load() : pin.latch * 1023; }

}  // namespace

void bus_desktop_output(uint8_t number, char kind, long value) {
  Pin &pin = pins[number];
  if (pin.shown_kind != kind || pin.shown_value != value) {
    pin.shown_kind = kind;
    pin.shown_value = value;
    dprintf(BUS_DESKTOP_CONTROL, "pin %d %c %ld\n", number, kind, value);
  }
}

void bus_desktop_input(uint8_t number, char kind, int value) {
  const int before = digitalRead(number);
  pins[number].input = kind == 'd' ? value * 1023 : value;
  pins[number].driven = true;
  const int after = digitalRead(number);
  const int index = digitalPinToInterrupt(number);
  if (index >= 0 && before != after && external[index].handler &&
      (external[index].mode == CHANGE || (external[index].mode == RISING) == (after == HIGH))) {
    external[index].pending++;
  }
}

void bus_desktop_tick() {
  for (Interrupt &interrupt : external) {
    for (; !masked && interrupt.pending > 0; interrupt.pending--) {
      masked = true;
      if (void (*const handler)() = interrupt.handler) {
        handler();
      }
      masked = false;
    }
  }
  for (Pin &pin : pins) {
    if (pin.tone_ends != 0 && millis() >= pin.tone_ends) {
      noTone((uint8_t)(&pin - pins));
    }
  }
}

void pinMode(uint8_t pin, uint8_t mode) {
  pins[pin].mode = mode;
  if (mode != OUTPUT) {
    pins[pin].latch = mode == INPUT_PULLUP;
  }
}

void digitalWrite(uint8_t pin, uint8_t level) {
  pins[pin].latch = level != LOW;
  bus_desktop_output(pin, 'd', level != LOW);
}

int digitalRead(uint8_t pin) { return voltage(pins[pin]) >= 512; }

void analogWrite(uint8_t pin, int duty) {
  pins[pin].mode = OUTPUT;
  pins[pin].latch = (uint8_t)duty >= 128;
  bus_desktop_output(pin, 'p', (uint8_t)duty);
}

int analogRead(uint8_t pin) { return voltage(pins[pin < A0 ? pin + A0 : pin]); }

void tone(uint8_t pin, unsigned int frequency, unsigned long milliseconds) {
  pins[pin].tone_ends = milliseconds == 0 ? 0 : millis() + milliseconds;
  bus_desktop_output(pin, 't', frequency);
}

void noTone(uint8_t pin) { tone(pin, 0); }

unsigned long pulseIn(uint8_t pin, uint8_t level, unsigned long timeout) {
  const unsigned long start = micros();
  unsigned long edges[3];
  for (int edge = 0; edge < 3; edge++) {
    while ((digitalRead(pin) == level) != (edge == 1)) {
      if (micros() - start > timeout) {
        return 0;
      }
      delayMicroseconds(10);
    }
    edges[edge] = micros();
  }
  return edges[2] - edges[1];
}

void shiftOut(uint8_t data_pin, uint8_t clock_pin, uint8_t order, uint8_t value) {
  for (int index = 0; index < 8; index++) {
    digitalWrite(data_pin, bitRead(value, order == LSBFIRST ? index : 7 - index));
    digitalWrite(clock_pin, HIGH);
    digitalWrite(clock_pin, LOW);
  }
}

void attachInterrupt(uint8_t number, void (*handler)(), int mode) {
  if (number < 2) {
    external[number].mode = mode;
    external[number].handler = handler;
  }
}

void detachInterrupt(uint8_t number) { attachInterrupt(number, nullptr, CHANGE); }
void interrupts() { masked = false; }
void noInterrupts() { masked = true; }
