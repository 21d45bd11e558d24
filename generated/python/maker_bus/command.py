"""One command's layout on the wire."""

from __future__ import annotations

import struct
from typing import TYPE_CHECKING, Any, Generic, Mapping, NamedTuple, Sequence, TypeVar

from .errors import BadResponse
from .scalars import WireType

if TYPE_CHECKING:
    from .module import Maker_Bus_Module

T = TypeVar("T")


class Command(Generic[T]):
    """`T` is what a call returns: None, one result, or a tuple of several."""

    def __init__(
        self,
        number: int,
        parameters: Mapping[str, WireType],
        results: Sequence[WireType],
    ) -> None:
        self.number = number
        self.result_size = sum(result.size for result in results)
        self._parameters = list(parameters.items())
        self._results = results

    def pack(self, offset: int, arguments: Sequence[object]) -> bytes:
        request = bytes((self.number + offset,))
        for (name, wire_type), argument in zip(self._parameters, arguments):
            request += wire_type.pack(argument, name)
        return request

    def unpack(self, response: bytes, start: int) -> tuple[T, int]:
        values = []
        for wire_type in self._results:
            value, start = wire_type.unpack(response, start)
            values.append(value)
        result: Any = values[0] if len(values) == 1 else tuple(values) or None
        return result, start


class Call(NamedTuple):
    module: Maker_Bus_Module
    command: Command[Any]
    request: bytes


def unpack_response(commands: Sequence[Command[Any]], response: bytes) -> list[Any]:
    """The results of each command in a request, if they fill the response exactly."""
    results = []
    end = 0
    try:
        for command in commands:
            result, end = command.unpack(response, end)
            results.append(result)
    except struct.error:
        end = -1
    if end != len(response):
        raise BadResponse(
            f"a response of {len(response)} bytes does not fit the command;"
            " is the firmware built from the same XML?",
            may_have_run=True,
        )
    return results

# configurator-stamp:1,c1Rrg0,ntK1ErE267
