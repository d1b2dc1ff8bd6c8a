"""Writes the C declarations of each compiled module from its own type annotations.

So the source stays plain Python, and has no twin to keep in step. In a compiled module:

- `int`, `float` and `bool` are C's, and `Unsigned` is a 64-bit pattern;
- every class is an extension type, whose attributes have the types of their first values;
- a function is a C function, unless it yields, holds a closure or has a decorator;
- a whole number that is imported by its name in capitals is a C variable;
- a function or a constant whose name opens with `_` cannot be seen from Python.
"""

import ast
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

MARK = "# cython:"
_HEADING = "# Written by declarations.py.\n"
_NUMBERS = {"int": "int64_t", "Unsigned": "uint64_t", "float": "double", "bool": "bint"}
_BUILT_IN = ("str", "bytes", "list", "dict", "set", "frozenset", "tuple")
_LITERALS = {ast.List: "list", ast.Dict: "dict"}
# A result that tells C to look for an exception. It must be rare, since looking is slow.
_SIGNALS = {"bint": "-1", "int64_t": "-77777", "uint64_t": "77777", "double": "-77777"}
_PYTHON_ONLY = (ast.Yield, ast.YieldFrom, ast.Lambda, ast.GeneratorExp)


def compiled_sources(package: Path) -> list[Path]:
    paths = sorted(package.rglob("*.py"))
    return [path for path in paths if path.read_text(encoding="utf-8").startswith(MARK)]


def declare(package: Path) -> None:
    """Puts a .pxd beside each module that has none of its own."""
    sources = compiled_sources(package)
    trees = {_module(path): ast.parse(path.read_bytes()) for path in sources}
    exports = {module: _exports(tree) for module, tree in trees.items()}
    for old in package.rglob("*.pxd"):
        if old.with_suffix(".py") not in sources:
            old.unlink()
    for path in sources:
        target = path.with_suffix(".pxd")
        earlier = target.read_text(encoding="utf-8") if target.exists() else _HEADING
        if earlier.startswith(_HEADING):
            text = _HEADING + "\n".join(_Module(trees[_module(path)], exports).lines()) + "\n"
            if text != earlier:  # a new date would have the module built again
                target.write_text(text, encoding="utf-8")


def _module(path: Path) -> str:
    return ".".join(path.with_suffix("").parts)


def _exports(tree: ast.Module) -> dict[str, ast.stmt]:
    return {
        node.name: node
        for node in tree.body
        if isinstance(node, ast.ClassDef) or (isinstance(node, ast.FunctionDef) and _is_c(node))
    }


@cache
def _whole_numbers(module: str) -> set[str]:
    """Its constants that are made of integers, of ranges and of one another."""
    path, numbers = Path(*module.split(".")).with_suffix(".py"), {"range"}
    for node in ast.parse(path.read_bytes()).body if path.exists() else ():
        if isinstance(node, ast.Assign) and all(
            each.id in numbers if isinstance(each, ast.Name) else type(each.value) is int
            for each in ast.walk(node.value)
            if isinstance(each, ast.Name | ast.Constant)
        ):
            numbers |= set(re.findall(r"\w+", ast.unparse(node.targets[0])))
    return numbers


def _is_c(function: ast.FunctionDef) -> bool:
    arguments = function.args
    return not (
        function.name.startswith("__")
        or function.decorator_list
        or arguments.vararg
        or arguments.kwonlyargs
        or any(isinstance(node, _PYTHON_ONLY) for node in ast.walk(function))
    )


