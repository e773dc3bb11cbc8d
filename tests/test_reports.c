/* What a report says and draws, of stored runs whose times are made up. */
#include "tests/support/testing.h"

#define ODD_NAME "a_b%$&#\\x"

/* Three variants take 1, 2 and 8 ms on every instance; on the graph of 40 vertices, the first 4. */
static void make_up_times(void)
{
    json_t *manifest = (json_t *)parse_json(text_of_file("r/manifest.json")), *variant;
    size_t v;
    json_array_foreach (json_object_get(manifest, "variants"), v, variant)
        succeed("sed -i -E '/%s/ s/\"seconds\": [^,]*/\"seconds\": 0.00%c/; "
                "/%s/ { /\"n\": 40,/ s/\"seconds\": [^,]*/\"seconds\": 0.00%c/ }' r/runs.jsonl",
                text_at(variant, "key"), "128"[v], text_at(variant, "key"), "428"[v]);
}

static void run_without_figures(const char *instances)
{
    char *config =
        format_text("name: '%s'\nproblem: spanning-tree\nrepetitions: 2\nvariants: "
                    "[{variant: kruskal, name: '%s'}, prim, camerini]\ninstances: [%s]\n",
                    ODD_NAME, ODD_NAME, instances);
    write_text("e.yaml", config);
    free(config);
    succeed("PATH=\"$BNECK_BUILD\" bneck run e.yaml --out r");
    make_up_times();
}

TEST(all_variants_are_ranked_with_reasons_and_no_point_lies_above_its_bound)
{
    run_without_figures("{generator: gnm, n: 256, m: {from: n, to: 32*n}}");
    succeed("bneck report r");
    const char *page = text_of_file("r/report.html");
    assert_contains(
        page,
        "is fastest, with 1.00 ms. Clearly slower: prim (2.00× as long) and camerini (8.00×).");
    assert_contains(page, "camerini does fewer operations than");
    assert_contains(page, ">time per operation<");
    assert_int_equal(COUNT_ROWS(read_csv("r/fits.csv"), "variant", "camerini", "metric", "rounds",
                                "bound", "log(m)"),
                     1);
    assert_string_equal(succeed("awk '/^[0-9]/ { all++; above += $2 > $5 * 1.0001 } END { print "
                                "all, above }' r/plots/01-gnm-operations.dat")
                            .out,
                        "18 0\n");
}

TEST(files_get_a_profile_and_a_paper_can_input_it_all)
{
    succeed("for n in 10 20 30 40; do bneck generate gnm n=$n --problem spanning-tree -o $n.gr; "
            "done");
    run_without_figures("{files: ['*.gr']}");
    succeed("bneck report r --latex");
    assert_string_equal(succeed("awk '/^[124] / { printf \"%%s:%%s \", $1, $2 }' "
                                "r/plots/01-*-profile.dat")
                            .out,
                        "1:0.75 2:1 1:0.25 2:1 1:0 4:0.25 ");
    assert_contains(succeed("cat r/latex/*table-times.tex").out,
                    "a\\_b\\%\\$\\&\\#\\textbackslash{}x & prim & camerini");
    if (shell("command -v pdflatex").code != 0)
        skip();
    succeed("mv r/latex moved && { printf '%%s\\n' '\\documentclass[twocolumn]{article}' "
            "'\\usepackage{booktabs,graphicx}\\begin{document}'; printf '\\\\input{%%s}\\n' "
            "moved/*.tex; printf '%%s\\n' '\\end{document}'; } >p.tex && "
            "pdflatex -interaction=nonstopmode -halt-on-error p.tex && ! grep Overfull p.log");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(all_variants_are_ranked_with_reasons_and_no_point_lies_above_its_bound),
        IN_SANDBOX(files_get_a_profile_and_a_paper_can_input_it_all),
    };
    return cmocka_run_group_tests_name("reports", tests, NULL, NULL);
}
