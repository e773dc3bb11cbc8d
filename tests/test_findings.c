/* What reports conclude, through the command: of the reference, and of journals with made-up times.
 */
#include "tests/support/testing.h"

/* Without gnuplot, which would take longer than all the rest. */
#define QUIETLY "PATH=\"$BNECK_BUILD\" bneck "

static const char *report_on_reference(const char *name)
{
    succeed("rm -rf r && cp -r \"$ROOT/results/reference/%s\" r && " QUIETLY "report r", name);
    return text_of_file("r/report.html");
}

static const json_t *comparisons(const char *arguments)
{
    return json_object_get(parse_json(shell("bneck compare --json %s", arguments).out),
                           "comparisons");
}

static void run_config(const char *config)
{
    write_text("e.yaml", config);
    succeed(QUIETLY "run e.yaml --out r");
}

/* Replaces a field of each run by an awk expression of its repetition r and its variant v. */
static void set_field(const char *folder, const char *field, const char *value)
{
    succeed(
        "awk '{ match($0, /\"repetition\": [0-9]+/); r = substr($0, RSTART + 14, RLENGTH - 14); "
        "match($0, /\"variant\": \"[^\"]*/); v = substr($0, RSTART + 12, RLENGTH - 12); "
        "sub(/\"%s\": [^,}]*/, \"\\\"%s\\\": \" (%s)); print }' %s/runs.jsonl >set && "
        "mv set %s/runs.jsonl",
        field, field, value, folder, folder);
}

#define THREE_TREES                                                                                \
    "problem: spanning-tree\nvariants: [kruskal, prim, camerini]\nrepetitions: 3\n"                \
    "instances: [{generator: gnm, n: 64}]\n"

TEST(a_tie_an_open_question_and_a_difference_get_different_words)
{
    run_config(THREE_TREES);
    set_field("r", "seconds",
              "(v == \"prim\" ? 1.001 : v == \"camerini\" ? 0.8 + r / 5 : 1) + r / 1e3");
    const json_t *rows = comparisons("r");
    assert_int_equal(
        COUNT_ROWS(rows, "variant", "prim", "outcome", "same", "difference", "no clear difference"),
        1);
    assert_true(number_in(ROWS(rows, "variant", "camerini", "outcome", "undecided"),
                          "sample_to_decide") > 3);
    const char *out = succeed("bneck compare r").out;
    assert_contains(out, "kruskal has the least median, 1.00 s. The same within 5%: prim (1.00× as "
                         "long). Undecided: camerini (1.20× as long; about ");
    assert_null(strstr(out, "is fastest"));
    succeed(QUIETLY "report r");
    assert_null(strstr(text_of_file("r/report.html"), "<p class=\"why\">"));

    set_field("r", "seconds", "v == \"prim\" ? 0.310 + r / 50 : 0.1005 + r * 0.0035");
    assert_int_equal(COUNT_ROWS(comparisons("r"), "variant", "prim", "outcome", "slower"), 1);
}

TEST(the_stored_eightfold_differences_are_seen)
{
    const json_t *rows = comparisons("\"$ROOT/results/reference/matching-k\" --baseline corrected");
    assert_int_equal(
        COUNT_ROWS(rows, "family", "clique-paths", "variant", "binary-search", "outcome", "slower"),
        1);
    assert_int_equal(
        COUNT_ROWS(rows, "family", "clique-paths", "variant", "printed", "outcome", "slower"), 1);
}

TEST(rounds_stand_beside_their_bound_and_get_no_exponent)
{
    assert_contains(report_on_reference("rounds-of-splitting"),
                    "Its rounds go from 3 to 5, while log* n goes from 3 to 5");
    assert_int_equal(COUNT_ROWS(read_csv("r/fits.csv"), "metric", "rounds", "exponent", "",
                                "rivals", "", "verdict", "inconclusive", "reason", "small steps"),
                     3);
}

