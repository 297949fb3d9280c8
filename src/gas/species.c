#include "gas/species.h"

#include "base/error.h"
#include "base/names.h"

#define MOLAR_GAS_CONSTANT 8314.462618 /* J / (kmol K) */

/* Viscosities at 273 K after Bird, Molecular Gas Dynamics (1994), appendix A. */
static const struct {
    const char *name, *symbol;
    double molar_mass, viscosity, exponent;
} gases[] = {{"helium", "He", 4.0026, 1.865e-5, 0.66},
             {"neon", "Ne", 20.180, 2.975e-5, 0.66},
             {"argon", "Ar", 39.948, 2.117e-5, 0.81},
             {"krypton", "Kr", 83.798, 2.328e-5, 0.80},
             {"xenon", "Xe", 131.29, 2.107e-5, 0.85}};

kn_status kn_species_find(const char *name, kn_species *species, kn_error *error) {
    const char *names[KN_COUNT(gases) + 1] = {NULL}, *symbols[KN_COUNT(gases) + 1] = {NULL};
    for (size_t i = 0; i < KN_COUNT(gases); i++) {
        names[i] = gases[i].name;
        symbols[i] = gases[i].symbol;
    }
    int index = kn_name_index(name, symbols);
    if (index < 0)
        KN_TRY(kn_name_find("gas", name, names, &index, error));
    *species = (kn_species){MOLAR_GAS_CONSTANT / gases[index].molar_mass,
                            {gases[index].viscosity, 273, gases[index].exponent}};
    return KN_OK;
}
