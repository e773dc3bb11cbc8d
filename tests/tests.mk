# Each tests/test_*.c is a cmocka program. It sees the library's internals and all of the harness.

TEST_PROGRAMS := $(patsubst tests/%.c,$(BUILD)/tests/%,$(wildcard tests/test_*.c))
TEST_SUPPORT := $(patsubst %.c,$(BUILD)/objects/%.o,$(wildcard tests/support/*.c))
TEST_PLUGINS := $(BUILD)/boruvka.so $(BUILD)/tests/faulty.so $(BUILD)/tests/seeded.so $(BUILD)/tests/bulk.so
TESTED_OBJECTS := $(filter-out %/cli/main.o,$(HARNESS_OBJECTS)) $(TIMED_OBJECTS) $(BUILD)/counting.o
TEST_RUNS := $(TEST_PROGRAMS:=.run)
export BNECK_DATA ?= $(CURDIR)/data

.PHONY: test run-tests run-module-tests test-slurm examples $(TEST_RUNS)
.SECONDARY:

test:
	@scripts/packages.sh build figures test
	@$(MAKE) $(SUBMAKE) --output-sync=target run-tests

run-tests: run-module-tests $(TEST_RUNS)

# Python itself is not sanitised, so it must be given the runtime, and it leaks on purpose.
SANITISER = $(if $(findstring -fsanitize=address,$(CFLAGS)),ASAN_OPTIONS=$$ASAN_OPTIONS:detect_leaks=0 \
	PYTHONMALLOC=malloc LD_PRELOAD=$$($(CC) -print-file-name=libclang_rt.asan-$$(uname -m).so))

run-module-tests: module all
	@BNECK_BUILD='$(abspath $(BUILD))' PYTHONPATH='$(abspath $(BUILD))/python' $(SANITISER) \
		"$(PYTHON)" -B -m unittest discover tests/python

$(TEST_RUNS): %.run: % all $(TEST_PLUGINS)
	@BNECK_BUILD='$(abspath $(BUILD))' $<

test-slurm:
	@scripts/packages.sh build figures slurm
	@$(MAKE) $(SUBMAKE) all $(BUILD)/tests/faulty.so
	@BNECK_BUILD='$(abspath $(BUILD))' tests/slurm.sh

examples: all $(BUILD)/boruvka.so

$(BUILD)/tests/test_allocations: LDFLAGS += -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=aligned_alloc,--wrap=free

$(BUILD)/tests/test_%: $(BUILD)/objects/tests/test_%.o $(TEST_SUPPORT) $(TESTED_OBJECTS)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $(TEST_LDFLAGS) $^ -lcmocka $(PACKAGE_LIBS) -o $@

$(BUILD)/boruvka.so: examples/boruvka.c
$(BUILD)/tests/faulty.so: tests/fixtures/faulty.c examples/boruvka.c
$(BUILD)/tests/seeded.so: tests/fixtures/seeded.c examples/boruvka.c
$(BUILD)/tests/bulk.so: tests/fixtures/bulk.c examples/boruvka.c
$(TEST_PLUGINS): $(HEADERS)
	@mkdir -p $(@D)
	@$(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) -O2 -shared -fPIC -I$(BUILD)/include \
		$(firstword $(filter %.c,$^)) -o $@

include tests/pmu/pmu.mk
-include $(wildcard $(BUILD)/objects/tests/*.d $(BUILD)/objects/tests/support/*.d)