TEST(a_sweep_over_m_gives_no_verdict_on_a_bound_in_n)
{
    static const char *const names[] = {"density-arborescence", "density-steiner"};
    for (size_t i = 0; i < LENGTH_OF(names); i++) {
        const char *page = report_on_reference(names[i]);
        const json_t *fits = ROWS(read_csv("r/fits.csv"), "metric", "operations");
        assert_true(json_array_size(fits) > 0 && number_in(fits, "exponent") > 0);
        assert_int_equal(COUNT_ROWS(fits, "verdict", "inconclusive", "best", ""),
                         json_array_size(fits));
        assert_contains(page, "(n or m is fixed)");
    }
}

TEST(two_sizes_give_no_law_of_growth)
{
    run_config("problem: spanning-tree\nvariants: [kruskal]\nrepetitions: 2\n"
               "instances: [{generator: gnm, n: [100, 400]}]\n");
    const char *page = text_of_file("r/report.html");
    assert_contains(page, "which is inconclusive for the bound O(m log m) (too few sizes). Its op");
    assert_true(!strstr(page, "meets") && !strstr(page, "grows like"));
}

#define SWEEP "repetitions: 3\ninstances: [{generator: gnm, n: {from: 32, to: 2048}}]\n"

TEST(a_variant_is_judged_by_its_own_runs_and_its_own_bounds)
{
    succeed("cp \"$BNECK_BUILD/boruvka.so\" .");
    run_config(
        "problem: spanning-tree\nvariants: [camerini, prim, {name: free, plugin: ./boruvka.so}, "
        "{name: bounded, plugin: ./boruvka.so, count_bounds: {rounds: 'log(n)'}}]\n" SWEEP);
    const json_t *rounds = ROWS(read_csv("r/fits.csv"), "metric", "rounds");
    assert_int_equal(COUNT_ROWS(rounds, "variant", "camerini", "bound", "log(m)"), 1);
    assert_int_equal(COUNT_ROWS(rounds, "variant", "bounded", "bound", "log(n)"), 1);
    assert_int_equal(COUNT_ROWS(rounds, "variant", "free", "bound", "", "verdict", "inconclusive"),
                     1);
    const json_t *with_others = ROWS(comparisons("r"), "variant", "prim");
    succeed("grep -E '^(camerini|prim),' r/fits.csv >with-others");

    run_config("problem: spanning-tree\nvariants: [camerini, prim]\n" SWEEP);
    succeed("tail -n +2 r/fits.csv | cmp - with-others");
    assert_true(json_equal(with_others, ROWS(comparisons("r"), "variant", "prim")));
}

TEST(runs_that_shared_their_core_get_a_warning)
{
    run_config(THREE_TREES);
    set_field("r", "cpu_share", "r == 1 ? 0.5 : 1");
    assert_null(strstr(succeed("bneck compare r").err, "of a core"));
    succeed("cp -r r quiet");
    set_field("r", "cpu_share", "v == \"prim\" ? 0.4 : 1");
    const char *warning = "3 runs had only about 40% of a core";
    assert_contains(succeed(QUIETLY "report r").err, warning);
    assert_contains(text_of_file("r/report.html"), warning);
    assert_contains(succeed("bneck compare quiet r").err, warning);
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "cpu_share", "0.4"), 3);
}

TEST(a_variant_is_not_punished_where_it_does_not_apply)
{
    run_config("problem: path\nvariants: [splitting, contraction]\nrepetitions: 3\n"
               "instances:\n- {generator: gnm, n: 64, family: a}\n"
               "- {generator: twin, n: 64, family: b}\n"
               "- {generator: gnm, n: 64, family: c, options: {undirected: true}}\n");
    set_field("r", "seconds", "v == \"splitting\" ? 3 : 1");
    succeed(QUIETLY "report r");
    assert_contains(text_of_file("r/report.html"),
                    "contraction on every family that it applies to.");
}

