# SPDX-License-Identifier: LGPL-2.1-or-later
"""Makes an EPD class from a row of the table."""

import ast
from collections.abc import Callable
from inspect import Parameter, Signature

from .._products import DRIVEN
from ._screen import Action, Model, Screen


def parameter(text: str) -> Parameter:
    if text.startswith("*"):
        return Parameter(text[1:], Parameter.VAR_POSITIONAL)
    name, _, default = text.partition("=")
    return Parameter(name, Parameter.POSITIONAL_OR_KEYWORD,
                     default=ast.literal_eval(default) if default else Parameter.empty)


def method(declaration: str, action: Action) -> Callable[..., object]:
    """It has a true signature, since programs pass keywords, and some count display()'s buffers by inspection."""
    name, _, parameters = declaration.removesuffix(")").partition("(")
    signature = Signature([parameter(text) for text in ("self", *parameters.split(", ")) if text])

    def call(*arguments: object, **keywords: object) -> object:
        try:
            bound = signature.bind(*arguments, **keywords)
        except TypeError as error:
            raise TypeError(f"{declaration}: {error}") from None
        bound.apply_defaults()
        return action(bound.args[0]._screen, *bound.args[1:])

    call.__name__, call.__qualname__, call.__doc__ = name, f"EPD.{name}", action.__doc__
    setattr(call, "__signature__", signature)
    return call


def class_for(module: str, product: str, model: Model) -> type:
    """The class EPD of that module."""
    name = module.rpartition(".")[2]

    def __init__(self: object) -> None:
        setattr(self, "_screen", Screen(name, product, model))

    width, height = DRIVEN[product].size
    methods = [method(*entry) for entry in model.methods.items()]
    return type("EPD", (), {
        "__module__": module, "__doc__": f"The attached {name}. With another panel, it raises WrongPanelError.",
        "__init__": __init__, "width": width, "height": height, **model.constants,
        **{function.__name__: function for function in methods}})
