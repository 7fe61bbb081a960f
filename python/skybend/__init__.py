"""What the air did to your light: refraction, dispersion and delay, from the ultraviolet to the radio.

`correct` does the main job on a table, as the tool does; see help(skybend.correct). `field` and `convert_lines`
take a table too.

Every other function is a pure function of arrays that broadcast together. A name ends in the unit of a plain
number; an astropy quantity may be in any unit, and then the results are quantities too.

The air is given by keywords:
    temperature_k, pressure_hpa, humidity_percent   always; pwv_mm may stand in for the humidity
    latitude_deg, height_m                          for all but `refractivity`
    wavelength_um                                   in vacuum; for all but spectra, bands and pairs
    lapse_k_per_km, co2_ppm, azimuth_deg, pwv_mm, water_scale_height_m   optional
    model, preset      the names that the tool's --air and --preset take
    threads            the most to use; by default one on each core
    errors             "raise" (the default) or "nan", for an element that is impossible or has no ray
"""

import ctypes
from collections.abc import Mapping
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _units
from ._correct import convert_lines, correct, field
from ._native import SkybendError
from ._notices import SkybendNote, SkybendWarning
from ._request import Request, choice

__all__ = [
    "Baseline", "Curve", "Delay", "Offset", "SkybendError", "SkybendNote", "SkybendWarning", "Spectrum",
    "band_refraction", "baseline", "convert_lines", "correct", "delay", "field", "pair", "refraction", "refractivity",
    "spectrum",
]
__version__: str = _native.library.skybend_version().decode()

Given = Literal["apparent", "true"]
Kind = Literal["phase", "group"]


class Curve(NamedTuple):
    """A photon-counting passband. Say if it includes the atmosphere, so that extinction is not counted twice."""

    wavelength_um: ArrayLike
    transmission: ArrayLike
    includes_atmosphere: bool = False


class Delay(NamedTuple):
    total_m: Any
    hydrostatic_m: Any
    wet_m: Any
    geometric_m: Any


class Spectrum(NamedTuple):
    opacity_wet: Any
    opacity_dry: Any
    transmission: Any
    path_wet_nondispersive_mm: Any
    path_wet_dispersive_mm: Any
    path_dry_nondispersive_mm: Any
    path_dry_dispersive_mm: Any
    brightness_rj_k: Any


class Offset(NamedTuple):
    separation_arcsec: Any
    position_angle_deg: Any
    separation_error_arcsec: Any
    position_angle_error_deg: Any


class Baseline(NamedTuple):
    delay_m: Any
    excess_delay_m: Any
    projected_baseline_m: Any
    effective_baseline_m: Any
    rotation_arcsec: Any


def refractivity(*, kind: Kind = "phase", **air: Any) -> Any:
    """The index of air less one, in parts per million."""
    return Request(air).run("index", ("refractivity_ppm",), _kind(kind))[0]


def refraction(zenith_deg: ArrayLike, *, given: Given, **air: Any) -> Any:
    """True less apparent zenith distance, in arcseconds, from the one that is `given`."""
    request = Request(air, zenith_deg=zenith_deg)
    return request.run("refraction", ("refraction_arcsec",), _given(given), request.array("zenith_deg"))[0]


def delay(zenith_deg: ArrayLike, *, given: Given, kind: Kind = "phase", **air: Any) -> Delay:
    """How much longer the optical path is than it would be without air."""
    request = Request(air, zenith_deg=zenith_deg)
    return Delay(*request.run("delay", Delay._fields, _given(given), request.array("zenith_deg"), _kind(kind)))


