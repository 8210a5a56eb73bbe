PYTHON ?= python3
BIN := .venv/bin
# Kernels are compiled after pip, which would install the libraries a second time to do it.
PIP := GRAPHSHED_PRECOMPILE=0 $(BIN)/python -m pip install --quiet --disable-pip-version-check $(PIP_FLAGS)
PRECOMPILE := $(BIN)/python -m graphshed.precompile
PYTEST := $(BIN)/pytest -n 2 --dist worksteal

.PHONY: run quick test browser lint ruff bench

run: .venv/.run
	$(BIN)/graphshed $(ARGS)

quick: ruff
	$(PYTEST) --quiet --ignore tests/browser -m "not slow" $(ARGS)

test: browser
	$(PYTEST) $(ARGS)

browser: .venv/.test
	$(BIN)/python -m tests.browser.install

lint: ruff
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	@command -v npm >/dev/null || { \
		echo "The Python checks passed. Those of the browser code need npm: install Node.js." >&2; \
		exit 1; }
	npm ci --prefer-offline --no-audit --no-fund
	npm run lint

ruff: .venv/.test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

bench: .venv/.test
	$(BIN)/python -m benchmarks $(ARGS)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml requirements.txt | $(BIN)/python
	$(PIP) --editable .
	$(PRECOMPILE)
	touch $@

.venv/.test: pyproject.toml requirements.txt | $(BIN)/python
	$(PIP) --editable ".[test]"
	$(PRECOMPILE)
	touch $@ .venv/.run
