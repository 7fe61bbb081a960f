"""The tool's notices as Python warnings."""


class Notice(UserWarning):
    code: str = "remark"
    """What it is about, for programs: "default-used", "unlikely-pressure", "rows-failed" and so on."""


class SkybendWarning(Notice):
    """The result may not be the one that was meant. `code` says what it is about."""


class SkybendNote(Notice):
    """A default was used, or an input was taken in a certain way. `code` says what it is about."""


def notice(code: str, message: str, is_warning: bool) -> Notice:
    made = SkybendWarning(message) if is_warning else SkybendNote(message)
    made.code = code
    return made
