#include "io/instance/solution_file.h"

#include "base/csv.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "core/answer.h"
#include "io/instance/edge_index.h"
#include "io/instance/solution_rows.h"
#include "io/text/columns.h"
#include "io/text/local_numbers.h"
#include "io/text/sample.h"

#include <math.h>

/* Other programs print fewer digits than a double has; %g prints six. */
#define WEIGHT_TOLERANCE 1e-5

/* What a row says of the path that ends with its edge, by either decimal mark; or NaN. */
struct stated_value {
    double by_point, by_comma;
    size_t line;
};

struct reader {
    const struct instance *instance;
    struct row_reader rows;
    struct columns columns;
    struct edge_index index;
    bneck_solution *solution;
    long double *shared_flow;    /* of parallel edges, yet to be spread; kept at the lightest */
    struct stated_value *values; /* by row, if the problem and the file have them */
};

static bool mark_as_wrong(const struct reader *reader)
{
    reader->rows.scanner->failure->code = EXIT_NO;
    return false;
}

#define WRONG_ROW(reader, ...)                                                                     \
    (SCAN_FAIL((reader)->rows.scanner, __VA_ARGS__) || mark_as_wrong(reader))

/* A table's column of numbered vertices may have become one of reals: 7.0 for 7. */
static uint32_t find_spelt(const struct instance *instance, struct word name, enum side side)
{
    uint32_t vertex = find_vertex(instance, name, side);
    double number;
    if (vertex != BNECK_NONE || instance->labels.names.count > 0 ||
        !parse_number(name.text, name.length, &number))
        return vertex;
    struct number_text plain = shortest(number);
    return find_vertex(instance, (struct word){plain.text, strlen(plain.text)}, side);
}

static bool vertex_at(const struct reader *reader, size_t column, enum side side, uint32_t *vertex)
{
    struct word name = field_at(&reader->rows, column);
    *vertex = BNECK_NONE;
    if (name.length == 0)
        return SCAN_FAIL(reader->rows.scanner, "a vertex is missing from the row");
    if (has_formula_guard(name.text, name.length))
        *vertex =
            find_vertex(reader->instance, (struct word){name.text + 1, name.length - 1}, side);
    if (*vertex == BNECK_NONE)
        *vertex = find_spelt(reader->instance, name, side);
    return *vertex != BNECK_NONE ||
           WRONG_ROW(reader, "'%.*s' is not a vertex of the graph", SHOWN(name));
}

/* A NaN weight fits any edge, and the best comes first. */
static const bneck_arc *arc_of_weight(struct reader *reader, struct arc_range range, double weight,
                                      bool wants_free)
{
    const bneck_arc *arc = nearest_arc(&reader->index, range, weight, wants_free);
    bool fits =
        arc &&
        (isnan(weight) || arc->weight == weight ||
         (isfinite(weight) && fabs(arc->weight - weight) <= WEIGHT_TOLERANCE * fabs(weight)));
    return fits ? arc : NULL;
}

static double sign_along(const struct reader *reader, const bneck_arc *arc)
{
    return reader->instance->graph->head[arc->edge] == arc->head ? 1 : -1;
}

/* A row does not say which of several parallel edges it means. If it fills one exactly it gets that
 * one, so that a full cut is read without rounding. */
static void add_flow(struct reader *reader, struct arc_range range, double amount)
{
    const bneck_arc *arc = nearest_arc(&reader->index, range, fabs(amount), true);
    if (range.end - range.first == 1) {
        reader->solution->flow[range.first->edge] += sign_along(reader, range.first) * amount;
    } else if (arc && arc->weight == fabs(amount) &&
               (amount > 0 || reader->instance->graph->kind != BNECK_DIRECTED)) {
        reader->solution->flow[arc->edge] = sign_along(reader, arc) * amount;
        reader->index.is_taken[arc->edge] = true;
    } else {
        reader->shared_flow[range.first->edge] += sign_along(reader, range.first) * amount;
    }
}

