/* The includes and the object files keep to the layers, and the check of that can fail. */
#include "tests/support/testing.h"

#define CHECK_LAYERS "\"$ROOT/scripts/check_layers.py\" "

TEST(the_source_keeps_to_its_layers)
{
    need_plain_build(); /* it runs no code of the build, so once is enough */
    succeed(CHECK_LAYERS "\"$ROOT\" \"$BNECK_BUILD/objects\"");
}

TEST(includes_that_point_the_wrong_way_are_found)
{
    static const char *const cases[][3] = {
        {"io/text/a.h", "harness/support/json.h", "may not include"},
        {"harness/report/a.h", "io/instance/instance.h", "may not include"},
        {"harness/cli/a.h", "problems/matching/matching.h", "may not include"},
        {"algorithms/proof/a.h", "search/union_find.h", "may not include"},
        {"algorithms/problems/p/check.h", "problems/p/search/tree.h", "may not include"},
        {"algorithms/problems/p/variants/a.h", "problems/q/search/tree.h", "may not include"},
        {"harness/other/a.h", "bneck.h", "has no place"},
        {"base/a.h", "base/a.h", "a cycle"}};
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        succeed("mkdir -p %zu/$(dirname %s) && cd %zu && echo '#include \"%s\"' >%s", i,
                cases[i][0], i, cases[i][1], cases[i][0]);
        if (starts_with(cases[i][1], "harness") || starts_with(cases[i][1], "io"))
            succeed("cd %zu && mkdir -p $(dirname %s) && touch %s", i, cases[i][1], cases[i][1]);
        assert_contains(expect_exit(1, CHECK_LAYERS "%zu %zu", i, i).err, cases[i][2]);
    }
}

TEST(a_check_that_calls_a_search_is_found)
{
    succeed("mkdir -p algorithms/search algorithms/problems/p");
    write_text("algorithms/search/walk.c", "int walk(void) { return 1; }\n");
    write_text("algorithms/problems/p/check.c",
               "int walk(void);\nint check(void) { return walk(); }\n");
    succeed("for source in $(find . -name '*.c'); do cc -c $source -o ${source%%c}o; done");
    assert_contains(expect_exit(1, CHECK_LAYERS ". .").err,
                    "check.c: it may not use walk of algorithms/search/walk.c");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(the_source_keeps_to_its_layers),
        IN_SANDBOX(includes_that_point_the_wrong_way_are_found),
        IN_SANDBOX(a_check_that_calls_a_search_is_found),
    };
    return cmocka_run_group_tests_name("layers", tests, NULL, NULL);
}
