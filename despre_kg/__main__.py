"""Lets `python -m despre_kg` stand for the `despre-kg` command."""

import sys

from despre_kg.cli import main

if __name__ == "__main__":
    sys.exit(main())
