/* The bounds that a config gives for a variant's own counts. */
#include "tests/support/testing.h"

#define TREE                                                                                       \
    "problem: spanning-tree\nrepetitions: 1\ninstances: [{generator: gnm, n: 9}]\nvariants:\n"
#define PLUGIN "- plugin: ${BNECK_BUILD}/boruvka.so\n"
#define RUN "PATH=$BNECK_BUILD bneck run e.yaml --out r"

static const json_t *stored_bounds(void)
{
    const json_t *variants =
        json_object_get(parse_json(text_of_file("r/manifest.json")), "variants");
    return json_object_get(json_array_get(variants, 0), "count_bounds");
}

TEST(they_reach_the_manifest_and_measure_nothing_again)
{
    write_text("e.yaml", TREE PLUGIN);
    succeed(RUN " && cp r/runs.jsonl stored");
    assert_null(stored_bounds());
    write_text("e.yaml", TREE PLUGIN "  count_bounds: {rounds: log(m), total: n}\n");
    succeed(RUN " && cmp stored r/runs.jsonl");
    assert_true(
        json_equal(stored_bounds(), parse_json("{\"rounds\": \"log(m)\", \"total\": \"n\"}")));
}

TEST(they_go_by_the_names_of_the_columns)
{
    write_text(
        "s.sh",
        "bneck solve spanning-tree $1 -o $2 --then sum; echo '{\"value\": 1, \"total\": 2}' >$3");
    write_text("e.yaml",
               TREE "- command: [/bin/sh, s.sh, '{instance}', '{solution}', '{metrics}']\n"
                    "  count_bounds: {value: n, total: m}\noptions: {then: sum}\n");
    succeed(RUN);
    assert_int_equal(COUNT_ROWS(read_csv("r/runs.csv"), "own_value", "1", "own_total", "2"), 1);
    assert_true(
        json_equal(stored_bounds(), parse_json("{\"own_value\": \"n\", \"own_total\": \"m\"}")));
}

TEST(a_bad_one_is_refused_with_its_line)
{
    static const char *const cases[][2] = {
        {TREE "- variant: kruskal\n  count_bounds: {rounds: n}\n",
         "6: only a plug-in or a command"},
        {TREE PLUGIN "  count_bounds: log(m)\n", "6: count_bounds "},
        {TREE PLUGIN "  count_bounds:\n    rounds: n\n    steps: log(q)\n", "8: "},
        {TREE PLUGIN "  count_bounds: {rounds: [n]}\n", "6: rounds "},
        {TREE PLUGIN "  count_bounds: {operations: n}\n", "6: the bound on operations is"}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        write_text("e.yaml", cases[i][0]);
        char *place = format_text("e.yaml:%s", cases[i][1]);
        assert_contains(expect_exit(2, RUN).err, place);
        free(place);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(they_reach_the_manifest_and_measure_nothing_again),
        IN_SANDBOX(they_go_by_the_names_of_the_columns),
        IN_SANDBOX(a_bad_one_is_refused_with_its_line),
    };
    return cmocka_run_group_tests_name("count bounds", tests, NULL, NULL);
}
