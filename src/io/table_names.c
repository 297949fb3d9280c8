#include "io/table_names.h"

#include "base/error.h"
#include "io/number.h"
#include "io/table_cells.h"

#include <math.h>

enum { KEY_SIZE = 48 };

/* A name's rank is twice its place among `others`, plus one if it has a unit in brackets. One that
 * is known only without its suffix or prefix ranks behind all of those. */
enum { RANK_OF_SECOND_OTHER = 4, RANK_OF_AFFIX = 1000 };

/* Names are keys (see make_key), where @ stands for x, y or z, and # for a component's number. Two
 * of a row's `plain` names in one table are an error. Its `others` yield to those, and to each
 * other in their order. `units` may follow a name without brackets, as in T_K or x/m. */
static const struct {
    int quantity;
    const char *plain, *others, *units;
} vocabulary[] = {
    {KN_POSITION, "@ position",
     "x#v x# @c points_# points@ @coordinate coordinate@ coordinates@ coordinates_# @coord coord@ "
     "position@ position_# @position @pos pos@ cellcenters_# cellcenter_# centroid@ centroid_# "
     "@center @centre @cell",
     "m cm mm"},
    {KN_DISTANCE, "", "distance arclength coord pos", "m cm mm"},
    {KN_CELL_START, "", "xlo", ""},
    {KN_CELL_END, "", "xhi", ""},
    {KN_TIME, "time", "solutiontime", "s"},
    {KN_DENSITY, "rho density \u03C1", "dens massrho massdensity gasdensity den rhom rhomean ro d",
     "kgm3 kgm_3 gcm3 gcm_3"},
    {KN_TEMPERATURE, "t temperature",
     "temp statictemperature gastemperature tgas overallt translationalt ttrans ttr tmean", "k"},
    {KN_PRESSURE, "",
     "p pressure press pres prs absolutepressure staticpressure gaspressure pgas pmean",
     "pa kpa bar"},
    {KN_SHEAR_STRESS, "", "pxy", "pa"},
    {KN_VELOCITY, "u velocity",
     "u@ v@ vel@ @vel velocity@ @velocity @gasvelocity velocityfield@component velocity@component "
     "u_# v_# v# vx# vel# vel_# velocity_# umean_# umean@ vel",
     "ms mps ms_1 cms"},
    {KN_VELOCITY + 1, "", "v", "ms mps ms_1 cms"},
    {KN_VELOCITY + 2, "", "w", "ms mps ms_1 cms"},
    {KN_MOMENTUM, "",
     "@mom mom@ mom# mom_# @momentum momentum@ momentum_# @gasmomentum rhou@ rhov@ rhou_# rhou "
     "momentum mom",
     ""},
    {KN_MOMENTUM + 1, "", "rhov", ""},
    {KN_MOMENTUM + 2, "", "rhow", ""},
    {KN_HEAT_FLUX, "q heatflux", "q@ q_# heatflux@ heatflux_# @heatflux heat@", "wm2 wm_2"},
    {KN_UNUSED, "", "e eint etot energy rhoe h s entropy c cs a m ma mach n nrho i j k id index",
     ""},
};

const char *kn_quantity_name(int quantity) {
    static const char *const names[KN_QUANTITIES] = {
        "x",    "y", "z", "distance", "xlo",  "xhi",  "time", "rho", "T",   "p",
        "p_xy", "u", "v", "w",        "xmom", "ymom", "zmom", "q",   "q_y", "q_z"};
    return names[quantity];
}

/* The name in lower case without its separators, but for a _ before a number: "x_velocity" becomes
 * xvelocity, and "U:0" and "U[0]" become u_0. Empty if it is too long to be known. */
static void make_key(kn_span name, char key[KEY_SIZE]) {
    size_t length = 0;
    for (const char *at = name.start; at < name.end && kn_span_length(name) < KEY_SIZE; at++) {
        const bool inner = at > name.start && at + 1 < name.end;
        if (!(inner && kn_is_one_of(*at, " _-:.,*/^[")) && *at != ']')
            key[length++] = kn_lower_case(*at);
        else if (inner && kn_is_digit(at[1]))
            key[length++] = '_';
    }
    key[length] = '\0';
}

