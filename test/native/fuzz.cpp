// Feeds garbage, and well-framed nonsense, to every parser. After each, a sound request must be answered.
#include <Bus_Checked_Master.h>
#include <Bus_Serial_Master.h>
#include <Every_Local.h>
#include <Every_Remote.h>

#include <memory>
#include <random>
#include <vector>

#include "line.h"

// Stands in for the AVR's registers, so that the 9-bit slave's own code runs here.
#define BUS_UART_H
#define ISR(vector) static void uart_interrupt()
#define cli()
#define sei()
struct Bus_Uart {
  static UShort frame;
  static std::deque<uint8_t> sent;
  static void begin() {}
  static Logical can_send() { return true; }
  static Logical has_address() { return frame >> 8; }
  static UByte receive() { return (UByte)frame; }
  static void send(UByte byte) { sent.push_back(byte); }
};
UShort Bus_Uart::frame;
std::deque<uint8_t> Bus_Uart::sent;
#include <Bus_Uart_Slave.h>

static Every every(0);
static std::mt19937 generator(20261221);
static unsigned below(unsigned limit) { return generator() % limit; }

static UByte dispatch(Bus_Slave *request, UByte command, Logical execute_mode) {
  // `divide` would rightly upset UBSan.
  return command == 42 ? (UByte)BUS_UNKNOWN_COMMAND : every.command_process(request, command, execute_mode);
}

static std::vector<UByte> garbage(unsigned longest) {
  static const UByte TELLING[] = {0, 0, 1, 0x10, 0x11, 0x80, 0xC1, 0xC2, 0xC3, 0xC4, 0xC5, 0xFE, 0xFF};
  std::vector<UByte> bytes(1 + below(longest));
  const unsigned style = below(4);
  for (UByte &byte : bytes) {
    byte = (UByte)(style == 0 ? below(256) : style == 1 ? below(44) : style == 2 ? 1 + below(255) : TELLING[below(sizeof TELLING)]);
  }
  return bytes;
}

struct Uart_Port {
  std::deque<uint8_t> *arrived;

  static void hear(UShort frame) {
    Bus_Uart::frame = frame;
    uart_interrupt();
  }

  void send(UShort frame) {
    hear(frame);
    Bus_Uart_Slave().slave_mode(128, dispatch);
    for (; !Bus_Uart::sent.empty(); Bus_Uart::sent.pop_front()) {
      arrived->push_back(Bus_Uart::sent.front());
      hear(Bus_Uart::sent.front());
    }
  }

  int read() {
    if (arrived->empty()) return -1;
    const int byte = arrived->front();
    arrived->pop_front();
    return byte;
  }
};

struct Uart_Master : Bus_Packet_Master<Uart_Port> {
  explicit Uart_Master(std::deque<uint8_t> *arrived) : Bus_Packet_Master(Uart_Port{arrived}) {}
};

// `connect` makes a new master, as a host that starts after the noise would be.
template <typename Connect>
static void fuzz(int rounds, unsigned longest, std::deque<uint8_t> &to_host, std::function<void(UByte)> to_device, Connect connect) {
  for (int round = 0; round < rounds; round++) {
    for (const UByte byte : garbage(600)) to_device(byte);
    const auto master = connect();
    master->timeout_set(400);
    Every_Remote remote(master.get());
    remote.a_integer_set(round);
    CHECK(remote.a_integer_get() == round && remote.bus_status() == BUS_OK);
    for (int count = 0; count < 8; count++) {
      const std::vector<UByte> request = garbage(below(2) ? 12 : longest);
      std::vector<UByte> response(1 + below(longest));
      UByte size = (UByte)response.size();
      master->exchange(128, request.data(), (UByte)request.size(), response.data(), &size);
      CHECK(size <= response.size());
    }
    for (const UByte byte : garbage(300)) to_host.push_back(byte);
    remote.a_integer_get();
    remote.a_integer_set(-round);
    CHECK(remote.a_integer_get() == -round && remote.bus_status() == BUS_OK);
  }
}

// Slaves are on the heap, where ASan sees their ends.
template <typename Slave, typename Master>
static void fuzz_stream(int rounds, unsigned longest) {
  Line line;
  const std::unique_ptr<Slave> slave(new Slave(line.device));
  line.host.before_read = [&] { slave->slave_mode(128, dispatch); };
  const auto to_device = [&](UByte byte) { line.device.arrived.push_back(byte); };
  fuzz(rounds, longest, line.host.arrived, to_device, [&] { return std::make_shared<Master>(line.host); });
}

int main(int, char **arguments) {
  const int rounds = std::atoi(arguments[1]);
  fuzz_stream<Bus_Serial_Slave, Bus_Serial_Master>(rounds, 15);
  fuzz_stream<Bus_Checked_Slave<24, 24>, Bus_Checked_Master>(rounds, 40);
  fuzz_stream<Bus_Checked_Slave<252, 252>, Bus_Checked_Master_For<252>>(rounds, 252);
  std::deque<uint8_t> arrived;
  const auto to_device = [&](UByte byte) { Uart_Port{&arrived}.send(below(16) == 0 ? 0x100 | byte : byte); };
  fuzz(rounds, 15, arrived, to_device, [&] { return std::make_shared<Uart_Master>(&arrived); });
  std::printf("%d rounds\n", 4 * rounds);
}
