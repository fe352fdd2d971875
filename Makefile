GO ?= go
MODULES := . benchmarks tools/avogen
STATICCHECK := $(CURDIR)/bin/staticcheck-v0.8.2
VERSION ?= $(shell git describe --tags --always --dirty)
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64 windows/arm64

# make bench: which benchmarks, how many rounds of what time, and "peers" where the C libraries are installed.
BENCH ?= .
ROUNDS ?= 6
BENCHTIME ?= 0.2s
TAGS ?= $(shell $(GO) -C benchmarks build -tags peers . 2>/dev/null && echo peers)
# make tables: how the pages name this machine.
MACHINE ?= $(shell sed -n 's/^model name.*: //p' /proc/cpuinfo | head -n 1), $(shell $(GO) env GOVERSION)
FUZZTIME ?= 2m
SOAKTIME ?= 30m
SEED ?= $(shell date +%s)000

PREFIX ?= /usr/local
STRICT_C := -O3 -Wall -Wextra -Werror
# The shims are libfec's two lineages. ABI is in the names of the shared libraries, and rises if a program must be relinked.
SHIMS := fec ka9q
LIBRARIES := rscover $(SHIMS:%=rscover-%)
ABI := 1
ifeq ($(shell uname -s),Darwin)
SO := dylib
VERSIONED := $(ABI).dylib
NAMED = -Wl,-install_name,@rpath/$(1).$(VERSIONED)
RSCOVER_FLAGS := -Wl,-exported_symbol,_rscover_*
SHIM_FLAGS := -Wl,-rpath,@loader_path
USER_RPATH := -Wl,-rpath,$${prefix}/lib
else
SO := so
VERSIONED := so.$(ABI)
NAMED = -Wl,-soname,$(1).$(VERSIONED)
RSCOVER_FLAGS := -Wl,-z,now '-Wl,--version-script,$(CURDIR)/clib/shared/exports.map' '$(CURDIR)/bin/signals.o'
SHIM_FLAGS := '-Wl,-rpath,$$ORIGIN' -Wl,-z,now -Wl,-z,nodelete -ldl
endif
# DESCRIBE finishes a folder of libraries, for a prefix. It adds the files for pkg-config, and the names without a
# version, which the linker looks for, and so do programs that were linked before there was one.
DESCRIBE = for name in $(LIBRARIES); do \
	ln -sf lib$$name.$(VERSIONED) '$(2)'/lib/lib$$name.$(SO) && \
	sed -e 's|@PREFIX@|$(1)|' -e 's|@VERSION@|$(VERSION)|' -e 's|@RPATH@|$(USER_RPATH)|' \
		clib/$$name.pc.in >'$(2)'/lib/pkgconfig/$$name.pc || exit 1; done

# The Python targets need NumPy, hatchling, pytest, Dask, flake8 and mypy, which a system's own Python is likeliest to have.
PYTHON ?= $(shell for python in python3 /usr/bin/python3; do $$python -c 'import numpy, hatchling' 2>/dev/null && break; done; echo $$python)
SAGE ?= sage
# A recent SageMath is a package of the ordinary Python, and has no -python.
SAGE_PYTHON ?= $(shell $(SAGE) -python -c '' 2>/dev/null && echo '$(SAGE) -python' || echo python3)
IN_CHECKOUT := PYTHONPATH=$(CURDIR)/python RSCOVER_BINARY=$(CURDIR)/rscover

.PHONY: lib lib-folders $(LIBRARIES:%=lib%) install-lib test-lib bench-lib
.PHONY: build test test-long lint generate bench tables costs fuzz soak dist wheel test-python test-sage test-slurm lint-python bench-python clean

build:
	$(GO) build -o rscover ./cmd/rscover

# make test takes the smaller cases of each test, and leaves these sweeps out. make test-long runs everything.
LONG := TestEveryMethodMeetsEveryKindOfField/\^|TestKernels//q=(15625|16129|17161|19683|50653|59049|63001)$$
LONG := $(LONG)|TestLongInput|TestRefusalsUnderCaps|TestFilesOfAnyLengthComeBack|TestWhatWouldFitDoes
LONG := $(LONG)|TestSoftFindsAPlantedCodewordInLargeFields

