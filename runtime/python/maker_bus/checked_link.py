"""The `checked` link: a CRC on every frame, and retries that never run twice."""

from __future__ import annotations

import os
from collections import defaultdict
from dataclasses import dataclass
from itertools import cycle
from time import monotonic
from typing import Sequence

from . import frames
from .errors import (
    BadResponse,
    BusError,
    BusTimeout,
    DeviceFailure,
    DeviceRestarted,
    MalformedRequest,
    UnknownCommand,
)
from .events import EventQueue
from .link import Link
from .port import Port

_UNKNOWN_COMMAND, _MALFORMED, _FAILED, _NO_SESSION, _STALE = range(1, 6)
_FIRST_RETRY_SECONDS = 0.03
_KNOCK_SECONDS = 0.1
_DISCOVERY_SECONDS = 0.01


@dataclass
class _Session:
    sequence: int
    request_capacity: int
    response_capacity: int


def _refusal(address: int, payload: bytes, repeated: bool) -> BusError:
    reason, code = payload[:2].ljust(2, b"\0")
    doubt = "the command may have run" if repeated else "the command did not run"
    rebuild = "is the firmware built from the same XML?"
    if reason == _UNKNOWN_COMMAND:
        return UnknownCommand(f"address {address} has no such command; {rebuild}")
    if reason == _MALFORMED:
        return MalformedRequest(f"address {address} refused the parameters; {rebuild}")
    if reason == _FAILED:
        return DeviceFailure(f"the code at address {address} failed with {code}", code)
    if reason == _NO_SESSION:
        return DeviceRestarted(f"address {address} has restarted; {doubt}", repeated)
    if reason == _STALE:
        return BusError(f"another host is using address {address}; {doubt}", repeated)
    return BadResponse(f"address {address} sent the unknown error {reason}", True)


class CheckedLink(Link):
    def __init__(self, port: Port, timeout: float) -> None:
        super().__init__(port, timeout)
        self.events: dict[int, EventQueue] = defaultdict(EventQueue)
        self._reader = frames.FrameReader()
        self._sessions: dict[int, _Session] = {}
        self._last_sent: dict[int, bytes] = {}

    def capacity(self, address: int) -> tuple[int, int]:
        session = self._session(address)
        return session.request_capacity, session.response_capacity

    def distrust(self) -> None:
        """Every frame says which request it answers, so nothing can be mistaken."""

    def reset(self) -> None:
        self._sessions.clear()

    def wait_for(self, addresses: Sequence[int]) -> None:
        deadline = self._deadline() + _KNOCK_SECONDS * (len(addresses) - 1)
        random = os.urandom(2)
        for address in cycle(addresses):
            if monotonic() >= deadline:
                break
            # A board that has restarted takes this number for its last, so a retry of
            # ours that is still on its way will be stale.
            nonce = self._last_sent.get(address, random)
            header = bytes((address,)) + nonce
            self._port.write(frames.encode(bytes((frames.HELLO,)) + header))
            patience = min(_KNOCK_SECONDS, self._timeout / 4)
            welcome = self._await((frames.WELCOME,), header, monotonic() + patience)
            if welcome and len(welcome) >= frames.HEADER + 4:
                # Well past anything of an earlier host's that may still be on its way.
                sequence = int.from_bytes(welcome[4:6], "big") + 256 + random[1]
                self._sessions[address] = _Session(sequence, welcome[6], welcome[7])
                self._awake_by = 0
                return
        raise self._silence(addresses, "checked")

    def discover(self) -> list[int | str]:
        found: set[int] = set()
        starting = self._awake_by
        for address in cycle(range(256)):
            self._port.write(frames.encode(bytes((frames.HELLO, address, *os.urandom(2)))))
            last = address == 255
            deadline = monotonic() + (_KNOCK_SECONDS if last else _DISCOVERY_SECONDS)
            while monotonic() < deadline:
                found.update(f[1] for f in self.receive(deadline) if f[0] == frames.WELCOME)
            # A board that was still starting gets a second round.
            if last and (found or not starting):
                break
            if last:
                starting = 0
        return list(sorted(found))

    def exchange(self, address: int, request: bytes) -> bytes:
        session = self._session(address)
        if len(request) > session.request_capacity:
            raise MalformedRequest(
                f"address {address} takes {session.request_capacity} bytes, not"
                f" {len(request)}; is the firmware built from the same XML?"
            )
        deadline = monotonic() + self._timeout
        while True:
            reply, repeated = self._ask(address, session, request, deadline)
            payload = reply[frames.HEADER :]
            if reply[0] == frames.RESPONSE:
                return payload
            if payload[:1] in (bytes((_NO_SESSION,)), bytes((_STALE,))):
                del self._sessions[address]
            # Another host got ahead. What was sent only once has surely not run.
            if payload[:1] != bytes((_STALE,)) or repeated or monotonic() >= deadline:
                raise _refusal(address, payload, repeated)
            session = self._session(address)

    def receive(self, deadline: float = 0) -> list[bytes]:
        """Reads once. Queues the events, and gives the other frames."""
        others = []
        for frame in self._reader.feed(self._port.read(deadline)):
            if frame[0] != frames.EVENT:
                others.append(frame)
            elif len(frame) > frames.HEADER:
                self.events[frame[1]].add(frame[2] << 8 | frame[3], frame[frames.HEADER :])
        return others

    def _session(self, address: int) -> _Session:
        if address not in self._sessions:
            self.wait_for([address])
        return self._sessions[address]

    def _ask(
        self, address: int, session: _Session, request: bytes, deadline: float
    ) -> tuple[bytes, bool]:
        """The reply, and whether the request had to be sent more than once."""
        session.sequence = sequence = (session.sequence + 1) & 0xFFFF
        header = bytes((address, sequence >> 8, sequence & 0xFF))
        self._last_sent[address] = header[1:]
        encoded = frames.encode(bytes((frames.REQUEST,)) + header + request)
        on_the_wire = self._port.byte_seconds * (len(encoded) + session.response_capacity)
        patience = _FIRST_RETRY_SECONDS
        attempts = 0
        while not attempts or monotonic() < deadline:
            self._port.write(encoded)
            attempts += 1
            wait = on_the_wire + min(patience, self._timeout / 5)
            until = min(deadline, monotonic() + wait)
            reply = self._await((frames.RESPONSE, frames.ERROR), header, until)
            if reply:
                return reply, attempts > 1
            patience *= 2
        raise BusTimeout(
            f"no answer from address {address} to {attempts} tries in"
            f" {self._timeout} s; the command may have run, but not more than once",
            may_have_run=True,
        )

    def _await(self, kinds: Sequence[int], header: bytes, deadline: float) -> bytes:
        while True:
            for frame in self.receive(deadline):
                if frame[0] in kinds and frame[1 : frames.HEADER] == header:
                    return frame
            if monotonic() >= deadline:
                return b""
