/* The figure of a sweep over a variant's parameter, through the real command. */
#include "tests/support/testing.h"

static const char *script_for(const char *variants, const char *sizes)
{
    succeed("printf '%%s\\n' 'problem: matching' 'repetitions: 1' 'variants: [%s]' "
            "'instances: [{generator: odd-paths, n: %s}]' >e.yaml",
            variants, sizes);
    succeed("rm -rf r && bneck run e.yaml --out r");
    return text_of_file("r/plots/01-odd-paths-phases.gp");
}

#define STEPS "{variant: approximate, params: {k: [2, 32]}}"
#define NAMED "{name: \"`touch a`_1\", variant: approximate, params: {k: 7}}"

TEST(the_parameter_is_the_axis_and_named_values_are_marked)
{
    const char *script = script_for("binary-search, " STEPS ", " NAMED, "400");
    assert_contains(script, "set xlabel 'k'");
    assert_contains(script, "set label '`touch a`_1' at 7, graph 1");
    assert_contains(script, "set arrow from graph 0, first ");
    assert_string_equal(
        succeed("awk '/^[0-9]/ {printf \"%%s \", $1}' r/plots/01-odd-paths-phases.dat").out,
        "2 2 32 7 ");
    assert_contains(text_of_file("r/plots/01-odd-paths-phases.svg"), "`touch a`_1: k=7");
    assert_contains(script, "'binary-search (not swept)'");
    succeed("test -z \"$(find . -name a)\"");
}

TEST(two_values_or_several_sizes_keep_the_usual_axis)
{
    assert_null(strstr(script_for(STEPS, "400"), "set xlabel '"));
    assert_contains(script_for(STEPS ", " NAMED, "[100, 400]"), "set xlabel 'vertices n'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(the_parameter_is_the_axis_and_named_values_are_marked),
        IN_SANDBOX(two_values_or_several_sizes_keep_the_usual_axis),
    };
    return cmocka_run_group_tests_name("param_sweep", tests, NULL, NULL);
}
