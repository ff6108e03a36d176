# SPDX-License-Identifier: GPL-2.0-only
"""Checks the schemas, their examples and the example overlays, as dt_binding_check would."""

import sys
from pathlib import Path

import devicetree as dt


def examples(schema: Path) -> Path:
    source = dt.run("dt-extract-example", schema)
    includes = dt.kernel_source() / "include"
    cpp = ("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-I", includes)
    return dt.compile_tree(dt.run(*cpp, text=source))


def main() -> int:
    folder = dt.schema_folder()
    schemas = sorted(folder.glob("display/*.yaml"))
    overlays = sorted(dt.BINDINGS.glob("overlays/*.dtso"))
    trees = [examples(schema) for schema in schemas]
    trees += [dt.apply(dt.board(), dt.compile_tree(overlay.read_text())) for overlay in overlays]

    found = dt.complaints("yamllint", "--strict", "-c", dt.kernel_bindings() / ".yamllint", *schemas)
    found += dt.complaints("dt-doc-validate", "--url-path", folder, *schemas)
    found += dt.validate(*trees)
    print(found or f"{len(schemas)} schemas and {len(overlays)} overlays are valid")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
