"""What users are told when something is wrong, or may be."""


class InputError(ValueError):
    """Something the user can put right. The message names the cause and the way out."""


class Doubt(str):
    """A note that needs a person's decision."""
