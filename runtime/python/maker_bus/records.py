"""Values that are made of other values."""

from __future__ import annotations

from typing import Any, Mapping

from .scalars import WireType, wrong_type


class Record(WireType):
    """A dataclass: its fields in order."""

    def __init__(self, kind: type, fields: Mapping[str, WireType]) -> None:
        self._kind = kind
        self._fields = fields
        self.size = sum(field.size for field in fields.values())

    def pack(self, value: Any, name: str) -> bytes:
        if not isinstance(value, self._kind):
            raise wrong_type(name, f"a {self._kind.__name__}", value)
        return b"".join(
            field.pack(getattr(value, key), f"{name}.{key}")
            for key, field in self._fields.items()
        )

    def unpack(self, data: bytes, start: int) -> tuple[Any, int]:
        values = []
        for field in self._fields.values():
            value, start = field.unpack(data, start)
            values.append(value)
        return self._kind(*values), start
