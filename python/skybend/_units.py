"""Astropy quantities in and out. Astropy is imported only once a quantity has been seen."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._native import SkybendError

# The unit that each ending of a name stands for; longer endings come first.
_UNITS = {
    "_k_per_km": "K/km", "_percent": "%", "_arcsec": "arcsec", "_deg": "deg", "_hpa": "hPa", "_ghz": "GHz",
    "_ppm": "1e-6", "_um": "um", "_mm": "mm", "_m": "m", "_k": "K", "": "",
}


def is_quantity(value: object) -> bool:
    return _holds(value, "unit")


def _holds(value: object, attribute: str) -> bool:
    """Whether the value has the attribute, or is a list with such a value anywhere in it."""
    if isinstance(value, (list, tuple)):
        return any(_holds(item, attribute) for item in value if not isinstance(item, (int, float)))
    return getattr(value, attribute, None) is not None


def _unit_of(name: str) -> str:
    return next(unit for ending, unit in _UNITS.items() if name.endswith(ending))


def plain(name: str, value: Any) -> NDArray[np.float64]:
    """The value as an array in the unit that its name ends in. A masked element is NaN."""
    if isinstance(value, (list, tuple)) and (_holds(value, "unit") or _holds(value, "mask")):
        # NumPy would drop the units and masks of a list's items.
        value = [plain(name, item) for item in value]
    try:
        unit = getattr(value, "unit", None)
        if hasattr(value, "mask") and hasattr(value, "filled"):
            value = value.astype(float).filled(np.nan)
        if unit is not None:
            from astropy import units

            extra = {"um": units.spectral(), "GHz": units.spectral(), "K": units.temperature()}.get(_unit_of(name), [])
            value = units.Quantity(value, unit).to_value(_unit_of(name), extra)
        return np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError) as fault:
        raise SkybendError(f"{name}: {fault}") from None


def dressed(name: str, values: NDArray[np.float64], as_quantity: bool) -> Any:
    """A result as a quantity if an input was one, and as a scalar if it has no dimensions."""
    if as_quantity:
        from astropy import units

        return values << units.Unit(_unit_of(name))
    return values[()]
