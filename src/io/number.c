#include "io/number.h"

#include "base/names.h"
#include "base/text.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_NUMBER = 400 }; /* %f of the largest double */

static double to_double(const char *text) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        return NAN;
    const double value = strtod_l(text, NULL, plain);
    freelocale(plain);
    return value;
}

const char *kn_number_text(double value, char buffer[KN_NUMBER_SIZE]) {
    for (int digits = 15; digits <= 17; digits++) {
        kn_format(buffer, KN_NUMBER_SIZE, "%.*g", digits, isnan(value) ? NAN : value);
        if (to_double(buffer) == value)
            break;
    }
    return buffer;
}

static size_t count_digits(const char *text) {
    size_t count = 0;
    while (kn_is_digit(text[count]))
        count++;
    return count;
}

size_t kn_number_length(const char *text) {
    size_t length = count_digits(text);
    if (text[length] == '.' && (length > 0 || kn_is_digit(text[1])))
        length += 1 + count_digits(text + length + 1);
    if (length == 0 || !text[length] || !strchr("eEdD", text[length]))
        return length;
    const size_t mark = text[length + 1] == '+' || text[length + 1] == '-' ? 2 : 1;
    const size_t exponent = count_digits(text + length + mark);
    return exponent ? length + mark + exponent : length;
}

/* Fortran drops the letter from an exponent of three digits: 0.1234-100. */
static void restore_exponent_letter(char *number, size_t length) {
    if (length < 6 || !strchr(number, '.'))
        return;
    char *sign = number + length - 4;
    if ((*sign == '-' || *sign == '+') && kn_is_digit(sign[-1])) {
        memmove(sign + 1, sign, 5);
        *sign = 'e';
    }
}

bool kn_number_read(const char *text, size_t length, double *value) {
    static const char *const not_finite[] = {"nan", "inf", "infinity", NULL};
    char number[LONGEST_NUMBER + 2] = "";
    if (length == 0 || length > LONGEST_NUMBER)
        return false;
    memcpy(number, text, length);
    for (size_t i = 0; i < length; i++) {
        if (number[i] == ',')
            number[i] = '.';
        else if (number[i] == 'd' || number[i] == 'D')
            number[i] = 'e';
    }
    restore_exponent_letter(number, length);
    const char *magnitude = number + (*number == '+' || *number == '-');
    const size_t decimal = kn_number_length(magnitude);
    if (decimal ? magnitude[decimal] != '\0' : kn_name_index(magnitude, not_finite) < 0)
        return false;
    *value = to_double(number);
    return true;
}
