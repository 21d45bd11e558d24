// The Servo library: its angle shows in the simulator's log.

#ifndef BUS_DESKTOP_SERVO_H
#define BUS_DESKTOP_SERVO_H

#include "Arduino.h"
#include "Bus_Desktop.h"

class Servo {
  public:
    uint8_t attach(int pin, int = 544, int = 2400) { return pin_ = pin, 0; }
    void detach() { pin_ = -1; }
    bool attached() const { return pin_ >= 0; }
    int read() const { return angle_; }
    void writeMicroseconds(int width) { write((int)map(constrain(width, 544, 2400), 544, 2400, 0, 180)); }

    void write(int angle) {
      if (angle >= 544) {
        return writeMicroseconds(angle);
      }
      angle_ = constrain(angle, 0, 180);
      if (attached()) {
        bus_desktop_output((uint8_t)pin_, 's', angle_);
      }
    }

  private:
    int pin_ = -1;
    int angle_ = 90;
};

#endif  // BUS_DESKTOP_SERVO_H
