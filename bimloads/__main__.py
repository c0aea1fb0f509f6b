"""`python -m bimloads`."""

from bimloads.cli import main

if __name__ == "__main__":
    main()