/* Fills the edge and those parallel to it in turn. The last takes any excess, for the verifier to
 * refuse. */
static void spread_flow(struct reader *reader, uint32_t edge)
{
    const bneck_graph *graph = reader->instance->graph;
    struct arc_range range = arcs_between(&reader->index, graph->tail[edge], graph->head[edge]);
    long double rest = fabsl(reader->shared_flow[edge]);
    double direction = reader->shared_flow[edge] > 0 ? 1 : -1;
    for (const bneck_arc *arc = range.first; arc < range.end && rest != 0; arc++) {
        double *flow = &reader->solution->flow[arc->edge],
               sign = direction * sign_along(reader, arc),
               limit = sign < 0 && graph->kind == BNECK_DIRECTED ? 0 : arc->weight;
        long double wanted = sign * *flow + rest;
        bool overflows = wanted > limit && arc + 1 < range.end;
        *flow = sign * (overflows ? limit : (double)wanted) + 0.0;
        rest = overflows ? wanted - limit : 0;
    }
}

/* The graph tells whether 1,250 is a fraction, and another program's file may differ from it. */
static bool read_weight(struct reader *reader, struct arc_range range, double *weight)
{
    const struct row_reader *rows = &reader->rows;
    size_t column = reader->columns.weight;
    if (reader->solution->flow)
        return number_in_column(rows, column, "flow", weight);
    struct word word = number_field_at(rows, column);
    if (!looks_numeric(word))
        return number_in_column(rows, column, "weight", weight);
    double as_comma;
    bool is_point = parse_local(word, '.', weight);
    if (parse_local(word, ',', &as_comma) &&
        (!is_point ||
         !arc_of_weight(reader, range, bneck_oriented(reader->instance->graph->sense, *weight),
                        false)))
        *weight = as_comma;
    return true;
}

static bool take_lone_vertex(const struct reader *reader, uint32_t vertex)
{
    uint32_t earlier = reader->solution->root;
    reader->solution->root = vertex;
    return earlier == BNECK_NONE || earlier == vertex ||
           !is_approximate(reader->instance->problem) ||
           WRONG_ROW(reader, "%s stands alone, and so does %s; a tree has one piece",
                     NAME_OF(reader->instance, vertex), NAME_OF(reader->instance, earlier));
}

static bool read_value(struct reader *reader)
{
    const struct row_reader *rows = &reader->rows;
    if (!reader->instance->problem->answer.has_vertex_values || reader->columns.value == NO_COLUMN)
        return true;
    if (!TRY_GROW(reader->values, reader->solution->size))
        return OUT_OF_MEMORY(rows->scanner->failure);
    struct stated_value *stated = &reader->values[reader->solution->size];
    struct word word = number_field_at(rows, reader->columns.value);
    stated->line = rows->scanner->line;
    if (!parse_local(word, '.', &stated->by_point))
        stated->by_point = NAN;
    if (!parse_local(word, ',', &stated->by_comma))
        stated->by_comma = stated->by_point;
    return word.length == 0 || !isnan(stated->by_comma) ||
           SCAN_FAIL(rows->scanner, "the value '%.*s' is not a number", SHOWN(word));
}

/* The power of ten at which a whole number may have been rounded: 100 for 1234500. */
static double last_place(double whole)
{
    double place = 1;
    while (place < fabs(whole) && fmod(whole, 10 * place) == 0)
        place *= 10;
    return place;
}

/* Whole numbers that differ are alike only if digits were dropped, in print or in a float. */
static bool is_about(double stated, double value)
{
    double error = fabs(stated - value);
    if (!isfinite(value) || !(error <= WEIGHT_TOLERANCE * fabs(value)))
        return stated == value;
    return !is_exact_integer(stated) || !is_exact_integer(value) || error < last_place(stated) ||
           stated == (float)value;
}

