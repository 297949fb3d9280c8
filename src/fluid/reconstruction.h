/* Second order in x and t: van Leer's MUSCL-Hancock predictor, limited wave by wave. */
#ifndef KN_FLUID_RECONSTRUCTION_H
#define KN_FLUID_RECONSTRUCTION_H

#include "gas/gas.h"

/* The states on both faces of a cell half a step ahead, by kn_side. `jump` holds the four
 * differences between the five cells centred on it, and `courant` is dt / h. */
void kn_predict_faces(const kn_gas *gas, kn_state cell, const kn_state jump[4], double courant,
                      kn_state face[2]);

#endif
