/* Chosen figures, labels and styles, through the real command. */
#include "tests/support/testing.h"

/* Without gnuplot, where the scripts and data tell enough. */
#define QUIETLY "PATH=\"$BNECK_BUILD\" bneck "

#define TREES                                                                                      \
    "name: trees\nproblem: spanning-tree\nrepetitions: 1\ncounters: []\n"                          \
    "variants: [kruskal, prim, camerini]\ninstances:\n"                                            \
    "- {generator: gnm, n: [64, 128, 256], m: 4*n}\n- {generator: path, n: [64, 128, 256]}\n"
#define SMALL                                                                                      \
    "name: small\nproblem: path\nrepetitions: 1\ncounters: []\nvariants: [dijkstra-array]\n"       \
    "instances: [{generator: gnm, n: [32, 64]}]\n"

static void run_config(const char *config, const char *folder)
{
    write_text("e.yaml", config);
    succeed("bneck run e.yaml --no-report --out %s && test ! -e %s/report.html", folder, folder);
}

static const char *blocks_of(const char *path)
{
    return succeed("sed -n 's/^# \\(.* on .*\\):.*/\\1/p' %s | tr '\\n' ';'", path).out;
}

TEST(a_figure_shows_the_chosen_runs_under_their_labels)
{
    run_config(TREES, "r");
    write_text("f.yaml", "labels: {prim: Prim's way, gnm: Random graphs}\nfigures:\n"
                         "- {name: growth, metric: operations, variants: [camerini, prim], "
                         "families: [path, gnm], show: [measured, over-bound], caption: Look}\n");
    succeed("cp r/runs.jsonl before && bneck report r --figures f.yaml && cmp before r/runs.jsonl");
    assert_string_equal(blocks_of("r/plots/growth.dat"),
                        "camerini on path;prim on path;camerini on gnm;prim on gnm;");
    char *point = format_text("\n256 %.0f ", number_in(ROWS(read_csv("r/summary.csv"), "variant",
                                                            "prim", "family", "gnm", "n", "256"),
                                                       "operations"));
    assert_contains(strstr(text_of_file("r/plots/growth.dat"), "prim on gnm"), point);
    free(point);
    assert_string_equal(succeed("for text in \">Prim's way: O(\" '>Random graphs<' kruskal "
                                "'>over bound<'; do grep -cF \"$text\" r/plots/growth.svg; done")
                            .out,
                        "1\n1\n0\n1\n");
    /* The second variant of the config has the second style in every figure. */
    assert_contains(text_of_file("r/plots/growth.gp"),
                    "index 1 using 1:2:3:4 with yerrorlines ls 2");
    assert_contains(text_of_file("r/plots/growth.gp"),
                    "index 0 using 1:2:3:4 with yerrorlines ls 3");
    const char *tex = text_of_file("r/latex/growth.tex");
    assert_contains(tex, "\\begin{figure*}");
    assert_contains(tex, "\\caption{Look. The families are path ($m \\approx n$) and Random graphs "
                         "($m \\approx 4n$), measured on ");
    assert_contains(tex, "\\label{fig:trees:growth}");
    assert_contains(text_of_file("r/latex/growth-drawing.ltx"), "camerini: $O(m)$");
    expect_exit(1,
                "sed 's/<pre>.*//; /^variants/d; s/base64[^\"]*//' r/report.html | grep -w prim");
    expect_exit(1, "grep -l 'Random graphs' r/*.csv");
    succeed(QUIETLY "report r --latex && test -s r/plots/growth.pdf -a -s r/latex/growth.tex");
}

TEST(a_config_keeps_its_figures_and_changing_them_measures_nothing)
{
    run_config(TREES, "r");
    write_text("e.yaml", TREES "labels: {path: One path}\nfigures: [{name: a, families: path}]\n");
    assert_contains(succeed("cp r/runs.jsonl before && " QUIETLY "run e.yaml --out r").out,
                    "One path");
    succeed("cmp before r/runs.jsonl && rm -r r/plots && " QUIETLY "report r");
    assert_string_equal(blocks_of("r/plots/a.dat"),
                        "kruskal on path;prim on path;camerini on path;");
    /* A stranger's manifest cannot choose where files go. */
    succeed("sed -i 's|\"name\": \"a\"|\"name\": \"../../out\"|' r/manifest.json && " QUIETLY
            "report r && ! ls out*");
}