test:
	$(GO) test -short -vet=off -skip '$(LONG)' ./...

test-long:
	for module in $(MODULES); do $(GO) -C $$module test -timeout 30m ./... || exit 1; done

# The C libraries, for Linux and macOS.
lib: librscover $(SHIMS:%=librscover-%)
	cp clib/include/rscover.h dist/include
	$(call DESCRIBE,$(CURDIR)/dist,dist)

lib-folders:
	mkdir -p bin dist/include dist/lib/pkgconfig

# Go does not look into the files that RSCOVER_FLAGS names, so the old library goes first.
librscover: lib-folders
	$(CC) $(STRICT_C) -fPIC -c -o bin/signals.o clib/shared/signals.c
	rm -f bin/librscover.$(SO)
	CGO_ENABLED=1 $(GO) build -buildmode c-archive -o bin/librscover.a ./clib
	CGO_ENABLED=1 $(GO) build -buildmode c-shared -o bin/librscover.$(SO) \
		-ldflags "-extldflags \"$(call NAMED,librscover) $(RSCOVER_FLAGS)\"" ./clib
	cp bin/librscover.a dist/lib
	install bin/librscover.$(SO) dist/lib/librscover.$(VERSIONED)

SHIM_CC = $(CC) $(STRICT_C) -fPIC -pthread -Iclib/include -DKA9Q=$(if $(filter ka9q,$*),1,0)

$(SHIMS:%=librscover-%): librscover-%: lib-folders
	$(SHIM_CC) -c -o bin/$*.o clib/fec/fec.c
	$(SHIM_CC) -c -o bin/$*-basis.o clib/fec/basis.c
	rm -f dist/lib/$@.a
	$(AR) rcs dist/lib/$@.a bin/$*.o bin/$*-basis.o
	$(SHIM_CC) -shared '-DLIBRSCOVER="librscover.$(VERSIONED)"' -o dist/lib/$@.$(VERSIONED) \
		clib/fec/fec.c bin/$*-basis.o $(call NAMED,$@) $(SHIM_FLAGS)

install-lib: lib
	install -d '$(DESTDIR)$(PREFIX)/include' '$(DESTDIR)$(PREFIX)/lib/pkgconfig'
	install -m 644 dist/include/rscover.h '$(DESTDIR)$(PREFIX)/include'
	install -m 644 $(LIBRARIES:%=dist/lib/lib%.a) '$(DESTDIR)$(PREFIX)/lib'
	install $(LIBRARIES:%=dist/lib/lib%.$(VERSIONED)) '$(DESTDIR)$(PREFIX)/lib'
	$(call DESCRIBE,$(PREFIX),$(DESTDIR)$(PREFIX))

test-lib:
	tools/test-lib

bench-lib: lib
	$(CC) $(STRICT_C) -o bin/fec-libfec benchmarks/c/fec_speed.c -lfec
	$(CC) $(STRICT_C) -o bin/fec-rscover benchmarks/c/fec_speed.c -Ldist/lib -lrscover-fec -Wl,-rpath,$(CURDIR)/dist/lib
	for round in $$(seq $(ROUNDS)); do bin/fec-libfec libfec && bin/fec-rscover rscover || exit 1; done >bin/bench-lib.txt
	$(GO) -C benchmarks tool benchstat -col /impl ../bin/bench-lib.txt

$(STATICCHECK):
	GOBIN=$(CURDIR)/bin $(GO) install honnef.co/go/tools/cmd/staticcheck@$(lastword $(subst -, ,$@))
	mv bin/staticcheck $@

lint: $(STATICCHECK)
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "gofmt would change: $$unformatted"; exit 1; }
	tools/check-width
	for module in $(MODULES); do (cd $$module && $(GO) vet -tags "$(TAGS)" ./... && $(STATICCHECK) -tags "$(TAGS)" ./...) || exit 1; done
	$(GO) vet -tags purego ./...
	$(STATICCHECK) -tags purego ./...