/* Only a right tree has values to compare. A wrong one is left to the verifier. */
static bool check_values(const struct reader *reader)
{
    const struct instance *instance = reader->instance;
    struct scanner *scanner = reader->rows.scanner;
    bneck_status status = bneck_verify(instance->problem->name, instance->graph, &instance->request,
                                       reader->solution, NULL);
    if (status != BNECK_OK && status != BNECK_NO_MEMORY)
        return true;
    double *values = status == BNECK_OK ? list_path_values(instance, reader->solution) : NULL;
    bool is_right = values || OUT_OF_MEMORY(scanner->failure);
    for (uint32_t i = 0; is_right && i < reader->solution->size; i++) {
        struct stated_value stated = reader->values[i];
        if (isnan(stated.by_comma) || is_about(stated.by_point, values[i]) ||
            is_about(stated.by_comma, values[i]))
            continue;
        scanner->line = stated.line;
        is_right =
            WRONG_ROW(reader, "the path that ends with this edge has the value %s, not %s",
                      shortest(values[i]).text,
                      shortest(isnan(stated.by_point) ? stated.by_comma : stated.by_point).text);
    }
    free(values);
    return is_right;
}

/* Without a weight, the row means the best of any parallel edges. */
static bool read_edge_row(struct reader *reader)
{
    const struct instance *instance = reader->instance;
    const struct columns *columns = &reader->columns;
    bool has_weight = reader->solution->flow || field_at(&reader->rows, columns->weight).length > 0;
    uint32_t tail, head;
    double weight = NAN;
    if (!check_row_width(&reader->rows) || !vertex_at(reader, columns->source, LEFT, &tail))
        return false;
    if (field_at(&reader->rows, columns->target).length == 0 && !has_weight)
        return take_lone_vertex(reader, tail);
    if (!vertex_at(reader, columns->target, RIGHT, &head))
        return false;

    struct arc_range range = arcs_between(&reader->index, tail, head);
    if (!range.first || range.first == range.end)
        return WRONG_ROW(reader, "the graph has no edge from %s to %s", NAME_OF(instance, tail),
                         NAME_OF(instance, head));
    if (has_weight && !read_weight(reader, range, &weight))
        return false;
    if (reader->solution->flow) {
        add_flow(reader, range, weight);
        return true;
    }
    /* Once all that fit are taken, one is repeated for the verifier to refuse. */
    weight = bneck_oriented(instance->graph->sense, weight);
    const bneck_arc *arc = arc_of_weight(reader, range, weight, true);
    arc = arc ? arc : arc_of_weight(reader, range, weight, false);
    if (!arc)
        return WRONG_ROW(reader, "the edge from %s to %s weighs %s, not %.*s",
                         NAME_OF(instance, tail), NAME_OF(instance, head),
                         shortest(bneck_oriented(instance->graph->sense, range.first->weight)).text,
                         SHOWN(field_at(&reader->rows, columns->weight)));
    if (!read_value(reader))
        return false;
    if (!TRY_GROW(reader->solution->edges, reader->solution->size))
        return OUT_OF_MEMORY(reader->rows.scanner->failure);
    reader->solution->edges[reader->solution->size++] = arc->edge;
    /* Only a network may use several parallel edges. */
    reader->index.is_taken[arc->edge] = is_approximate(instance->problem);
    return true;
}

static bool is_vertex(const struct reader *reader, struct word name, enum side side)
{
    return find_spelt(reader->instance, name, side) != BNECK_NONE;
}

/* The graph settles what the table alone leaves in doubt: whether "start,end" is a header. */
static bool starts_with_edge(const struct reader *reader)
{
    struct sample taken, *sample = &taken;
    take_sample(sample, reader->rows.scanner, reader->rows.separator);
    const struct row_reader *row = &sample->rows[0];
    bool is_edge = sample->count > 0 && is_vertex(reader, field_at(row, 0), LEFT) &&
                   is_vertex(reader, field_at(row, 1), RIGHT) &&
                   (count_filled(row) == 2 || looks_numeric(field_at(row, 2)));
    free_sample(sample);
    return is_edge;
}

