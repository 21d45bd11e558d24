"""Frames of the `checked` link: header, payload and CRC, in COBS, between zeros."""

from __future__ import annotations

import logging
import re
from binascii import crc_hqx
from typing import Iterator

HELLO, REQUEST, WELCOME, RESPONSE, ERROR, EVENT = range(0x10, 0x16)
HEADER = 4

_LONGEST_RUN = 254
_LONGEST_CHUNK = 1024
_NOT_TEXT = re.compile(b"[\x01-\x08\x0e-\x1a]")

# What a board prints between frames.
_device_log = logging.getLogger("maker_bus.device")


def _crc(data: bytes) -> bytes:
    return (crc_hqx(data, 0xFFFF) ^ 0xFFFF).to_bytes(2, "big")


def encode(frame: bytes) -> bytes:
    encoded = bytearray(1)
    runs = (frame + _crc(frame)).split(b"\0")
    for run in runs:
        if len(run) >= _LONGEST_RUN:
            encoded += b"\xff" + run[:_LONGEST_RUN]
            run = run[_LONGEST_RUN:]
        encoded.append(len(run) + 1)
        encoded += run
    return bytes(encoded) + b"\0"


def decode(chunk: bytes) -> bytes | None:
    """The frame without its CRC, if what stood between two zeros is a sound one."""
    frame = b""
    start = 0
    while start < len(chunk):
        code = chunk[start]
        frame += chunk[start + 1 : start + code]
        start += code
        if start < len(chunk) and code <= _LONGEST_RUN:
            frame += b"\0"
    sound = start == len(chunk) and len(frame) >= HEADER + 2
    return frame[:-2] if sound and _crc(frame[:-2]) == frame[-2:] else None


def _log(chunk: bytes) -> None:
    if not _NOT_TEXT.search(chunk):
        for line in chunk.decode(errors="replace").splitlines():
            if line:
                _device_log.info("%s", line)


class FrameReader:
    def __init__(self) -> None:
        self._rest = b""

    def feed(self, data: bytes) -> Iterator[bytes]:
        """The frames that these bytes complete. Text between them is logged."""
        *chunks, rest = (self._rest + data).split(b"\0")
        # A frame's second byte is never text, so whole lines need not wait for a zero.
        if len(rest) > 1 and not _NOT_TEXT.search(rest):
            lines, _, rest = rest.rpartition(b"\n")
            chunks.append(lines)
        self._rest = rest[-_LONGEST_CHUNK:]
        for chunk in filter(None, chunks):
            frame = decode(chunk)
            if frame:
                yield frame
            else:
                _log(chunk)

# configurator-stamp:1,5Wl6K5,54KI2indOs
