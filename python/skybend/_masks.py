"""The masks of NumPy and of astropy, alike."""

from typing import Any

import numpy as np
from numpy.typing import NDArray


def unmasked(values: Any) -> NDArray[Any]:
    """The bare array, with whatever lies under its mask."""
    return np.asarray(getattr(values, "unmasked", values))


def filled(array: NDArray[Any], masked: Any, empty: object) -> NDArray[Any]:
    """The array, or a copy that is empty where `masked` has a mask."""
    mask = getattr(masked, "mask", False)
    if not np.any(mask):
        return array
    array = array.copy()
    array[np.asarray(mask)] = empty
    return array


def numbers(values: Any) -> NDArray[np.float64]:
    """The values without their unit, with NaN for a masked one."""
    return filled(unmasked(values).astype(np.float64, copy=False), values, np.nan)
