# SPDX-License-Identifier: GPL-2.0-only
"""Each module here is found by itself, and writes one kind of output.

Its files(catalogue) yields the path below the root, and the whole text, of each file. Where the number of files varies,
its OWNED holds glob patterns: a file there that has the mark, and that no module yields, is deleted.
"""
