"""Writes the C declarations of each compiled module from its own type annotations.

So the source stays plain Python, and has no twin to keep in step. In a compiled module:

- `int`, `float` and `bool` are C's, `Unsigned` is a 64-bit pattern, and `Small` and `Key` have 32
  bits, with and without a sign;
- a subclass of `Record` is a C struct, and a name of that type is a pointer to one;
- any other class is an extension type;
- a function is a C function, unless it yields, has a decorator or takes keywords alone;
- a whole number that is imported by name is C's, if its own module says `int` or `range`;
- such a number, or a private one, is a constant to C if it is plain arithmetic on others;
- Python sees no function or constant whose name opens with `_`, and none that takes a record,
  which therefore cannot be imported by name.

No type is guessed. The build fails on an attribute that has no annotation and is not first given
a parameter or a new instance of a compiled class; and on a closure, which C functions cannot have.
"""

import ast
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path

MARK = "# cython:"
_HEADING = "# Written by declarations.py.\n"
_NUMBERS = {
    "int": "int64_t",
    "Unsigned": "uint64_t",
    "Small": "int32_t",
    "Key": "uint32_t",
    "float": "double",
    "bool": "bint",
}
_BUILT_IN = ("str", "bytes", "list", "dict", "set", "frozenset", "tuple")
# A result that tells C to look for an exception. It must be rare, since looking is slow.
_SIGNALS = {"int": "-1", "bint": "-1", "int64_t": "-77777", "uint64_t": "77777", "double": "-77777"}
_CLOSURES = (ast.Lambda, ast.GeneratorExp, ast.FunctionDef)


class UndeclaredError(Exception):
    """Its text is `file:line: cause`."""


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
    faults: list[str] = []
    for path in sources:
        target = path.with_suffix(".pxd")
        earlier = target.read_text(encoding="utf-8") if target.exists() else _HEADING
        if earlier.startswith(_HEADING):
            module = _Module(_module(path), trees[_module(path)], exports)
            text = _HEADING + "\n".join(module.lines()) + "\n"
            faults += [f"{path}:{line}: {cause}" for line, cause in module.faults]
            if text != earlier:  # a new date would have the module built again
                target.write_text(text, encoding="utf-8")
    if faults:
        raise UndeclaredError("\n".join(faults))


def _module(path: Path) -> str:
    return ".".join(path.with_suffix("").parts)


def _exports(tree: ast.Module) -> dict[str, ast.stmt]:
    return {
        node.name: node
        for node in tree.body
        if (isinstance(node, ast.ClassDef) and node.name != "Record")
        or (isinstance(node, ast.FunctionDef) and _is_c(node))
    }


@cache
def _whole_numbers(module: str) -> dict[str, int | None]:
    """Those that it declares as such, each with its value if the module's own text gives that."""
    path, values, declared = Path(*module.split(".")).with_suffix(".py"), {}, []
    for node in ast.parse(path.read_bytes()).body if path.exists() else ():
        if not isinstance(node, ast.Assign | ast.AnnAssign) or node.value is None:
            continue
        target = node.target if isinstance(node, ast.AnnAssign) else node.targets[0]
        names = list(map(ast.unparse, getattr(target, "elts", [target])))
        is_range = ast.unparse(node.value).startswith("range(")
        if is_range or ast.unparse(getattr(node, "annotation", node)) in ("int", "Unsigned"):
            declared += names
        with suppress(NameError):
            value = eval(ast.unparse(node.value), {"__builtins__": {"range": range}}, values)
            values.update(zip(names, value if is_range else [value], strict=False))
    return {name: values.get(name) for name in declared}


def _variable(kind: str, name: str, value: int | None) -> str:
    """C can assign to a compound literal, as the module will, and still knows its value."""
    if value is None:
        return f"cdef {kind} {name}"
    return f'cdef extern from *:\n    {kind} {name} "(({kind}){{{value % 2**64}ULL}})"'


def _is_c(function: ast.FunctionDef) -> bool:
    return not (
        function.name.startswith("__")
        or function.decorator_list
        or function.args.vararg
        or function.args.kwonlyargs
        or any(isinstance(node, ast.Yield | ast.YieldFrom) for node in ast.walk(function))
    )


def _gives_nothing(function: ast.FunctionDef) -> bool:
    """Then it gives C's 0, which is quicker than counting references to None."""
    has_return = any(isinstance(node, ast.Return) for node in ast.walk(function))
    return ast.unparse(function.returns or ast.Pass()) == "None" and not has_return


def _is_record(node: ast.stmt) -> bool:
    return isinstance(node, ast.ClassDef) and "Record" in map(ast.unparse, node.bases)


