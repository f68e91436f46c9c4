"""The language server behind `yardspec lsp`. Only `server` speaks to the editor."""
