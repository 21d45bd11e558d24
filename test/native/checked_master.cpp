// The checked master against vectors, which are given as arguments, and then against a slave that misbehaves.
#include <Bench_Local.h>
#include <Bench_Remote.h>
#include <Bus_Checked_Master.h>

#include <memory>
#include <string>

#include "line.h"

static Bench bench(0);
static int runs = 0;

static UByte dispatch(Bus_Slave *request, UByte command, Logical execute_mode) {
  runs += execute_mode && command == 9;
  if (execute_mode && command == 8) Bench::fail(7);
  return command == 0 ? (UByte)BUS_UNKNOWN_COMMAND : bench.command_process(request, command, execute_mode);
}

static std::deque<uint8_t> bytes_of(const std::string &hex) {
  std::deque<uint8_t> bytes;
  for (size_t at = 0; at < hex.size(); at += 2) bytes.push_back((uint8_t)std::stoi(hex.substr(at, 2), nullptr, 16));
  return bytes;
}

static void follow_vectors(char **next) {
  Line line;
  line.host.before_read = [&] {
    if (line.device.arrived.empty()) return;
    CHECK(line.device.arrived == bytes_of(*next++));
    line.device.arrived.clear();
    line.host.arrived = bytes_of(*next++);
  };
  Bus_Checked_Master master(line.host);
  Bench_Remote remote(&master);
  test_clock() = 0x0101 - 97;
  const int sum = remote.add(1, 2);
  remote.period_set(0xC000);
  std::printf("%d %d\n", sum, remote.period_get());
}

static void survive_faults() {
  Line line;
  typedef Bus_Checked_Slave<24, 24> Slave;
  std::unique_ptr<Slave> slave(new Slave(line.device));
  line.host.before_read = [&] { slave->slave_mode(33, dispatch); };
  Bus_Checked_Master master(line.host);
  Bench_Remote remote(&master), shifted(&master, 33, 1);
  int sent = 0;
  line.device.damage = [&](uint8_t byte) { return ++sent % 41 == 0 ? -1 : byte; };
  for (Short n = 1; n <= 100; n++) CHECK(remote.add(n, n) == 2 * n && runs == n);
  remote.reset();
  CHECK(remote.bus_status() == BUS_FAILED && remote.bus_failure() == 7);
  CHECK(!remote.led_get() && remote.bus_status() == BUS_NO_SUCH_COMMAND);
  CHECK(shifted.speed_get() == 0 && shifted.bus_status() == BUS_WRONG_FIRMWARE);
  shifted.bus_fingerprint_check(false);
  CHECK(shifted.speed_get() == 0 && shifted.bus_status() == BUS_REFUSED);
  slave.reset(new Slave(line.device));
  CHECK(remote.add(1, 1) == 0 && remote.bus_status() == BUS_RESTARTED && runs == 100);
  CHECK(remote.add(1, 1) == 2 && remote.bus_status() == BUS_OK);
}

int main(int, char **arguments) {
  follow_vectors(arguments + 1);
  survive_faults();
}
