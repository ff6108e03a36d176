# SPDX-License-Identifier: GPL-2.0-only
"""Reads userspace/catalogue, and writes all that follows from it. scripts/generate runs this."""
