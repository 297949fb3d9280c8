/* The work that the paper's scheme has really done, for benchmarks. */
#ifndef KN_KINETIC_PAPER_WORK_H
#define KN_KINETIC_PAPER_WORK_H

/* Updates of one value of F or G since `scheme`, a kn_paper_scheme's, was created. The fused kernel
 * skips negligible tails, and repeats a few cells where two threads meet. */
double kn_paper_values_swept(const void *scheme);

#endif
