#include "io/case_data.h"

#include "gas/collisions.h"
#include "io/case_formulas.h"
#include "io/number.h"
#include "problem/probe.h"
#include "problem/sample.h"

#include <math.h>

static kn_status read_distribution(const kn_reading *in, kn_problem *problem, kn_key first,
                                   kn_gas_data *data) {
    static const int of_maxwellian[] = {DATA_RHO, DATA_P, DATA_U, DATA_T};
    for (size_t i = 0; i < KN_COUNT(of_maxwellian); i++)
        KN_TRY(kn_exclude(in, first + of_maxwellian[i], first + DATA_F,
                          "the gas is given either by F or by rho, u and T"));
    KN_TRY(kn_bind(in, problem, first + DATA_F, NULL, &data->F));
    return kn_bind(in, problem, first + DATA_T_TRANSVERSE, NULL, &data->T_transverse);
}

/* A perturbation that is absent is zero. */
static kn_status read_required(const kn_reading *in, kn_problem *problem, kn_key key,
                               kn_function *function) {
    if (!problem->gas.linear)
        KN_TRY(kn_require(in, key, "1"));
    return kn_bind(in, problem, key, "0", function);
}

static kn_status read_maxwellian(const kn_reading *in, kn_problem *problem, kn_key first,
                                 kn_gas_data *data) {
    if (kn_given(in, first + DATA_T_TRANSVERSE))
        return KN_REFUSE(in, first + DATA_T_TRANSVERSE,
                         "goes with F only, as rho, u and T describe an equilibrium; remove this "
                         "line");
    KN_TRY(kn_exclude(in, first + DATA_P, first + DATA_RHO, "p stands for rho"));
    const bool by_pressure = kn_given(in, first + DATA_P);
    if (!by_pressure && !kn_given(in, first + DATA_RHO) && !problem->gas.linear)
        return KN_REFUSE(in, first + DATA_RHO,
                         "missing; add a line such as 'rho = 1' or 'p = 1' under [%s]",
                         kn_keys[first].section);
    if (!by_pressure)
        KN_TRY(kn_bind(in, problem, first + DATA_RHO, "0", &data->rho));
    KN_TRY(read_required(in, problem, first + DATA_T, &data->T));
    KN_TRY(kn_bind(in, problem, first + DATA_U, "0", &data->u));
    return by_pressure ? kn_bind_pressure(in, problem, first, data) : KN_OK;
}

static kn_status read_gas(const kn_reading *in, kn_problem *problem, kn_key first,
                          kn_gas_data *data) {
    KN_TRY(kn_given(in, first + DATA_F) ? read_distribution(in, problem, first, data)
                                        : read_maxwellian(in, problem, first, data));
    return kn_bind(in, problem, first + DATA_W, NULL, &data->w);
}

/* What is left of 1 by the share that the key gives. */
static kn_status read_remainder(const kn_reading *in, kn_key key, double *remainder) {
    double share = 1;
    KN_TRY(kn_read_between(in, key, (kn_interval){0, 1}, &share));
    *remainder = 1 - share;
    return KN_OK;
}

static kn_status read_inflow(const kn_reading *in, kn_problem *problem, kn_key first,
                             kn_wall *wall) {
    KN_TRY(kn_exclude(in, first + WALL_EVAPORATION, first + DATA_F,
                      "what does not condense returns at the wall's T, which F does not give"));
    KN_TRY(read_remainder(in, first + WALL_EVAPORATION, &wall->rejected));
    return read_gas(in, problem, first, &wall->data);
}

static kn_status read_diffuse(const kn_reading *in, kn_problem *problem, kn_key first,
                              kn_wall *wall) {
    KN_TRY(read_remainder(in, first + WALL_ACCOMMODATION, &wall->specular));
    KN_TRY(read_required(in, problem, first + DATA_T, &wall->data.T));
    return kn_bind(in, problem, first + DATA_W, NULL, &wall->data.w);
}

static const struct {
    const char *name, *takes;
    unsigned keys; /* a bit for each that it takes */
    kn_status (*read)(const kn_reading *in, kn_problem *problem, kn_key first, kn_wall *wall);
} wall_types[] = {[KN_WALL_INFLOW] = {"inflow", "a gas and evaporation",
                                      ~(1U << WALL_ACCOMMODATION), read_inflow},
                  [KN_WALL_DIFFUSE] = {"diffuse", "T, w and accommodation",
                                       1U << DATA_T | 1U << DATA_W | 1U << WALL_ACCOMMODATION,
                                       read_diffuse},
                  [KN_WALL_SPECULAR] = {"specular", "no data"},
                  [KN_WALL_PERIODIC] = {"periodic", "no data"},
                  [KN_WALL_OUTFLOW] = {"outflow", "no data"}};

const char *kn_wall_type_name(kn_wall_type type) {
    return wall_types[type].name;
}

static kn_key first_key(kn_side side) {
    return side == KN_LEFT ? LEFT_DATA : RIGHT_DATA;
}

