"""Numbers of which only some may be sent. Whatever a device sends gets through."""

from __future__ import annotations

from enum import IntEnum
from math import inf
from typing import Any

from .scalars import WireType, wrong_type


class Limited(WireType):
    def __init__(
        self, base: WireType, minimum: float | None, maximum: float | None
    ) -> None:
        self._base = base
        self.size = base.size
        # The device compares what it gets, so both sides are rounded as it will.
        self._minimum = -inf if minimum is None else self._as_sent(minimum, "")
        self._maximum = inf if maximum is None else self._as_sent(maximum, "")
        if minimum is None or maximum is None:
            self._wanted = f"at most {maximum}" if minimum is None else f"at least {minimum}"
        else:
            self._wanted = f"from {minimum} to {maximum}"

    def pack(self, value: Any, name: str) -> bytes:
        try:
            if self._minimum <= self._as_sent(value, name) <= self._maximum:
                return self._base.pack(value, name)
        except ValueError:
            pass  # Outside its type is outside its limits too.
        raise ValueError(f"{name} must be {self._wanted}, not {value}")

    def unpack(self, data: bytes, start: int) -> tuple[Any, int]:
        return self._base.unpack(data, start)

    def _as_sent(self, value: Any, name: str) -> Any:
        return self._base.unpack(self._base.pack(value, name), 0)[0]


class Enumerated(WireType):
    def __init__(self, kind: type[IntEnum], base: WireType) -> None:
        self._kind = kind
        self._base = base
        self._members = {int(member): member for member in kind}
        self.size = base.size

    def pack(self, value: Any, name: str) -> bytes:
        if type(value) is not int and not isinstance(value, self._kind):
            raise wrong_type(name, f"a {self._kind.__name__}", value)
        if int(value) not in self._members:
            raise ValueError(f"{name} must be a {self._kind.__name__}, not {int(value)}")
        return self._base.pack(value, name)

    def unpack(self, data: bytes, start: int) -> tuple[Any, int]:
        number, end = self._base.unpack(data, start)
        if number in self._members:
            return self._members[number], end
        # Still of the promised type, so that `.name` and `.value` work.
        unknown: Any = int.__new__(self._kind, number)
        unknown._name_, unknown._value_ = f"unknown_{number}", number
        return unknown, end

# configurator-stamp:1,p8i/7i,nOOAoIw9En