def spectrum(frequency_ghz: ArrayLike, *, apparent_zenith_deg: float = 0, **air: Any) -> Spectrum:
    """Opacity, path and brightness along one slant path from 1 to 1000 GHz, with causal dispersion.

    The air takes single values.
    """
    request = Request(air, apparent_zenith_deg=apparent_zenith_deg)
    if np.prod(request.shape) != 1:
        raise SkybendError("a spectrum is of one sky; give single values for the air and the zenith distance")
    request.has_quantities |= _units.is_quantity(frequency_ghz)
    frequencies = _native.contiguous(_units.plain("frequency_ghz", frequency_ghz))
    zenith = ctypes.c_double(_units.plain("apparent_zenith_deg", apparent_zenith_deg).item())
    output = np.empty((*frequencies.shape, len(Spectrum._fields)))
    arguments = request.air, zenith, _native.pointer(frequencies), _native.pointer(output)
    _native.call("spectrum", frequencies.shape, *arguments, allow_failures=request.allows_failures)
    return Spectrum(*request.split(output, Spectrum._fields))


def band_refraction(
    zenith_deg: ArrayLike, *, given: Given, band: str | Curve, star_temperature_k: ArrayLike, **air: Any,
) -> Any:
    """The refraction, in arcseconds, of the centroid of a black body's light.

    A named band, such as "K", is approximate.
    """
    request = Request(air, zenith_deg=zenith_deg, star_temperature_k=star_temperature_k)
    arguments = _band(band), request.array("star_temperature_k"), _given(given), request.array("zenith_deg")
    return request.run("band_refraction", ("refraction_arcsec",), *arguments)[0]


def pair(
    separation_arcsec: ArrayLike, position_angle_deg: ArrayLike, *, given: Given, zenith_deg: ArrayLike,
    parallactic_angle_deg: ArrayLike, band: str | Curve, primary_k: ArrayLike, secondary_k: ArrayLike, **air: Any,
) -> Offset:
    """The true offset of a secondary from its apparent one, or back.

    The primary's zenith distance is on the `given` side too.
    """
    stars = {"primary_k": primary_k, "secondary_k": secondary_k}
    angles = {
        "zenith_deg": zenith_deg, "parallactic_angle_deg": parallactic_angle_deg,
        "separation_arcsec": separation_arcsec, "position_angle_deg": position_angle_deg,
    }
    request = Request(air, **stars, **angles)
    arguments = _band(band), *_arrays(request, stars), _given(given), *_arrays(request, angles)
    return Offset(*request.run("pair", Offset._fields, *arguments))


def baseline(
    true_zenith_deg: ArrayLike, azimuth_deg: ArrayLike, *, length_m: ArrayLike, bearing_deg: ArrayLike,
    height_difference_m: ArrayLike = 0, kind: Kind = "phase", **air: Any,
) -> Baseline:
    """Two stations and a star seen from the first. The delay is positive when the second is nearer the star."""
    own = {
        "true_zenith_deg": true_zenith_deg, "length_m": length_m, "bearing_deg": bearing_deg,
        "height_difference_m": height_difference_m,
    }
    request = Request(air, azimuth_deg=azimuth_deg, **own)
    return Baseline(*request.run("baseline", Baseline._fields, *_arrays(request, own), _kind(kind)))


def _given(given: str) -> int:
    return choice("given", given, "apparent", "true")


def _kind(kind: str) -> int:
    return choice("kind", kind, "phase", "group")


def _arrays(request: Request, names: Mapping[str, object]) -> list[_native.Array]:
    return [request.array(name) for name in names]


def _band(band: str | Curve) -> _native.Band:
    if isinstance(band, str):
        return _native.Band(_native.encoded(band))
    if not isinstance(band, (tuple, list)) or len(band) not in (2, 3) or isinstance(band[0], str):
        raise SkybendError(f"band is {band!r}; give one name, such as 'K', or one Curve")
    curve = Curve(*band)
    points = [_native.contiguous(_units.plain(name, values)) for name, values in zip(Curve._fields[:2], curve)]
    if points[0].ndim != 1 or points[0].shape != points[1].shape:
        raise SkybendError("a band needs one transmission for each wavelength")
    native = _native.Band(None, points[0].size, *(values.ctypes.data for values in points), curve.includes_atmosphere)
    native.points = points  # keeps the memory alive
    return native
