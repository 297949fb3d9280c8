#include "numerics/chebyshev.h"

#include <math.h>

kn_chebyshev kn_chebyshev_of(size_t count) {
    kn_chebyshev nodes = {count};
    for (size_t i = 0; i < count; i++) {
        const double angle = M_PI * ((double)i + 0.5) / (double)count;
        nodes.x[i] = (1 - cos(angle)) / 2;
        nodes.weight[i] = i % 2 ? -sin(angle) : sin(angle);
    }
    return nodes;
}
