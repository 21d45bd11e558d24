"""One port, shared by the modules that are reached through it."""

from __future__ import annotations

import os
import threading
from typing import TYPE_CHECKING, Any, Callable, Sequence, TypeVar, Union

from .batch import Batch, open_batches
from .checked_link import CheckedLink
from .command import Call, unpack_response
from .errors import BadResponse, DeviceRestarted
from .finding import find_port
from .fingerprint import verify
from .link import Link
from .packet_link import PacketLink
from .port import Port

if TYPE_CHECKING:
    from concurrent.futures import ThreadPoolExecutor

    from .module import Maker_Bus_Module

T = TypeVar("T")
AnyBus = TypeVar("AnyBus", bound="Maker_Bus_Base")
PortName = Union[str, "os.PathLike[str]"]

_LINKS: dict[str, type[Link]] = {
    "checked": CheckedLink,
    "makerbus": PacketLink,
    "serial": PacketLink,
}


class Maker_Bus_Base:
    """A port: a device path, `socket://HOST:PORT`, or None to find one.

    Each module speaks the link that it was generated for, unless `link` names
    another. Any thread may call.
    """

    # Of the latest module on this bus; before there is one, of the latest class.
    _usual_link = "serial"

    def __init__(
        self,
        port: PortName | None = None,
        *,
        timeout: float = 1.0,
        baudrate: int = 115200,
        link: str | None = None,
        check_fingerprint: bool = True,
    ) -> None:
        if not 0 < timeout < 1e6:
            raise ValueError(f"timeout must be a positive number of seconds, not {timeout}")
        if link is not None and link not in _LINKS:
            raise ValueError(f"link must be one of {', '.join(_LINKS)}, not {link!r}")
        self._timeout = timeout
        self._forced_link = link
        self._check_fingerprint = check_fingerprint
        self._verified: set[tuple[int, int, int]] = set()
        self._links: dict[type[Link], Link] = {}
        self._lock = threading.RLock()
        self._auto_flush = True
        self._queue: list[Call] = []
        self._thread: ThreadPoolExecutor | None = None
        name = find_port() if port is None else os.fspath(port)
        self._port = Port(name, baudrate, timeout)

    def __enter__(self: AnyBus) -> AnyBus:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Sends any commands that are still held back, and closes the port."""
        with self._lock:
            try:
                self.flush()
            finally:
                self._port.close()

    def auto_flush_set(self, auto_flush: bool) -> None:
        """While False, commands without results wait, and then share packets."""
        with self._lock:
            self._auto_flush = auto_flush
            if auto_flush:
                self.flush()

    def flush(self) -> None:
        """Sends the commands that are held back."""
        with self._lock:
            calls, self._queue = self._queue, []
            self._send(calls, [])

    def batch(self) -> Batch:
        """For `with` or `async with`: gathers calls, and sends them at the block's end.

        Each gives a Pending. If the block raises, none is sent.
        """
        return Batch(self)

    def bus_reset(self) -> None:
        """Resets the bus. A bridge may restart every board."""
        with self._lock:
            self.flush()
            self._verified.clear()
            self._link(self._usual_link).reset()

    def discovery_mode(self) -> list[int | str]:
        """The addresses that answer. An older bridge's identities come as text."""
        with self._lock:
            self.flush()
            return self._link(self._usual_link).discover()

    def _link(self, name: str) -> Link:
        kind = _LINKS[self._forced_link or name]
        if kind not in self._links:
            self._links.setdefault(kind, kind(self._port, self._timeout))
        return self._links[kind]

    def _wait_for(self, modules: Sequence[Maker_Bus_Module]) -> None:
        addresses = list(dict.fromkeys(module.address for module in modules))
        with self._lock:
            if modules:
                self._link(modules[0]._link).wait_for(addresses)

    def _verify(self, module: Maker_Bus_Module) -> None:
        """Checks a module's fingerprint, unless that is done or not wanted."""
        key = (module.address, module.offset, module._fingerprint)
        if key in self._verified or not (self._check_fingerprint and module._fingerprint):
            return
        with self._lock:
            verify(self._link(module._link), module)
            self._verified.add(key)

    def _open_batch(self) -> Batch | None:
        for batch in open_batches.get():
            if batch._bus is self:
                return batch
        return None

    async def _on_own_thread(self, work: Callable[[], T]) -> T:
        """One thread for each bus keeps the calls of coroutines in order."""
        from asyncio import get_running_loop
        from concurrent.futures import ThreadPoolExecutor

        self._thread = self._thread or ThreadPoolExecutor(1, "maker_bus")
        return await get_running_loop().run_in_executor(self._thread, work)

    def _call(self, call: Call) -> Any:
        batch = self._open_batch()
        if batch:
            return batch._add(call)
        with self._lock:
            if self._auto_flush:
                return self._exchange([call], call.request)[0]
            self._queue.append(call)
            if call.command.result_size == 0:
                return None
            calls, self._queue = self._queue, []
            results: list[Any] = []
            self._send(calls, results)
            return results[-1]

    def _send(self, calls: Sequence[Call], results: list[Any]) -> None:
        """Packs calls, in order, into as few requests as fit."""
        packet: list[Call] = []
        request = b""
        for call in calls:
            if packet and not self._fits([*packet, call], request + call.request):
                results += self._exchange(packet, request)
                packet, request = [], b""
            packet.append(call)
            request += call.request
        if packet:
            results += self._exchange(packet, request)

    def _fits(self, calls: Sequence[Call], request: bytes) -> bool:
        module = calls[0].module
        if module.address != calls[-1].module.address:
            return False
        most_out, most_back = self._link(module._link).capacity(module.address)
        back = sum(call.command.result_size for call in calls)
        return len(request) <= most_out and back <= most_back

    def _exchange(self, calls: Sequence[Call], request: bytes) -> list[Any]:
        module = calls[0].module
        link = self._link(module._link)
        try:
            for call in calls:
                self._verify(call.module)
            return unpack_response(calls, link.exchange(module.address, request))
        except BadResponse:
            link.distrust()
            raise
        except DeviceRestarted:
            # That may be because it got new firmware.
            self._verified.clear()
            raise

# configurator-stamp:1,vdW4B6,RZFRQRDISL