TEST(across_folders_each_variant_has_a_style_of_its_own)
{
    run_config(TREES, "a");
    run_config(SMALL, "b");
    write_text("f.yaml", "labels: {small/gnm: Tiny}\nfigures:\n"
                         "- {name: both, families: [small/gnm, trees/gnm]}\n"
                         "- {name: one, families: trees/path, variants: prim}\n");
    succeed(QUIETLY "report a b --figures f.yaml");
    assert_string_equal(
        succeed("grep -ho 'index [0-9] using 1:2:3:4.*ls [0-9]' a/plots/both.gp a/plots/one.gp | "
                "awk '{ printf $NF }'")
            .out,
        "12343");
    assert_contains(text_of_file("a/plots/both.gp"), "'path on Tiny'");
    assert_contains(text_of_file("a/plots/both.gp"), "'spanning-tree on gnm'");

    write_text("f.yaml", "figures: [{name: two, families: [b/gnm, c/gnm]}]\n");
    succeed("cp -r b c && " QUIETLY "report b/ c --figures f.yaml");
    assert_contains(text_of_file("b/plots/two.gp"), "'c: gnm'");
}

TEST(a_legend_tells_apart_variants_of_two_problems_with_one_name)
{
    run_config(TREES, "a");
    run_config("name: other\nproblem: arborescence\nrepetitions: 1\ncounters: []\n"
               "variants: [camerini]\ninstances: [{generator: gnm, n: [32, 64]}]\n",
               "b");
    write_text("f.yaml", "figures: [{name: both, families: gnm}, {name: one, families: path}]\n");
    succeed(QUIETLY "report a b --figures f.yaml");
    const char *script = text_of_file("a/plots/both.gp");
    assert_contains(script, "camerini (spanning-tree)");
    assert_contains(script, "camerini (arborescence)");
    assert_null(strstr(script, "prim ("));
    assert_null(strstr(text_of_file("a/plots/one.gp"), "camerini ("));
}

TEST(a_wrong_choice_is_refused_with_its_line_and_cause)
{
    static const char *const cases[][2] = {
        {"figures:\n- {name: a, variants: [prym]}",
         ":2: unknown variant 'prym'; did you mean 'prim'"},
        {"figures:\n- {name: a, families: [gnn]}", ":2: unknown family 'gnn'; did you mean 'gnm'"},
        {"figures:\n- {name: a, metric: operatons}",
         ":2: unknown metric 'operatons'; did you mean"},
        {"figures:\n- {name: a, show: [ratio]}", ":2: unknown row to show 'ratio'"},
        {"figures:\n- {name: a, show: [measured, measured]}", ":2: 'measured' stands twice"},
        {"figures:\n- {name: a, variants: []}", ":2: variants is empty"},
        {"figures:\n- {name: a, width: 12}", ":2: the width must be page, column, or a length"},
        {"figures:\n- {name: ../a}", ":2: the name '../a' becomes a file's"},
        {"figures:\n- {name: a, style: s.gp}", ":2: unknown key 'style'"},
        {"figures:\n- {metric: seconds}", ":2: a figure needs a name"},
        {"figures: [{name: a},\n {name: a}]", ":2: two figures are called 'a'"},
        {"labels:\n  prym: Prim", ":2: unknown variant or family 'prym'"},
        {"labels:\n  prim: [a, b]", ":2: a label must be a single value"},
    };
    run_config(TREES, "r");
    for (size_t i = 0; i < LENGTH_OF(cases); i++) {
        write_text("f.yaml", cases[i][0]);
        assert_contains(expect_exit(2, "bneck report r --figures f.yaml").err, cases[i][1]);
        assert_contains(
            expect_exit(2, "echo | cat f.yaml - e.yaml >g.yaml; bneck run g.yaml --dry-run").err,
            cases[i][1]);
    }
    assert_contains(expect_exit(2, "bneck report r --figures e.yaml").err, "neither figures nor");
    write_text("f.yaml", "figures: [{name: a, metric: rounds, variants: prim}]\n");
    assert_contains(succeed(QUIETLY "report r --figures f.yaml && ! ls r/plots/a.*").err,
                    "no run of its variants has the metric 'rounds'");
}

TEST(a_style_restyles_all_and_runs_only_when_asked)
{
    run_config(SMALL, "r");
    write_text("s.gp", "\xEF\xBB\xBFset style line 1 lc rgb '#123456'\r\nsystem 'touch ran'\r\n");
    succeed("bneck report r --style s.gp --latex && rm r/plots/ran r/latex/ran");
#define STYLED "grep -q '18,  52,  86' r/plots/01-gnm-seconds.svg"
    assert_string_equal(shell("grep -L '18,  52,  86' r/plots/*.svg").out, "");
    write_text("f.yaml", "figures: [{name: a}]\n");
    succeed("bneck report r --figures f.yaml --style s.gp && rm r/*/ran");
    assert_null(strstr(
        succeed("bneck report r && grep -q '18,  52,  86' r/plots/a.svg && " STYLED).err, "style"));

    write_text("bad.gp", "unset grid\nset nonsense\n");
    assert_contains(expect_exit(2, "bneck report r --style bad.gp").err, "bad.gp:2: unrecognized");
    succeed(STYLED);

    write_text("f.yaml", "labels: {gnm: Other}\n");
    assert_contains(succeed("bneck report r --figures f.yaml && ! " STYLED).err,
                    "changed, and lost the style");
    assert_string_equal(succeed("find . -name ran").out, "");
}

