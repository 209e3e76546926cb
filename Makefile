# A short way into CMake. Each target first installs the Debian packages that it lacks.
BUILD ?= build
JOBS ?= $(shell nproc 2>/dev/null || echo 2)
CMAKE_FLAGS ?=
WEB_CMAKE_FLAGS ?=
PREFIX ?= /usr/local
FUZZ_SECONDS ?= 600
PORT ?= 8000

BUILD_PACKAGES = gcc libc6-dev cmake pkg-config libcjson-dev libedit-dev
TEST_PACKAGES = $(BUILD_PACKAGES) libcmocka-dev python3 graphviz fonts-liberation groff-base neovim
LINT_PACKAGES = clang-format clang-tidy flake8 mypy
FUZZ_PACKAGES = clang libclang-rt-dev
BENCH_PACKAGES = python3 time lua5.4 ocaml-nox swi-prolog-nox
# Node.js from elsewhere than Debian brings its own npm.
NODE_PACKAGES = $(if $(shell command -v npm),,npm)
WEB_PACKAGES = cmake emscripten
BROWSER_PACKAGES = $(if $(CHROMIUM)$(shell command -v chromium),,chromium fonts-liberation)
FIREFOX_PACKAGES = $(if $(FIREFOX)$(shell command -v firefox-esr firefox),,firefox-esr fonts-liberation)
DEB_PACKAGES = dpkg-dev file

MAKEFLAGS += --no-print-directory
.PHONY: all demo install package test test-threads test-package lint fuzz bench clean
.PHONY: web serve test-web test-firefox lint-web ci-packages web-packages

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
	@scripts/need python3 git g++
	@LGT_BUILD=$(BUILD) python3 -B tests/package/test_package.py

lint: all
	@scripts/need $(TEST_PACKAGES) $(LINT_PACKAGES)
	@cmake -S . -B $(BUILD) --log-level=WARNING -DLGT_BUILD_TESTS=ON $(CMAKE_FLAGS)
	@LGT_BUILD=$(BUILD) scripts/lint

# The test programs are the seeds. New inputs and any finding stay in the build folder.
fuzz:
	@scripts/need $(TEST_PACKAGES) $(FUZZ_PACKAGES)
	@cmake -S . -B $(BUILD)/fuzz --log-level=WARNING -DCMAKE_C_COMPILER=clang \
	  -DCMAKE_BUILD_TYPE=Debug -DLGT_SANITIZE=fuzzer-no-link,address,undefined
	@cmake --build $(BUILD)/fuzz --parallel $(JOBS) --target syntax_fuzz
	@mkdir -p $(BUILD)/fuzz/corpus
	$(BUILD)/fuzz/tests/syntax_fuzz -max_total_time=$(FUZZ_SECONDS) -max_len=2048 -timeout=20 \
	  -dict=tests/fuzz/syntax.dict -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus tests/programs

bench: all
	@scripts/need $(BENCH_PACKAGES)
	@python3 -B bench/run.py --lgt $(BUILD)/lgt $(BENCH)

web/node_modules/.package-lock.json: web/package-lock.json
	@scripts/need $(NODE_PACKAGES)
	@cd web && npm ci --no-audit --no-fund --ignore-scripts

web: web/node_modules/.package-lock.json
	@scripts/need $(WEB_PACKAGES)
	@emcmake cmake -S . -B $(BUILD)/wasm --log-level=WARNING -DLGT_BUILD_COMMAND=OFF \
	  -DLGT_BUILD_TESTS=OFF $(WEB_CMAKE_FLAGS)
	@cmake --build $(BUILD)/wasm --parallel $(JOBS) --target lgt_web
	@node web/tools/build.js $(BUILD)/wasm $(BUILD)/web

serve: web
	@node web/tools/serve.js $(BUILD)/web $(PORT)

web-packages: web/node_modules/.package-lock.json
	@scripts/need $(WEB_PACKAGES) $(BROWSER_PACKAGES) $(FIREFOX_PACKAGES)

BROWSER_TEST = LGT_BUILD="$(abspath $(BUILD))" node --test --test-concurrency=$(JOBS) \
  --test-reporter=spec

test-web: all web
	@scripts/need $(BROWSER_PACKAGES)
	@$(BROWSER_TEST) web/test/*.test.js

# The comparison with the native command is about the library, so one browser is enough for it.
test-firefox: web
	@scripts/need $(FIREFOX_PACKAGES)
	@LGT_BROWSER=firefox $(BROWSER_TEST) $(filter-out %/parity.test.js,$(wildcard web/test/*.test.js))

lint-web: web/node_modules/.package-lock.json
	@cd web && npm run --silent lint

# All that .ci/run needs but the playground's. With zsh and fish, their completions are tested too.
ci-packages:
	@scripts/need $(TEST_PACKAGES) $(LINT_PACKAGES) $(FUZZ_PACKAGES) $(DEB_PACKAGES) git g++ zsh fish

clean:
	rm -rf $(BUILD)
