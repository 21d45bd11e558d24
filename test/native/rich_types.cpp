// Every addition through the remote class, and then random requests, which must never get a bad value stored.
#include <Bus_Checked_Master.h>
#include <Oven_Local.h>
#include <Oven_Remote.h>

#include <memory>
#include <random>

#include "line.h"

static Oven oven(0);

static UByte dispatch(Bus_Slave *request, UByte command, Logical execute_mode) {
  return oven.command_process(request, command, execute_mode);
}

int main() {
  Line line;
  const std::unique_ptr<Bus_Checked_Slave<252, 251>> slave(new Bus_Checked_Slave<252, 251>(line.device));
  line.host.before_read = [&] { slave->slave_mode(128, dispatch); };
  Bus_Checked_Master_For<252> master(line.host);
  master.timeout_set(1000);
  Oven_Remote remote(&master);

  remote.recipe_set({"scones", {{{-20, Oven::Fan::reverse}, {300, Oven::Fan::HIGH_}}}});
  const Oven_Remote::Recipe recipe = remote.recipe_get();
  CHECK(recipe.title == "scones" && recipe.stages[1].heat == 300 && recipe.stages[0].fan == Oven::Fan::reverse);
  const Bus_Bytes<250> reversed = remote.reverse({"abc", 3});
  CHECK(reversed.length == 3 && memcmp(reversed.data, "cba", 3) == 0);
  remote.power_set(101);
  CHECK(remote.bus_status() == BUS_REFUSED && remote.power_get() == 5);
  Bus_Text<4> cut;
  UByte runs;
  CHECK((int)remote.misbehave(&cut, &runs) == 7 && cut == "abc" && runs == 1);

  std::mt19937 random(7);
  int accepted = 0;
  for (int round = 0; round < 60000; round++) {
    UByte request[252], response[252], size = sizeof response;
    const UByte length = (UByte)(1 + random() % (round % 50 ? 14 : 252));
    for (UByte at = 0; at < length; at++) request[at] = (UByte)(random() % (at == 0 ? 23 : random() % 2 ? 3 : 256));
    accepted += master.exchange(128, request, length, response, &size) == BUS_OK;
    CHECK(oven.power_ <= 100 && oven.key_.length <= 4 && strlen(oven.label_) <= 12 && oven.code_ >= 1 && oven.debt_ <= 0);
    for (const Float gain : oven.gains_) CHECK(gain >= 0 && gain <= 0.1f);
    for (const Oven::Stage &stage : oven.recipe_.stages) CHECK(stage.heat >= -20 && stage.heat <= 300);
    CHECK(oven.fan_ == Oven::Fan::reverse || oven.fan_ == Oven::Fan::off || oven.fan_ == Oven::Fan::HIGH_);
  }
  CHECK(accepted > 1000);
  std::puts("sound");
}
