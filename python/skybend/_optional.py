"""Recognises the types of pandas and astropy without importing either."""

import sys


def is_a(value: object, module: str, *names: str) -> bool:
    """Whether the value is of one of a module's classes. It cannot be unless the module has been imported."""
    return any(isinstance(value, getattr(sys.modules.get(module), name, ())) for name in names)


def is_time(value: object) -> bool:
    return is_a(value, "astropy.time", "Time")


def is_position(value: object) -> bool:
    return is_a(value, "astropy.coordinates", "SkyCoord", "BaseCoordinateFrame")


def is_location(value: object) -> bool:
    return is_a(value, "astropy.coordinates", "EarthLocation")


def has_unit(value: object) -> bool:
    is_column = is_a(value, "astropy.table", "Column", "MaskedColumn")
    return is_a(value, "astropy.units", "Quantity") or (is_column and getattr(value, "unit") is not None)
