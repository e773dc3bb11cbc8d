/* A user's own programs: solvers and generators as commands, and `check` on a config. */
#include "tests/support/testing.h"

#define SMALL "problem: spanning-tree\nrepetitions: 1\ncounters: []\n"
#define ONE_PATH SMALL "instances: [{generator: path, n: 5}]\nvariants:\n"
#define SOLVE "bneck solve spanning-tree"

static const char *key_of(const char *variant)
{
    char *config = format_text(ONE_PATH "- %s\n", variant);
    write_text("k.yaml", config);
    free(config);
    shell("bneck run k.yaml --out k --shard 2/2 --on-mismatch mix");
    return text_at(
        json_array_get(json_object_get(parse_json(text_of_file("k/manifest.json")), "variants"), 0),
        "key");
}

TEST(a_change_to_a_named_or_watched_file_makes_a_new_command)
{
    static const struct {
        const char *variant, *file;
        bool counts;
    } cases[] = {
        {"{command: [sh, -c, './prog < {instance}']}", "prog", true},
        {"{command: [sh, -c, 'cat {instance}|./prog>{solution}']}", "prog", true},
        {"{command: [sh, -c, '\"./my prog\" {instance}']}", "my prog", true},
        {"{command: [cat, '{instance}', --table=t.dat]}", "t.dat", true},
        {"{command: [cat, '{threads}', lib/a.py]}", "lib/a.py", true},
        {"{command: [cat], env: {TABLE: t.dat}}", "t.dat", true},
        {"{command: [cat], stdin: t.dat}", "t.dat", true},
        {"{command: [cat], watch: [lib/*.py]}", "lib/new.py", true},
        {"{command: [cat], watch: [lib/*.py, '!lib/a.py']}", "lib/a.py", false},
        {"{command: [sh, -c, './prog 2>> t.dat < {instance}']}", "t.dat", false},
        {"{command: [sh, -c, './prog {instance} t.dat']}", "t.dat", true},
        {"{command: [./prog, --layout=t.dat, '{instance}']}", "t.dat", true},
        {"{command: [./prog, '{instance}', t.dat]}", "t.dat", true},
    };
    succeed("mkdir lib && echo '#!/bin/sh' | tee prog 'my prog' t.dat lib/a.py && chmod +x *prog");
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        const char *before = key_of(cases[i].variant);
        succeed("echo : >> '%s'", cases[i].file);
        if (same_text(before, key_of(cases[i].variant)) == cases[i].counts)
            fail_msg("%s and %s", cases[i].variant, cases[i].file);
    }
    key_of("{name: x, command: [sh, -c, './prog {instance}'], watch: lib/a.py}");
    assert_contains(succeed("bneck run k.yaml --dry-run").err,
                    "x is identified by its command and the content of prog, lib/a.py");
}

/* These are the keys that the first release gave. */
TEST(commands_keep_their_keys)
{
    write_text("s.py", "pass\n");
    write_text("notes", "x\n");
    const char *as_stored = "rm -rf k && cp -r \"$ROOT/tests/fixtures/format-1\" k";
    succeed("%s", as_stored);
    assert_string_equal(key_of("{command: [cat, s.py, ./s.py, '{instance}', notes]}"),
                        "5e8b9b22387ed301");
    succeed("%s", as_stored);
    assert_string_equal(key_of("{command: [cat, '{threads}', notes], format: csv, params: "
                               "{threads: 2}}"),
                        "22cf6680e9f908c7");
}

