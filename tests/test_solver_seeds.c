/* Each repetition has a seed of its own for the variant's random choices. */
#include "tests/support/testing.h"

#define TREES "problem: spanning-tree\ninstances: [{generator: gnm, n: 30}]\nrepetitions: 3\n"
#define SEEDED TREES "variants: [{plugin: \"${BNECK_BUILD}/tests/seeded.so\"}]\n"
#define SAMPLED                                                                                    \
    "problem: arborescence\nvariants: [sampled]\ninstances: [{files: g.gr}]\nrepetitions: 3\n"
#define GENERATE "bneck generate 'gnm n=500 m=4000 seed=1' --problem arborescence -o g.gr"
#define SIMULATED "counters: [instructions]\ncounter_source: callgrind\n"

/* Without gnuplot, whose figures take longer than the runs. */
#define RUN                                                                                        \
    "mkdir -p bin && ln -sf $(which sh valgrind valgrind.bin) bin; PATH=$BNECK_BUILD:$PWD/bin "    \
    "bneck run e.yaml --out r"
#define AS_EARLIER_RELEASE "sed -i -E 's/\"solver_seed\": [0-9]+, //' r/runs.jsonl"

static double in_repetition(size_t repetition, const char *column)
{
    return number_in(
        ROWS(read_csv("r/runs.csv"), "repetition", (char[]){(char)('0' + repetition), 0}), column);
}

static void assert_column(const char *column, double first, double second, double third)
{
    assert_same_number(in_repetition(1, column), first);
    assert_same_number(in_repetition(2, column), second);
    assert_same_number(in_repetition(3, column), third);
}

static double operations_under(int seed)
{
    return number_at(solve_json("arborescence g.gr --variant sampled --count --seed %d", seed),
                     "operations");
}

TEST(a_built_in_variant_is_counted_under_each_seed)
{
    write_text("e.yaml", SAMPLED);
    succeed(GENERATE " && " RUN);
    assert_true(operations_under(1) != operations_under(2));
    assert_column("solver_seed", 1, 2, 3);
    assert_column("operations", operations_under(1), operations_under(2), operations_under(3));
    succeed(
        "rm -r r && PATH=$BNECK_BUILD bneck bench arborescence g.gr --variants sampled --out r");
    assert_column("operations", operations_under(1), operations_under(2), operations_under(3));
}

TEST(a_plug_in_is_prepared_and_solves_with_it)
{
    write_text("e.yaml", SEEDED);
    succeed(RUN);
    assert_column("solved_with", 1, 2, 3);
    assert_column("prepared_with", 1, 2, 3);
    succeed("rm -r r && echo 'solver_seed: 0' >>e.yaml && " RUN);
    assert_column("solver_seed", 0, 0, 0);
    assert_column("prepared_with", 0, 0, 0);
    write_text("e.yaml", SEEDED "solver_seed: -1\n");
    assert_contains(expect_exit(2, RUN).err, "e.yaml:5: solver_seed must be a whole number");
}

#define COMMAND                                                                                    \
    TREES "variants: [{command: [sh, s.sh, '{instance}', '{solution}', '{options}', "              \
          "'{solver_seed}']}]\n"

TEST(a_command_gets_it_twice_also_when_counters_are_added)
{
    write_text("s.sh", "read -r options <$3; echo $4 ${options##*seed??} >>seeds\n"
                       "bneck solve spanning-tree $1 -o $2\n");
    write_text("e.yaml", COMMAND "counters: []\n");
    assert_null(strstr(succeed(RUN).err, "placeholder"));
    assert_string_equal(text_of_file("seeds"), "1 1}\n2 2}\n3 3}\n");
    write_text("e.yaml", COMMAND "counters: [context-switches]\n");
    succeed("rm seeds && " RUN);
    assert_string_equal(text_of_file("seeds"), "1 1}\n2 2}\n3 3}\n");
}

/* The keys are those under which a release without that placeholder stored the two commands. */
TEST(runs_that_got_the_placeholder_as_text_do_not_stand)
{
    write_text("e.yaml", TREES "variants: [{command: [sh, '{solver_seed}']}]\n");
    expect_exit(3, RUN);
    assert_null(strstr(text_of_file("r/manifest.json"), "8cc0d4b0beb533a9"));
    expect_exit(3, "sed -i s/solver_seed/instance/ e.yaml && " RUN);
    assert_contains(text_of_file("r/manifest.json"), "bd4ae8d8d4cfb0b9");
}

