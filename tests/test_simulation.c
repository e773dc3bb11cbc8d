/* Callgrind's counts are those of the solve alone, from empty caches. */
#include "tests/support/testing.h"

#define SIMULATED                                                                                  \
    "repetitions: 1\ncounter_source: callgrind\ncounters: [instructions, branches, "               \
    "cache-misses]\n"
#define TREE SIMULATED "problem: spanning-tree\ninstances: [{generator: gnm, n: [9]}]\n"
#define BULK TREE "variants: [{plugin: \"${BNECK_BUILD}/tests/bulk.so\"}]\n"

/* Without gnuplot, whose figures take longer than the runs. */
#define TOOLS "mkdir -p bin && ln -sf $(which valgrind valgrind.bin) bin; "
#define RUN TOOLS "PATH=$BNECK_BUILD:$PWD/bin bneck run e.yaml --out r"

TEST(clearing_and_copying_cost_no_branch_a_byte_and_miss_every_line)
{
    need_plain_build();
    write_text("e.yaml", BULK);
    succeed("export GLIBC_TUNABLES=glibc.cpu.x86_rep_stosb_threshold=2048; " RUN);
    const json_t *runs = read_csv("r/runs.csv");
    assert_in_range(number_in(runs, "branches"), 100, 10000);
    assert_in_range(number_in(runs, "instructions"), 1000, 50000);
    assert_in_range(number_in(runs, "cache-misses"), 2048, 2600);
}

TEST(a_user_s_other_tunables_stay)
{
    need_plain_build();
    write_text("e.yaml", BULK);
    write_text("valgrind", "#!/bin/sh\necho $GLIBC_TUNABLES >&2; exit 9\n");
    assert_contains(succeed("chmod +x valgrind && GLIBC_TUNABLES=glibc.malloc.perturb=1 "
                            "PATH=$BNECK_BUILD:$PWD bneck run e.yaml")
                        .err,
                    "glibc.malloc.perturb=1:glibc.cpu");
}

/* At the larger size, malloc puts the solve's arrays where the reader had mapped the file. */
TEST(misses_do_not_depend_on_what_the_reader_left)
{
    need_plain_build();
    write_text("e.yaml", SIMULATED "problem: arborescence\nvariants: [splitting]\n"
                                   "instances: [{generator: twin, n: [8192, 16384], m: 4*n}]\n");
    succeed(RUN);
    const json_t *runs = read_csv("r/runs.csv");
    assert_in_range(100 * number_in(ROWS(runs, "n", "16384"), "cache-misses") /
                        number_in(ROWS(runs, "n", "8192"), "cache-misses"),
                    180, 220);
}

TEST(a_stripped_program_simulates_and_one_without_the_symbol_says_so)
{
    need_plain_build();
    write_text("e.yaml", BULK);
    succeed(TOOLS
            "strip -o bin/bneck \"$BNECK_BUILD/bneck\" && PATH=$PWD/bin bneck run e.yaml --out r");
    assert_true(number_in(read_csv("r/runs.csv"), "instructions") > 1000);
    assert_contains(succeed("LC_ALL=C sed -i 's/\\x00bneck_sim/\\x00other_sim/' bin/bneck && "
                            "PATH=$PWD/bin bneck run e.yaml --out s")
                        .err,
                    "which this bneck lacks");
}

TEST(counts_of_an_earlier_method_never_stand_beside_new_ones)
{
    need_plain_build();
    write_text("e.yaml", BULK);
    succeed(RUN " && sed -i -E 's/, \"simulation\": 2//; s/\"branches\": [0-9]+/\"branches\": 7/' "
                "r/runs.jsonl && cp r/runs.jsonl stored && " RUN " && cmp stored r/runs.jsonl");
    const json_t *before = read_csv("r/runs.csv");
    assert_same_number(number_in(before, "branches"), 7);
    assert_contains(succeed("sed -i 's/\\[9/[9, 10/' e.yaml && " RUN).err,
                    "simulated by an earlier method");
    const json_t *after = ROWS(read_csv("r/runs.csv"), "n", "9");
    assert_true(number_in(after, "branches") > 100);
    assert_same_number(number_in(after, "seconds"), number_in(before, "seconds"));
    succeed("cp r/runs.jsonl stored && " RUN " && cmp stored r/runs.jsonl");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(clearing_and_copying_cost_no_branch_a_byte_and_miss_every_line),
        IN_SANDBOX(a_user_s_other_tunables_stay),
        IN_SANDBOX(misses_do_not_depend_on_what_the_reader_left),
        IN_SANDBOX(a_stripped_program_simulates_and_one_without_the_symbol_says_so),
        IN_SANDBOX(counts_of_an_earlier_method_never_stand_beside_new_ones),
    };
    return cmocka_run_group_tests_name("simulation", tests, NULL, NULL);
}