TEST(a_randomised_variant_gets_an_interval_and_folders_compare_like_seeds)
{
#define SAMPLED                                                                                    \
    "problem: arborescence\nvariants: [splitting, sampled]\nrepetitions: 8\n"                      \
    "instances: [{generator: gnm, n: 2000}]\n"
    run_config(SAMPLED "solver_seed: 1\n");
    assert_contains(succeed("bneck compare r").out, "one solver seed");
    succeed("sed -E 's/\"solver_seed\": 1, //' r/runs.jsonl >stored && mv stored r/runs.jsonl && "
            "mv r first");
    run_config(SAMPLED "solver_seed: 99\n");
    succeed("mv r other");
    run_config(SAMPLED);
    const json_t *row = ROWS(comparisons("r --metric operations"), "variant", "sampled");
    assert_true(number_in(row, "ratio_high") > 1.05 * number_in(row, "ratio_low"));

    assert_contains(
        succeed("bneck compare first r --metric operations").out,
        "0 of 2 got worse. The values are identical. The operation counts are identical");
    assert_same_number(
        number_in(ROWS(comparisons("r first --metric operations"), "variant", "sampled"), "ratio"),
        1);
    assert_int_equal(COUNT_ROWS(comparisons("r other"), "variant", "sampled", "not_judged",
                                "no solver seed in common"),
                     1);
}

TEST(the_luck_of_a_solver_seed_does_not_average_out_over_instances)
{
    run_config("problem: spanning-tree\nvariants: [kruskal, prim]\nrepetitions: 3\n"
               "instances: [{generator: gnm, n: 16, seeds: [1, 2, 3, 4, 5, 6]}]\n");
    set_field("r", "seconds", "v == \"kruskal\" ? 2 : r == 3 ? 4 : 0.8 + r / 5");
    assert_int_equal(COUNT_ROWS(comparisons("r"), "outcome", "undecided", "resampled", "seeds"), 1);
    assert_true(number_in(ROWS(comparisons("r"), "variant", "prim"), "seconds_high") > 2);
}

TEST(all_runs_count_against_an_older_folder_where_the_seed_does_not_matter)
{
    run_config("problem: spanning-tree\nvariants: [kruskal]\nrepetitions: 7\n"
               "instances: [{generator: gnm, n: 16}]\n");
    set_field("r", "seconds", "1 + r / 500");
    succeed("cp -r r old");
    set_field("old", "solver_seed", "1");
    set_field("r", "seconds", "r == 1 ? 1.4 : 1 + r / 400");
    succeed("bneck compare old r");
    set_field("r", "seconds", "r == 1 ? 1 : 3");
    expect_exit(1, "bneck compare old r");
}

TEST(the_files_join_on_the_label)
{
    run_config("problem: matching\nvariants: [{variant: approximate, params: {k: [2, 4]}}]\n"
               "repetitions: 2\ninstances: [{generator: gnm, n: 16}]\n");
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "variant_label", "approximate k=4"), 2);
    assert_int_equal(COUNT_ROWS(read_csv("r/summary.csv"), "variant_label", "approximate k=4"), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(a_tie_an_open_question_and_a_difference_get_different_words),
        IN_SANDBOX(the_stored_eightfold_differences_are_seen),
        IN_SANDBOX(rounds_stand_beside_their_bound_and_get_no_exponent),
        IN_SANDBOX(a_sweep_over_m_gives_no_verdict_on_a_bound_in_n),
        IN_SANDBOX(two_sizes_give_no_law_of_growth),
        IN_SANDBOX(a_variant_is_judged_by_its_own_runs_and_its_own_bounds),
        IN_SANDBOX(runs_that_shared_their_core_get_a_warning),
        IN_SANDBOX(a_variant_is_not_punished_where_it_does_not_apply),
        IN_SANDBOX(a_randomised_variant_gets_an_interval_and_folders_compare_like_seeds),
        IN_SANDBOX(the_luck_of_a_solver_seed_does_not_average_out_over_instances),
        IN_SANDBOX(all_runs_count_against_an_older_folder_where_the_seed_does_not_matter),
        IN_SANDBOX(the_files_join_on_the_label),
    };
    return cmocka_run_group_tests_name("findings", tests, NULL, NULL);
}
