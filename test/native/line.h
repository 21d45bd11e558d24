// Two ends of a wire, for a master and a slave in one program.
#ifndef TEST_LINE_H
#define TEST_LINE_H

#include <Arduino.h>

#include <cstdio>
#include <cstdlib>
#include <deque>
#include <functional>

#define CHECK(condition) \
  ((condition) ? (void)0 : (std::fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), std::exit(1)))

struct End : Stream {
  std::deque<uint8_t> arrived;
  End *other = nullptr;
  std::function<void()> before_read = [] {};
  // Gives the byte to deliver, or -1 to lose it.
  std::function<int(uint8_t)> damage = [](uint8_t byte) { return byte; };

  int available() override {
    before_read();
    return (int)arrived.size();
  }

  int read() override {
    if (available() == 0) return -1;
    const int byte = arrived.front();
    arrived.pop_front();
    return byte;
  }

  size_t write(uint8_t byte) override {
    const int delivered = damage(byte);
    if (delivered >= 0) other->arrived.push_back((uint8_t)delivered);
    return 1;
  }
};

struct Line {
  End host, device;

  Line() {
    host.other = &device;
    device.other = &host;
  }
};

#endif
