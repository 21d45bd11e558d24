// The `checked` link for a slave, on any Arduino Stream.

#ifndef BUS_CHECKED_SLAVE_H
#define BUS_CHECKED_SLAVE_H

#include "Bus_Frame.h"
#include "Bus_Request.h"

// The parameters are the most bytes in a request's payload, and in a response's.
template <UByte REQUEST_BYTES, UByte RESPONSE_BYTES>
class Bus_Checked_Slave : public Bus_Frame_Line {
    static_assert(REQUEST_BYTES >= 4 && REQUEST_BYTES <= BUS_FRAME_LARGEST_PAYLOAD, "From 4 to 252 bytes");
    static_assert(RESPONSE_BYTES >= 5 && RESPONSE_BYTES <= BUS_FRAME_LARGEST_PAYLOAD, "From 5 to 252 bytes");

  public:
    explicit Bus_Checked_Slave(Stream &stream) : Bus_Frame_Line(stream), in_session_(false), reply_end_(nullptr) {}

    // Serves what has arrived, and never waits for more.
    BUS_INLINE void slave_mode(UByte address, Bus_Dispatcher dispatcher) {
      for (int received; (received = stream_.read()) >= 0;) {
        const UByte *const end = receiver_.take((UByte)received);
        if (end && receiver_.frame[1] == address) {
          answer(end, dispatcher);
        }
      }
    }

    // `frame` has room for a header before its payload, and for a CRC at `end`.
    void event_send(UByte address, UByte *frame, UByte *end) {
      static UShort count;
      frame[0] = BUS_FRAME_EVENT;
      frame[1] = address;
      bus_frame_ushort_set(frame + 2, count++);
      send(frame, end);
    }

  private:
    // Answers that run nothing are made in the request's own buffer, so the last reply is kept for a retry.
    BUS_INLINE void answer(const UByte *end, Bus_Dispatcher dispatcher) {
      UByte *const frame = receiver_.frame;
      UByte *const payload = frame + BUS_FRAME_HEADER;
      const UShort sequence = bus_frame_ushort(frame + 2);
      if (frame[0] == BUS_FRAME_HELLO) {
        if (!in_session_) {
          in_session_ = true;
          sequence_ = sequence;
        }
        frame[0] = BUS_FRAME_WELCOME;
        bus_frame_ushort_set(payload, sequence_);
        payload[2] = REQUEST_BYTES;
        payload[3] = RESPONSE_BYTES;
        send(frame, payload + 4);
      } else if (frame[0] == BUS_FRAME_REQUEST) {
        const UShort crc = bus_frame_ushort(end);
        if (in_session_ && (Short)(sequence - sequence_) > 0) {
          sequence_ = sequence;
          request_crc_ = crc;
          run(end, dispatcher);
        }
        if (reply_end_ && sequence == sequence_ && crc == request_crc_) {
          send(reply_, reply_end_);
        } else {
          send(frame, refuse(frame, in_session_ ? BUS_FRAME_STALE : BUS_FRAME_NO_SESSION, 0));
        }
      }
    }

    BUS_INLINE void run(const UByte *end, Bus_Dispatcher dispatcher) {
      const UByte *const request = receiver_.frame + BUS_FRAME_HEADER;
      UByte *results = reply_ + BUS_FRAME_HEADER;
      memcpy(reply_, receiver_.frame, BUS_FRAME_HEADER);
      reply_[0] = BUS_FRAME_RESPONSE;
      const UByte outcome =
          request == end ? (UByte)BUS_MALFORMED : bus_request_serve(dispatcher, request, end, &results, RESPONSE_BYTES);
      reply_end_ = outcome == BUS_SERVED ? results : refuse(reply_, outcome, outcome == BUS_CODE_FAILED ? bus_failure() : 0);
    }

    static BUS_INLINE UByte *refuse(UByte *frame, UByte reason, UByte code) {
      frame[0] = BUS_FRAME_ERROR;
      frame[BUS_FRAME_HEADER] = reason;
      frame[BUS_FRAME_HEADER + 1] = code;
      return frame + BUS_FRAME_HEADER + 2;
    }

    Logical in_session_;
    UShort sequence_ = 0;  // Of the last request that was run
    UShort request_crc_ = 0;
    UByte *reply_end_;
    Bus_Frame_Receiver<REQUEST_BYTES> receiver_;
    UByte reply_[BUS_FRAME_OVERHEAD + RESPONSE_BYTES];
};

#endif  // BUS_CHECKED_SLAVE_H

// configurator-stamp:1,cAdFcG,RANIkskSsc
