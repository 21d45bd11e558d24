"""Every type's extremes, through the generated client and back."""

import math
import struct

from helpers import raised


def exercise(every):
    def round_trip(name, value):
        getattr(every, f"a_{name}_set")(value)
        back = getattr(every, f"a_{name}_get")()
        assert repr(back) == repr(value), (name, value, back)

    special = range(0xC0, 0xC8)
    for size, name in ((1, "byte"), (2, "short"), (4, "integer"), (8, "long")):
        half = 1 << 8 * size - 1
        for value in (-half, -1, 0, half - 1):
            round_trip(name, value)
        for value in (0, 2 * half - 1, *(int.from_bytes(bytes([b] * size), "big") for b in special)):
            round_trip("u" + name, value)
        for kind, value in ((name, half), (name, -half - 1), ("u" + name, -1), ("u" + name, 2 * half)):
            assert raised(getattr(every, f"a_{kind}_set"), value) == "ValueError"
    largest, smallest = struct.unpack(">ff", bytes.fromhex("7f7fffff00000001"))
    for name in ("float", "double"):
        for value in (math.nan, math.inf, -math.inf, 0.0, -0.0, 1.5, largest, -largest, smallest):
            round_trip(name, value)
    for value in (True, False):
        round_trip("logical", value)
    for code in (0, 255, *special):
        round_trip("character", chr(code))
    for value in ("\0", "€", "\uffff"):
        round_trip("unicode", value)
    assert raised(every.a_byte_set, 1.5) == raised(every.a_float_set, "1") == "TypeError"
    assert raised(every.a_float_set, 1e39) == raised(every.a_character_set, "€") == "ValueError"

    every.a_ubyte_set(7)
    assert every.bump() is None
    print(every.a_ubyte_get(), every.halve(3), every.divide(-100001, 10))
