// The `serial` link: MakerBus packets on any Arduino Stream.

#ifndef BUS_SERIAL_SLAVE_H
#define BUS_SERIAL_SLAVE_H

#include <Arduino.h>

#include "Bus_Packet_Slave.h"

// One line of the answer to discovery: a marker, then an address in decimal.
template <typename Port>
BUS_INLINE void bus_line_identify(Port &port, UByte marker, UByte address) {
  port.write(marker);
  if (address >= 100) {
    port.write((UByte)('0' + address / 100));
  }
  if (address >= 10) {
    port.write((UByte)('0' + address / 10 % 10));
  }
  port.write((UByte)('0' + address % 10));
  port.write((UByte)'\n');
}

class Bus_Serial_Slave {
  public:
    explicit constexpr Bus_Serial_Slave(Stream &stream) : stream_(stream), escape_(0), slave_() {}

    // Serves what has arrived, and never waits for more.
    BUS_INLINE void slave_mode(UByte address, Bus_Dispatcher dispatcher) {
      for (int received; (received = stream_.read()) >= 0;) {
        UByte frame = (UByte)received;
        const UByte escape = escape_;
        escape_ = 0;
        if (bus_line_is_special(frame)) {
          special(frame, address);
          continue;
        }
        if (escape & 1) {
          frame |= 0x80;
        }
        if (escape & 2) {
          slave_.address_frame(*this, frame, address);
        } else {
          slave_.data_frame(*this, frame, dispatcher);
        }
      }
    }

    // One copy of the virtual call is smaller than one at each use.
    __attribute__((noinline)) void write(UByte byte) { stream_.write(byte); }

  private:
    BUS_INLINE void special(UByte byte, UByte address) {
      if (byte < BUS_LINE_DISCOVER) {
        escape_ = byte;
      } else if (byte == BUS_LINE_DISCOVER) {
        bus_line_identify(*this, '!', address);
      } else if (byte == BUS_LINE_RESET) {
        slave_.deselect();
        write(BUS_LINE_RESET_DONE);
      }
    }

    Stream &stream_;
    UByte escape_;
    Bus_Packet_Slave slave_;
};

#endif  // BUS_SERIAL_SLAVE_H

// configurator-stamp:1,bdHPj+,YC1lgI4ciS
