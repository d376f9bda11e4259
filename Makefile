# Short names for the everyday commands. CMake does the work.
.PHONY: all setup demo test lint bench sanitize fuzz clean

all: build/build.ninja
	cmake --build build --target kiln

setup:
	@tools/install-packages build test

build/build.ninja: | setup
	cmake -B build -G Ninja

demo: all
	build/kiln run examples/tengo/primes.tengo
	build/kiln build examples/tengo/primes.tengo -o build/primes
	build/primes

test: build/build.ninja
	cmake --build build
	ctest --test-dir build --output-on-failure -j 2

lint: build/build.ninja
	@tools/install-packages lint
	tools/lint

bench: all
	@tools/install-packages bench
	tests/bench/run.py tests/bench/tengo --with c,kiln-build,kiln-run,luajit,node,tengo --json build/bench.json
	tools/chart.py build/bench.json build/bench.svg
	tests/bench/run.py tests/bench/more --with kiln-build,kiln-run,tengo
	tests/bench/run.py tests/bench/tweakflow --with kiln-build,kiln-run,tweakflow
	cmake -B build && cmake --build build --target embed_bench
	build/tests/embed_bench

# One instrumented build serves the sanitizers and the fuzzers.
SANITIZERS = address,undefined
FUZZ_SECONDS = 600
# The collector scans the real stack, so variables must stay on it.
sanitize fuzz: export ASAN_OPTIONS = detect_stack_use_after_return=0

build-sanitize/build.ninja: | setup
	@tools/install-packages sanitize
	CC=clang CXX=clang++ cmake -B build-sanitize -G Ninja -DKILN_SANITIZE=$(SANITIZERS) -DKILN_FUZZ=ON

sanitize: build-sanitize/build.ninja
	cmake --build build-sanitize --target kiln unit_tests
	CC=clang CFLAGS="-O1 -fsanitize=$(SANITIZERS) -fno-sanitize-recover=all" LDFLAGS=-fsanitize-link-c++-runtime \
	  ctest --test-dir build-sanitize --output-on-failure -R '^(unit|scripts|random_.*)$$'

fuzz: build-sanitize/build.ninja
	cmake --build build-sanitize --target fuzzer
	tests/fuzz/run.py --seconds $(FUZZ_SECONDS)

clean:
	rm -rf build build-sanitize
