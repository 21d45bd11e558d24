"""Hands a module's events to its caller, without keeping other threads from the bus."""

from __future__ import annotations

import struct
from math import inf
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


def _unpack(wire_type: WireType, payload: bytes) -> Any:
    try:
        event, end = wire_type.unpack(payload, 1)
        if end == len(payload):
            return event
    except struct.error:
        pass
    raise BadResponse("an event does not fit; is the firmware built from the same XML?")


class Follower:
    def __init__(
        self,
        module: Maker_Bus_Module,
        types: Mapping[int, WireType],
        timeout: float | None,
    ) -> None:
        link = module.bus._link(module._link)
        if not isinstance(link, CheckedLink):
            raise BusError("only the checked link has events")
        self.deadline = monotonic() + (inf if timeout is None else timeout)
        self._module = module
        self._link = link
        self._queue = link.events[module.address]
        self._types = {number + module.offset: kind for number, kind in types.items()}
        self._numbers = [number + module.offset for number in module._event_numbers]

    def __iter__(self) -> Iterator[Any]:
        while True:
            is_last = monotonic() >= self.deadline
            self.gather()
            yield from self.gathered()
            if is_last:
                return

    def gather(self) -> None:
        """Queues what has arrived. With nothing queued, it first waits a moment."""
        bus = self._module.bus
        bus._verify(self._module)
        if not self._queue.waiting(self._numbers):
            bus._port.wait(max(0.0, min(_POLL_SECONDS, self.deadline - monotonic())))
        with bus._lock:
            for _ in range(_MOST_READS):
                self._link.receive()
                if not bus._port.wait(0):
                    break

    def gathered(self) -> Iterator[Any]:
        """Never waits. An event stays queued until the caller takes it."""
        for _ in range(self._queue.waiting(self._numbers)):
            payload = self._queue.take(self._numbers)
            if payload:
                yield _unpack(self._types[payload[0]], payload)

    def lost(self) -> int:
        return self._queue.lost(self._numbers)

# configurator-stamp:1,E8BMDT,/AwveGa4Wo
