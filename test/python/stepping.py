"""Calls `Counter.step` many times, and fails on a wrong value or a double run."""

from collections import Counter

from maker_bus import BusError


def step_many(counter, calls):
    """The count of each outcome, by name."""
    outcomes = Counter()
    runs, doubtful = 0, 0
    for n in range(1, calls + 1):
        try:
            scrambled, runs_now, repeats = counter.step(n)
        except BusError as error:
            outcomes[type(error).__name__] += 1
            doubtful += error.may_have_run
            if type(error).__name__ == "DeviceRestarted":
                runs, doubtful = 0, 0
            continue
        assert scrambled == n * 2654435761 % 2**32, f"call {n} gave a wrong value"
        assert repeats == 0 and runs < runs_now <= runs + 1 + doubtful, f"call {n} ran twice"
        runs, doubtful = runs_now, 0
        outcomes["right"] += 1
    return dict(outcomes)
