// What every generated local class, and the code in its fences, can rely on.

#ifndef BUS_MODULE_H
#define BUS_MODULE_H

#include <Arduino.h>

#include "Bus_Request.h"

// These cores lack names for the digital pins; the others bring their own.
#if !defined(D0) && (defined(__AVR__) || defined(ARDUINO_ARCH_SAM) || \
                     defined(ARDUINO_ARCH_SAMD) || defined(BUS_DESKTOP) || !defined(ARDUINO))
const UByte D0 = 0, D1 = 1, D2 = 2, D3 = 3, D4 = 4, D5 = 5, D6 = 6;
const UByte D7 = 7, D8 = 8, D9 = 9, D10 = 10, D11 = 11, D12 = 12, D13 = 13;
#endif

// The address handed to a module that is on no pin.
const UByte BUS_NO_PIN = 0xFF;

// Has no data and no virtual methods, so it costs no RAM.
class Bus_Module {
  public:
    // Makes the command that is running fail with a code from 1 to 255, once its method returns.
    static void fail(UByte code) { bus_failure() = code; }
};

// Its name in code written for the first MakerBus generator.
typedef Bus_Module Maker_Bus_Module;

#endif  // BUS_MODULE_H

// configurator-stamp:1,t9R7HS,LDoM1GmOMg
