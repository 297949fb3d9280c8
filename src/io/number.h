/* Numbers as text, whatever the host program's locale. */
#ifndef KN_IO_NUMBER_H
#define KN_IO_NUMBER_H

#include <stdbool.h>
#include <stddef.h>

enum { KN_NUMBER_SIZE = 32 };

/* Writes 15 digits, or as many more as it takes to read back exactly. Returns `buffer`. */
const char *kn_number_text(double value, char buffer[KN_NUMBER_SIZE]);

/* The length of the unsigned decimal at the start of `text`, or 0. Its exponent may begin with
 * Fortran's D. */
size_t kn_number_length(const char *text);

/* Reads `length` bytes as one number: signed, with a decimal point or comma, in C's or Fortran's
 * notation, or nan or inf. */
bool kn_number_read(const char *text, size_t length, double *value);

static inline bool kn_is_digit(char symbol) {
    return symbol >= '0' && symbol <= '9';
}

#endif
