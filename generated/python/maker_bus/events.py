"""Events that have arrived, until somebody takes them."""

from __future__ import annotations

from collections import Counter, defaultdict, deque
from itertools import count
from threading import Lock
from time import monotonic
from typing import Iterable

# Of each event of each board. Beyond it, the oldest is lost.
MOST_QUEUED = 1024
_REPEAT_SECONDS = 0.5


class EventQueue:
    """One board's events. One thread may add while others take."""

    def __init__(self) -> None:
        self._queues: dict[int, deque[tuple[int, bytes]]] = defaultdict(deque)
        self._lock = Lock()
        self._order = count()
        self._dropped: Counter[int] = Counter()
        self._missed = 0
        self._sequence: int | None = None
        self._arrived_at = 0.0

    def add(self, sequence: int, payload: bytes) -> None:
        if self._sequence is not None:
            step = (sequence - self._sequence) & 0xFFFF
            if step == 0 and monotonic() - self._arrived_at < _REPEAT_SECONDS:
                return
            # A step back, or a long one to the start, is a board that restarted.
            if 0 < step < (0x8000 if sequence else 0x100):
                self._missed += step - 1
        self._sequence, self._arrived_at = sequence, monotonic()
        with self._lock:
            queue = self._queues[payload[0]]
            queue.append((next(self._order), payload))
            if len(queue) > MOST_QUEUED:
                queue.popleft()
                self._dropped[payload[0]] += 1

    def take(self, numbers: Iterable[int]) -> bytes | None:
        """The oldest payload with one of these numbers."""
        with self._lock:
            waiting = [self._queues[number] for number in numbers if self._queues[number]]
            oldest = min(waiting, key=lambda queue: queue[0], default=None)
            return oldest.popleft()[1] if oldest else None

    def waiting(self, numbers: Iterable[int]) -> int:
        with self._lock:
            return sum(len(self._queues[number]) for number in numbers)

    def lost(self, numbers: Iterable[int]) -> int:
        return self._missed + sum(self._dropped[number] for number in numbers)

# configurator-stamp:1,moRh2S,d/+qFFCCsW
