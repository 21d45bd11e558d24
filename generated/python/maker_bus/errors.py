"""Everything that can go wrong between a host and a device."""


class BusError(Exception):
    """A call failed on the link. `may_have_run` says whether it reached its code."""

    def __init__(self, message: str, may_have_run: bool = False) -> None:
        super().__init__(message)
        self.may_have_run = may_have_run


class PortError(BusError):
    """The port could not be found or opened, or it went away."""


class BusTimeout(BusError):
    """No whole answer came in time."""


class ChecksumError(BusError):
    """The request or the response was damaged on the way."""


class Refused(BusError):
    """The device did not accept the request, and ran none of it."""


class BadResponse(BusError):
    """The response does not fit the request."""

# configurator-stamp:1,kq6MJA,6Q+HWP/UTk
