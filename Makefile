# Short names for the everyday commands. CMake does the work.
.PHONY: all setup demo test lint bench clean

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
	ctest --test-dir build --output-on-failure

lint: build/build.ninja
	@tools/install-packages lint
	tools/lint

bench: all
	@tools/install-packages bench
	tests/bench/run.py tests/bench/tengo

clean:
	rm -rf build
