"""The project file's [wind]."""

from bimloads.settings import Settings, setting


class WindOptions(Settings):
    """The user's own wind values, under any code."""

    q_p: float | None = setting(
        "Peak velocity pressure at every height, in place of the code's", None, unit="kN/m²", gt=0, le=20
    )
