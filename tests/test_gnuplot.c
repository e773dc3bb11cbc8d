/* Any name and any finite value still give figures. */
#include "tests/support/testing.h"

#define SOLVER "bneck solve spanning-tree \"$1\" -o \"$2\" > /dev/null\n"
#define HEAD "problem: spanning-tree\nrepetitions: 1\ncounters: []\n"

TEST(a_name_stays_text)
{
    static const char *const names[] = {"a''b", "'x'''", "`touch ran` @stem \"q\" #; %s_{y}^2"};
    for (size_t i = 0; i < LENGTH_OF(names); i++) {
        setenv("NAME", names[i], 1);
        succeed("mkdir -p g%zu && echo a,b,1 | tee g%zu/z.csv > \"g%zu/$NAME.csv\"", i, i, i);
        char *config = format_text(HEAD "instances:\n- files: g%zu/*.csv\n  family: |-\n    F%s\n"
                                        "variants:\n- variant: prim\n  name: |-\n    V%s\n",
                                   i, names[i], names[i]);
        write_text("e.yaml", config);
        free(config);
        succeed("bneck run e.yaml --out r%zu", i);
        /* A long heading takes two lines. */
        succeed(
            "sed -n 's/.*<text>\\(.*\\)<.text>.*/\\1/p' r%zu/plots/*-seconds.svg | "
            "tr '\\n' ' ' >words && for text in \" on F$NAME \" \" V$NAME \" \"/$NAME.csv \"; do "
            "grep -qF \"$text\" words || exit; done",
            i);
    }
    assert_string_equal(succeed("find . -name ran").out, "");
}

TEST(a_name_is_no_markup_in_an_svg)
{
    write_text("e.yaml", HEAD "instances: [{generator: path, n: 4}]\n"
                              "variants: [{variant: prim, name: '<b>&#x;'}]\n");
    succeed("bneck run e.yaml --out r");
    const char *picture = text_of_file("r/plots/01-path-seconds.svg");
    assert_contains(picture, "&lt;b>&amp;");
    assert_null(strstr(picture, "&#x;"));
}

TEST(any_finite_values_are_plotted)
{
    static const char *const values[][2] = {
        {"1e300", "1e300"},    {"1e-300", "1e-300"},   {"1e-300", "1e300"},
        {"5e-324", "1.7e308"}, {"1.7e308", "1.7e308"}, {"5e-324", "5e-324"},
    };
    write_text("s.sh", SOLVER "x=$4; grep -q '^p [a-z]* 4 ' \"$1\" || x=$5\n"
                              "echo \"{\\\"seconds\\\": $x, \\\"operations\\\": $x}\" > \"$3\"\n");
    for (size_t i = 0; i < LENGTH_OF(values); i++) {
        char *config = format_text(
            HEAD "instances: [{generator: path, n: [4, 8, 16, 32, 64]}]\nvariants:\n- prim\n- "
                 "{name: s, bound: m, "
                 "command: [sh, s.sh, '{instance}', '{solution}', '{metrics}', %s, %s]}\n",
            values[i][0], values[i][1]);
        write_text("e.yaml", config);
        free(config);
        succeed("bneck run e.yaml --out r%zu && grep -q '</svg>' r%zu/plots/*-operations.svg", i,
                i);
    }
    /* The axis reaches the values. */
    assert_contains(text_of_file("r2/plots/01-path-operations.gp"), "set yrange [1e-307:1e+307]");
}

TEST(so_are_they_in_a_profile_and_in_a_sweep_of_a_parameter)
{
    write_text("s.sh", SOLVER "echo \"{\\\"seconds\\\": $4, \\\"operations\\\": $4}\" > \"$3\"\n");
    succeed("for i in 1 2 3; do echo a,b,$i > $i.csv; done");
    static const char *const files[] = {"'[123].csv'", "1.csv"};
    for (size_t i = 0; i < LENGTH_OF(files); i++) {
        char *config = format_text(
            HEAD "instances: [{files: %s}]\nvariants:\n- prim\n- {name: s, params: {x: [1e-310, 1, "
                 "1e300, 1.7e308]}, command: [sh, s.sh, '{instance}', '{solution}', '{metrics}', "
                 "'{param:x}']}\n",
            files[i]);
        write_text("e.yaml", config);
        free(config);
        succeed("bneck run e.yaml --out r%zu", i);
    }
    assert_contains(text_of_file("r0/plots/01-files-profile.svg"), "</svg>");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(a_name_stays_text),
        IN_SANDBOX(a_name_is_no_markup_in_an_svg),
        IN_SANDBOX(any_finite_values_are_plotted),
        IN_SANDBOX(so_are_they_in_a_profile_and_in_a_sweep_of_a_parameter),
    };
    return cmocka_run_group_tests_name("gnuplot", tests, NULL, NULL);
}
