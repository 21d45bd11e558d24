// The slave's side of the packet protocol, apart from how frames travel.

#ifndef BUS_PACKET_SLAVE_H
#define BUS_PACKET_SLAVE_H

#include "Bus_Packet.h"
#include "Bus_Request.h"

// Starts deselected. `Port` needs `write(UByte)`.
class Bus_Packet_Slave {
  public:
    constexpr Bus_Packet_Slave() : selected_(false), missing_(0), header_(0), sum_(0), request_() {}

    BUS_INLINE void deselect() { selected_ = false; }

    template <typename Port>
    BUS_INLINE void address_frame(Port &port, UByte frame, UByte address) {
      missing_ = 0;
      selected_ = frame == address;
      if (selected_ && address < BUS_FIRST_SILENT) {
        port.write(BUS_PACKET_EMPTY);
      }
    }

    template <typename Port>
    BUS_INLINE void data_frame(Port &port, UByte frame, Bus_Dispatcher dispatcher) {
      if (!selected_) {
        return;
      }
      if (missing_ == 0) {
        header_ = frame;
        missing_ = frame >> 4;
        sum_ = 0;
        return;
      }
      // A request ends at the buffer's end, so one counter both places and counts bytes.
      request_[BUS_PACKET_SIZE - missing_] = frame;
      sum_ += frame;
      if (--missing_ == 0) {
        respond(port, dispatcher);
      }
    }

  private:
    template <typename Port>
    BUS_INLINE void respond(Port &port, Bus_Dispatcher dispatcher) {
      UByte response[BUS_PACKET_SIZE];
      UByte written = 0;
      UByte header = BUS_PACKET_BAD_CHECKSUM;
      if (bus_packet_checksum(sum_) == (header_ & 0xF)) {
        const UByte length = header_ >> 4;
        const UByte *request = request_ + BUS_PACKET_SIZE - length;
        header = bus_request_serve(dispatcher, request, length, response, BUS_PACKET_SIZE, &written) == BUS_SERVED
                     ? bus_packet_header(response, written)
                     : BUS_PACKET_REFUSED;
      }
      port.write(header);
      for (const UByte *next = response; written != 0; written--) {
        port.write(*next++);
      }
    }

    Logical selected_;
    UByte missing_;
    UByte header_;
    UByte sum_;
    UByte request_[BUS_PACKET_SIZE];
};

#endif  // BUS_PACKET_SLAVE_H

// configurator-stamp:1,Hz+7mI,xyJogm/vZ+
