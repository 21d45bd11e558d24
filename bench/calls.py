"""The generated client beside a bare pyserial exchange of the same bytes."""

from statistics import median
from time import perf_counter

import serial
from bus_modules import Bench

CALLS = 2000


def rate(call):
    start = perf_counter()
    for _ in range(CALLS):
        call()
    return CALLS / (perf_counter() - start)


def compare(port):
    request, response = bytes.fromhex("5c0900010002"), bytes.fromhex("4300000003")
    with Bench.connect(port) as bench, serial.serial_for_url(port, timeout=1) as line:
        line.write(b"\xc2\x21")
        assert line.read(1) == b"\0"

        def generated():
            assert bench.add(1, 2) == 3

        def bare():
            line.write(request)
            assert line.read(len(response)) == response

        rounds = [(rate(generated), rate(bare)) for _ in range(9)]
    print(*map(median, zip(*rounds)))
