"""The errors that callers are meant to catch."""


class InputError(ValueError):
    """The model, the project file or an argument cannot be used. The message names the cause and the way out."""
