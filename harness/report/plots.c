#include "harness/report/plots.h"

#include "harness/report/gnuplot_script.h"
#include "harness/report/script_record.h"
#include "harness/support/files.h"
#include "harness/support/notice.h"
#include "harness/support/text.h"
#include "harness/system/process.h"

#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void remove_part(const char *folder, const char *stem, const char *suffix,
                        const char *ending)
{
    char *path = format_text("%s/%s%s%s", folder, stem, suffix, ending);
    unlink(path);
    free(path);
}

static void remove_pictures(const char *folder, const char *stem, const char *suffix)
{
    static const char *const endings[] = {".svg", ".pdf", ".png", DRAWING_SUFFIX ".pdf",
                                          DRAWING_SUFFIX ".ltx"};
    for (size_t i = 0; i < LENGTH_OF(endings); i++)
        remove_part(folder, stem, suffix, endings[i]);
}

/* These two free the text. */
static bool part_holds(const char *folder, const char *stem, const char *ending, char *text)
{
    struct failure ignored = {0};
    size_t length;
    char *path = format_text("%s/%s%s", folder, stem, ending),
         *held = read_file(path, &length, &ignored);
    bool is_same = held && same_text(held, text);
    free(path);
    free(held);
    free(text);
    return is_same;
}

static bool write_part(const char *folder, const char *stem, const char *ending, char *text,
                       struct failure *failure)
{
    char *path = format_text("%s/%s%s", folder, stem, ending);
    struct output output;
    bool is_open = open_output(&output, path, failure);
    if (is_open)
        fputs(text, output.stream);
    free(path);
    free(text);
    return is_open && close_output(&output, failure);
}

static char *data_of(const struct figure *figure)
{
    struct text_buffer buffer;
    write_figure_data(open_text(&buffer), figure);
    return close_text(&buffer);
}

/* Without a record only the file's time tells of an edit, and a copy may have lost that. So a
 * script that is not the one to be written is moved aside. */
static void remove_script(const struct script_record *record, const char *path, const char *stem,
                          const struct figure *successor)
{
    char *aside = format_text("%s.old", path);
    if (record->is_kept ||
        (successor && part_holds(record->folder, stem, ".gp", script_of(successor, false, ""))))
        unlink(path);
    else
        (void)!rename(path, aside);
    free(aside);
}

/* A chosen figure may come from a file that this report was not given, so it stays until another
 * takes its name. */
static void remove_old_figure(const struct script_record *record, const char *name,
                              struct figure_list figures, bool are_complete)
{
    char *path = join_path(record->folder, name), *mark = read_first_line(path),
         *stem = format_text("%.*s", (int)(strlen(name) - strlen(".gp")), name),
         *own_line = format_text("= '%s'", stem), *line = read_keyed_line(path, "stem");
    const struct figure *successor = NULL;
    for (size_t i = 0; i < figures.count; i++)
        successor = same_text(figures.items[i].stem, stem) ? &figures.items[i] : successor;
    /* A user's copy of a script has another name than the stem in it. */
    if ((successor || (are_complete && isdigit((unsigned char)*stem))) &&
        same_text(mark, SCRIPT_MARK) && same_text(line, own_line) && !is_edited(record, name)) {
        remove_pictures(record->folder, stem, "");
        remove_part(record->folder, stem, "", ".dat");
        remove_script(record, path, stem, successor);
    }
    free(path);
    free(mark);
    free(stem);
    free(own_line);
    free(line);
}

static int is_script(const struct dirent *entry)
{
    return ends_with(entry->d_name, ".gp");
}

/* Of the figures' scripts, those that are left afterwards are the user's. */
static void remove_old_figures(const struct script_record *record, struct figure_list figures,
                               bool are_complete)
{
    struct dirent **scripts = NULL;
    int script_count = scandir(record->folder, &scripts, is_script, alphasort);
    for (int i = 0; i < script_count; i++) {
        remove_old_figure(record, scripts[i]->d_name, figures, are_complete);
        free(scripts[i]);
    }
    free(scripts);
}

/* An edited script is never run: it may do anything, and the folder may be a stranger's. */
static bool write_script(const struct figure *figure, bool is_styled, struct script_record *record,
                         struct arguments *gnuplot, struct failure *failure)
{
    char *name = format_text("%s.gp", figure->stem), *path = join_path(record->folder, name);
    bool is_users = is_regular_file(path) && !part_holds(record->folder, figure->stem, ".gp",
                                                         script_of(figure, is_styled, ""));
    const char *ending = is_users ? ".gp" NEW_SUFFIX : ".gp";
    char *text = script_of(figure, is_styled, is_users ? NEW_SUFFIX : "");
    remove_pictures(record->folder, figure->stem, NEW_SUFFIX);
    if (is_users) {
        notice("kept your edits of %s, and its pictures; `gnuplot %s` in that folder draws them "
               "from the new data. The usual ones are %s" NEW_SUFFIX ".*",
               path, name, figure->stem);
    } else {
        remove_part(record->folder, figure->stem, ".gp", NEW_SUFFIX);
        record_script(record, name, text);
    }
    add_argument(gnuplot, "%s%s", figure->stem, ending);
    free(name);
    free(path);
    return write_part(record->folder, figure->stem, ending, text, failure);
}

/* Cairo stamps a PDF with the time, which would make two reports of one journal differ. Blanks of
 * the same length keep the file's offsets valid. */
