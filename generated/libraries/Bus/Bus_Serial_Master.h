// A master on the `serial` link: any Arduino Stream, to a board or a bridge.

#ifndef BUS_SERIAL_MASTER_H
#define BUS_SERIAL_MASTER_H

#include "Bus_Packet_Master.h"

struct Bus_Serial_Port {
  Stream &stream;

  int read() { return stream.read(); }

  void send(UShort frame) {
    if (frame >= BUS_ADDRESS_FRAME || bus_line_is_special((UByte)frame)) {
      stream.write((UByte)(BUS_LINE_ESCAPE + (frame >> 7)));
      frame &= 0x7F;
    }
    stream.write((UByte)frame);
  }
};

class Bus_Serial_Master : public Bus_Packet_Master<Bus_Serial_Port> {
  public:
    explicit constexpr Bus_Serial_Master(Stream &stream) : Bus_Packet_Master(Bus_Serial_Port{stream}) {}
};

#endif  // BUS_SERIAL_MASTER_H

// configurator-stamp:1,FGk3fi,tA5qKiOvUh