static bool read_edges(struct reader *reader)
{
    struct columns *columns = &reader->columns;
    const struct problem *problem = reader->instance->problem;
    uint32_t m = reader->instance->graph->m;
    bool has_memory = index_edges(&reader->index, reader->instance->graph) &&
                      (problem->answer.array != ANSWER_FLOW ||
                       ((reader->solution->flow = TRY_ARRAY(double, m)) &&
                        (reader->shared_flow = TRY_ARRAY(long double, m))));
    bool is_read =
        has_memory
            ? find_columns(&reader->rows,
                           (struct table_choices){.header = starts_with_edge(reader) ? "no" : NULL},
                           columns)
            : OUT_OF_MEMORY(reader->rows.scanner->failure);
    if (reader->solution->flow && columns->flow != NO_COLUMN)
        columns->weight = columns->flow;
    if (problem->answer.has_vertex_values && columns->weight == columns->value)
        columns->weight = NO_COLUMN;
    while (is_read && next_row(&reader->rows))
        is_read = read_edge_row(reader);
    for (uint32_t e = 0; is_read && reader->shared_flow && e < m; e++)
        if (reader->shared_flow[e] != 0)
            spread_flow(reader, e);
    is_read = is_read && (!reader->values || reader->rows.has_failed || check_values(reader));
    free(reader->values);
    free_edge_index(&reader->index);
    free(reader->shared_flow);
    return is_read;
}

/* The columns of a vertex and of its entry. Reading goes on after the header, if there is one. */
static void take_columns(struct reader *reader, const struct row_reader *header,
                         const char *const *entry_headings, size_t *vertex, size_t *entry)
{
    *vertex = header ? column_named(header, vertex_headings) : NO_COLUMN;
    *entry = header ? column_named(header, entry_headings) : NO_COLUMN;
    size_t first = header && header->field_count > 2 && header->fields[0].length == 0;
    if (*vertex == NO_COLUMN || *vertex == *entry)
        *vertex = first + (*entry == first);
    if (*entry == NO_COLUMN)
        *entry = first + (*vertex == first);
    if (header)
        *reader->rows.scanner = *header->scanner;
}

static bool assign_once(const struct reader *reader, uint32_t *entries, uint32_t vertex,
                        uint32_t entry)
{
    if (entries[vertex] != BNECK_NONE)
        return WRONG_ROW(reader, "vertex %s is listed twice", NAME_OF(reader->instance, vertex));
    entries[vertex] = entry;
    return true;
}

/* The header is the last row above the first that has a number for a part. */
static void find_part_columns(struct reader *reader, size_t *vertex, size_t *part)
{
    static const char *const part_headings[] = {"part",  "partition", "block", "side",
                                                "group", "cluster",   NULL};
    struct sample taken, *sample = &taken;
    take_sample(sample, reader->rows.scanner, reader->rows.separator);
    const struct row_reader *header = NULL;
    for (size_t i = 0; i < sample->count && i < TITLE_ROWS; i++) {
        const struct row_reader *row = &sample->rows[i];
        if (count_numeric(row) == 0 && !is_vertex(reader, field_at(row, 0), LEFT))
            header = row;
        if (count_numeric(row) == 0 && count_filled(row) > 1 &&
            column_named(row, part_headings) != NO_COLUMN) {
            header = row;
            break;
        }
        if (is_vertex(reader, field_at(row, 0), LEFT))
            break;
    }
    take_columns(reader, header, part_headings, vertex, part);
    free_sample(sample);
}

