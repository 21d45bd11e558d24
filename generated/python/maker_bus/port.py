"""A serial port or socket on which no wait is unbounded."""

from __future__ import annotations

import os
import select
import socket
from time import monotonic, sleep

import serial  # type: ignore

from .errors import PortError


class Port:
    """Deadlines are times on the monotonic clock."""

    def __init__(self, name: str, baudrate: int, timeout: float) -> None:
        self.name = name
        try:
            self._serial = serial.serial_for_url(
                name, baudrate=baudrate, timeout=0, write_timeout=timeout
            )
        except (OSError, ValueError) as error:
            raise PortError(f"cannot open {name}: {error}") from error
        self.byte_seconds = 10 / baudrate
        self.opened_at = monotonic()
        self._socket: socket.socket | None = getattr(self._serial, "_socket", None)
        if self._socket:
            self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        # pyserial reconfigures a port whenever its timeout changes, which is slow.
        plain = self._socket is not None or type(self._serial) is serial.Serial
        direct = plain and os.name == "posix"
        self._descriptor: int | None = self._serial.fileno() if direct else None

    def close(self) -> None:
        self._descriptor = None
        if self._socket:
            # pyserial would sleep for 0.3 s here.
            self._serial.is_open = False
            self._socket.close()
        else:
            self._serial.close()

    def write(self, data: bytes) -> None:
        try:
            if self._descriptor is not None:
                # Quicker than pyserial's own, which is left with whatever must wait.
                try:
                    data = data[os.write(self._descriptor, data) :]
                except BlockingIOError:
                    pass
            if data:
                self._serial.write(data)
        except OSError as error:
            raise self._lost(error) from error

    def read(self, deadline: float = 0) -> bytes:
        """What has arrived, as soon as there is any; nothing at the deadline."""
        patience = deadline and max(0.0, deadline - monotonic())
        try:
            if self._descriptor is None:
                self._serial.timeout = patience
                first: bytes = self._serial.read(1)
                return first and first + self._serial.read(self._serial.in_waiting)
            if not select.select([self._descriptor], [], [], patience)[0]:
                return b""
            data = os.read(self._descriptor, 4096)
        except (OSError, ValueError) as error:
            raise self._lost(error) from error
        if not data:
            raise self._lost("the other end closed it")
        return data

    def wait(self, seconds: float) -> bool:
        """Whether there is something to read, within a time. Safe beside a reader."""
        descriptor = self._descriptor
        if descriptor is None:
            sleep(min(seconds, 0.005))
            return False
        try:
            return bool(select.select([descriptor], [], [], seconds)[0])
        except (OSError, ValueError) as error:
            raise self._lost(error) from error

    def _lost(self, cause: object) -> PortError:
        if not self._serial.is_open:
            return PortError(f"{self.name} is closed")
        return PortError(f"lost {self.name}: {cause}", may_have_run=True)

# configurator-stamp:1,u3h6nQ,Fypv1EbOBW
