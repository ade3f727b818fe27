"""Data flows one way through the packages, and each keeps to its own libraries."""

import ast
import sys

import pytest
from support import ROOT

# From first to last, with the libraries that each may import beyond Python's own.
LAYERS = {
    "catalog": set(),
    "spec": {"ruamel", "pydantic"},
    "calc": {"numpy"},
    "sizing": {"numpy", "shapely"},
    "layout": {"numpy", "shapely"},
    "search": {"numpy"},
    "solids": {"numpy", "OCP", "cadquery", "manifold3d"},
    "checks": {"numpy", "trimesh", "manifold3d", "shapely"},
    "export": {
        "numpy",
        "OCP",
        "filelock",
        "ezdxf",
        "ruamel",
        "jinja2",
        "matplotlib",
        "lib3mf",
        "manifold3d",
        "shapely",
    },
}


def imports(path):
    """Anywhere in the file, as dotted names."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = package[: len(package) + 1 - node.level] if node.level else ()
            yield from (".".join(filter(None, (*base, node.module, alias.name))) for alias in node.names)


def test_every_package_has_its_place():
    assert {path.parent.name for path in (ROOT / "gearcad").glob("*/__init__.py")} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_package_imports_only_what_comes_before_it(layer):
    earlier = list(LAYERS)[: list(LAYERS).index(layer) + 1]
    allowed = [f"gearcad.{name}" for name in earlier] + [*LAYERS[layer], *sys.stdlib_module_names]
    prefixes = tuple(f"{name}." for name in allowed)
    found = [(path.name, name) for path in (ROOT / "gearcad" / layer).rglob("*.py") for name in imports(path)]
    assert found
    assert [(file, name) for file, name in found if not f"{name}.".startswith(prefixes)] == []
