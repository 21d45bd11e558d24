"""What generated modules describe their commands with."""

from .command import Command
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
]

# configurator-stamp:1,sKW+K1,u0H0h77WOI
