/* What a run reports is true of all that it timed and of all that it started. */
#include "tests/support/testing.h"

#define TREE "problem: spanning-tree\ncounters: []\ninstances: [{generator: gnm, n: 6, m: 9}]\n"
#define FAULTY(params)                                                                             \
    "variants: [{plugin: \"${BNECK_BUILD}/tests/faulty.so\", params: " params "}]\n"

/* Without gnuplot, whose figures take longer than the runs. */
#define RUN                                                                                        \
    "mkdir -p bin && ln -sf $(which sh rm mkdir mkfifo ln valgrind valgrind.bin) bin; "            \
    "PATH=$BNECK_BUILD:$PWD/bin "                                                                  \
    "bneck run e.yaml --out r"

/* A solve that lost its core looks too long to be repeated, so a run may lack the later calls. */
TEST(every_solve_of_a_process_is_judged)
{
    write_text("e.yaml", TREE FAULTY("{fault: [14, 15, 16], call: [1, 2, 3, 40]}"));
    assert_contains(expect_exit(3, RUN).err, "gave different answers");
    const json_t *runs = read_csv("r/runs.csv");
    static const int calls[] = {1, 2, 3, 40};
    for (size_t i = 0; i < LENGTH_OF(calls); i++) {
        for (int fault = 14; fault <= 16; fault++) {
            char params[32];
            snprintf(params, sizeof params, "call=%d fault=%d", calls[i], fault);
            assert_in_range(
                COUNT_ROWS(runs, "params", params, "status", fault == 16 ? "crashed" : "wrong"),
                calls[i] <= 2 ? 5 : 1, 5);
        }
    }
}

TEST(right_answers_may_differ_from_solve_to_solve)
{
    write_text("e.yaml", TREE FAULTY("{fault: 18}"));
    succeed(RUN);
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "status", "optimal"), 5);
}

TEST(a_plug_in_may_not_make_its_later_solves_easier)
{
    write_text("e.yaml", TREE FAULTY("{fault: 17}"));
    assert_contains(expect_exit(3, RUN).err, "it wrote to the graph");
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "status", "wrong"), 5);
}

static const json_t *run_workers(int processes, int shared, int own, const char *limit)
{
    char *config =
        format_text(TREE "repetitions: 1\nmemory: %s\nvariants: [{command: [/usr/bin/python3, "
                         "'${ROOT}/tests/fixtures/workers.py', %d, %d, %d, bneck, solve, "
                         "spanning-tree, '{instance}', -o, '{solution}']}]\n",
                    limit, processes, shared, own);
    write_text("e.yaml", config);
    free(config);
    succeed("rm -rf r; " RUN);
    return read_csv("r/runs.csv");
}

TEST(the_memory_of_a_command_s_processes_adds_up)
{
    assert_in_range(number_in(run_workers(4, 0, 60, "1GiB"), "peak_bytes"), 240 << 20, 280 << 20);
    assert_int_equal(COUNT_ROWS(run_workers(4, 0, 60, "200MiB"), "status", "out-of-memory"), 1);
}

TEST(memory_that_they_share_counts_once)
{
    const json_t *runs = run_workers(4, 100, 0, "300MiB");
    assert_int_equal(COUNT_ROWS(runs, "status", "optimal"), 1);
    assert_in_range(number_in(runs, "peak_bytes"), 100 << 20, 140 << 20);
}

#define SCRIPT                                                                                     \
    TREE "repetitions: 2\nvariants: [{command: [sh, s.sh, '{instance}', '{solution}', "            \
         "'{metrics}', '{options}']}]\n"
#define SOLVE "bneck solve spanning-tree $1 -o $2"

TEST(only_regular_files_are_read)
{
    static const char *const makers[] = {"mkfifo $f", "mkdir -p $f/d", "ln -s /dev/zero $f"};
    static const char *const cases[][3] = {
        {"f=$2", "wrong", "other than a regular file at {solution}"},
        {SOLVE "; f=$3", "crashed", "it is not a regular file"},
        {"echo last words >&2; f=${2%solution.csv}stderr.txt; rm -f $f", "wrong", "| last words"}};
    for (size_t m = 0; m < LENGTH_OF(makers); m++) {
        write_text("e.yaml", SCRIPT);
        for (size_t c = 0; c < LENGTH_OF(cases); c++) {
            succeed("rm -rf r; echo '%s; %s' >s.sh", cases[c][0], makers[m]);
            assert_contains(expect_exit(3, RUN).err, cases[c][2]);
            assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "status", cases[c][1]), 2);
        }
        write_text("e.yaml", "problem: path\nvariants: [tuned]\ninstances: [{command: [sh, s.sh, "
                             "'{instance}'], n: 3}]\n");
        succeed("rm -rf r; echo 'f=$1; %s' >s.sh", makers[m]);
        assert_contains(expect_exit(2, RUN).err, "other than a regular file at {instance}");
    }
}

TEST(a_command_that_spoils_its_inputs_gets_fresh_ones)
{
    static const char *const scripts[] = {SOLVE "; rm $1 $4; mkfifo $1 $4",
                                          SOLVE "; echo p edge 1 0 >$1"};
    write_text("e.yaml", SCRIPT);
    for (size_t i = 0; i < LENGTH_OF(scripts); i++) {
        write_text("s.sh", scripts[i]);
        succeed("rm -rf r; " RUN);
        assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "status", "optimal"), 2);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(every_solve_of_a_process_is_judged),
        IN_SANDBOX(right_answers_may_differ_from_solve_to_solve),
        IN_SANDBOX(a_plug_in_may_not_make_its_later_solves_easier),
        IN_SANDBOX(the_memory_of_a_command_s_processes_adds_up),
        IN_SANDBOX(memory_that_they_share_counts_once),
        IN_SANDBOX(only_regular_files_are_read),
        IN_SANDBOX(a_command_that_spoils_its_inputs_gets_fresh_ones),
    };
    return cmocka_run_group_tests_name("measured", tests, NULL, NULL);
}
