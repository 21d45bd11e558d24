"""The generated client beside a bare pyserial exchange of the same bytes."""

from statistics import median
from time import perf_counter

import serial
from bus_modules import Bench

# Short turns, so that both see the machine in the same mood.
CALLS = 200


def rate(call):
    start = perf_counter()
    for _ in range(CALLS):
        call()
    return CALLS / (perf_counter() - start)


def bytes_of_a_call(bench):
    port = bench.bus._port
    write, read, sent, received = port.write, port.read, [], []
    port.write = lambda data: sent.append(data) or write(data)
    port.read = lambda *deadline: received.append(read(*deadline)) or received[-1]
    bench.add(1, 2)
    del port.write, port.read
    return b"".join(sent), b"".join(received)


def compare(port):
    with Bench.connect(port) as bench, serial.serial_for_url(port, timeout=1) as line:
        if bench._link != "checked":
            line.write(b"\xc2\x21")
            assert line.read(1) == b"\0"

        def generated():
            assert bench.add(1, 2) == 3

        # On the checked link this is a retry, which the board answers with its last reply.
        def bare():
            line.write(request)
            assert line.read(len(response)) == response

        rounds = []
        for _ in range(151):
            client_rate = rate(generated)
            request, response = bytes_of_a_call(bench)
            rounds.append((client_rate, rate(bare)))
    print(*map(median, zip(*rounds)))
