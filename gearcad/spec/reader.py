"""YAML as mappings, lists and text. Every scalar stays text, so that `010`, `1e3` and `1:30` reach their key whole."""

import codecs
import re
from pathlib import Path

from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.events import CollectionEndEvent, CollectionStartEvent
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from gearcad.spec.source import KeyPath, Position, Source, describe, quoted

MOST_BYTES = 100_000
MOST_DEPTH = 12
MOST_VALUES = 5_000  # with aliases written out
_EXCESS = (
    f"the spec holds more than {MOST_VALUES} values, or nests more than {MOST_DEPTH} deep. "
    "Check its brackets and aliases."
)

# What comes along when text is pasted from a web page or a chat.
_ODD_SPACES = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
_PASTED = re.compile(r"[\u200b\u2060\ufeff]|^```\w*(?=\s*$)", re.MULTILINE)


def read(path: Path) -> tuple[object, Source]:
    source = Source(str(path))
    text = _PASTED.sub("", _ODD_SPACES.sub(" ", _decoded(path, source)))
    yaml = YAML(typ="safe", pure=True)
    yaml.composer.warn_double_anchors = False  # YAML lets an anchor be used again
    try:
        _refuse_excess(text, source)
        root = yaml.compose(text)
    except MarkedYAMLError as error:
        raise source.error_at(*_syntax_fault(error, text)) from None
    except YAMLError:
        line = next((n for n, row in enumerate(text.split("\n"), 1) if not "".join(row.split()).isprintable()), 1)
        raise source.error_at((line, 1), "this is not text. Save the spec as plain UTF-8 text.") from None
    except (AssertionError, OverflowError, ValueError):  # how the parser refuses these two
        line = next((n for n, row in enumerate(text.split("\n"), 1) if re.search(r"^%YAML|\\U", row)), 1)
        cause = "this YAML version or \\U escape does not exist"
        raise source.error_at((line, 1), f"{cause}. Remove it.") from None
    if root is None or _is_blank(root) or _is_null(root):
        raise source.error_at((1, 1), "the file is empty. `gearcad new planetary` writes a spec to start from.")
    source.positions[()] = _position(root)
    return _plain(root, (), source), source


def _refuse_excess(text: str, source: Source) -> None:
    """Early in the parse, since the whole of a file past the limits can take seconds."""
    depth = 0
    for count, event in enumerate(YAML(typ="safe", pure=True).parse(text)):
        depth += isinstance(event, CollectionStartEvent) - isinstance(event, CollectionEndEvent)
        if depth > MOST_DEPTH + 1 or count > 3 * MOST_VALUES:  # a key, a start and an end for each
            raise source.error_at((event.start_mark.line + 1, event.start_mark.column + 1), _EXCESS)


def _decoded(path: Path, source: Source) -> str:
    try:
        with path.open("rb") as file:
            raw = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise source.error_at(None, f"cannot be read: {error.strerror}. Give the path of a YAML file.") from None
    except ValueError:
        raise source.error_at(None, "is not a file name. Give the path of a YAML file.") from None
    if len(raw) > MOST_BYTES:
        raise source.error_at(None, f"is over {MOST_BYTES // 1000} kB, too long for a spec. Check the file name.")
    wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        return raw.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError as error:
        line = raw.count(b"\n", 0, error.start) + 1
        raise source.error_at((line, 1), "this line is not UTF-8 text. Save the file as UTF-8.") from None


def _syntax_fault(error: MarkedYAMLError, text: str) -> tuple[Position, str]:
    mark = error.problem_mark or error.context_mark
    line = "".join(text.splitlines()[mark.line : mark.line + 1])
    if "\t" in line:
        return (mark.line + 1, line.index("\t") + 1), "YAML allows no tab here. Use spaces."
    if "another document" in str(error.problem):
        return (mark.line + 1, 1), "a second document starts here. Keep one spec to a file."
    opened = error.context_mark
    since = f" in what starts on line {opened.line + 1}" if opened and opened.line != mark.line else ""
    remedy = "Check the indentation, the brackets and the space after each colon."
    return (mark.line + 1, mark.column + 1), f"this is not valid YAML: {error.problem}{since}. {remedy}"


def _position(node: Node) -> Position:
    return node.start_mark.line + 1, node.start_mark.column + 1


def _plain(node: Node, path: KeyPath, source: Source) -> object:
    if len(path) > MOST_DEPTH or len(source.positions) > MOST_VALUES:
        raise source.error_at(_position(node), _EXCESS)
    if isinstance(node, SequenceNode):
        items = []
        for index, item in enumerate(node.value):
            source.positions[(*path, index)] = _position(item)
            items.append(_plain(item, (*path, index), source))
        return items
    if isinstance(node, MappingNode):
        mapping = {}
        for key, value in _entries(node, path, source):
            inner = (*path, key.value.lower())
            source.positions[inner] = _position(key)
            mapping[key.value] = None if _is_null(value) else _plain(value, inner, source)
        return mapping
    if _is_blank(node):
        if ":" in str(path[-1]):
            raise source.error_at(source.positions[path], f"{quoted(path[-1])} needs a space after its colon.")
        if "=" in str(path[-1]):
            raise source.error_at(source.positions[path], f"{quoted(path[-1])} is not YAML. Write it as `key: value`.")
        raise source.error(path, "has no value. Give it one, or remove it.")
    return node.value


def _entries(node: MappingNode, path: KeyPath, source: Source) -> list[tuple[Node, Node]]:
    """A mapping's entries, with `<<` merged in and decimal commas joined up again."""
    own: dict[str, tuple[Node, Node]] = {}
    merged: dict[str, tuple[Node, Node]] = {}
    last: tuple[Node, Node] | None = None
    for key, value in node.value:
        if not isinstance(key, ScalarNode):
            raise source.error_at(_position(key), "a key must be a word. Check the brackets and colons.")
        name = key.value.lower()
        if last and _is_decimals(last[1], key, value):
            joined = ScalarNode(last[1].tag, f"{last[1].value},{key.value}", last[1].start_mark, key.end_mark)
            last = own[last[0].value.lower()] = (last[0], joined)
        elif name == "<<":
            if len(path) > MOST_DEPTH or merged or not isinstance(value, MappingNode):
                raise source.error_at(_position(key), "<< can merge just one mapping here. Write the keys out.")
            merged = {entry[0].value.lower(): entry for entry in _entries(value, (*path, name), source)}
        elif name in own:
            cause = f"{describe(path)} gives {quoted(key.value)} twice, first on line {_position(own[name][0])[0]}"
            raise source.error_at(_position(key), f"{cause}. Keep one.")
        else:
            last = own[name] = (key, value)
    return list((merged | own).values())


def _is_blank(node: Node) -> bool:
    return isinstance(node, ScalarNode) and node.value == "" and not node.style


def _is_null(node: Node) -> bool:
    """Programs write this for a value that they omit."""
    return isinstance(node, ScalarNode) and node.value.lower() in ("null", "~") and not node.style


def _is_decimals(before: Node, key: Node, value: Node) -> bool:
    """Inside braces, YAML splits `2,5` into the value 2 and a key 5 with no value."""
    return (
        isinstance(before, ScalarNode)
        and before.value[-1:].isdigit()
        and key.value[:1].isdigit()
        and key.start_mark.index == before.end_mark.index + 1
        and _is_blank(value)
    )
