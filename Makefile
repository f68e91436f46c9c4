PYTHON ?= python3
BIN := .venv/bin
LESSONS := first_lesson fresh_paint sorting_office mind_the_crossing fashionably_late prism \
	passing_glance chasing_tails odd_one_out dye_works compound_interest grand_junction colour_wheel

.PHONY: demo test lint theorem

demo: .venv/installed
	$(BIN)/yardspec prove
	$(BIN)/yardspec run first_lesson
	mkdir -p build
	$(BIN)/yardspec play $(LESSONS) -o build/play.html
	@echo
	@echo "Open this page, and lay some rails:  file://$(CURDIR)/build/play.html"
	@echo "Then draw a gadget and prove it:     $(BIN)/yardspec edit my_gadget.yard"

# The tests start the command hundreds of times, and Python may have been told to keep no bytecode.
test: lint
	$(BIN)/python -m compileall -q reference_impl
	$(BIN)/pytest -n 2

theorem: .venv/installed-dev
	spec/lean/build.sh
	$(BIN)/pytest -n 2 tests/theorem/test_sources.py tests/theorem/ties.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch .venv/installed $@
