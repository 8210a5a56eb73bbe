"""A layer's descriptors, by the name of their family."""

from typing import Generic, Protocol, TypeVar


class _Named(Protocol):
    @property
    def name(self) -> str: ...


Descriptor = TypeVar("Descriptor", bound=_Named)


class Registry(dict[str, Descriptor], Generic[Descriptor]):
    """A family that a layer does not describe is a fault in the program, never a default."""

    def __init__(self, module: str, *descriptors: Descriptor) -> None:
        super().__init__((each.name, each) for each in descriptors)
        self._module = module

    def __missing__(self, name: str) -> Descriptor:
        raise LookupError(
            f"{self._module} has no descriptor for the family {name!r}. It has {', '.join(self)}."
        )
