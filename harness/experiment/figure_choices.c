#include "harness/experiment/figure_choices.h"

#include "base/suggest.h"
#include "harness/results/figure_keys.h"
#include "harness/results/manifest_keys.h"

#include <stdlib.h>

enum { LONGEST_LABEL = 200, LONGEST_CAPTION = 2000, MOST_FIGURES = 100 };

void free_known_names(struct known_names *known)
{
    json_decref(known->variants);
    json_decref(known->families);
    json_decref(known->metrics);
}

static bool is_among(struct name_search *search, json_t *names)
{
    const char *name;
    json_t *is_offered;
    json_object_foreach (names, name, is_offered)
        if (json_is_true(is_offered) && is_wanted(search, name))
            return true;
    return !names || json_object_get(names, search->wanted);
}

/* NULL, with the failure set, unless the node is a name of either set. */
static const char *read_name(const struct yaml_file *file, yaml_ref node, const char *what,
                             json_t *names, json_t *others)
{
    struct name_search search = {.wanted = yaml_text(file, node, what)};
    if (!search.wanted || is_among(&search, names) ||
        (others != names && is_among(&search, others)))
        return search.wanted;
    explain_unknown(&search, what, file->failure);
    (void)AT_NODE(file, node);
    return NULL;
}

static bool read_text(json_t *object, const char *key, const struct yaml_file *file, yaml_ref node,
                      const char *what, size_t longest)
{
    const char *text = yaml_text(file, node, what);
    if (text && (!*text || strlen(text) > longest))
        return YAML_FAIL(file, node, "%s must have 1 to %zu bytes", what, longest);
    set_text(object, key, text);
    return text != NULL;
}

static bool read_labels(json_t *labels, const struct yaml_file *file, yaml_ref mapping,
                        struct known_names known)
{
    if (!expect_mapping(file, mapping, KEY_LABELS))
        return false;
    for (size_t i = 0; i < yaml_pair_count(mapping); i++) {
        const char *name = read_name(file, yaml_key(file, mapping, i), "variant or family",
                                     known.variants, known.families);
        if (!name ||
            !read_text(labels, name, file, yaml_value(file, mapping, i), "a label", LONGEST_LABEL))
            return false;
    }
    return true;
}

static bool read_list(json_t *figure, const char *key, const struct yaml_file *file, yaml_ref entry,
                      const char *what, json_t *names)
{
    yaml_ref list = yaml_lookup(file, entry, key);
    if (!list)
        return true;
    json_t *items = json_array();
    json_object_set_new(figure, key, items);
    for (size_t i = 0; i < yaml_length(list); i++) {
        const char *name = read_name(file, yaml_item(file, list, i), what, names, names);
        if (!name)
            return false;
        for (size_t earlier = 0; earlier < i; earlier++)
            if (same_text(json_string_value(json_array_get(items, earlier)), name))
                return YAML_FAIL(file, yaml_item(file, list, i), "'%s' stands twice in %s", name,
                                 key);
        json_array_append_new(items, json_from_text(name));
    }
    return json_array_size(items) > 0 ||
           YAML_FAIL(file, list, "%s is empty; leave it out to get the default", key);
}

static bool read_width(json_t *figure, const struct yaml_file *file, yaml_ref entry)
{
    static const struct {
        const char *name;
        double inches;
    } units[] = {{"in", 1}, {"cm", 1 / 2.54}, {"mm", 1 / 25.4}, {"pt", 1 / 72.27}};
    const char *text = NULL;
    if (!read_optional(file, entry, KEY_WIDTH, &text))
        return false;
    if (!text)
        return true;
    char *unit;
    double number = strtod(text, &unit), inches = same_text(text, "page")     ? PAGE_WIDTH
                                                  : same_text(text, "column") ? COLUMN_WIDTH
                                                                              : 0;
    for (size_t u = 0; u < LENGTH_OF(units); u++)
        if (same_text(unit + strspn(unit, " "), units[u].name))
            inches = number * units[u].inches;
    set_number(figure, KEY_WIDTH, inches);
    return (inches >= LEAST_WIDTH && inches <= MOST_WIDTH) ||
           YAML_FAIL(file, yaml_lookup(file, entry, KEY_WIDTH),
                     "the width must be page, column, or a length such as 12cm or 345pt from %g to "
                     "%g inches, not '%s'",
                     LEAST_WIDTH, MOST_WIDTH, text);
}

