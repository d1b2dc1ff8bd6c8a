"""Reads xfst and foma scripts. The network on top of the stack at the end is the result."""

import os
import re
from itertools import takewhile

from fstmwe.errors import quoted
from fstmwe.files import read_lines
from fstmwe.lexicon.xerox.att import read_att
from fstmwe.lexicon.xerox.expression import Definitions, Function, parse
from fstmwe.lexicon.xerox.lexc import read_lexc
from fstmwe.lexicon.xerox.scanner import Token, scan, skipped
from fstmwe.lexicon.xerox.tree import Node, Place, Workspace

_SPACE = re.compile(r"(?:\s+|[!#].*)*+")
_DEFINE = re.compile(r"def(?:ine)?[ \t]+([^\s;(]+)(?:\(([^)\n]*)\)|[ \t]*(;|[!#].*\n|\n)?)")
_REGEX = re.compile(r"(?:read[ \t]+)?re(?:gex)?(?=[\s\[({\"?~$])")
_READ = re.compile(r"(read lexc|read att|source) ?(?:< ?)?(.+)")
_COMMAND_END = re.compile(r"[;\n]|\s[!#]")
# These print, save or tidy, and leave the stack's relations as they are.
_WITHOUT_EFFECT = re.compile(
    r"(echo|print|save|write|view|up|down|apply (up|down)|words|pairs|random-\w+|\w+-words|sigma"
    r"|size|test|name|(minimize|determinize|sort|prune|cleanup|compact)( \w+)?"
    r"|set (quit-on-fail|verbose|print-\S+|minimal|show-flags|xfst-harmonize))\b.*"
)
_UNARY = {"invert": ".i", "reverse": ".r", "upper-side": ".u", "lower-side": ".l", "negate": "~"}
_N_ARY = {"compose": ".o.", "union": "|", "intersect": "&", "concatenate": "concatenation"}
_NEXT_COMMAND = re.compile(r"(def(ine)?|regex|read|source|push|clear|echo|save)\s|\Z")


def read_script(path: str, workspace: Workspace) -> Node | None:
    script = _Script(workspace)
    script.run(path)
    if len(script.stack) > 1:
        workspace.report.warn(f"only the last of {len(script.stack)} networks is used", path)
    return script.stack[-1] if script.stack else None


class _Script:
    def __init__(self, workspace: Workspace) -> None:
        self.stack: list[Node] = []
        self._workspace = workspace
        self._definitions: Definitions = {}
        self._running: list[str] = []

    def run(self, path: str) -> None:
        self._running.append(os.path.realpath(path))
        self._workspace.files.append(path)
        text = "\n".join(read_lines(path)) + "\n"
        position, line, counted = 0, 1, 0
        while (position := skipped(_SPACE, text, position)) < len(text):
            line += text.count("\n", counted, position)
            counted, place = position, Place(path, line)
            if head := _DEFINE.match(text, position):
                position = self._define(head, place)
            elif head := _REGEX.match(text, position):
                node, position = self._expression(text, head.end(), place)
                self.stack.append(node)
            else:
                is_echo = text.startswith("echo", position)
                end = (re.compile("\n") if is_echo else _COMMAND_END).search(text, position)
                assert end is not None
                command, position = " ".join(text[position : end.start()].split()), end.start() + 1
                if command in ("quit", "exit", "bye"):
                    break
                self._obey(command, place)
        self._running.pop()

    def _expression(self, text: str, start: int, place: Place) -> tuple[Node, int]:
        node, closer = parse(text, start, place, self._definitions, self._workspace, ";")
        self._workspace.finished.append(node)
        return node, closer.end

    def _define(self, head: re.Match[str], place: Place) -> int:
        name, text = head[1], head.string
        if head[2] is not None:
            parameters = tuple(each.strip() for each in head[2].split(","))
            tokens = scan(text, head.end(), place, {*self._definitions, *parameters})
            body: list[Token] = []
            for token in takewhile(lambda token: token.kind != "end", tokens):
                body.append(token)
                if token.kind == ";":
                    self._definitions[name] = Function(parameters, body, self._definitions.copy())
                    return token.end
            raise place.error(f"the definition of {name} has no ; at its end")
        # Without a semicolon, the expression may as well start on the next line.
        if head[3] == ";" or (
            head[3] and _NEXT_COMMAND.match(text, skipped(_SPACE, text, head.end()))
        ):
            self._definitions[name] = self._pop(place)
            return head.end()
        self._definitions[name], end = self._expression(text, head.end(1), place)
        return end

    def _obey(self, command: str, place: Place) -> None:
        verb, *rest = command.removesuffix(" net").split() or [""]
        if match := _READ.fullmatch(command):
            self._read(match[1], match[2], place)
        elif verb in _UNARY and not rest:
            self._push(Node(_UNARY[verb], place, (self._pop(place),)))
        elif verb in _N_ARY and not rest:
            operands = [self._pop(place) for _ in range(max(len(self.stack), 2))]
            self._push(Node(_N_ARY[verb], place, tuple(operands)))
        elif verb == "eliminate" and (rest == ["flags"] or (len(rest), rest[:1]) == (2, ["flag"])):
            self._push(Node("eliminate", place, (self._pop(place),), set(rest[1:])))
        elif verb == "push" and rest:
            node = self._definitions.get(rest[-1])
            if not isinstance(node, Node):
                raise place.error(f"{rest[-1]} is not a defined network")
            self.stack.append(node)
        elif command in ("pop", "pop stack"):
            self._pop(place)
        elif command in ("clear", "clear stack"):
            self.stack.clear()
        elif command == "turn stack":
            self.stack.reverse()
        elif verb == "undefine" and rest:
            self._definitions.pop(rest[0], None)
        elif command and not _WITHOUT_EFFECT.fullmatch(command):
            raise place.error(f"the command {quoted(command)} is not supported")

    def _read(self, command: str, name: str, place: Place) -> None:
        """A file is looked for beside the script, then where foma would look: here."""
        name = name.strip('"')
        path = os.path.join(os.path.dirname(place.source), name)
        if not os.path.isfile(path):
            path = name
        if not os.path.isfile(path):
            raise place.error(f"cannot find {quoted(name)} beside the script")
        if command == "read lexc":
            self.stack.append(read_lexc([path], self._workspace))
        elif command == "read att":
            self.stack.append(read_att(path, self._workspace, "output"))
        elif os.path.realpath(path) in self._running:
            raise place.error(f"{quoted(name)} is already being read")
        else:
            self.run(path)

    def _push(self, node: Node) -> None:
        self._workspace.finished.append(node)
        self.stack.append(node)

    def _pop(self, place: Place) -> Node:
        if not self.stack:
            raise place.error("there is no network on the stack for this command")
        return self.stack.pop()
