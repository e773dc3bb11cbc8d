#include "harness/report/latex.h"

#include "harness/report/figure.h"
#include "harness/report/growth_wording.h"
#include "harness/report/latex_text.h"
#include "harness/report/reasons.h"
#include "harness/report/wording.h"
#include "harness/support/files.h"
#include "harness/support/text.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define TEX_MARK                                                                                   \
    "% Written by bneck, which replaces it. It needs the packages booktabs and graphicx."

/* A float cannot run over a page, and a column has no room for many names. */
enum { ROWS_ON_A_PAGE = 36, VARIANTS_ACROSS = 4, FILES_ACROSS = 12 };

struct writer {
    const struct store *store;
    const struct findings *findings;
    const char *folder;
    struct failure *failure;
};

static void remove_old_files(const char *folder)
{
    DIR *listing = opendir(folder);
    for (struct dirent *entry; listing && (entry = readdir(listing));) {
        char *path = join_path(folder, entry->d_name),
             *mark = ends_with(path, ".tex") ? read_first_line(path) : NULL;
        if (same_text(mark, TEX_MARK))
            unlink(path);
        free(path);
        free(mark);
    }
    if (listing)
        closedir(listing);
}

static bool open_tex(const struct writer *writer, const char *stem, struct output *output)
{
    char *name = format_text("%s.tex", stem);
    bool is_open = open_output_in(output, writer->folder, name, writer->failure);
    if (is_open)
        fprintf(output->stream, "%s\n", TEX_MARK);
    free(name);
    return is_open;
}

static void write_caption(FILE *out, const struct store *store, const char *caption,
                          const char *kind, const char *stem)
{
    char experiment[64] = "";
    append_slug(experiment, sizeof experiment, store->name);
    fputs("\\caption{", out);
    write_latex_text(out, caption);
    fprintf(out, "}\n\\label{%s:%s%s%s}\n", kind, experiment + (*experiment == '-'),
            *experiment ? ":" : "", stem);
}

static void write_row(FILE *out, const struct table *table, size_t row)
{
    for (size_t c = 0; c < table->column_count; c++) {
        write_latex_text(out, table->cells[row * table->column_count + c]);
        fputs(c + 1 < table->column_count ? " & " : " \\\\\n", out);
    }
}

/* It shrinks only if it is wider than the column. */
static void write_tabular(FILE *out, const struct table *table, size_t first, size_t end)
{
    fputs("\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n"
          "\\begin{tabular}{@{}",
          out);
    for (size_t c = 0; c < table->column_count; c++)
        fputc(table->is_numeric[c] ? 'r' : 'l', out);
    fputs("@{}}\n\\toprule\n", out);
    write_row(out, table, 0);
    fputs("\\midrule\n", out);
    for (size_t row = first; row < end; row++)
        write_row(out, table, row);
    fputs("\\bottomrule\n\\end{tabular}}\n", out);
}

/* Releases the table and the caption. */
static bool write_table(const struct writer *writer, size_t family, const char *name,
                        struct table table, char *caption)
{
    size_t rows = table.column_count ? table.cell_count / table.column_count : 0;
    bool is_written = true;
    char stem[128];
    snprintf(stem, sizeof stem, "%02zu", family + 1);
    append_slug(stem, sizeof stem, writer->store->families[family].name);
    append_slug(stem, sizeof stem, name);
    struct output output;
    if (rows > 1 && (is_written = open_tex(writer, stem, &output))) {
        for (size_t first = 1; first < rows; first += ROWS_ON_A_PAGE) {
            fputs("\\begin{table}[tbp]\n\\centering\\small\n", output.stream);
            if (first == 1)
                write_caption(output.stream, writer->store, caption, "tab", stem);
            else
                fputs("\\tablename~\\thetable, continued.\\par\n", output.stream);
            fputs("\\smallskip\n", output.stream);
            write_tabular(output.stream, &table, first,
                          first + ROWS_ON_A_PAGE < rows ? first + ROWS_ON_A_PAGE : rows);
            fputs("\\end{table}\n", output.stream);
        }
        is_written = close_output(&output, writer->failure);
    }
    free_table(&table);
    free(caption);
    return is_written;
}