static bool read_figure_name(json_t *figure, const json_t *figures, const struct yaml_file *file,
                             yaml_ref entry)
{
    yaml_ref node = yaml_lookup(file, entry, KEY_NAME);
    const char *name = node ? yaml_text(file, node, "a figure's name") : NULL;
    if (!name)
        return !node && YAML_FAIL(file, entry, "a figure needs a name");
    if (!is_figure_name(name))
        return YAML_FAIL(file, node,
                         "the name '%s' becomes a file's, so it needs a letter first, then at most "
                         "%d letters, digits, - and _, and no " DRAWING_SUFFIX " at its end",
                         name, LONGEST_FIGURE_NAME - 1);
    for (size_t i = 0; i < json_array_size(figures); i++)
        if (same_text(text_at(json_array_get(figures, i), KEY_NAME), name))
            return YAML_FAIL(file, node, "two figures are called '%s'", name);
    set_text(figure, KEY_NAME, name);
    return true;
}

static bool read_figure(json_t *figures, const struct yaml_file *file, yaml_ref entry,
                        struct known_names known)
{
    const char *const keys[] = {KEY_NAME, KEY_METRIC, KEY_VARIANTS, KEY_FAMILIES,
                                KEY_SHOW, KEY_WIDTH,  KEY_CAPTION,  NULL};
    if (!expect_keys(file, entry, "a figure", keys))
        return false;
    json_t *figure = json_object(), *rows = json_object();
    for (int row = 0; row < FIGURE_ROWS; row++)
        set_flag(rows, figure_row_names[row], true);
    yaml_ref metric = yaml_lookup(file, entry, KEY_METRIC),
             caption = yaml_lookup(file, entry, KEY_CAPTION);
    const char *name =
        metric ? read_name(file, metric, KEY_METRIC, known.metrics, known.metrics) : "seconds";
    set_text(figure, KEY_METRIC, name);
    bool is_read =
        name && read_figure_name(figure, figures, file, entry) &&
        read_list(figure, KEY_VARIANTS, file, entry, "variant", known.variants) &&
        read_list(figure, KEY_FAMILIES, file, entry, "family", known.families) &&
        read_list(figure, KEY_SHOW, file, entry, "row to show", rows) &&
        read_width(figure, file, entry) &&
        (!caption || read_text(figure, KEY_CAPTION, file, caption, "a caption", LONGEST_CAPTION));
    json_array_append_new(figures, figure);
    json_decref(rows);
    return is_read;
}

bool read_choices(json_t *choices, const struct yaml_file *file, struct known_names known)
{
    yaml_ref labels = yaml_lookup(file, yaml_root(file), KEY_LABELS),
             figures = yaml_lookup(file, yaml_root(file), KEY_FIGURES);
    if (labels && !json_object_get(choices, KEY_LABELS))
        json_object_set_new(choices, KEY_LABELS, json_object());
    if (figures && !json_object_get(choices, KEY_FIGURES))
        json_object_set_new(choices, KEY_FIGURES, json_array());
    if (figures && yaml_length(figures) > MOST_FIGURES)
        return YAML_FAIL(file, figures, "there may be at most %d figures", MOST_FIGURES);
    bool is_read = read_labels(json_object_get(choices, KEY_LABELS), file, labels, known);
    for (size_t i = 0; is_read && i < yaml_length(figures); i++)
        is_read = read_figure(json_object_get(choices, KEY_FIGURES), file,
                              yaml_item(file, figures, i), known);
    return is_read;
}
