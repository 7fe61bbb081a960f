"""Astropy's times, positions and places as plain numbers. Nothing here reaches the network."""

import contextlib
import threading
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._masks import filled, numbers, unmasked
from ._native import SkybendError
from ._notices import Notice, notice

_EARTH_FIXED_FRAMES = ("AltAz", "HADec", "ITRS", "TEME")

# No star is this near, and the parallax of whatever is would pass 2 arcseconds.
_NEAREST_STAR_PC = 0.5

# Two days that have no step in UTC, and between which all steps lie: one in 1959 and one in 2132.
_BEFORE_STEPS_MJD, _AFTER_STEPS_MJD = 36_900, 100_000

# Astropy's settings belong to the process, so two threads must not change and restore one at once.
_settings = threading.Lock()


@contextlib.contextmanager
def _offline(task: str) -> Iterator[None]:
    from astropy.coordinates import ConvertError
    from astropy.time import ScaleValueError
    from astropy.utils import iers

    try:
        with _settings, iers.conf.set_temp("auto_download", False):
            yield
    except (ConvertError, ScaleValueError, IndexError, ValueError) as fault:
        raise SkybendError(f"astropy could not convert {task} with the data that it has offline: {fault}") from None


def utc_mjd(name: str, time: Any) -> NDArray[np.float64]:
    """Day + seconds / 86400. Astropy's own MJD squeezes 86401 seconds into a day that ends in a leap second."""
    if time.scale != "utc":
        with _offline(f"{name!r} from {time.scale.upper()} to UTC"):
            time = time.replicate().utc
    whole, part = np.atleast_1d(unmasked(time.jd1) - 2_400_001, np.nan_to_num(unmasked(time.jd2)) + 0.5)
    day = np.floor(whole) + np.floor(whole % 1 + part)
    fraction = (whole - day) + part
    return filled((day + fraction * _day_lengths(day)).reshape(time.shape), time, np.nan)


def _day_lengths(mjd: NDArray[np.float64]) -> Any:
    """In units of 86400 s, as ERFA's dtf2d takes them."""
    from erfa import ufunc

    def tai_less_utc(days: NDArray[Any], fraction: float) -> Any:
        return ufunc.dat(*ufunc.jd2cal(2_400_000.5, days)[:3], fraction)[0]

    if mjd.size == 0:
        return mjd
    whole = np.clip(np.nan_to_num(mjd), _BEFORE_STEPS_MJD, _AFTER_STEPS_MJD).astype(np.int64)
    days = np.arange(whole.min(), whole.max() + 1)
    step = tai_less_utc(days + 1, 0) - (2 * tai_less_utc(days, 0.5) - tai_less_utc(days, 0))
    return (1 + step / 86_400)[whole - days[0]]


def icrs_degrees(name: str, position: Any) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
    from astropy import coordinates

    position = coordinates.SkyCoord(position, copy=False)
    frame = type(position.frame).__name__
    if frame in _EARTH_FIXED_FRAMES:
        raise SkybendError(
            f"column {name!r} is in the frame {frame}, which turns with the Earth and may include refraction; "
            "give its angles in its place, as columns such as altitude_true_deg or altitude_apparent_deg, "
            "and azimuth_deg")
    with _offline(f"{name!r} from {frame} to the ICRS"):
        place = position.frame.data if frame == "ICRS" else position.icrs.data
    if not isinstance(place, coordinates.UnitSphericalRepresentation):
        place = place.represent_as(coordinates.SphericalRepresentation)
        if place.distance.unit.is_equivalent("pc") and np.any(numbers(place.distance.to("pc")) < _NEAREST_STAR_PC):
            raise SkybendError(
                f"column {name!r} has a distance within the solar system, so its ICRS direction is not the observer's; "
                "give altitude_true_deg and azimuth_deg in its place")
    return _degrees(place.lon), _degrees(place.lat)


def unused_parts(name: str, position: Any) -> Iterator[Notice]:
    """Warns of what a position carries that could be thought to count."""
    frame = getattr(position, "frame", position)
    if getattr(position, "obstime", None) is not None and "obstime" not in frame.frame_attributes:
        yield notice(
            "no-effect", f"the obstime of column {name!r} is not taken for the time of the observation, "
            "which comes from a column named time or from time=", is_warning=True)
    if frame.data.differentials:
        yield notice(
            "no-effect", f"the motion in column {name!r} is not applied; call apply_space_motion first",
            is_warning=True)


def geodetic(location: Any) -> dict[str, NDArray[np.float64]]:
    longitude, latitude, height = location.to_geodetic("WGS84")
    return {
        "latitude_deg": _degrees(latitude), "longitude_deg": _degrees(longitude), "height_m": numbers(height.to("m")),
    }


def _degrees(angle: Any) -> NDArray[np.float64]:
    factor: float = angle.unit.to("deg")
    return numbers(angle) if factor == 1 else np.asarray(numbers(angle) * factor)
