/* What a plug-in writes to its graph or its request does not reach the proof. */
#include "tests/support/testing.h"

#define COMPILE "cc -shared -fPIC -I \"$BNECK_BUILD/include\" \"$ROOT/tests/fixtures/scribbler.c\" "

TEST(solve_judges_on_the_weights_of_the_file)
{
    succeed(COMPILE "-o s.so");
    write_text("cycle.csv", "a,b,9\nb,c,1\na,c,2\n");
    assert_contains(expect_exit(3, "bneck solve spanning-tree cycle.csv --plugin ./s.so").err,
                    "a solution exists with a bottleneck below 9");
    write_text("tree.csv", "a,b,9\nb,c,1\n");
    assert_same_number(
        number_at(solve_json("spanning-tree tree.csv --plugin ./s.so --maximize -o out.csv"),
                  "value"),
        1);
    assert_contains(text_of_file("out.csv"), "a,b,9\n");
}

TEST(solve_judges_on_the_terminals_of_the_file)
{
    succeed(COMPILE "-DFOREST -o s.so");
    write_text("g.csv", "a,b,9\nb,c,1\n");
    write_text("t.txt", "a c\n");
    assert_contains(
        expect_exit(3, "bneck solve steiner-forest g.csv --terminals t.txt --plugin ./s.so").err,
        "wrong answer");
}

TEST(check_and_hunt_find_it_out)
{
    succeed(COMPILE "-o s.so");
    assert_contains(expect_exit(1, "bneck check --plugin ./s.so").out, "not optimal");
    assert_contains(expect_exit(3, "bneck hunt spanning-tree --plugin ./s.so --n 8 --m 20 "
                                   "--evaluations 50 -o w.gr")
                        .err,
                    "not optimal");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(solve_judges_on_the_weights_of_the_file),
        IN_SANDBOX(solve_judges_on_the_terminals_of_the_file),
        IN_SANDBOX(check_and_hunt_find_it_out),
    };
    return cmocka_run_group_tests_name("guarded solve", tests, NULL, NULL);
}
