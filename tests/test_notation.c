/* Bounds as plain text and as LaTeX. */
#include "tests/support/testing.h"

#include "harness/report/notation.h"

static void check_formula(enum notation notation, const char *expression, const char *expected)
{
    struct text_buffer buffer;
    write_formula(open_text(&buffer), notation, expression);
    char *text = close_text(&buffer);
    assert_string_equal(text, expected);
    free(text);
}

TEST(a_formula_can_be_read_in_one_way_only)
{
    static const char *const cases[][3] = {
        {"sqrt(n*log(n))*m", "√(n log n) m", "$\\sqrt{n \\log n}\\,m$"},
        {"m * logstar(n)", "m log* n", "$m \\log^* n$"},
        {"min(n*log(n)+m,m*beta(m,n))", "min(n log n + m, m β(m, n))",
         "$\\min(n \\log n + m, m \\beta(m, n))$"},
        {"m*log(n)^2", "m log² n", "$m \\log^{2} n$"},
        {"log(n)^2.5", "log^2.5 n", "$\\log^{2.5} n$"},
        {"log(n^2)", "log(n²)", "$\\log(n^{2})$"},
        {"logstar(n)^2", "(log* n)²", "$(\\log^* n)^{2}$"},
        {"log(log(n))", "log log n", "$\\log \\log n$"},
        {"log(n)*m", "log n · m", "$\\log n \\cdot m$"},
        {"m*log(n)/k", "(m log n)/k", "$(m \\log n)/k$"},
        {"m/k*log(n)", "m/k · log n", "$m/k \\cdot \\log n$"},
        {"m/(k*n)", "m/(k n)", "$m/(k n)$"},
        {"n*sqrt(n)/64", "(n √n)/64", "$n \\sqrt{n}/64$"},
        {"((n+m))*2", "(n + m) · 2", "$(n + m) \\cdot 2$"},
        {"n-(m-k)", "n − (m − k)", "$n - (m - k)$"},
        {"n^(k-1)", "n^(k − 1)", "$n^{k - 1}$"},
        {"(n^2)^3", "(n²)³", "$(n^{2})^{3}$"},
        {"1.5e+04*n", "1.5e+04 n", "$1.5\\cdot 10^{4}\\,n$"},
        {"\\input{x}", "\\input{x}", "\\textbackslash{}input\\{x\\}"},
    };
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        check_formula(AS_PLAIN, cases[i][0], cases[i][1]);
        check_formula(AS_LATEX, cases[i][0], cases[i][2]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_formula_can_be_read_in_one_way_only)};
    return cmocka_run_group_tests_name("notation", tests, NULL, NULL);
}
