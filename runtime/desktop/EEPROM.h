// The EEPROM library: 1 KB, erased at each start.

#ifndef BUS_DESKTOP_EEPROM_H
#define BUS_DESKTOP_EEPROM_H

#include "Arduino.h"

struct EEPROMClass {
  static constexpr uint16_t length() { return 1024; }

  uint8_t &operator[](int address) {
    static uint8_t cells[length()];
    static uint8_t *const erased = static_cast<uint8_t *>(memset(cells, 0xFF, sizeof cells));
    return erased[(unsigned)address % length()];
  }

  uint8_t read(int address) { return (*this)[address]; }
  void write(int address, uint8_t value) { (*this)[address] = value; }
  void update(int address, uint8_t value) { write(address, value); }

  template <typename T>
  T &get(int address, T &value) {
    for (size_t index = 0; index < sizeof value; index++) {
      reinterpret_cast<uint8_t *>(&value)[index] = read(address++);
    }
    return value;
  }

  template <typename T>
  const T &put(int address, const T &value) {
    for (size_t index = 0; index < sizeof value; index++) {
      write(address++, reinterpret_cast<const uint8_t *>(&value)[index]);
    }
    return value;
  }
};

static EEPROMClass EEPROM __attribute__((unused));

#endif  // BUS_DESKTOP_EEPROM_H
