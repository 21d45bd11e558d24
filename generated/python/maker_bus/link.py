"""What a bus needs from a wire protocol."""

from __future__ import annotations

from abc import ABC, abstractmethod
from time import monotonic
from typing import Sequence

from .errors import BusTimeout
from .port import Port

# Opening the port resets an Uno, which is then deaf for up to 2 s.
BOOT_SECONDS = 3.0


class Link(ABC):
    """Not safe across threads: its bus holds a lock."""

    def __init__(self, port: Port, timeout: float) -> None:
        self._port = port
        self._timeout = timeout
        self._awake_by = port.opened_at + BOOT_SECONDS

    @abstractmethod
    def wait_for(self, addresses: Sequence[int]) -> None:
        """Returns as soon as one of these boards answers."""

    @abstractmethod
    def capacity(self, address: int) -> tuple[int, int]:
        """The most bytes in one request to a board, and in one response."""

    @abstractmethod
    def exchange(self, address: int, request: bytes) -> bytes:
        """The response to this very request, or a BusError."""

    @abstractmethod
    def distrust(self) -> None:
        """Told when a response made no sense, so more may be on its way."""

    @abstractmethod
    def reset(self) -> None:
        """Starts afresh with every board."""

    @abstractmethod
    def discover(self) -> list[int | str]:
        """The addresses that answer."""

    def _deadline(self) -> float:
        return max(monotonic() + self._timeout, self._awake_by)

    def _silence(self, addresses: Sequence[int], link: str) -> BusTimeout:
        listed = " or ".join(map(str, addresses))
        return BusTimeout(
            f"no answer from address {listed} on {self._port.name}; check the"
            f" address and baud rate, and that the board runs the {link} link"
        )

# configurator-stamp:1,8q64BP,/9/wL0wNV1
