"""Calls that are gathered, and then sent together."""

from __future__ import annotations

from typing import Any, Generic, TypeVar

from .command import Call
from .errors import BusError

T = TypeVar("T")


class Pending(Generic[T]):
    """What a call gives inside a batch. `value` has its result afterwards."""

    def __init__(self) -> None:
        self._outcome: tuple[T] | BusError | None = None

    @property
    def value(self) -> T:
        if self._outcome is None:
            raise RuntimeError("this call has no result until its batch has been sent")
        if isinstance(self._outcome, BusError):
            raise self._outcome
        return self._outcome[0]

    # Without these, a forgotten `.value` would be silently true, or unequal.
    def __bool__(self) -> bool:
        return bool(self.value)

    def __eq__(self, other: object) -> bool:
        return bool(self.value == other)

    def __repr__(self) -> str:
        known = isinstance(self._outcome, tuple)
        return f"Pending({self.value!r})" if known else "Pending(no result)"


class Batch:
    def __init__(self) -> None:
        self._calls: list[Call] = []
        self._pending: list[Pending[Any]] = []

    def later(self, call: T) -> Pending[T]:
        """Tells a type checker that `call`, made in this batch, gave a Pending."""
        if not isinstance(call, Pending):
            raise TypeError("later() takes a call to a module on this batch's bus")
        return call

    @property
    def results(self) -> list[Any]:
        """Every call's result, in order."""
        return [pending.value for pending in self._pending]

    def _add(self, call: Call) -> Pending[Any]:
        self._calls.append(call)
        self._pending.append(Pending())
        return self._pending[-1]

    def _settle(self, results: list[Any], error: BusError | None) -> None:
        for index, pending in enumerate(self._pending):
            pending._outcome = (results[index],) if index < len(results) else error

# configurator-stamp:1,8D3G+0,MDJVOcSp+N