class _Module:
    def __init__(
        self, module: str, tree: ast.Module, exports: dict[str, dict[str, ast.stmt]]
    ) -> None:
        self._tree, self._own, self._numbers = tree, _exports(tree), _whole_numbers(module)
        self._imported = {
            alias.name: (node.module, exports[node.module][alias.name])
            for node in tree.body
            if isinstance(node, ast.ImportFrom) and node.module in exports
            for alias in node.names
            if alias.name in exports[node.module]
        }
        known = {name: node for name, (_, node) in self._imported.items()} | self._own
        self._records = {name for name, node in known.items() if _is_record(node)}
        self._classes = {name for name, node in known.items() if isinstance(node, ast.ClassDef)}
        self._classes -= self._records
        #: Each one's line and cause.
        self.faults: list[tuple[int, str]] = []

    def lines(self) -> Iterator[str]:
        yield from (
            "cimport cython",
            "from libc.stdint cimport int32_t, int64_t, uint32_t, uint64_t",
        )
        for name, (module, _) in self._imported.items():
            names = f"{name}Struct, {name}Pointer" if name in self._records else name
            yield f"from {module} cimport {names}"
        yield from (f"cdef class {name}" for name in self._own if name in self._classes)
        for name in (name for name in self._own if name in self._records):
            yield from (f"cdef struct {name}Struct", f"ctypedef {name}Struct *{name}Pointer")
        for node in self._tree.body:
            if isinstance(node, ast.AnnAssign) and (name := ast.unparse(node.target))[0] == "_":
                yield _variable(self._type(node.annotation), name, self._numbers.get(name))
            elif isinstance(node, ast.ImportFrom) and (node.module or "").startswith("fstmwe."):
                numbers = _whole_numbers(node.module)
                for name in (alias.name for alias in node.names if alias.name in numbers):
                    yield _variable("int64_t", name, numbers[name])
            elif isinstance(node, ast.FunctionDef) and node.name in self._own:
                yield from self._function(node)
            elif _is_record(node):
                yield f"cdef struct {node.name}Struct:"
                yield from (f"    {line}" for line in self._fields(node))
            elif isinstance(node, ast.ClassDef):
                yield from ("@cython.final", f"cdef class {node.name}:")
                yield from (f"    {line}" for line in self._members(node))

    def _fields(self, record: ast.ClassDef) -> Iterator[str]:
        for node in (node for node in record.body if isinstance(node, ast.AnnAssign)):
            kind = self._type(node.annotation)
            if kind not in _NUMBERS.values() and not kind.endswith("Pointer"):
                self.faults.append((node.lineno, "a record holds only numbers and other records"))
            yield f"{kind} {ast.unparse(node.target)}"

    def _members(self, owner: ast.ClassDef) -> Iterator[str]:
        methods = [node for node in owner.body if isinstance(node, ast.FunctionDef)]
        attributes: dict[str, str] = {}
        for method in methods:
            for target, kind in self._assignments(method):
                is_own = isinstance(target, ast.Attribute) and ast.unparse(target.value) == "self"
                if is_own and target.attr not in attributes:
                    attributes[target.attr] = kind or "object"
                    if not kind:
                        self.faults.append((target.lineno, f"annotate self.{target.attr}"))
        for name, kind in attributes.items():
            is_hidden = name[0] == "_" or kind.endswith("Pointer")
            yield f"cdef {'' if is_hidden else 'public '}{kind} {name}"
        for method in filter(_is_c, methods):
            yield from self._function(method)

    def _assignments(self, method: ast.FunctionDef) -> Iterator[tuple[ast.expr, str | None]]:
        """In the order of the source, each with the type that is written for it."""
        parameters = {each.arg: self._type(each.annotation) for each in method.args.args}
        nodes = [node for node in ast.walk(method) if isinstance(node, ast.AnnAssign | ast.Assign)]
        for node in sorted(nodes, key=lambda node: node.lineno):
            if isinstance(node, ast.AnnAssign):
                yield node.target, self._type(node.annotation)
            for target in getattr(node, "targets", ()):
                names = getattr(target, "elts", [target])
                values = getattr(node.value, "elts", []) if len(names) > 1 else [node.value]
                for name, value in zip(names, values or [None] * len(names), strict=False):
                    made = ast.unparse(value.func) if isinstance(value, ast.Call) else None
                    given = parameters.get(value.id) if isinstance(value, ast.Name) else None
                    yield name, made if made in self._classes else given

    def _function(self, function: ast.FunctionDef) -> Iterator[str]:
        typed = {}
        for node in (node for statement in function.body for node in ast.walk(statement)):
            if isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name):
                typed[node.target.id] = self._type(node.annotation)
            elif isinstance(node, _CLOSURES):
                self.faults.append((node.lineno, "a C function has no closure; write a list"))
        names = [
            f"{name}={_as_expression(kind)}" for name, kind in typed.items() if kind != "object"
        ]
        if names:
            yield f"@cython.locals({', '.join(names)})"
        arguments = function.args.args
        required = len(arguments) - len(function.args.defaults)
        parameters = [
            f"{self._type(each.annotation)} {each.arg}".removeprefix("object ")
            + "=*" * (at >= required)
            for at, each in enumerate(arguments)
        ]
        result = self._type(function.returns)
        if _gives_nothing(function):
            result = "int"
        signature = f"{result} {function.name}({', '.join(parameters)})"
        signal = "NULL" if result.endswith("Pointer") else _SIGNALS.get(result)
        keyword = "cdef" if function.name[0] == "_" or "Pointer " in signature else "cpdef"
        yield f"{keyword} {signature}" + (f" except? {signal}" if signal else "")

    def _type(self, annotation: ast.expr | None) -> str:
        if isinstance(annotation, ast.Constant) and isinstance(annotation.value, str):
            return self._type(ast.parse(annotation.value, mode="eval").body)
        if isinstance(annotation, ast.BinOp) and ast.unparse(annotation.right) == "None":
            kind = self._type(annotation.left)
            return "object" if kind in _NUMBERS.values() else kind
        if isinstance(annotation, ast.Subscript):
            return self._type(annotation.value)
        name = annotation.id if isinstance(annotation, ast.Name) else ""
        if name in self._records:
            return name + "Pointer"
        return name if name in _BUILT_IN or name in self._classes else _NUMBERS.get(name, "object")


def _as_expression(kind: str) -> str:
    return f"cython.{kind}" if kind in ("double", "bint") else kind
