// Every type's extremes, from the remote class to the slave and back.
#include <Bus_Checked_Master.h>
#include <Bus_Serial_Master.h>
#include <Every_Local.h>
#include <Every_Remote.h>

#include <cmath>
#include <limits>

#include "line.h"

static Every every(0);
static int round_trips = 0;

static UByte dispatch(Bus_Slave *request, UByte command, Logical execute_mode) {
  return every.command_process(request, command, execute_mode);
}

template <typename T>
static void extremes(Every_Remote &remote, void (Every_Remote::*set)(T), T (Every_Remote::*get)(), T &stored) {
  typedef std::numeric_limits<T> Limits;
  std::deque<T> values = {Limits::lowest(), Limits::min(), Limits::max(), Limits::infinity(),
                          (T)-Limits::infinity(), Limits::quiet_NaN(), Limits::denorm_min()};
  for (int byte = 0xC0; byte <= 0xC7; byte++) values.push_back((T)byte);
  for (const T value : values) {
    (remote.*set)(value);
    CHECK(remote.bus_status() == BUS_OK && memcmp(&stored, &value, sizeof value) == 0);
    const T back = (remote.*get)();
    CHECK(remote.bus_status() == BUS_OK && memcmp(&back, &value, sizeof value) == 0);
    round_trips++;
  }
}

#define EXTREMES(name) extremes(remote, &Every_Remote::name##_set, &Every_Remote::name##_get, every.name##_)

static void exercise(Bus_Master *master) {
  Every_Remote remote(master);
  EXTREMES(a_logical), EXTREMES(a_character), EXTREMES(a_unicode), EXTREMES(a_byte), EXTREMES(a_ubyte);
  EXTREMES(a_short), EXTREMES(a_ushort), EXTREMES(a_integer), EXTREMES(a_uinteger);
  EXTREMES(a_long), EXTREMES(a_ulong), EXTREMES(a_float), EXTREMES(a_double);
  remote.a_ubyte_set(7);
  remote.bump();
  CHECK(remote.a_ubyte_get() == 8);
  CHECK(remote.halve(0.1) == 0.05);
  Byte rest;
  Logical exact;
  CHECK(remote.divide(-100001, 10, &rest, &exact) == -10000 && rest == -1 && !exact);

  Every_Remote absent(master, 129);
  CHECK(absent.a_ubyte_get() == 0 && absent.bus_status() == BUS_TIMEOUT);
  CHECK(remote.a_ubyte_get() == 8 && remote.bus_status() == BUS_OK);
}

// The conversions that AVR uses for its 4-byte double must agree with the hardware's.
static void check_double_conversions() {
  uint64_t bits = 1;
  for (int count = 0; count < 200000; count++) {
    bits = bits * 6364136223846793005ULL + 1442695040888963407ULL;
    const uint64_t near = (bits & 0x800FFFFFFFFFFFFFULL) >> (count % 2 * 28) << (count % 2 * 28);
    const uint64_t wide = near | (uint64_t)(860 + count % 290) << 52;
    double value, widened;
    memcpy(&value, &wide, 8);
    const float expected = (float)value;
    UInteger narrow = bus_double_narrow((UInteger)(wide >> 32), (UInteger)wide), high, low;
    CHECK(memcmp(&narrow, &expected, 4) == 0);
    bus_double_widen(narrow, &high, &low);
    const uint64_t back = (uint64_t)high << 32 | low;
    memcpy(&widened, &back, 8);
    CHECK(widened == (double)expected);
  }
}

int main() {
  Line line;
  Bus_Serial_Slave slave(line.device);
  Bus_Serial_Master master(line.host);
  line.host.before_read = [&] { slave.slave_mode(128, dispatch); };
  exercise(&master);
  Line checked_line;
  Bus_Checked_Slave<24, 24> checked_slave(checked_line.device);
  Bus_Checked_Master checked_master(checked_line.host);
  checked_line.host.before_read = [&] { checked_slave.slave_mode(128, dispatch); };
  exercise(&checked_master);
  check_double_conversions();
  std::printf("%d round trips\n", round_trips);
}