static bool read_parts(struct reader *reader)
{
    struct row_reader *rows = &reader->rows;
    uint32_t *parts = reader->solution->part = try_nones(reader->instance->graph->n);
    if (!parts)
        return OUT_OF_MEMORY(rows->scanner->failure);
    size_t vertex_column, part_column;
    find_part_columns(reader, &vertex_column, &part_column);
    while (next_row(rows)) {
        struct word word = number_field_at(rows, part_column);
        uint32_t vertex;
        double part;
        if (!(parse_local(word, '.', &part) || parse_local(word, ',', &part)) ||
            part != floor(part))
            return SCAN_FAIL(rows->scanner, "the part '%.*s' is not a whole number", SHOWN(word));
        if (!vertex_at(reader, vertex_column, LEFT, &vertex))
            return false;
        if (part < 1 || part > BNECK_MAX_COUNT)
            return WRONG_ROW(reader, "there is no part %.*s; parts count from 1", SHOWN(word));
        if (!assign_once(reader, parts, vertex, (uint32_t)part - 1))
            return false;
    }
    return true;
}

static bool is_own_header(const struct row_reader *row)
{
    return column_named(row, (const char *const[]){"vertex", NULL}) == 0 &&
           column_named(row, (const char *const[]){"center", NULL}) == 1;
}

/* The header is the first row that names the centers' column, or else the last above the first row
 * with a vertex. The graph may have vertices that are called as columns are. */
static void find_center_columns(struct reader *reader, size_t *vertex, size_t *center)
{
    static const char *const center_headings[] = {"center", "centre", "facility", NULL};
    struct sample taken, *sample = &taken;
    take_sample(sample, reader->rows.scanner, reader->rows.separator);
    const struct row_reader *header = NULL;
    for (size_t i = 0; i < sample->count && i < TITLE_ROWS; i++) {
        const struct row_reader *row = &sample->rows[i];
        size_t vertices = 0;
        for (size_t column = 0; column < row->field_count; column++)
            vertices += is_vertex(reader, field_at(row, column), LEFT);
        bool has_heading = column_named(row, center_headings) != NO_COLUMN && count_filled(row) > 1;
        if (vertices == 0 || (has_heading && (vertices < 2 || is_own_header(row))))
            header = row;
        if (vertices > 0 || has_heading)
            break;
    }
    take_columns(reader, header, center_headings, vertex, center);
    free_sample(sample);
}

static bool read_centers(struct reader *reader)
{
    uint32_t *centers = reader->solution->center = try_nones(reader->instance->graph->n);
    if (!centers)
        return OUT_OF_MEMORY(reader->rows.scanner->failure);
    size_t vertex_column, center_column;
    find_center_columns(reader, &vertex_column, &center_column);
    while (next_row(&reader->rows)) {
        uint32_t vertex, center;
        if (field_at(&reader->rows, center_column).length == 0)
            return SCAN_FAIL(reader->rows.scanner, "the row needs a vertex and its center");
        if (!vertex_at(reader, vertex_column, LEFT, &vertex) ||
            !vertex_at(reader, center_column, LEFT, &center) ||
            !assign_once(reader, centers, vertex, center))
            return false;
    }
    return true;
}

bneck_solution *read_solution(const char *path, const struct instance *instance,
                              const char *decimal, struct failure *failure)
{
    struct scanner scanner;
    struct reader reader = {.instance = instance, .solution = TRY_ARRAY(bneck_solution, 1)};
    if (reader.solution ? !open_scanner(&scanner, path, failure) : !OUT_OF_MEMORY(failure)) {
        bneck_solution_free(reader.solution);
        return NULL;
    }
    reader.solution->root = BNECK_NONE;
    scanner.decimals.fallback = decimal_mark_named(decimal);
    open_rows(&reader.rows, &scanner, instance->problem->answer.array == ANSWER_PARTS ? 1 : 2);
    bool is_read = instance->problem->answer.array == ANSWER_PARTS ? read_parts(&reader)
                   : has_centers(instance->problem)                ? read_centers(&reader)
                                                                   : read_edges(&reader);
    close_rows(&reader.rows);
    if (close_scanner(&scanner) && is_read && !reader.rows.has_failed)
        return reader.solution;
    bneck_solution_free(reader.solution);
    return NULL;
}
