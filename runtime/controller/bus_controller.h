// What a generated controller gives its runtime. Every name starts with "bus", to keep out of the user's way.

#ifndef BUS_CONTROLLER_H
#define BUS_CONTROLLER_H

typedef struct {
  long long bus_whole;
  double bus_real;
} Bus_Value;

typedef enum {
  BUS_GET_LOGICAL,
  BUS_GET_INTEGER,
  BUS_GET_LONG,
  BUS_GET_DOUBLE,
  BUS_SET_INTEGER,
  BUS_ACTION,
  BUS_FINGERPRINT
} Bus_Kind;

typedef struct {
  unsigned char bus_number;
  Bus_Kind bus_kind;
  void (*bus_run)(Bus_Value *);
  long long bus_least, bus_most;
} Bus_Command;

// The fingerprint is the last command.
extern const Bus_Command bus_commands[];
extern const unsigned long bus_fingerprint;
extern const unsigned char bus_address;
void bus_init(void);

// A Bool getter gives either a number or the text "True" or "False".
int bus_text_is_true(const char *);
int bus_number_is_true(_Bool);
#define BUS_AUTO __extension__ __auto_type
#define BUS_IS_TRUE(value) \
  (__extension__ _Generic(value, char *: bus_text_is_true, const char *: bus_text_is_true, default: bus_number_is_true)(value))

#endif  // BUS_CONTROLLER_H
