"""The base of generated projects."""

from __future__ import annotations

import os
from typing import TypeVar

from .bus import Maker_Bus_Base
from .module import Maker_Bus_Module

AnyProject = TypeVar("AnyProject", bound="Maker_Bus_Project")


class Maker_Bus_Project:
    """Has one attribute for each use of a module."""

    def __init__(self, bus: Maker_Bus_Base) -> None:
        self.bus = bus

    @classmethod
    def connect(
        cls: type[AnyProject],
        port: str | os.PathLike[str] | None = None,
        *,
        timeout: float = 1.0,
        baudrate: int = 115200,
        link: str | None = None,
    ) -> AnyProject:
        """Opens a port, or finds one, and waits until a board answers."""
        bus = Maker_Bus_Base(port, timeout=timeout, baudrate=baudrate, link=link)
        try:
            project = cls(bus)
            modules = [m for m in vars(project).values() if isinstance(m, Maker_Bus_Module)]
            if modules:
                bus._wait_for(modules)
        except BaseException:
            bus.close()
            raise
        return project

    def close(self) -> None:
        self.bus.close()

    def __enter__(self: AnyProject) -> AnyProject:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

# configurator-stamp:1,3D/S9a,4Q7BnCSPtk