static kn_status read_wall_type(const kn_reading *in, kn_key first, kn_wall_type *type) {
    const char *names[KN_COUNT(wall_types) + 1] = {NULL};
    for (size_t i = 0; i < KN_COUNT(wall_types); i++)
        names[i] = wall_types[i].name;
    int index = KN_WALL_INFLOW;
    KN_TRY(kn_read_choice(in, first + WALL_TYPE, names, &index));
    *type = (kn_wall_type)index;
    bool described = false;
    for (unsigned offset = 0; offset < WALL_KEYS; offset++) {
        if (!kn_given(in, first + offset))
            continue;
        described = true;
        if (offset != WALL_TYPE && !(wall_types[index].keys >> offset & 1U))
            return KN_REFUSE(in, first + offset,
                             "does not go with type = %s, which takes %s; remove this line, or "
                             "change the type",
                             names[index], wall_types[index].takes);
    }
    if (!described)
        return KN_REFUSE(in, first + WALL_TYPE,
                         "the wall is missing; add [%s] with type = inflow (and rho, u, T or F), "
                         "diffuse (and T), specular, outflow or periodic",
                         kn_keys[first].section);
    return KN_OK;
}

static kn_status check_steady(const kn_reading *in, kn_key first, const kn_gas_data *data) {
    const kn_function *const functions[GAS_DATA_KEYS] = {[DATA_RHO] = &data->rho,
                                                         [DATA_P] = &data->rho,
                                                         [DATA_U] = &data->u,
                                                         [DATA_W] = &data->w,
                                                         [DATA_T] = &data->T,
                                                         [DATA_F] = &data->F,
                                                         [DATA_T_TRANSVERSE] = &data->T_transverse};
    for (int offset = GAS_DATA_KEYS - 1; offset >= 0; offset--) /* T before the p made from it */
        if (functions[offset]->varies)
            KN_TRY(kn_exclude(in, first + offset, CASE_STEADY, "it depends on t"));
    return KN_OK;
}

static kn_status read_wall(const kn_reading *in, kn_problem *problem, kn_side side) {
    kn_wall *wall = &problem->wall[side];
    const kn_key first = first_key(side);
    KN_TRY(read_wall_type(in, first, &wall->type));
    if (wall_types[wall->type].read)
        KN_TRY(wall_types[wall->type].read(in, problem, first, wall));
    if (kn_wall_shares_of(wall).emitted < 1 && problem->gas.reference.u != 0)
        return KN_REFUSE(in, first + (wall->rejected ? WALL_EVAPORATION : WALL_TYPE),
                         "this wall sends gas back, so a linear case needs u = 0 in [reference]");
    return problem->steady ? check_steady(in, first, &wall->data) : KN_OK;
}

static kn_status check_walls(const kn_reading *in, const kn_problem *problem) {
    const bool periodic = kn_problem_is_periodic(problem);
    if (periodic != (problem->wall[KN_RIGHT].type == KN_WALL_PERIODIC))
        return KN_REFUSE(in, first_key(periodic ? KN_LEFT : KN_RIGHT) + WALL_TYPE,
                         "only this wall is periodic; make both periodic or neither");
    const bool frictionless = periodic || (kn_wall_shares_of(&problem->wall[0]).specular == 1 &&
                                           kn_wall_shares_of(&problem->wall[1]).specular == 1);
    if (problem->steady && problem->gas.force != 0 && frictionless)
        return kn_exclude(in, GAS_FORCE, CASE_STEADY,
                          "no wall holds the gas back, so it gains speed for ever");
    return KN_OK;
}

typedef struct {
    double middle, distance;
    kn_state state;
} nearest_gas;

static kn_status keep_nearest(const kn_probe *probe, void *context, kn_error *error) {
    (void)error;
    nearest_gas *found = context;
    const double distance = fabs(probe->s - found->middle);
    if (!probe->wall && probe->state.rho > 0 && distance < found->distance)
        *found = (nearest_gas){found->middle, distance, probe->state};
    return KN_OK;
}

static kn_status read_knudsen(const kn_reading *in, kn_problem *problem) {
    const kn_gas *gas = &problem->gas;
    if (!gas->viscosity.mu_ref)
        return kn_bind(in, problem, DOMAIN_KNUDSEN, "eps", &problem->knudsen);
    nearest_gas found = {problem->domain.from + kn_length(problem->domain) / 2, INFINITY,
                         (kn_state){1, 0, 1}};
    KN_TRY(problem->initial.F.evaluate ? kn_probe_problem(problem, keep_nearest, &found, in->error)
                                       : kn_sample_state(gas, &problem->initial, 'x', found.middle,
                                                         &found.state, in->error));
    const double time = kn_gas_viscous_time(gas, 0, found.state);
    if (!(time > 0 && isfinite(time)))
        return KN_REFUSE(in, GAS_VISCOSITY, "mu / p of the initial gas is %g; check its units",
                         time);
    char number[KN_NUMBER_SIZE];
    return kn_bind(in, problem, DOMAIN_KNUDSEN, kn_number_text(time, number), &problem->knudsen);
}

kn_status kn_read_data(const kn_reading *in, kn_problem *problem) {
    KN_TRY(kn_bind_begin(problem, in->error));
    KN_TRY(read_gas(in, problem, INITIAL_DATA, &problem->initial));
    KN_TRY(read_wall(in, problem, KN_LEFT));
    KN_TRY(read_wall(in, problem, KN_RIGHT));
    KN_TRY(check_walls(in, problem));
    return read_knudsen(in, problem);
}
