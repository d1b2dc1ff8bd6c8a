"""Reads xfst and foma scripts. The network on top of the stack at the end is the result."""

import os
import re

from fstmwe.errors import FstmweError, quoted
from fstmwe.files import check_compression, read_lines
from fstmwe.lexicon.xerox import commands, project
from fstmwe.lexicon.xerox.analyzers import read_analyzer
from fstmwe.lexicon.xerox.att import read_att
from fstmwe.lexicon.xerox.expression import Function, Scope, parse, substitution
from fstmwe.lexicon.xerox.foma_files import (
    is_foma_binary,
    read_foma_binary,
    read_prolog,
    read_spaced_text,
    read_text,
)
from fstmwe.lexicon.xerox.lexc import read_lexc
from fstmwe.lexicon.xerox.scanner import skipped, statement_end
from fstmwe.lexicon.xerox.tree import Node, Place, Workspace

#: Files that are read within one another, and readings in all.
MAX_DEPTH, MAX_READINGS = 20, 2000

_SPACE = re.compile(r"(?:\s+|[!#].*)*+")
_DEFINE = re.compile(
    r"(?:de(?:f|fi|fin|fine)?|(list))[ \t]+(?P<name>[^\s;(]+)"
    r"(?:\((?P<parameters>[^)\n]*)\)|[ \t]*(?P<stop>;|[!#].*\n|\n)?)"
)
_ASSIGNMENT = re.compile(r"(?P<name>[^\s!#=;]+)[ \t]*=")
_REGEX = re.compile(r"(?:re(?:ad?)?[ \t]+)?re(?:g|ge|gex)?(?=[\s\[({\"?~$@])(?![ \t]*<[^>])")
_COMMAND_END = re.compile(r"[;\n]|\s[!#]")
_ONE_LINE = re.compile(r"(?:echo|(?:apply[ \t]+)?(?:up|down|med))\b.*")
_PROMPT_END = re.compile(r"^END;[ \t]*$|\Z", re.MULTILINE)
_SUBSTITUTION = re.compile(r"(.+?) for (.+)")
_PLAIN_READERS = {"txt": read_text, "stxt": read_spaced_text}


def read_script(path: str, workspace: Workspace) -> Node | None:
    """None if it lacks the network that was asked for, or leaves none."""
    script = _Script(path, workspace)
    script.run(path)
    if workspace.settings.network is not None:
        return script.scope.networks.get(workspace.settings.network)
    if not (networks := script.result()):
        names = ", ".join([*script.scope.networks][-3:])
        remedy = f", or name a definition with --network, such as {names}" if names else ""
        message = f"the script leaves no network; end it with `regex ... ;`{remedy}"
        workspace.fail(FstmweError(message, path))
    elif len(networks) > 1:
        workspace.report.warn(f"only the last of {len(networks)} networks is used", path)
    return networks[-1] if networks else None