static bool matches(const char *key, kn_span pattern, kn_meaning *meaning) {
    int component = 0, index = -1;
    for (const char *at = pattern.start; at < pattern.end; at++, key++) {
        if (*at == '@' && kn_is_one_of(*key, "xyz"))
            component = *key - 'x';
        else if (*at == '#' && kn_is_one_of(*key, "0123"))
            index = *key - '0';
        else if (*at != *key || kn_is_one_of(*at, "@#"))
            return false;
    }
    if (*key)
        return false;
    meaning->quantity += component;
    meaning->index = index;
    return true;
}

/* The place of the key among the patterns, from 1; 0 if it is not there. */
static int place_among(const char *patterns, const char *key, kn_meaning *meaning) {
    kn_cells list = {kn_span_of(patterns), ' '};
    kn_span pattern;
    for (int place = 1; kn_next_cell(&list, &pattern); place++)
        if (matches(key, pattern, meaning))
            return place;
    return 0;
}

/* `unit` must be one of the quantity's, unless it is empty. */
static bool look_up(kn_span name, kn_span unit, kn_meaning *meaning) {
    char key[KEY_SIZE] = "", unit_key[KEY_SIZE] = "";
    make_key(name, key);
    make_key(unit, unit_key);
    for (size_t row = 0; row < KN_COUNT(vocabulary); row++) {
        kn_meaning found = {vocabulary[row].quantity};
        if (unit.start < unit.end && !place_among(vocabulary[row].units, unit_key, &found))
            continue;
        const bool plain = place_among(vocabulary[row].plain, key, &found);
        const int place = plain ? 0 : place_among(vocabulary[row].others, key, &found);
        if (plain || place) {
            meaning->quantity = found.quantity;
            meaning->index = found.index;
            meaning->rank += 2 * place;
            meaning->bare = name;
            return true;
        }
    }
    return false;
}

/* Without the "2:", "(2)" or "[2]=" before it. */
static kn_span without_number(kn_span name) {
    const char *digits = kn_span_strip(name, "([").start;
    const char *mark = kn_span_strip((kn_span){digits, name.end}, KN_DIGITS).start;
    if (mark == digits || mark == name.end || !kn_is_one_of(*mark, ":)]="))
        return name;
    while (mark < name.end && kn_is_one_of(*mark, ":)]= "))
        mark++;
    return (kn_span){mark, name.end};
}

static bool look_up_with_unit_suffix(kn_span name, kn_meaning *meaning) {
    const char *cut = kn_span_find(name, "_/");
    if (name.end - cut < 2 || !look_up(kn_span_trim((kn_span){name.start, cut}),
                                       kn_span_trim((kn_span){cut + 1, name.end}), meaning))
        return false;
    meaning->unit = kn_span_trim((kn_span){cut + 1, name.end});
    meaning->rank += RANK_OF_AFFIX;
    return true;
}

/* COMSOL puts its interface before a name: spf.rho. Its spf.U is a speed, and no component. */
static void look_up_in_interface(kn_span name, kn_meaning *meaning) {
    const char *dot = kn_span_find(name, ".");
    kn_meaning found = *meaning;
    if (name.end - dot > 1 && look_up((kn_span){dot + 1, name.end}, kn_span_of(""), &found) &&
        found.quantity >= KN_DENSITY && found.quantity <= KN_PRESSURE &&
        found.rank < RANK_OF_SECOND_OTHER) {
        *meaning = found;
        meaning->rank += RANK_OF_AFFIX;
    }
}

kn_meaning kn_meaning_of(kn_span name) {
    const kn_span none = {name.end, name.end};
    kn_meaning meaning = {KN_UNKNOWN, -1, .bare = none, .unit = none, .time = NAN};
    const char *qualifier = kn_span_find(name, "@");
    kn_stated_time((kn_span){qualifier, name.end}, &meaning.time);
    name = kn_span_trim(without_number((kn_span){name.start, qualifier}));
    const char *bracket = kn_span_find(name, "([");
    const bool subscript = name.end - bracket >= 3 && *bracket == '[' && bracket[2] == ']' &&
                           look_up((kn_span){name.start, bracket + 3}, none, &meaning);
    if (subscript)
        bracket = kn_span_find((kn_span){bracket + 3, name.end}, "([");
    meaning.unit = kn_span_strip((kn_span){bracket, name.end}, "()[] ");
    meaning.rank += bracket < name.end; /* x is read before a mass fraction X(He4) */
    name = kn_span_trim((kn_span){name.start, bracket});
    if (!subscript && !look_up(name, none, &meaning) && !look_up_with_unit_suffix(name, &meaning))
        look_up_in_interface(name, &meaning);
    return meaning;
}
