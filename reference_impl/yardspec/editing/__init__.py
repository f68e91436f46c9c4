"""The workbench behind `yardspec edit`.

The page in `web/` holds the unsaved text and sends it with each request, so the text is the only
truth: `views` draws it, `changes` turns a gesture on the board into new text, and `jobs` proves or
solves it. Only `saving` touches the file.
"""
