"""A Forth for finite groups. This package only starts the `gw` program."""