TEST(a_traceback_is_a_crash_even_where_there_is_no_solution)
{
    write_text("apart.csv", "a,b,1\nx,y,4\n");
    write_text("e.yaml", SMALL "instances: [{files: apart.csv}]\nvariants:\n"
                               "- {name: dies, command: [python3, -c, 'print(1 // 0)']}\n"
                               "- {name: typo, command: [python3, -c, 'def']}\n"
                               "- {name: says, command: [sh, -c, 'echo none >&2; exit 1']}\n");
    const char *err = expect_exit(3, "bneck run e.yaml --out r").err;
    assert_contains(err, "\n  | ZeroDivisionError");
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "status", "crashed"), 2);
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "variant", "says", "status", "infeasible"),
                     1);
    assert_contains(succeed("cat r/failures/*.stderr.txt").out, "Traceback (most recent");
}

TEST(the_end_of_a_flood_on_stderr_is_kept)
{
    write_text("e.yaml", ONE_PATH "- {command: [sh, -c, 'seq 500000 >&2; printf \"\\033x\" >&2; "
                                  "exit 1']}\n");
    const char *err = expect_exit(3, "bneck run e.yaml --out r").err;
    assert_contains(err, "it exited with 1, which claims that there is no solution");
    assert_contains(err, "  | 500000\n  | ?x\n");
    assert_string_equal(succeed("cat r/failures/*.stderr.txt | wc -c").out, "1048576\n");
}

TEST(an_unknown_placeholder_gets_one_warning_and_stays)
{
    write_text("e.yaml", ONE_PATH "- {command: [echo, '{instanse}', '{param:dept}', '{ x }'], "
                                  "params: {depth: [1, 2]}, stdout: said}\n");
    const char *err = expect_exit(3, "bneck run e.yaml --out r").err;
    assert_contains(err, "e.yaml:6: unknown placeholder '{instanse}'; did you mean '{instance}'?");
    assert_contains(err, "did you mean '{param:depth}'?");
    assert_null(strstr(strstr(err, "'{param:depth}'?"), "unknown placeholder"));
    assert_string_equal(text_of_file("said"), "{instanse} {param:dept} { x }\n");
}

TEST(a_command_gets_its_environment_streams_and_parameters_as_text)
{
    write_text("s.sh", "echo \"$MODE $1\" >> seen; " SOLVE " - -o out.csv >&2; cat out.csv\n");
    write_text("e.yaml", ONE_PATH "- name: s\n  command: [sh, s.sh, '{param:depth}']\n"
                                  "  params: {depth: 4, mode: [plain, '$(touch x)']}\n"
                                  "  env: {MODE: 'm={param:mode}'}\n"
                                  "  stdin: '{instance}'\n  stdout: '{solution}'\n");
    succeed("bneck run e.yaml --out r && test ! -e x");
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "status", "optimal"), 2);
    assert_string_equal(succeed("LC_ALL=C sort seen").out, "m=$(touch x) 4\nm=plain 4\n");

    succeed("sed -i 's/cat out.csv/head -n 2 out.csv/' s.sh && rm seen");
    const char *repeat = strstr(expect_exit(3, "bneck run e.yaml --out r").err, "repeat it: ");
    repeat += strlen("repeat it: ");
    expect_exit(1, "rm seen; %.*s", (int)strcspn(repeat, "\n"), repeat);
    assert_string_equal(text_of_file("seen"), "m=plain 4\n");
}

#define SOLVING "command: [sh, s.sh, '{instance}', '{solution}', '{metrics}', '{threads}']"

static void write_solver(const char *first_line)
{
    char *text = format_text("%s\n" SOLVE " \"$1\" -o \"$2\" >/dev/null\n", first_line);
    write_text("s.sh", text);
    free(text);
}

TEST(a_command_reports_its_own_figures)
{
    write_solver("echo '{\"seconds\": 1e-6, \"operations\": 12, \"gap\": -0.5, \"value\": 7, "
                 "\"none\": null}' > $3");
    write_text("e.yaml", ONE_PATH "- {name: s, " SOLVING "}\n- kruskal\n");
    const char *out = succeed("bneck run e.yaml --out r").out;
    assert_contains(out, "s (self-reported)");
    assert_contains(out, "wall time");
    const json_t *runs = ROWS(read_csv("r/runs.csv"), "variant", "s", "operations", "12", "gap",
                              "-0.5", "own_value", "7");
    assert_same_number(number_in(runs, "seconds"), 1e-6);
    assert_true(number_in(runs, "wall_seconds") > 1e-4);
}

