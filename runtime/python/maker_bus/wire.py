"""What generated modules describe their commands with."""

from .command import Command
from .records import Record
from .scalars import (
    BYTE,
    CHARACTER,
    DOUBLE,
    FLOAT,
    INTEGER,
    LOGICAL,
    LONG,
    SHORT,
    UBYTE,
    UINTEGER,
    ULONG,
    UNICODE,
    USHORT,
)

__all__ = [
    "BYTE",
    "CHARACTER",
    "DOUBLE",
    "FLOAT",
    "INTEGER",
    "LOGICAL",
    "LONG",
    "SHORT",
    "UBYTE",
    "UINTEGER",
    "ULONG",
    "UNICODE",
    "USHORT",
    "Command",
    "Record",
]
