# A short way into CMake. Each target first installs the Debian packages that it lacks.
BUILD ?= build
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
CMAKE_FLAGS ?=
PREFIX ?= /usr/local

BUILD_PACKAGES = gcc libc6-dev cmake pkg-config libcjson-dev libedit-dev
TEST_PACKAGES = $(BUILD_PACKAGES) libcmocka-dev python3 graphviz neovim
LINT_PACKAGES = clang-format clang-tidy flake8 mypy
BENCH_PACKAGES = python3 time lua5.4 ocaml-nox swi-prolog-nox
DEB_PACKAGES = dpkg-dev file

MAKEFLAGS += --no-print-directory
.PHONY: all demo install package test test-threads test-package lint bench clean

all:
	@scripts/need $(BUILD_PACKAGES)
	@cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS)
	@cmake --build $(BUILD) --parallel $(JOBS) --target lgt lgt_installables

demo: all
	@scripts/demo $(BUILD)/lgt

# DESTDIR, if given, reaches CMake through the environment.
install: all
	@cmake --install $(BUILD) --prefix "$(PREFIX)"

package: all
	@scripts/need $(DEB_PACKAGES)
	@cd $(BUILD) && cpack

test:
	@scripts/need $(TEST_PACKAGES)
	@cmake -S . -B $(BUILD) --log-level=WARNING -DLGT_BUILD_TESTS=ON $(CMAKE_FLAGS)
	@cmake --build $(BUILD) --parallel $(JOBS)
	@cd $(BUILD) && ctest --parallel $(JOBS) --output-on-failure

test-threads:
	@scripts/need $(TEST_PACKAGES)
	@cmake -S . -B $(BUILD)/threads --log-level=WARNING -DLGT_SANITIZE=thread \
	  -DCMAKE_BUILD_TYPE=None -DLGT_BUILD_COMMAND=OFF -DLGT_BUILD_TESTS=ON $(CMAKE_FLAGS)
	@cmake --build $(BUILD)/threads --parallel $(JOBS) --target threads_test
	@$(BUILD)/threads/tests/embed/threads_test

test-package: package
	@scripts/need python3 git
	@LGT_BUILD=$(BUILD) python3 -B tests/package/test_package.py

lint:
	@scripts/need $(TEST_PACKAGES) $(LINT_PACKAGES)
	@cmake -S . -B $(BUILD) --log-level=WARNING -DLGT_BUILD_TESTS=ON $(CMAKE_FLAGS)
	@LGT_BUILD=$(BUILD) scripts/lint

bench: all
	@scripts/need $(BENCH_PACKAGES)
	@python3 -B bench/run.py $(BENCH)

clean:
	rm -rf $(BUILD)
