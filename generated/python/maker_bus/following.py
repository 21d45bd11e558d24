"""Hands a module's events to its caller, without keeping other threads from the bus."""

from __future__ import annotations

import struct
from time import monotonic
from typing import TYPE_CHECKING, Any, Iterator, Mapping

from .checked_link import CheckedLink
from .errors import BadResponse, BusError
from .scalars import WireType

if TYPE_CHECKING:
    from .module import Maker_Bus_Module

# Another thread's call may take an event off the port while this one waits for it.
_POLL_SECONDS = 0.02
_MOST_READS = 256


def checked_link(module: Maker_Bus_Module) -> CheckedLink:
    link = module.bus._link(module._link)
    if not isinstance(link, CheckedLink):
        raise BusError("only the checked link has events")
    return link


def _unpack(wire_type: WireType, payload: bytes) -> Any:
    try:
        event, end = wire_type.unpack(payload, 1)
        if end == len(payload):
            return event
    except struct.error:
        pass
    raise BadResponse("an event does not fit; is the firmware built from the same XML?")


def follow(
    module: Maker_Bus_Module, types: Mapping[int, WireType], deadline: float
) -> Iterator[Any]:
    bus, numbers = module.bus, module._on_the_wire()
    with bus._lock:
        link = checked_link(module)
        queue = link.events[module.address]
    bus._verify(module)
    while True:
        with bus._lock:
            is_last = monotonic() >= deadline
            for _ in range(_MOST_READS):
                link.receive()
                if not bus._port.wait(0):
                    break
            waiting = queue.waiting(numbers)
        for _ in range(waiting):
            with bus._lock:
                payload = queue.take(numbers)
            if payload:
                yield _unpack(types[payload[0] - module.offset], payload)
        if is_last:
            return
        bus._port.wait(max(0.0, min(_POLL_SECONDS, deadline - monotonic())))

# configurator-stamp:1,Ze0hDK,S0SB0Uv3vl
