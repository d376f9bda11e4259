# Short names for the everyday commands. CMake does the work.
.PHONY: all setup demo test test-go lint bench sanitize races fuzz portability clean

all: build/build.ninja
	cmake --build build --target kiln kiln-shared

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

test-go: all
	@command -v go >/dev/null || tools/install-packages go
	tools/test-go

lint: build-sanitize/build.ninja
	@tools/install-packages lint
	tools/lint

bench: all
	@tools/install-packages bench
	bench/run.py bench/scripts --with kiln-build,kiln-run,luajit,node,tengo
	bench/run.py bench/more-scripts --with kiln-build,kiln-run,luajit,node,tengo
	bench/cliffs.py
	bench/run.py bench/tengo --with c,kiln-build,kiln-run,luajit,node,tengo --json build/bench.json
	tools/chart.py build/bench.json build/bench.svg
	bench/run.py bench/more --with kiln-build,kiln-run,tengo
	bench/warm.py bench/tweakflow bench/tweakflow-rules bench/tweakflow-cliffs
	cmake -B build && cmake --build build --target embed_bench compile_rule
	build/bench/embed_bench
	@command -v go >/dev/null || tools/install-packages go
	rm -f build/go_bench
	cd bindings/go && PKG_CONFIG_PATH="$(CURDIR)/build" go build -o ../../build/go_bench ./internal/bench
	build/go_bench
	cd bindings/go && go build -o ../../build/tengo_rule ./internal/rule
	bench/rules.py build/bench/compile_rule build/tengo_rule
	bench/start.py

# Instrumented builds use clang, and each has a folder of its own.
ADDRESS = address,undefined
FUZZ_SECONDS = 600
build-sanitize/build.ninja: OPTIONS = -DKILN_SANITIZE=$(ADDRESS)
build-races/build.ninja: OPTIONS = -DKILN_SANITIZE=thread
build-fuzz/build.ninja: OPTIONS = -DKILN_SANITIZE=$(ADDRESS) -DKILN_FUZZ=ON

build-%/build.ninja: | setup
	@tools/install-packages sanitize
	CC=clang CXX=clang++ cmake -B $(@D) -G Ninja -DKILN_WERROR=ON $(OPTIONS)

sanitize: build-sanitize/build.ninja
	cmake --build build-sanitize
	tools/instrumented/run ctest --test-dir build-sanitize --output-on-failure -j 2

races: build-races/build.ninja
	cmake --build build-races --target embed_hosts
	ctest --test-dir build-races --output-on-failure -j 2 -R '^embed_'

fuzz: build-fuzz/build.ninja
	cmake --build build-fuzz --target fuzzer
	tools/instrumented/run tests/fuzz/run.py --seconds $(FUZZ_SECONDS)

portability:
	tools/portability/run

clean:
	rm -rf build build-sanitize build-races build-fuzz
