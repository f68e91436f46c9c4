"""The grammar of `.yard` files, shipped as data."""
