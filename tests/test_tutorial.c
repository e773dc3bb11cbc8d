/* docs/tutorial.md, followed step by step. */
#include "tests/support/testing.h"

#include <stdio.h>

/* Saves each block that names a file, and turns the commands into one script. There each must end
 * with 0, or with the code that the page shows after `echo $?`. The output of the n-th `bneck` goes
 * to the file step-n. */
static const char *const follow =
    "function flush(code) {\n"
    "    if (command ~ /^bneck /) command = command \" >\\\"$STEPS/step-\" ++steps \"\\\" 2>&1\"\n"
    "    if (command) print command \"\\ntest $? = \" code \" || exit 1\"\n"
    "    command = \"\"\n"
    "}\n"
    "/^```$/ { flush(0); if (in_file) print \"END_OF_FILE\"; in_file = 0 }\n"
    "in_file { print; next }\n"
    "/^```[a-z]+ / { print \"cat >\" $2 \" <<'END_OF_FILE'\"; in_file = 1 }\n"
    "/^\\$ echo \\$\\?$/ { getline; flush($0); next }\n"
    "/^\\$ / { flush(0); command = substr($0, 3) }\n";

static void expect_in_step(int step, const char *part)
{
    assert_contains(succeed("cat step-%d", step).out, part);
}

TEST(the_walk_goes_as_the_page_says)
{
    need_plain_build();
    write_text("follow.awk", follow);
    succeed(
        "ln -s \"$BNECK_BUILD\" build && awk -f follow.awk \"$ROOT/docs/tutorial.md\" >walk.sh");
    succeed("STEPS=$PWD sh walk.sh || { tail -n 40 step-*; exit 1; }");
    expect_in_step(1, "mine fails on this undirected graph of 2 vertices and 2 edges");
    expect_in_step(3, "more than the bound");
    expect_in_step(4, "measured again");
    expect_in_step(7, "got worse");
    expect_in_step(8, "5 of 5 got worse");

    const json_t *result = parse_json(
                     succeed("bneck compare results/tutorial/rings --baseline old --json").out),
                 *rows = ROWS(json_object_get(result, "comparisons"), "variant", "mine"),
                 *largest = json_array_get(rows, 4);
    assert_true(flag_at(largest, "paired"));
    assert_true(number_at(largest, "ratio_low") < number_at(largest, "ratio"));
    assert_int_equal(COUNT_ROWS(read_csv("results/tutorial/rings/runs.csv"), "verified", "true"),
                     100);
}

int main(void)
{
    const struct CMUnitTest tests[] = {IN_SANDBOX(the_walk_goes_as_the_page_says)};
    return cmocka_run_group_tests_name("tutorial", tests, NULL, NULL);
}