static void erase_creation_date(const char *folder, const char *stem, const char *suffix)
{
    char *path = format_text("%s/%s%s.pdf", folder, stem, suffix);
    int descriptor = open(path, O_RDWR | O_CLOEXEC);
    size_t length = 0;
    char *bytes = descriptor < 0 ? NULL : read_descriptor(descriptor, &length);
    char *date = bytes ? memmem(bytes, length, "/CreationDate (", strlen("/CreationDate (")) : NULL;
    char *end = date ? strchr(date, ')') : NULL;
    if (end && lseek(descriptor, date - bytes, SEEK_SET) >= 0)
        write_fully(descriptor, memset(date, ' ', (size_t)(end + 1 - date)),
                    (size_t)(end + 1 - date));
    if (descriptor >= 0)
        close(descriptor);
    free(bytes);
    free(path);
}

/* The folder's copy of a style may be a stranger's, so it is never run unasked. But what it has
 * drawn can stay for as long as nothing else would change. */
static bool keeps_styled_figures(const struct script_record *record, struct figure_list figures)
{
    const char *folder = record->folder;
    if (!json_object_get(record->hashes, STYLE_FILE))
        return false;
    for (const struct figure *figure = figures.items; figure < figures.items + figures.count;
         figure++) {
        if (!part_holds(folder, figure->stem, ".dat", data_of(figure)) ||
            (!part_holds(folder, figure->stem, ".gp", script_of(figure, true, "")) &&
             !part_holds(folder, figure->stem, ".gp" NEW_SUFFIX,
                         script_of(figure, true, NEW_SUFFIX)))) {
            notice("the figures in %s have changed, and are drawn without their style; only "
                   "`bneck report --style FILE` runs one",
                   folder);
            json_object_del(record->hashes, STYLE_FILE);
            return false;
        }
    }
    return true;
}

static bool run_gnuplot(const struct arguments *gnuplot, const char *folder,
                        struct failure *failure)
{
    if (!can_execute("gnuplot", ".")) {
        notice("gnuplot is not installed, so the report has no figures; `bneck report` draws them "
               "once it is");
        return true;
    }
    /* Cairo 1.18 otherwise compresses the date with its neighbours, where it cannot be blanked. */
    setenv("CAIRO_DEBUG_PDF", "1", 1);
    char *output = NULL;
    bool is_drawn = run_program(gnuplot, folder, &output) ||
                    FAULT(failure, "gnuplot failed in %s: %s", folder,
                          output + (strlen(output) > 400 ? strlen(output) - 400 : 0));
    free(output);
    return is_drawn;
}

bool check_style(const char *style, const char *path, struct failure *failure)
{
    static const char place[] = "\"" STYLE_FILE "\" line ";
    char *folder = make_scratch_folder(failure), *output = NULL;
    struct arguments gnuplot = {0};
    add_arguments(&gnuplot, "gnuplot", "--default-settings", "-e",
                  "set terminal svg; set output 'test.svg'; set multiplot; format = 'svg'; "
                  "stem = ''; marker = 1; panel = 1; row = 'measured'",
                  STYLE_FILE);
    bool is_taken = folder && write_part(folder, STYLE_FILE, "", copy_text(style), failure);
    if (is_taken && can_execute("gnuplot", ".") && !run_program(&gnuplot, folder, &output)) {
        const char *found = strstr(output, place), *cause = found ? found + strlen(place) : output;
        is_taken =
            FAIL(failure, "%s:%s%.*s", path, found ? "" : " ", (int)strcspn(cause, "\n"), cause);
    }
    if (folder)
        remove_tree(folder);
    free(folder);
    free(output);
    free_arguments(&gnuplot);
    return is_taken;
}

bool draw_figures(struct figure_list figures, bool are_complete, const char *folder,
                  const char *style, struct failure *failure)
{
    if (!make_folder(folder, failure))
        return false;
    struct script_record record = read_script_record(folder);
    if (!style && keeps_styled_figures(&record, figures))
        return save_script_record(&record, failure);
    remove_old_figures(&record, figures, are_complete);
    struct arguments gnuplot = {0};
    add_arguments(&gnuplot, "gnuplot", "--default-settings");
    bool is_drawn = !style || write_part(folder, STYLE_FILE, "", copy_text(style), failure);
    if (style && can_execute("gnuplot", "."))
        record_script(&record, STYLE_FILE, style);
    for (size_t i = 0; is_drawn && i < figures.count; i++)
        is_drawn = write_part(folder, figures.items[i].stem, ".dat", data_of(&figures.items[i]),
                              failure) &&
                   write_script(&figures.items[i], style != NULL, &record, &gnuplot, failure);
    is_drawn = save_script_record(&record, failure) && is_drawn &&
               (figures.count == 0 || run_gnuplot(&gnuplot, folder, failure));
    /* The scripts follow gnuplot's name and its option. */
    for (size_t i = 0; is_drawn && i < figures.count; i++) {
        bool is_new = ends_with(gnuplot.words[i + 2], NEW_SUFFIX);
        erase_creation_date(folder, figures.items[i].stem, is_new ? NEW_SUFFIX : "");
        erase_creation_date(folder, figures.items[i].stem,
                            is_new ? NEW_SUFFIX DRAWING_SUFFIX : DRAWING_SUFFIX);
    }
    free_arguments(&gnuplot);
    return is_drawn;
}