TEST(figures_that_cannot_be_read_fail_the_run)
{
    static const char *const cases[][2] = {{"{\"seconds\": NaN}", "numbers: line 1: "},
                                           {"[1]", "it holds no object"},
                                           {"{\"seconds\": \"1\"}", "'seconds' is not a number"},
                                           {"{\"seconds\": -1}", "'seconds' is negative"},
                                           {"{\"\": 1}", "cannot be a column"}};
    write_solver("cat said > $3");
    write_text("e.yaml", ONE_PATH "- {" SOLVING "}\n");
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        write_text("said", cases[i][0]);
        assert_contains(expect_exit(3, "rm -rf r; bneck run e.yaml --out r").err, cases[i][1]);
    }
}

TEST(a_command_gets_as_many_cores_as_it_has_threads)
{
    write_solver("echo $4 $(env -u OMP_NUM_THREADS nproc) $OMP_NUM_THREADS >> seen");
    write_text("e.yaml", ONE_PATH "- {name: s, " SOLVING
                                  ", threads: [1, 2], env: {OMP_NUM_THREADS: '{threads}'}}\n");
    assert_contains(
        expect_exit(2, "sed 's/1, 2/4000/' e.yaml > big.yaml && bneck run big.yaml").err,
        "threads: 4000 needs as many physical cores");
    struct outcome outcome =
        shell("sed -i 's/repetitions: 1/repetitions: 2/' e.yaml && bneck run e.yaml --out r");
    if (strstr(outcome.err, "physical cores, and there is 1"))
        skip();
    assert_contains(text_of_file("r/report.html"), "From 1 to 2 threads, the speed-up of s");
    assert_string_equal(succeed("sort seen").out, "1 1 1\n1 1 1\n2 2 2\n2 2 2\n");
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "params", "threads=2", "status", "optimal"),
                     2);
}

TEST(counters_cover_all_that_a_command_starts)
{
    /* Each of these grandchildren touches 2048 pages of shared memory. */
    write_solver(
        "for i in $(seq $TURNS); do (python3 -Sc 'import mmap; m = mmap.mmap(-1, 1 << 23); "
        "m[::4096] = bytes(2048)' & wait); done");
    write_text("e.yaml",
               "problem: spanning-tree\nrepetitions: 1\ncounters: [page-faults, context-switches]\n"
               "instances: [{generator: path, n: 5}]\nvariants:\n- {name: s, " SOLVING
               ", params: {k: [0, 3]}, env: {TURNS: '{param:k}'}}\n");
    if (strstr(succeed("bneck run e.yaml --out r").err, "counters are missing"))
        skip();
    const json_t *idle = ROWS(read_csv("r/runs.csv"), "params", "k=0"),
                 *busy = ROWS(read_csv("r/runs.csv"), "params", "k=3");
    assert_true(number_in(idle, "page-faults") > 0);
    assert_true(number_in(busy, "page-faults") - number_in(idle, "page-faults") > 3 * 2048);
    assert_true(number_in(busy, "context-switches") >= 6);
}

TEST(mistakes_in_a_command_name_their_line)
{
    static const char *const cases[][2] = {
        {"{variant: kruskal, env: {A: b}}", "only a command has the key env"},
        {"{command: [cat], env: [A]}", "env"},
        {"{command: [cat], env: {A=B: c}}", "'A=B' cannot be the name"},
        {"{command: [cat], stdin: [a]}", "stdin"},
        {"{command: [cat], threads: 0}", "threads must be a whole number"},
        {"{command: [cat], threads: 1, params: {threads: 2}}", "threads is given twice"},
        {"{command: [cat], watch: nothing*}", "no file matches 'nothing*'"},
    };
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        const char *err =
            expect_exit(2, "printf '%%s- %%s\\n' '" ONE_PATH "' '%s' > e.yaml; bneck run e.yaml",
                        cases[i][0])
                .err;
        assert_contains(err, "e.yaml:6: ");
        assert_contains(err, cases[i][1]);
    }
}