class _Script:
    def __init__(self, path: str, workspace: Workspace, caller: "_Script | None" = None) -> None:
        self._home, self._workspace = os.path.dirname(path), workspace
        self.scope = Scope({}, {}, self._load_one)
        self._stack: list[Node] = []
        self._last_saved: list[Node] = []
        self._has_quit = False
        self._att_epsilons: list[str] = []
        # Nothing is written. What would have been is kept by its path, with the networks' names.
        self._saved: dict[str, list[tuple[str, Node]]] = caller._saved if caller else {}
        self._running: list[str] = caller._running if caller else []
        self._readings: list[str] = caller._readings if caller else []
        workspace.flag_is_epsilon = False

    def result(self) -> list[Node]:
        return self._stack or self._last_saved

    def run(self, path: str) -> None:
        text = self._enter(path)
        position, line, counted = 0, 1, 0
        while not self._has_quit and (position := skipped(_SPACE, text, position)) < len(text):
            line += text.count("\n", counted, position)
            counted, position = position, self._statement(text, position, Place(path, line))
        self._running.pop()

    def _enter(self, path: str) -> str:
        if os.path.realpath(path) in self._running:
            raise FstmweError("the file reads itself, perhaps through another", path)
        if len(self._running) >= MAX_DEPTH or len(self._readings) >= MAX_READINGS:
            limits = f"at most {MAX_DEPTH} deep, and {MAX_READINGS:,} times in all"
            raise FstmweError(f"scripts read one another {limits}", path)
        text = "\n".join(read_lines(path)) + "\n"
        self._running.append(os.path.realpath(path))
        self._readings.append(path)
        return text

    def _is_foma(self) -> bool:
        return not self._running[0].lower().endswith(".xfscript")

    def _statement(self, text: str, position: int, place: Place) -> int:
        """Gives its end."""
        if head := _DEFINE.match(text, position):
            return self._define(head, place)
        if head := _REGEX.match(text, position):
            node, end = self._expression(text, head.end(), place)
            self._stack.append(node)
            return end
        if head := _ASSIGNMENT.match(text, position):
            self.scope.networks[head["name"]], end = self._expression(text, head.end(), place)
            return end
        line, end = _command_line(text, position)
        name, argument = commands.command(line) or ("unknown" if line else "nothing", line)
        if name == "prompt":
            return next(_PROMPT_END.finditer(text, end)).end()
        try:
            self._obey(name, argument, place)
        except FstmweError as error:
            self._workspace.fail(error)
        return end

    def _expression(self, text: str, start: int, place: Place) -> tuple[Node, int]:
        try:
            node, closer = parse(text, start, place, self.scope, self._workspace, ";")
        except FstmweError as error:
            return self._workspace.broken(error), statement_end(text, start)
        return node, closer.end

    def _define(self, head: re.Match[str], place: Place) -> int:
        name, text, networks = head["name"], head.string, self.scope.networks
        end = head.end()
        if head[1]:
            end = statement_end(text, end)
            members = " | ".join(text[head.end("name") : end].removesuffix(";").split())
            networks[name], _ = self._expression(f"{members} ;", 0, place)
        elif head["parameters"] is not None:
            parameters = tuple(each.strip() for each in head["parameters"].split(","))
            end = statement_end(text, end)
            function = Function(parameters, text[head.end() : end], place)
            self.scope.functions.setdefault(name, {})[len(parameters)] = function
        # Without a semicolon, xfst lets the expression start on the next line.
        elif head["stop"] == ";" or (head["stop"] and self._stack and _is_statement(text, end)):
            networks[name] = self._pop(place)
        else:
            networks[name], end = self._expression(text, head.end("name"), place)
        return end

    def _obey(self, name: str, argument: str, place: Place) -> None:
        stack, networks = self._stack, self.scope.networks
        if name in commands.OPERATORS:
            self._operate(name, place)
        elif name in ("lexc", "att", "pl", "txt", "stxt", "re", "load"):
            stack += (node for _, node in self._load(name, argument.strip('"'), place))
        elif name == "load defined":
            networks.update(self._load("load", argument.strip('"'), place))
        elif name == "source":
            self.run(self._found(argument.strip('"'), place))
        elif name in ("save", "save defined", "write"):
            self._save(name, argument.strip('"'), place)
        elif name.startswith("substitute"):
            self._substitute(name, argument, place)
        elif name == "eliminate":
            stack.append(Node(".f", place, (self._pop(place),), {argument}))
        elif name == "push":
            stack.append(self._defined(argument, place))
        elif name == "undefine":
            for each in argument.split():
                networks.pop(each, None)
        elif name == "set":
            self._set(*argument.partition(" ")[::2])
        elif name == "system":
            raise place.error("the command `system` is refused: a source may not run a program")
        elif name == "unknown":
            raise place.error(f"the command {quoted(argument)} is not supported")
        else:
            self._arrange(name, place)

    def _set(self, variable: str, value: str) -> None:
        workspace, variable, choice = self._workspace, variable.lower(), value.lower()
        if variable == "flag-is-epsilon":
            workspace.flag_is_epsilon = choice in ("on", "1")
        elif variable == "att-epsilon" and value:
            self._att_epsilons = [value] if self._is_foma() else [value, "@0@"]
        elif variable == "rule-scope" and choice in ("word", "whole"):  # our own
            scope = workspace.settings.rule_scope or choice
            workspace.settings = workspace.settings._replace(rule_scope=scope)

    def _arrange(self, name: str, place: Place) -> None:
        stack = self._stack
        self._has_quit = name == "quit"
        if name == "pop":
            self._pop(place)
        elif name == "clear":
            stack.clear()
        elif name == "turn":
            stack.reverse()
        elif name == "rotate" and stack:
            stack[0], stack[-1] = stack[-1], stack[0]

    def _operate(self, operator: str, place: Place) -> None:
        if operator in commands.ON_ALL and len(self._stack) == 1:
            return  # as in foma
        count = (
            len(self._stack) if operator in commands.ON_ALL else 1 + (operator in commands.ON_TWO)
        )
        operands = tuple(self._pop(place) for _ in range(max(count, 1)))
        if operator == "optional":
            self._stack.append(Node("^", place, operands, (0, 1)))
        else:
            passes_flags = operator == ".o." and self._workspace.flag_is_epsilon
            self._stack.append(Node(operator, place, operands, passes_flags))

    def _substitute(self, name: str, argument: str, place: Place) -> None:
        if (match := _SUBSTITUTION.fullmatch(argument)) is None:
            raise place.error(f"write: {name} NEW for OLD")
        new, old = (re.sub(r'^"(.+)"$', r"\1", each) for each in match.groups())
        if name == "substitute defined":
            node = self._defined(new, place)
        else:
            node = self._workspace.string([] if new == "0" else [new], place)
        symbol = self._workspace.string([old], place)
        self._stack.append(substitution(self._pop(place), symbol, node, place))

    def _defined(self, name: str, place: Place) -> Node:
        missing = place.error(f"{name} is not a defined network")
        return self.scope.networks.get(name) or self._workspace.broken(missing)

    def _pop(self, place: Place) -> Node:
        if self._stack:
            return self._stack.pop()
        return self._workspace.broken(place.error("there is no network on the stack for this"))

    def _save(self, command: str, name: str, place: Place) -> None:
        named = list(self.scope.networks.items())
        if command != "save defined":
            self._last_saved = self._stack[-1 if command == "write" else 0 :]
            named = [("", node) for node in self._last_saved]
        self._saved[os.path.realpath(os.path.join(self._home, name))] = named

    def _found(self, name: str, place: Place) -> str:
        if path := next(filter(os.path.isfile, project.places(name, place.source, self._home)), ""):
            check_compression(path)
            return path
        raise place.error(f"cannot find {quoted(name)} beside the script")

    def _load_one(self, kind: str, name: str, place: Place) -> Node:
        """As in foma, the first of a file's networks."""
        return self._load("load" if kind in ("", "bin") else kind, name, place)[0][1]

    def _load(self, kind: str, name: str, place: Place) -> list[tuple[str, Node]]:
        try:
            return self._kept(name, place) or self._read(kind, self._found(name, place))
        except FstmweError as error:
            return [("", self._workspace.broken(error))]

    def _kept(self, name: str, place: Place) -> list[tuple[str, Node]]:
        """What this run has saved under the name; or else, if it is missing, what would make it."""
        paths = project.places(name, place.source, self._home)
        if not any(os.path.realpath(each) in self._saved or os.path.isfile(each) for each in paths):
            for path, maker in project.makers(paths):
                if os.path.realpath(maker) not in self._running:
                    self._make(path, maker)
                    break
        return next(filter(None, (self._saved.get(os.path.realpath(each)) for each in paths)), [])

    def _make(self, path: str, maker: str) -> None:
        self._workspace.report.note(f"read in place of {path}, which is missing", maker)
        flag_is_epsilon = self._workspace.flag_is_epsilon
        script = _Script(maker, self._workspace, self)
        script.run(maker)
        self._workspace.flag_is_epsilon = flag_is_epsilon
        self._saved.setdefault(os.path.realpath(path), [("", each) for each in script.result()])

    def _read(self, kind: str, path: str) -> list[tuple[str, Node]]:
        workspace = self._workspace
        if kind == "load" and is_foma_binary(path):
            return read_foma_binary(path, workspace)
        if kind == "pl":
            return read_prolog(path, workspace)
        if kind == "re":
            text = self._enter(path)
            node, _ = self._expression(f"{text};", 0, Place(path, 1))
            self._running.pop()
        elif kind == "lexc":
            node = read_lexc([path], workspace, self.scope, self._is_foma())
        elif kind in _PLAIN_READERS:
            node = _PLAIN_READERS[kind](path, workspace)
        elif kind == "att":
            node = read_att(path, workspace, "output", epsilons=self._att_epsilons)
        else:
            node = read_analyzer(path, workspace, "output")
        return [("", node)]


def _command_line(text: str, position: int) -> tuple[str, int]:
    if line := _ONE_LINE.match(text, position):
        return line[0], line.end()
    end = next(_COMMAND_END.finditer(text, position)).start()
    return text[position:end].strip(), end + 1


def _is_statement(text: str, position: int) -> bool:
    position = skipped(_SPACE, text, position)
    return (
        position == len(text)
        or any(each.match(text, position) for each in (_DEFINE, _REGEX, _ASSIGNMENT))
        or commands.command(_command_line(text, position)[0]) is not None
    )
