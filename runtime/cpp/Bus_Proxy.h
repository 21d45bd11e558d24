// The base of generated remote classes, and one call through it.

#ifndef BUS_PROXY_H
#define BUS_PROXY_H

#include "Bus_Master.h"

class Bus_Proxy {
  public:
    // How this module's latest call ended.
    Bus_Status bus_status() const { return bus_status_; }

  protected:
    Bus_Proxy(Bus_Master *master, UByte address, UByte offset)
        : bus_master_(master), bus_address_(address), bus_offset_(offset), bus_status_(BUS_OK) {}

  private:
    template <UByte, UByte>
    friend class Bus_Call;

    // Returns the size of the response. After a failure it is empty, and reads as zeros.
    UByte bus_exchange(const UByte *request, UByte length, UByte *response, UByte least, UByte most) {
      UByte size = most;
      bus_status_ = bus_master_->exchange(bus_address_, request, length, response, &size);
      if (bus_status_ == BUS_OK && size < least) {
        bus_status_ = BUS_BAD_RESPONSE;
      }
      if (bus_status_ == BUS_OK) {
        return size;
      }
      memset(response, 0, most);
      return 0;
    }

    Bus_Master *bus_master_;
    UByte bus_address_;
    UByte bus_offset_;
    Bus_Status bus_status_;
};

// Lives on the stack, with buffers just large enough for its command.
template <UByte PARAMETER_BYTES, UByte RESULT_BYTES>
class Bus_Call : public Bus_Message {
  public:
    BUS_INLINE Bus_Call(Bus_Proxy *proxy, UByte command)
        : Bus_Message(response_, response_, request_), proxy_(proxy) {
      ubyte_put((UByte)(command + proxy->bus_offset_));
    }

    // Sends the parameters that were put, and makes the results ready to get.
    BUS_INLINE void exchange(UByte least = RESULT_BYTES) {
      input_end_ += proxy_->bus_exchange(request_, (UByte)(output_ - request_), response_, least, RESULT_BYTES);
    }

    BUS_INLINE void end() {
      if (proxy_->bus_status_ == BUS_OK && input_ != input_end_) {
        proxy_->bus_status_ = BUS_BAD_RESPONSE;
      }
    }

  private:
    Bus_Proxy *proxy_;
    UByte request_[1 + PARAMETER_BYTES];
    UByte response_[RESULT_BYTES + 1];
};

#endif  // BUS_PROXY_H
