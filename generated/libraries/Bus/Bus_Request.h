// Runs the commands in a request, whichever link brought it.

#ifndef BUS_REQUEST_H
#define BUS_REQUEST_H

#include "Bus_Message.h"

// What a dispatcher returns for a number that is no command of its own.
const UByte BUS_NO_COMMAND = 0xFF;

// The request being served: a dispatcher gets parameters from it and puts results.
class Bus_Slave : public Bus_Message {
  public:
    BUS_INLINE Bus_Slave(const UByte *request, UByte length, UByte *response, UByte capacity)
        : Bus_Message(request, length, response, capacity) {}
};

// A dispatcher reads one command's parameters, runs it if `execute_mode`, and
// returns the most bytes that its results can take.
typedef UByte (*Bus_Dispatcher)(Bus_Slave *bus_slave, UByte command, Logical execute_mode);

enum Bus_Outcome : UByte { BUS_SERVED, BUS_UNKNOWN_COMMAND, BUS_MALFORMED };

// Parses the whole request first, and runs it only if all of it is sound and its
// results fit. `length` is at least 1.
BUS_INLINE Bus_Outcome bus_request_serve(Bus_Dispatcher dispatcher, const UByte *request, UByte length,
                                         UByte *response, UByte capacity, UByte *written) {
  for (Logical execute_mode = false;; execute_mode = true) {
    Bus_Slave bus_slave(request, length, response, capacity);
    UByte room = capacity;
    do {
      const UByte size = dispatcher(&bus_slave, bus_slave.ubyte_get(), execute_mode);
      if (size > room) {
        return size == BUS_NO_COMMAND ? BUS_UNKNOWN_COMMAND : BUS_MALFORMED;
      }
      if (!bus_slave.sound()) {
        return BUS_MALFORMED;
      }
      room -= size;
    } while (bus_slave.unread() != 0);
    if (execute_mode) {
      *written = capacity - bus_slave.room();
      return BUS_SERVED;
    }
  }
}

#endif  // BUS_REQUEST_H

// configurator-stamp:1,cSI709,TgGaOQbV7f