/* A row for each size or file, and a column for each variant from `first` on. */
static struct table times_across(const struct analysis *analysis, size_t first, size_t end)
{
    struct table table = {0};
    add_column(&table, size_heading(analysis), false);
    for (size_t v = first; v < end; v++)
        add_column(&table, variant_phrase(analysis->store, v).text, true);
    for (size_t s = 0; s < analysis->size_count; s++) {
        add_cell(&table, "%s", size_phrase(analysis, s).text);
        for (size_t v = first; v < end; v++) {
            const struct summary *summary = summary_at(analysis, v, s);
            add_cell(&table, "%s",
                     summary->is_complete ? as_duration(summary->metrics[METRIC_SECONDS].value).text
                                          : summary_status(summary));
        }
    }
    return table;
}

static bool write_tables(const struct writer *writer, const struct analysis *analysis,
                         size_t family)
{
    const char *problem = writer->store->problem, *name = analysis->family->name;
    size_t variants = writer->store->variant_count, shared = largest_shared(analysis),
           parts = (variants + VARIANTS_ACROSS - 1) / VARIANTS_ACROSS;
    bool is_written = true;
    for (size_t part = 0; is_written && part < parts; part++) {
        char title[48];
        snprintf(title, sizeof title, part ? "table-times-%zu" : "table-times", part + 1);
        is_written = write_table(
            writer, family, title,
            times_across(analysis, part * variants / parts, (part + 1) * variants / parts),
            format_text("Median times of %s on %s.", problem, name));
    }
    return is_written &&
           write_table(writer, family, "table-bounds", fits_table(writer->findings, family, true),
                       format_text("Growth of %s on %s. Tight: as the bound; below: more slowly; "
                                   "exceeds: faster.",
                                   problem, name)) &&
           (shared == SIZE_MAX ||
            write_table(writer, family, "table-operations", reasons_table(analysis, true),
                        format_text("Operations (op.) of %s on %s, %s.", problem, name,
                                    size_phrase(analysis, shared).text)));
}

/* TeX reads a file's name as it stands, so a folder with its signs cannot be named. */
static char *folder_for_tex(const char *folder)
{
    const char *plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._- ";
    return folder[strspn(folder, plain)] ? copy_text("") : join_path(folder, "");
}

/* The drawing is sought beside the .tex file, where LaTeX can say where that is, and else by the
 * path that the report was given. */
static bool write_figure(const struct writer *writer, const struct figure *figure)
{
    struct output output;
    if (!open_tex(writer, figure->stem, &output))
        return false;
    char *caption = tell_figure(figure), *folder = folder_for_tex(writer->folder);
    fprintf(output.stream,
            "\\begin{figure}[tbp]\n\\centering\n"
            "\\ifdefined\\CurrentFilePath\n"
            "  \\edef\\bneckfolder{\\ifx\\CurrentFilePath\\empty\\else\\CurrentFilePath/\\fi}\n"
            "\\else\n  \\def\\bneckfolder{%s}\n\\fi\n"
            "\\IfFileExists{\\bneckfolder %s.pdf}{}{\\def\\bneckfolder{}}%%\n"
            "\\includegraphics[width=\\ifdim\\linewidth>4.5in "
            "4.5in\\else\\linewidth\\fi]{\\bneckfolder %s.pdf}\n",
            folder, figure->stem, figure->stem);
    write_caption(output.stream, writer->store, caption, "fig", figure->stem);
    fputs("\\end{figure}\n", output.stream);
    free(caption);
    free(folder);
    return close_output(&output, writer->failure);
}

static bool write_figures(const struct writer *writer, const struct analysis *analyses)
{
    size_t planned, count = 0;
    struct figure *figures = plan_figures(writer->store, analyses, &planned);
    for (size_t i = 0; i < planned; i++) {
        figures[i].is_for_print = true;
        if (figures[i].is_profile || is_sweep(figures[i].analysis) ||
            figures[i].analysis->size_count <= FILES_ACROSS)
            figures[count++] = figures[i];
    }
    bool is_written = draw_figures(figures, count, writer->folder, writer->failure);
    for (size_t i = 0; is_written && i < count; i++) {
        char *drawing = format_text("%s/%s.pdf", writer->folder, figures[i].stem);
        is_written = !is_regular_file(drawing) || write_figure(writer, &figures[i]);
        free(drawing);
    }
    free(figures);
    return is_written;
}

bool write_latex(const struct findings *findings, const char *folder, struct failure *failure)
{
    const struct store *store = findings->store;
    const struct analysis *analyses = findings->analyses;
    char *latex = join_path(folder, "latex");
    struct writer writer = {store, findings, latex, failure};
    remove_old_files(latex);
    bool is_written = make_folder(latex, failure) && write_figures(&writer, analyses);
    for (size_t f = 0; is_written && f < store->family_count; f++)
        is_written = write_tables(&writer, &analyses[f], f);
    free(latex);
    return is_written;
}