TEST(check_poses_cases_as_the_config_does)
{
    /* It knows only directed graphs, maximising, and a path from the first vertex to the last. */
    write_text("s.sh", "grep -q '^p \\(sp\\|max\\)' \"$1\" || exit 9\n"
                       "exec bneck solve path \"$1\" --maximize --source 1 -o \"$2\" --target "
                       "$(awk '$1 == \"p\" {print $3}' \"$1\")\n");
    write_text("e.yaml", "problem: path\noptions: {maximize: true}\n"
                         "instances: [{generator: gnm, n: [20, 40]}]\n"
                         "variants: [tuned, {name: s, command: [sh, s.sh, '{instance}', "
                         "'{solution}']}]\n");
    assert_contains(succeed("bneck check e.yaml --cases 25").out, "directed, maximize");
    const char *out = expect_exit(1, "sed -i 's/maximize: true/maximize: [true, false]/' e.yaml "
                                     "&& bneck check e.yaml --cases 25 --variant s")
                          .out;
    assert_contains(out, "s fails on this directed graph of 2 vertices and 2 edges");
    assert_null(strstr(out, "tuned"));
    const char *repeat = strstr(out, "To repeat it:\n") + strlen("To repeat it:\n");
    assert_contains(expect_exit(1, "cd / && %.*s", (int)strcspn(repeat, "\n"), repeat).out,
                    "not optimal");
}

TEST(check_finds_cases_like_those_of_every_problem)
{
    static const char *const configs[] = {
        "matching, options: {cardinality: [2, 30], abs: true, drop-zeros: true}",
        "partition, options: {parts: [3, 9], pin: [1=1]}",
        "partition, options: {sizes: [1:70, 1:70]}",
        "steiner-forest, options: {connectivity: [1, 2]}",
        "point-to-point",
        "t-join",
        "prize-collecting",
        "max-flow",
        "arborescence, options: {partial: true, undirected: true, source: 3}",
    };
    for (size_t i = 0; i < LENGTH_OF(configs); i++) {
        const char *out = succeed("echo '{problem: %s, variants: [tuned], instances: [{generator: "
                                  "gnm, n: 80}]}' | bneck check - --cases 30",
                                  configs[i])
                              .out;
        assert_int_equal(strstr(out, "(scaled down)") != NULL, i < 2);
    }
}

TEST(check_catches_weights_that_are_rounded)
{
    write_text("s.sh",
               "awk '$1 == \"e\" {$4 = $4 ~ /^1\\./ ? 1 : $4} 1' \"$1\" > rounded.gr\n" SOLVE
               " rounded.gr -o out.csv || exit\ncut -d, -f1,2 out.csv > \"$2\"\n");
    write_text("e.yaml", ONE_PATH "- {name: s, " SOLVING "}\n");
    assert_contains(expect_exit(1, "bneck check e.yaml").out,
                    "graph of 3 vertices and 3 edges: it is feasible but not optimal");
}

TEST(check_takes_parameters)
{
    succeed("bneck check arborescence --variant sampled --param samples=3 --cases 20");
    assert_contains(
        expect_exit(2, "bneck check arborescence --variant sampled --param sample=3").err,
        "did you mean 'samples'");
    expect_exit(2, "bneck check arborescence --param samples=3");
}

#define GENERATED SMALL "variants: [kruskal]\ninstances:\n"

