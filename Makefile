PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: run test browser lint bench

run: .venv/.run
	$(BIN)/graphshed $(ARGS)

test: browser
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

browser: .venv/.test
	$(BIN)/python -m tests.browser.install

lint: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

bench: .venv/.test
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml requirements.txt | $(BIN)/python
	$(PIP) --editable .
	touch $@

.venv/.test: pyproject.toml requirements.txt | $(BIN)/python
	$(PIP) --editable ".[test]"
	touch $@ .venv/.run
