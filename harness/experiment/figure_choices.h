/* The keys `labels` and `figures`, of a config or of a file of their own. */
#ifndef EXPERIMENT_FIGURE_CHOICES_H
#define EXPERIMENT_FIGURE_CHOICES_H

#include "harness/experiment/yaml_file.h"
#include "harness/support/json.h"

/* Sets of the names that may be used, as the keys of objects. A message offers those whose value
 * is true. NULL admits any. */
struct known_names {
    json_t *variants, *families, *metrics;
};

void free_known_names(struct known_names *known);

/* Adds what the file's top level has to `choices`, an object with the same two keys. */
bool read_choices(json_t *choices, const struct yaml_file *file, struct known_names known);

#endif
