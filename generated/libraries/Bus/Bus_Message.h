// Reads values from one buffer and writes values to another, big-endian.

#ifndef BUS_MESSAGE_H
#define BUS_MESSAGE_H

#include <string.h>

#include "Bus_Double.h"
#include "Bus_Types.h"

// No step leaves its buffer. One that would makes the message unsound instead,
// and reads as zero.
class Bus_Message {
  public:
    BUS_INLINE Bus_Message(const UByte *input, UByte length, UByte *output, UByte capacity)
        : input_(input), output_(output), unread_(length), room_(capacity), sound_(true) {}

    BUS_INLINE UByte ubyte_get() { return take(1) ? *input_++ : 0; }
    BUS_INLINE UShort ushort_get() { return take(2) ? next_ushort() : 0; }
    BUS_INLINE UInteger uinteger_get() { return take(4) ? next_uinteger() : 0; }
    BUS_INLINE Logical logical_get() { return ubyte_get() != 0; }
    BUS_INLINE Character character_get() { return (Character)ubyte_get(); }
    BUS_INLINE Unicode unicode_get() { return ushort_get(); }
    BUS_INLINE Byte byte_get() { return (Byte)ubyte_get(); }
    BUS_INLINE Short short_get() { return (Short)ushort_get(); }
    BUS_INLINE Integer integer_get() { return (Integer)uinteger_get(); }
    Long long_get() { return (Long)ulong_get(); }
    Float float_get() { return same_bits<Float>(uinteger_get()); }

    ULong ulong_get() {
      const ULong high = uinteger_get();
      return high << 32 | uinteger_get();
    }

    BUS_INLINE void ubyte_put(UByte value) {
      if (give(1)) {
        *output_++ = value;
      }
    }

    BUS_INLINE void ushort_put(UShort value) {
      if (give(2)) {
        *output_++ = (UByte)(value >> 8);
        *output_++ = (UByte)value;
      }
    }

    BUS_INLINE void uinteger_put(UInteger value) {
      if (give(4)) {
        *output_++ = (UByte)(value >> 24);
        *output_++ = (UByte)(value >> 16);
        *output_++ = (UByte)(value >> 8);
        *output_++ = (UByte)value;
      }
    }

    void ulong_put(ULong value) {
      uinteger_put((UInteger)(value >> 32));
      uinteger_put((UInteger)value);
    }

    BUS_INLINE void logical_put(Logical value) { ubyte_put(value); }
    BUS_INLINE void character_put(Character value) { ubyte_put((UByte)value); }
    BUS_INLINE void unicode_put(Unicode value) { ushort_put(value); }
    BUS_INLINE void byte_put(Byte value) { ubyte_put((UByte)value); }
    BUS_INLINE void short_put(Short value) { ushort_put((UShort)value); }
    BUS_INLINE void integer_put(Integer value) { uinteger_put((UInteger)value); }
    void long_put(Long value) { ulong_put((ULong)value); }
    void float_put(Float value) { uinteger_put(same_bits<UInteger>(value)); }

#if __SIZEOF_DOUBLE__ == 4
    Double double_get() {
      const UInteger high = uinteger_get();
      return same_bits<Double>(bus_double_narrow(high, uinteger_get()));
    }

    void double_put(Double value) {
      UInteger high, low;
      bus_double_widen(same_bits<UInteger>(value), &high, &low);
      uinteger_put(high);
      uinteger_put(low);
    }
#else
    Double double_get() { return same_bits<Double>(ulong_get()); }
    void double_put(Double value) { ulong_put(same_bits<ULong>(value)); }
#endif

    BUS_INLINE UByte unread() const { return unread_; }
    BUS_INLINE UByte room() const { return room_; }
    BUS_INLINE Logical sound() const { return sound_; }

  protected:
    BUS_INLINE void read_from(const UByte *input, UByte length) {
      input_ = input;
      unread_ = length;
    }

    BUS_INLINE void write_to(UByte *output, UByte capacity) {
      output_ = output;
      room_ = capacity;
    }

  private:
    BUS_INLINE Logical take(UByte size) { return spend(&unread_, size); }
    BUS_INLINE Logical give(UByte size) { return spend(&room_, size); }

    BUS_INLINE Logical spend(UByte *left, UByte size) {
      if (*left < size) {
        return sound_ = false;
      }
      *left -= size;
      return true;
    }

    BUS_INLINE UShort next_ushort() {
      const UShort high = *input_++;
      return (UShort)(high << 8 | *input_++);
    }

    BUS_INLINE UInteger next_uinteger() {
#if defined(__AVR__)
      // avr-gcc makes four loads of this, and some forty instructions of the shifts.
      union {
        UInteger value;
        UByte bytes[4];
      } little;
      little.bytes[3] = *input_++;
      little.bytes[2] = *input_++;
      little.bytes[1] = *input_++;
      little.bytes[0] = *input_++;
      return little.value;
#else
      const UInteger high = next_ushort();
      return high << 16 | next_ushort();
#endif
    }

    template <typename To, typename From>
    static BUS_INLINE To same_bits(From from) {
      static_assert(sizeof(To) == sizeof(From), "Floating-point types must be IEEE 754");
      To to;
      memcpy(&to, &from, sizeof to);
      return to;
    }

    const UByte *input_;
    UByte *output_;
    UByte unread_;
    UByte room_;
    Logical sound_;
};

#endif  // BUS_MESSAGE_H

// configurator-stamp:1,s+ifqp,kBL/bKYVfP
