"""The host's side of the link to a device that Configurator generated."""

from .bus import Maker_Bus_Base
from .errors import (
    BadResponse,
    BusError,
    BusTimeout,
    ChecksumError,
    PortError,
    Refused,
)
from .module import Maker_Bus_Module
from .project import Maker_Bus_Project

__all__ = [
    "BadResponse",
    "BusError",
    "BusTimeout",
    "ChecksumError",
    "Maker_Bus_Base",
    "Maker_Bus_Module",
    "Maker_Bus_Project",
    "PortError",
    "Refused",
]

# configurator-stamp:1,d7lDyW,AuZJeydQc5