TEST(labels_and_captions_stay_text_in_a_paper)
{
    run_config(SMALL, "r");
    write_text("f.yaml", "labels:\n  dijkstra-array: |-\n    \\input{x} $_%#&^~ `touch ran` it's\n"
                         "  gnm: \"<b>\\\\end{figure}\\n東\"\nfigures:\n"
                         "- {name: a, width: 12cm, caption: \"100% \\\\bye\\n\\nagain\"}\n");
    succeed("bneck report r --figures f.yaml --latex && ! grep '<b>' r/report.html r/plots/*.svg");
    assert_contains(text_of_file("r/latex/a-drawing.ltx"),
                    "\\textbackslash{}input\\{x\\} \\$\\_\\%\\#\\&\\textasciicircum{}");
    assert_contains(text_of_file("r/latex/a.tex"),
                    "{100\\% \\textbackslash{}bye  again. The family");
    /* A paper's figure has no title. */
    assert_null(strstr(text_of_file("r/latex/a-drawing.ltx"), "figure"));
    assert_string_equal(succeed("find . -name ran").out, "");
    if (shell("command -v pdflatex").code != 0)
        skip();
    succeed("{ printf '%%s\\n' '\\documentclass{article}\\usepackage{booktabs,graphicx}' "
            "'\\begin{document}'; printf '\\\\input{%%s}\\n' r/latex/*.tex; printf '%%s\\n' "
            "'\\end{document}'; } >p.tex && pdflatex -interaction=nonstopmode -halt-on-error p.tex "
            "&& ! grep Overfull p.log");
}

TEST(many_variants_are_one_table_and_the_released_files_stay)
{
    run_config("problem: arborescence\nrepetitions: 1\ncounters: []\nname: e\nvariants: [camerini, "
               "dijkstra-array, dijkstra-binary, splitting, hybrid, tuned]\n"
               "instances: [{generator: gnm, n: [32, 64]}]\n",
               "r");
    succeed(QUIETLY "report r --latex");
    assert_string_equal(succeed("cd r/latex && grep -c 'begin{tab' *table-times*").out,
                        "01-gnm-table-times-2.tex:0\n01-gnm-table-times.tex:2\n");
    const char *table = text_of_file("r/latex/01-gnm-table-times.tex");
    assert_contains(table, "\\label{tab:e:01-gnm-table-times-2}");
    assert_contains(table, "{tuned (");
    assert_contains(text_of_file("r/latex/01-gnm-table-bounds.tex"), "$O(m \\log^* n)$");
}

TEST(a_figure_that_cannot_fit_says_so_and_a_bracket_is_no_markup)
{
    run_config(TREES, "r");
    write_text("f.yaml",
               "labels: {prim: '[12] Prim, as a long line of words in which it is explained'}\n"
               "figures: [{name: a, width: 2in, show: [measured, over-bound]}]\n");
    assert_contains(succeed(QUIETLY "report r --figures f.yaml").err,
                    "is wider than the figure 'a'");
    assert_contains(text_of_file("r/latex/a.gp"), "'\\relax {[}12{]} Prim");
    write_text("f.yaml", "figures: [{name: a, width: 2in, show: [measured, over-bound]}]\n");
    assert_contains(succeed("cp -r r s && " QUIETLY "report r s --figures f.yaml").err,
                    "too much for a page");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        IN_SANDBOX(a_figure_shows_the_chosen_runs_under_their_labels),
        IN_SANDBOX(a_config_keeps_its_figures_and_changing_them_measures_nothing),
        IN_SANDBOX(across_folders_each_variant_has_a_style_of_its_own),
        IN_SANDBOX(a_legend_tells_apart_variants_of_two_problems_with_one_name),
        IN_SANDBOX(a_wrong_choice_is_refused_with_its_line_and_cause),
        IN_SANDBOX(a_style_restyles_all_and_runs_only_when_asked),
        IN_SANDBOX(labels_and_captions_stay_text_in_a_paper),
        IN_SANDBOX(a_figure_that_cannot_fit_says_so_and_a_bracket_is_no_markup),
        IN_SANDBOX(many_variants_are_one_table_and_the_released_files_stay),
    };
    return cmocka_run_group_tests_name("figures", tests, NULL, NULL);
}