static struct outcome repeat(const char *err)
{
    assert_contains(err, "to repeat it: ");
    const char *command = strstr(err, "to repeat it: ") + strlen("to repeat it: ");
    return shell("%.*s", (int)strcspn(command, "\n"), command);
}

TEST(a_fault_is_repeated_with_its_seed)
{
    write_text("e.yaml", TREES
               "variants: [{plugin: \"${BNECK_BUILD}/tests/faulty.so\", params: {fault: 13}}]\n");
    assert_int_equal(repeat(expect_exit(3, RUN).err).code, 3);
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "status", "optimal"), 2);

    write_text("s.sh", "read -r options <$3; echo $4 ${options##*seed??}\n"
                       "[ $4 = 1 ] && exec bneck solve spanning-tree $1 -o $2; exit 9\n");
    write_text("e.yaml", COMMAND);
    assert_string_equal(repeat(expect_exit(3, "rm -r r; " RUN).err).out, "2 2}\n");
}

TEST(a_folder_never_mixes_seeds_in_silence)
{
    write_text("e.yaml", SEEDED);
    succeed(RUN " && echo 'solver_seed: 1' >>e.yaml");
    assert_contains(expect_exit(2, RUN).err, "r holds runs of another solver_seed");
    succeed(RUN " --on-mismatch archive && sed -i 's/seed: 1/seed: 2/' e.yaml");
    assert_column("solved_with", 1, 1, 1);
    expect_exit(2, RUN);
    write_text("e.yaml", SEEDED);
    expect_exit(2, RUN);
    assert_contains(succeed(RUN " --on-mismatch mix").err, "another solver_seed");
}

TEST(an_earlier_folder_goes_on)
{
    write_text("e.yaml", SEEDED "solver_seed: 1\n");
    succeed(RUN " && " AS_EARLIER_RELEASE " && cp r/runs.jsonl stored && " RUN);
    expect_exit(2, "sed -i 's/seed: 1/seed: 2/' e.yaml && " RUN);
    write_text("e.yaml", SEEDED);
    succeed(RUN " && cmp stored r/runs.jsonl");
    succeed("sed -i 's/repetitions: 3/repetitions: 4/' e.yaml && " RUN " && " RUN);
    assert_column("solver_seed", 1, 1, 1);
    assert_same_number(in_repetition(4, "solved_with"), 4);
}

TEST(a_simulation_is_of_the_seed_that_the_run_had)
{
    need_plain_build();
    write_text("e.yaml", SEEDED SIMULATED);
    succeed(RUN);
    double first = in_repetition(1, "instructions"), third = in_repetition(3, "instructions");
    assert_true(third > first + 20000);
    succeed(RUN " --remeasure");
    assert_column("instructions", first, (first + third) / 2, third);

    write_text("e.yaml", SEEDED "solver_seed: 1\n");
    succeed("rm -r r && " RUN " && " AS_EARLIER_RELEASE);
    write_text("e.yaml", SEEDED SIMULATED);
    succeed(RUN);
    assert_column("instructions", first, first, first);
}

TEST(one_simulation_serves_a_built_in_variant_that_ignores_the_seed)
{
    need_plain_build();
    write_text("e.yaml", SAMPLED SIMULATED);
    write_text("valgrind", "#!/bin/sh\necho \"$*\" >>\"$CALLS\"\nexec \"$REAL\" \"$@\"\n");
    succeed(
        GENERATE
        " && chmod +x valgrind && sed -i s/sampled/sampled,dijkstra-binary/ e.yaml && "
        "CALLS=$PWD/calls REAL=$(which valgrind) PATH=$BNECK_BUILD:$PWD bneck run e.yaml --out r");
    assert_string_equal(succeed("grep -c 'variant sampled' calls; grep -c dijkstra calls").out,
                        "3\n1\n");
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "instructions", ""), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(a_built_in_variant_is_counted_under_each_seed),
        IN_SANDBOX(a_plug_in_is_prepared_and_solves_with_it),
        IN_SANDBOX(a_command_gets_it_twice_also_when_counters_are_added),
        IN_SANDBOX(runs_that_got_the_placeholder_as_text_do_not_stand),
        IN_SANDBOX(a_fault_is_repeated_with_its_seed),
        IN_SANDBOX(a_folder_never_mixes_seeds_in_silence),
        IN_SANDBOX(an_earlier_folder_goes_on),
        IN_SANDBOX(a_simulation_is_of_the_seed_that_the_run_had),
        IN_SANDBOX(one_simulation_serves_a_built_in_variant_that_ignores_the_seed),
    };
    return cmocka_run_group_tests_name("solver seeds", tests, NULL, NULL);
}
