/* The words of a Tecplot ASCII file, and the record that describes a zone. */
#ifndef KN_IO_TECPLOT_RECORDS_H
#define KN_IO_TECPLOT_RECORDS_H

#include "io/table_format.h"

/* Takes the next word, quoted text, list in brackets or "=", across lines and comments. It leaves
 * in->line at the word's line, so start that at 1. */
bool kn_tecplot_next(kn_table_reader *in, kn_span *word);

/* The same without taking it; empty at the end. */
kn_span kn_tecplot_peek(const kn_table_reader *in);

/* Whether the word begins a record, as ZONE and TITLE do. */
bool kn_tecplot_is_record(kn_span word);

/* Whether the word begins like a number. */
bool kn_tecplot_is_value(kn_span word);

typedef enum { KN_PACKING_UNSTATED, KN_PACKING_POINT, KN_PACKING_BLOCK } kn_packing;

typedef struct {
    size_t line;
    size_t size[3];  /* nodes along I, J and K; size[0] is 0 if the zone does not say */
    size_t elements; /* of a finite-element zone, whose nodes all count along I */
    kn_packing packing;
    double time;                        /* NaN if it does not say */
    kn_span locations, shared, passive; /* lists of variables, as the file has them */
} kn_zone;

/* Reads what follows the word ZONE, up to the values. No size may be over `limit`. */
kn_status kn_tecplot_read_zone(kn_table_reader *in, size_t limit, kn_zone *zone, kn_error *error);

/* Whether a list such as "([1,3-5]=2, [6])" has the variable, counted from 1. `setting` is then
 * what follows the = of its set, or empty. */
bool kn_tecplot_lists(kn_span list, long variable, kn_span *setting);

#endif
