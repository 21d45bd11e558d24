"""The host's side of the link to a device that Configurator generated."""

from .batch import Batch, Pending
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
from .project import Buses, Maker_Bus_Project

__all__ = [
    "BadResponse",
    "Batch",
    "BusError",
    "BusTimeout",
    "Buses",
    "ChecksumError",
    "Maker_Bus_Base",
    "Maker_Bus_Module",
    "Maker_Bus_Project",
    "Pending",
    "PortError",
    "Refused",
]

# configurator-stamp:1,eAwjoJ,jf6bM5Obii
