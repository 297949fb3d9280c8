/* An assertion that prints both numbers, and fails on NaN. */
#ifndef VERIFY_UNIT_SUPPORT_NEAR_H
#define VERIFY_UNIT_SUPPORT_NEAR_H

#define assert_near(value, expected, tolerance)                                                    \
    assert_near_at(__FILE__, __LINE__, #value, value, expected, tolerance)

void assert_near_at(const char *file, int line, const char *name, double value, double expected,
                    double tolerance);

#endif
