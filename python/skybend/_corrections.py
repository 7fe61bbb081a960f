"""Calls skybend_correct or its like, and lends its memory to NumPy."""

import ctypes
import weakref
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._native import SkybendError
from ._notices import Notice, notice
from ._tables import Numbers, Words


class Corrections:
    """The library's memory is given back when this and the last array from it have gone."""

    def __init__(self, job: str, table: _native.Table, options: Sequence[_native.Option], threads: int) -> None:
        pointer = ctypes.POINTER(_native.Corrections)()
        outcome = getattr(_native.library, f"skybend_{job}")(
            ctypes.byref(table), ctypes.c_size_t(len(options)), (_native.Option * len(options))(*options), threads,
            ctypes.byref(pointer))
        if not pointer:
            raise SkybendError(_native.library.skybend_message().decode())

        # An array may still be in use while the interpreter exits.
        weakref.finalize(self, _native.library.skybend_free, pointer).atexit = False
        self._native = pointer.contents
        self._has_failures = outcome == _native.SOME_FAILED

    def was_read(self, place: int) -> bool:
        return bool(self._native.inputs[place].was_read)

    def kept_name(self, place: int) -> str:
        return str(self._native.inputs[place].name.decode())

    def notices(self) -> list[Notice]:
        notices = self._native.notices[:self._native.notice_count]
        return [notice(each.code.decode(), each.message.decode(), each.is_warning) for each in notices]

    def results(self) -> list[Numbers | Words]:
        native = self._native
        causes = [cause.decode() for cause in native.causes[:native.cause_count]]
        status = Words("status", causes, self._array(native.cause, np.intc) if self._has_failures else None)
        return [*map(self._result, native.columns[:native.column_count]), status]

    def _result(self, column: _native.ResultColumn) -> Numbers | Words:
        if column.values is None:
            return Words(column.name.decode(), [column.text.decode()])
        return Numbers(column.name.decode(), column.unit.decode(), self._array(column.values, np.float64))

    def _array(self, address: int, kind: type) -> NDArray[Any]:
        return np.asarray(_Loan(self, address, np.dtype(kind).str, self._native.row_count))


class _Loan:
    """The base of an array, which keeps the owner of its memory alive."""

    def __init__(self, owner: Corrections, address: int, kind: str, count: int) -> None:
        self.owner = owner
        self.__array_interface__ = {"version": 3, "data": (address, False), "typestr": kind, "shape": (count,)}