generate:
	for file in avx2_amd64 avx512_amd64 neon_arm64; do \
		$(GO) -C tools/avogen run . -backend $${file%_*} -out ../../gf/asm/$$file.s -table gf/asm/$$file.go || exit 1; \
	done

# Whole rounds, rather than -count, put the things compared close together in time.
bench:
	mkdir -p bin
	$(GO) -C benchmarks test -tags "$(TAGS)" -c -o ../bin/benchmarks.test
	rm -f bin/bench.txt
	for round in $$(seq $(ROUNDS)); do \
		bin/benchmarks.test -test.run '^$$' -test.bench '$(BENCH)' -test.benchtime $(BENCHTIME) >>bin/bench.txt || { tail bin/bench.txt; exit 1; }; \
	done
	$(GO) -C benchmarks tool benchstat -col /impl -table .name ../bin/bench.txt

# Runs the benchmarks that the pages cite, and writes their figures and charts anew. It needs the C peers.
tables: bench-lib
	$(MAKE) bench BENCH="$$($(GO) -C benchmarks run ./tables | sed 's/\$$/$$$$/g')|Reach|Long[EUL]/q=2013265921"
	{ echo "commit: $$(git rev-parse --short HEAD)"; echo "machine: $(MACHINE)"; cat bin/bench-lib.txt; } >>bin/bench.txt
	$(GO) -C benchmarks run ./tables ../bin/bench.txt ../BENCHMARKS.md ../README.md
	$(GO) -C benchmarks run ./chart ../bin/bench.txt ../docs

# The planner's counted work, beside the time of each method.
costs:
	$(GO) -C benchmarks run ./costs

# Unless it is capped, shrinking each new input takes most of the time.
FUZZ = $(GO) test -run '^$$' -fuzztime $(FUZZTIME) -fuzzminimizetime 20x -fuzz

fuzz:
	$(FUZZ) FuzzReader ./cmd/rscover/internal/words
	$(FUZZ) FuzzReals ./cmd/rscover/internal/words
	$(FUZZ) FuzzSets ./cmd/rscover/internal/words
	$(FUZZ) FuzzFlagValues ./cmd/rscover/internal/flags
	$(FUZZ) FuzzCheckpoint ./experiment
	$(FUZZ) FuzzMerge ./experiment
	$(FUZZ) FuzzDecode ./decode

soak:
	$(GO) test -v -count 1 -timeout 0 ./internal/soak -soak.time $(SOAKTIME) -soak.seed $(SEED)

dist:
	GO=$(GO) tools/dist.sh $(VERSION) $(PLATFORMS)

wheel:
	for platform in $(PLATFORMS); do \
		GO=$(GO) GOOS=$${platform%/*} GOARCH=$${platform#*/} $(PYTHON) -m hatchling build -t wheel -d dist || exit 1; \
	done

test-python: build
	$(IN_CHECKOUT) $(PYTHON) -m pytest -q python/tests --ignore python/tests/test_sage.py

test-sage: build
	$(IN_CHECKOUT) $(SAGE_PYTHON) -m pytest -q python/tests/test_sage.py
	$(IN_CHECKOUT) $(SAGE_PYTHON) examples/from_sage.py
	$(IN_CHECKOUT) $(SAGE_PYTHON) benchmarks/sage_list.py

test-slurm: build
	tools/test-slurm

lint-python:
	$(PYTHON) -m flake8
	$(PYTHON) -m mypy python/rscover python/hatch_build.py examples/*.py benchmarks/*.py

bench-python: build
	$(IN_CHECKOUT) $(PYTHON) benchmarks/python_speed.py
	$(IN_CHECKOUT) $(PYTHON) benchmarks/python_function.py
	$(IN_CHECKOUT) $(PYTHON) benchmarks/python_cluster.py

clean:
	rm -rf rscover bin dist