TEST(an_own_generator_is_swept_and_its_seeds_are_pooled)
{
    write_text("g.sh", "echo \"$@\" >> calls\nseq 2 \"$1\" | awk -v w=\"$2\" '{print 1, $1, w}'\n");
    write_text("e.yaml", GENERATED "- command: [sh, g.sh, '{n}', '{seed}', '{m}', '{param:p}']\n"
                                   "  stdout: '{instance}'\n  family: star\n  n: [1e1, 20]\n"
                                   "  m: 2*n\n  params: {p: x}\n  seeds: [3, 4, 5]\n");
    succeed("bneck run e.yaml --out r");
    assert_same_number(number_in(ROWS(read_csv("r/runs.csv"), "n", "20", "seed", "4"), "value"), 4);
    assert_int_equal(COUNT_ROWS(read_csv("r/summary.csv"), "family", "star"), 2);
    assert_contains(text_of_file("calls"), "10 3 20 x\n");

    succeed("sed -i 's/.kruskal./[kruskal, prim]/' e.yaml && bneck run e.yaml --out r");
    assert_string_equal(succeed("wc -l < calls").out, "6\n");
    succeed("echo >> g.sh && bneck run e.yaml --out r");
    assert_string_equal(succeed("wc -l < calls").out, "12\n");
}

TEST(a_generator_that_fails_is_explained_and_finished_runs_stay)
{
    static const char *const cases[][2] = {
        {"echo no luck >&2; exit 4", "  | no luck\n"},
        {"exit 4", "it exited with code 4"},
        {"sleep 99", "it did not end within 1 s"},
        {"exit 0", "it wrote nothing to {instance}"},
        {"printf \"p edge 2 1\\ne 1 7 1\\n\" > $2; exit", ".txt:2: "},
    };
    write_text("e.yaml", GENERATED "- {command: [sh, g.sh, '{n}', '{instance}'], n: [2, 3], "
                                   "timeout: 1s}\n");
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        succeed("rm -rf r; printf '%%s\\n' 'if [ $1 = 3 ]; then %s; fi; echo a b 1 > $2' > g.sh",
                cases[i][0]);
        const char *err = expect_exit(2, "bneck run e.yaml --out r").err;
        assert_contains(err, "instance 'g.sh n=3 seed=1': the generator failed");
        assert_contains(err, cases[i][1]);
        assert_string_equal(succeed("wc -l < r/runs.jsonl").out, "1\n");
    }
    write_text("e.yaml", GENERATED "- {command: [sh, g.sh], n: 2}\n");
    assert_contains(expect_exit(2, "bneck run e.yaml").err, "e.yaml:6: a generator writes");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(a_change_to_a_named_or_watched_file_makes_a_new_command),
        IN_SANDBOX(commands_keep_their_keys),
        IN_SANDBOX(a_traceback_is_a_crash_even_where_there_is_no_solution),
        IN_SANDBOX(the_end_of_a_flood_on_stderr_is_kept),
        IN_SANDBOX(an_unknown_placeholder_gets_one_warning_and_stays),
        IN_SANDBOX(a_command_gets_its_environment_streams_and_parameters_as_text),
        IN_SANDBOX(a_command_reports_its_own_figures),
        IN_SANDBOX(figures_that_cannot_be_read_fail_the_run),
        IN_SANDBOX(a_command_gets_as_many_cores_as_it_has_threads),
        IN_SANDBOX(counters_cover_all_that_a_command_starts),
        IN_SANDBOX(mistakes_in_a_command_name_their_line),
        IN_SANDBOX(check_poses_cases_as_the_config_does),
        IN_SANDBOX(check_finds_cases_like_those_of_every_problem),
        IN_SANDBOX(check_catches_weights_that_are_rounded),
        IN_SANDBOX(check_takes_parameters),
        IN_SANDBOX(an_own_generator_is_swept_and_its_seeds_are_pooled),
        IN_SANDBOX(a_generator_that_fails_is_explained_and_finished_runs_stay),
    };
    return cmocka_run_group_tests_name("commands", tests, NULL, NULL);
}
