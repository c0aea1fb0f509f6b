"""`python -m bimloads`."""

from bimloads.cli import program

if __name__ == "__main__":
    program()
