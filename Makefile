# Each target sets up the virtual environment that it needs. It takes only Python 3.11+ and make.
PYTHON ?= python3
BIN := .venv/bin
EXAMPLE := fixtures/bicycles
PYTEST := $(BIN)/pytest --numprocesses auto --dist loadgroup

.PHONY: demo test test-all test-lowest lint bench matching matching-model placing guarantees reasoning fuzz clean

demo: .venv/installed
	$(BIN)/atom-owl merge $(EXAMPLE)/workshop.ttl $(EXAMPLE)/shop.ttl --match -o out/merged.owl --html
	@echo
	$(BIN)/atom-owl tree out/merged.owl
	@echo
	@echo "Open out/merged.html to see each decision."

test: .venv/installed-dev
	$(PYTEST)

# Also runs the reasoner on every matcher's output.
test-all: .venv/installed-dev
	$(PYTEST) -m ""

# The oldest version that pyproject.toml allows of each dependency, in an environment of its own.
test-lowest: .venv-lowest/installed
	.venv-lowest/bin/pytest tests/test_formats.py tests/matching/test_model.py tests/review/test_server.py

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# An installed package has its bytecode, so the checkout gets it too. Try ONLY="anatomy catalog",
# ROUNDS=1 for a quick look, and AGAINST=COMMIT to time an earlier commit beside it.
bench: .venv/installed-dev
	$(BIN)/python -m compileall -q atom_owl
	$(BIN)/python -m tests.benchmarks.speed $(ONLY)

matching: .venv/installed-dev
	$(BIN)/python -m tests.benchmarks.matching
	$(BIN)/python -m tests.benchmarks.review

matching-model: .venv/installed-dev
	$(BIN)/python -m tests.benchmarks.matching quality \
	    --model sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2

placing: .venv/installed-dev
	$(BIN)/python -m tests.benchmarks.placing

reasoning: .venv/installed-dev
	$(BIN)/python -m tests.benchmarks.reasoning

guarantees: .venv/installed-dev
	$(BIN)/python -m tests.benchmarks.guarantees

fuzz: .venv/installed
	$(BIN)/pip install --quiet atheris
	for parser in alignment filter table paths; do \
	    $(BIN)/python -m tests.fuzzing.fuzz $$parser -max_total_time=$(or $(SECONDS),180) || exit; \
	done

clean:
	rm -rf .venv .venv-lowest out build dist

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv-lowest/installed: pyproject.toml
	$(PYTHON) -m venv .venv-lowest
	$(PYTHON) .ci/lowest_versions.py > .venv-lowest/constraints.txt
	.venv-lowest/bin/pip install --quiet --disable-pip-version-check \
	    --constraint .venv-lowest/constraints.txt --editable '.[embeddings]' hypothesis onnx pytest pytest-timeout
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ .venv/installed
