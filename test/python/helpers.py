"""What the tests' Python scripts share."""


def failure(call, *arguments, **options):
    """The exception that a call raises."""
    try:
        result = call(*arguments, **options)
    except Exception as error:
        return error
    raise AssertionError(f"returned {result!r}")


def raised(call, *arguments, **options):
    return type(failure(call, *arguments, **options)).__name__
