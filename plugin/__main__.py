"""`python -m pinchtree` is the command `pinchtree`."""

from pinchtree.cli import main

if __name__ == "__main__":
    main()
