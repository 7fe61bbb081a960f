"""Brings a quantity into a unit that the engine can spell."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._masks import numbers
from ._native import SkybendError

# The endings of names that state a unit, each with a spelling that astropy and the engine share; longer ones first.
_ENDINGS = {
    "k_per_km": "K/km", "g_per_kg": "g/kg", "mol_per_m3": "mol/m3", "g_per_m3": "g/m3", "percent": "%",
    "ppm": "ppm", "ppmv": "ppm", "deg": "deg", "rad": "rad", "arcmin": "arcmin", "arcsec": "arcsec",
    "k": "K", "c": "deg_C",
    "hpa": "hPa", "kpa": "kPa", "pa": "Pa", "km": "km", "m": "m", "cm": "cm", "mm": "mm", "um": "um", "nm": "nm",
    "angstrom": "angstrom", "ghz": "GHz", "mhz": "MHz", "s": "s",
}

# Units that go as they are. Those of time must, since the name of a column such as mjd fixes its unit.
_KEPT = ("deg", "rad", "hourangle", "mm", "um", "nm", "deg_C", "d", "h", "min", "ms", "%", "ppm")

# One unit for each kind of quantity. The last also takes wavenumbers and energies.
_USUAL = ("deg", "m", "hPa", "K", "s", "GHz", "K/km", "mol/m3", "g/m3", "um")


def spelled(name: str, quantity: Any) -> tuple[NDArray[np.float64], str]:
    """The numbers and their unit: the one that the name ends in, if there is one."""
    from astropy import units

    values, unit = numbers(quantity), quantity.unit
    if unit == units.one and not unit.bases and not isinstance(quantity, units.Quantity):
        return values, ""
    wanted = _stated_by(name, unit) or _choose(unit)
    if wanted is None:
        return values, str(unit)
    if not _fits(unit, wanted):
        raise SkybendError(f"{name} is in {str(unit) or 'no unit'}, which does not convert to {wanted}")
    with np.errstate(divide="ignore"):
        return np.asarray(unit.to(_unit(wanted), values, _equivalencies(wanted))), wanted


def _stated_by(name: str, unit: Any) -> str | None:
    key = re.sub(r"\W+", "_", name.lower()).rstrip("_")
    if key == "co2" and unit == _unit(""):
        return "ppm"
    return next((spelling for ending, spelling in _ENDINGS.items() if key.endswith(f"_{ending}")), None)


def _choose(unit: Any) -> str | None:
    if _fits(unit, "g/kg"):
        return "g/kg"
    kept = (spelling for spelling in _KEPT if unit == _unit(spelling))
    usual = (spelling for spelling in _USUAL if _fits(unit, spelling))
    return next(kept, None) or next(usual, None)


def _fits(unit: Any, spelling: str) -> bool:
    """To astropy a ratio of masses is a pure number, but it is no relative humidity and no ratio of volumes."""
    if not unit.is_equivalent(_unit(spelling), _equivalencies(spelling)):
        return False
    is_by_mass = unit.is_equivalent("") and any(base.is_equivalent("kg") for base in unit.bases)
    return bool(is_by_mass == (spelling == "g/kg"))


def _unit(spelling: str) -> Any:
    from astropy import units

    return units.Unit("1e-6" if spelling == "ppm" else spelling)


def _equivalencies(spelling: str) -> Any:
    from astropy import units

    if spelling in ("um", "nm", "angstrom", "GHz", "MHz"):
        return units.spectral()
    return units.temperature() if spelling in ("K", "deg_C") else []