class _Module:
    def __init__(self, tree: ast.Module, exports: dict[str, dict[str, ast.stmt]]) -> None:
        self._tree, self._own = tree, _exports(tree)
        self._imported = {
            alias.name: (node.module, exports[node.module][alias.name])
            for node in tree.body
            if isinstance(node, ast.ImportFrom) and node.module in exports
            for alias in node.names
            if alias.name in exports[node.module]
        }
        known = {name: node for name, (_, node) in self._imported.items()} | self._own
        self._classes = {name for name, node in known.items() if isinstance(node, ast.ClassDef)}

    def lines(self) -> Iterator[str]:
        yield from ("cimport cython", "from libc.stdint cimport int64_t, uint64_t")
        yield from (f"from {module} cimport {name}" for name, (module, _) in self._imported.items())
        yield from (f"cdef class {name}" for name in self._own if name in self._classes)
        for node in self._tree.body:
            if isinstance(node, ast.AnnAssign) and (name := ast.unparse(node.target))[0] == "_":
                yield f"cdef {self._type(node.annotation)} {name}"
            elif isinstance(node, ast.ImportFrom) and (node.module or "").startswith("fstmwe."):
                numbers = _whole_numbers(node.module)
                yield from (
                    f"cdef int64_t {name.name}" for name in node.names if name.name in numbers
                )
            elif isinstance(node, ast.FunctionDef) and node.name in self._own:
                yield from self._function(node)
            elif isinstance(node, ast.ClassDef):
                yield from ("@cython.final", f"cdef class {node.name}:")
                yield from (f"    {line}" for line in self._members(node))

    def _members(self, owner: ast.ClassDef) -> Iterator[str]:
        methods = [node for node in owner.body if isinstance(node, ast.FunctionDef)]
        attributes: dict[str, str] = {}
        for method in methods:
            for target, kind in self._assignments(method):
                if target.startswith("self.") and target[5:].isidentifier():
                    attributes.setdefault(target[5:], kind)
        for name, kind in attributes.items():
            yield f"cdef {'' if name[0] == '_' else 'public '}{kind} {name}"
        for method in filter(_is_c, methods):
            yield from self._function(method)

    def _assignments(self, method: ast.FunctionDef) -> Iterator[tuple[str, str]]:
        parameters = {each.arg: self._type(each.annotation) for each in method.args.args}
        for node in ast.walk(method):
            if isinstance(node, ast.AnnAssign):
                yield ast.unparse(node.target), self._type(node.annotation)
            for target in node.targets if isinstance(node, ast.Assign) else ():
                pairs = [(target, node.value)]
                if isinstance(target, ast.Tuple) and isinstance(node.value, ast.Tuple):
                    pairs = list(zip(target.elts, node.value.elts, strict=True))
                for name, value in pairs:
                    yield ast.unparse(name), self._type_of(value, parameters)

    def _function(self, function: ast.FunctionDef) -> Iterator[str]:
        typed = {
            node.target.id: self._type(node.annotation)
            for node in ast.walk(function)
            if isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name)
        }
        names = [
            f"{name}={_as_expression(kind)}" for name, kind in typed.items() if kind != "object"
        ]
        if names:
            yield f"@cython.locals({', '.join(names)})"
        arguments, required = (
            function.args.args,
            len(function.args.args) - len(function.args.defaults),
        )
        parameters = [
            f"{self._type(each.annotation)} {each.arg}".removeprefix("object ")
            + "=*" * (at >= required)
            for at, each in enumerate(arguments)
        ]
        result = self._type(function.returns)
        signal = f" except? {_SIGNALS[result]}" if result in _SIGNALS else ""
        keyword = "cdef" if function.name[0] == "_" else "cpdef"
        yield f"{keyword} {result} {function.name}({', '.join(parameters)}){signal}"

    def _type(self, annotation: ast.expr | None) -> str:
        if isinstance(annotation, ast.BinOp) and ast.unparse(annotation.right) == "None":
            kind = self._type(annotation.left)
            return "object" if kind in _NUMBERS.values() else kind
        if isinstance(annotation, ast.Subscript):
            return self._type(annotation.value)
        return self._named(annotation.id) if isinstance(annotation, ast.Name) else "object"

    def _type_of(self, value: ast.expr, parameters: dict[str, str]) -> str:
        if isinstance(value, ast.UnaryOp) and isinstance(value.operand, ast.Constant):
            value = value.operand
        if isinstance(value, ast.Constant):
            return self._named(type(value.value).__name__)
        if isinstance(value, ast.Call):
            return self._type(value.func)
        if isinstance(value, ast.Name):
            return parameters.get(value.id, "object")
        return _LITERALS.get(type(value), "object")

    def _named(self, name: str) -> str:
        return name if name in _BUILT_IN or name in self._classes else _NUMBERS.get(name, "object")


def _as_expression(kind: str) -> str:
    return f"cython.{kind}" if kind in ("double", "bint") else kind
