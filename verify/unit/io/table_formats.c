/* Tables as other codes write them. */
#include "io/profile_file.h"

#include "verify/unit/support/files.h"

#include <math.h>

TestSuite(table_formats, .timeout = 30);

/* "t=0.2 x 0 1 rho 2 3", and " / " between times. */
static const char *content(const kn_profile *frame) {
    kn_text text = {0};
    for (; frame; frame = frame->next) {
        if (!isnan(frame->time))
            kn_text_printf(&text, "t=%g ", frame->time);
        for (int c = 0; c < KN_COLUMNS; c++) {
            if (frame->column[c])
                kn_text_printf(&text, c ? " %s" : "%s", kn_column_names[c]);
            for (size_t i = 0; frame->column[c] && i < frame->rows; i++)
                kn_text_printf(&text, " %g", frame->column[c][i]);
        }
        kn_text_printf(&text, "%s", frame->next ? " / " : "");
    }
    const char *copy = formatted("%s", text.data);
    kn_text_free(&text);
    return copy;
}

typedef struct {
    const char *text, *content;
    const char *ignored; /* NULL: nothing */
    const char *columns;
} sample;

static void check(const sample *samples, size_t count) {
    for (const sample *row = samples; row < samples + count; row++) {
        kn_profile *table;
        kn_table_summary summary;
        kn_error error;
        const kn_status status =
            kn_profile_parse_with(row->text, "a", row->columns, &table, &summary, &error);
        cr_expect_eq(status, KN_OK, "%s in\n%s", error.message, row->text);
        if (status != KN_OK)
            continue;
        cr_expect_str_eq(content(table), row->content, "%s from\n%s", content(table), row->text);
        cr_expect_str_eq(summary.ignored, row->ignored ? row->ignored : "", "ignored '%s' in\n%s",
                         summary.ignored, row->text);
        kn_profile_free(table);
    }
}

#define VARIABLES "VARIABLES = \"x\" \"rho\"\n"

Test(table_formats, tecplot) {
    static const sample samples[] = {
        {"TITLE = \"2 tubes\"\nVARIABLES = \"X [m]\",\n\"Mach number\"\n \"Density\"\n"
         "DATASETAUXDATA a=\"1\"\nZONE T=\"end\"\n I=2, J=1, K=1, ZONETYPE=Ordered\n"
         " DATAPACKING=POINT\n DT=(SINGLE SINGLE SINGLE )\n0 9\n2\n# between\n1, 9, 3\n",
         "x 0 1 rho 2 3", "Mach number"},
        {"variables=x,rho,t\nzone i=3 f=block\n0 1 2 3*4\n5\n6 7\n", "x 0 1 2 rho 4 4 4 T 5 6 7"},
        {VARIABLES "0 2\n1 3\n", "x 0 1 rho 2 3"},
        {VARIABLES "ZONE I=3\n0 1 2\n4 5 6\n", "x 0 1 2 rho 4 5 6"},
        {VARIABLES
         "ZONE I=2 F=BLOCK SOLUTIONTIME=1 AUXDATA I=\"z\"\n0 1 2 3\nTEXT X=1 Y=2 T=\"a\"\n"
         "ZONE I=2 F=BLOCK STRANDID=1 SOLUTIONTIME=2 VARSHARELIST=([1]=1)\n4 5\n",
         "t=1 x 0 1 rho 2 3 / t=2 x 0 1 rho 4 5"},
        {VARIABLES "ZONE T=\"t = 0\"\n0 2\n1 3\n" VARIABLES "ZONE T=\"t = 0.5\"\n0 4\n1 5\n",
         "t=0 x 0 1 rho 2 3 / t=0.5 x 0 1 rho 4 5"},
        {VARIABLES "ZONE I=2\n1 5\n2 5\nZONE I=2\n0 3\n1 3\n", "x 0 1 1 2 rho 3 3 5 5"},
        {"VARIABLES = X Y RHO U V\nZONE I=3, J=2, DATAPACKING=BLOCK, "
         "VARLOCATION=([3-5]=CELLCENTERED)\n"
         "0 1 3 0 1 3\n0 0 0 1 1 1\n4 5 6 7 8 9\n",
         "x 0.5 2 rho 4 5 u 6 7 w 8 9", "Y"},
        {"VARIABLES = x y T\nZONE I=2 J=2 F=POINT\n0 0 5\n1 0 6\n0 1 5.000000000001\n1 1 6\n",
         "x 0 1 T 5 6", "y"},
        {VARIABLES "ZONE N=3, E=2, F=FEPOINT, ET=LINESEG\n0 4\n2 6\n1 5\n1 3\n3 2\n",
         "x 0 1 2 rho 4 5 6"},
        {"VARIABLES = V1 V2 V3\nZONE I=2\n0 9 2\n1 9 3\n", "x 0 1 p 2 3", "column 2", "x,-,p"},
    };
    check(samples, KN_COUNT(samples));
}

#define STEP(number)                                                                               \
    "ITEM: TIMESTEP\n" number                                                                      \
    "\nITEM: NUMBER OF CELLS\n2\nITEM: BOX BOUNDS oo pp pp\n0 1\n0 1\n-0.5 0.5\n"
#define CELLS "ITEM: CELLS id xc yc massrho nrho temp \n"

Test(table_formats, sparta) {
    static const sample samples[] = {
        {STEP("0") CELLS "1 0 0 0 0 0\n2 1 0 0 0 0\n" STEP("100") CELLS
         "2 1 0 3 9 5\n1 0 0 2 9 4\n",
         "x 0 1 rho 2 3 T 4 5", "id, yc, nrho"},
        {"ITEM: TIME\n1\n" STEP("1") "ITEM: CELLS xlo xhi u\n0 1 2\n1 3 3\nITEM: TIME\n2\n" STEP(
             "2") "ITEM: CELLS xlo xhi u\n0 1 4\n1 3 5\n",
         "t=1 x 0.5 2 u 2 3 / t=2 x 0.5 2 u 4 5"},
        {STEP("5") "ITEM: CELLS id xc f_1[1] f_1[2]\n1 0 2 4\n2 1 3 5\n", "x 0 1 u 2 3 T 4 5",
         "column 1", "-,x,u,T"},
    };
    check(samples, KN_COUNT(samples));
}

Test(table_formats, the_headers_of_other_codes) {
    static const sample samples[] = {
        {"\"Time\",\"p\",\"U:0\",\"U:1\",\"U:2\",\"arc_length\",\"Points:0\",\"Points:1\",\"Points:"
         "2\"\n"
         "2,1,3,5,9,0,7,0,0\n2,2,4,6,9,1,8,0,0\n",
         "t=2 x 7 8 u 3 4 w 5 6 p 1 2", "U:2, arc_length, Points:1, Points:2"},
        {"U_0,U_1,U_Magnitude,Points_0,Points_1\n1,3,9,5,0\n2,4,9,5.0000001,1\n",
         "x 0 1 u 3 4 w 1 2", "U_Magnitude, Points_0"},
        {"# distance\tp\tU_x\tU_y\tU_z\n0\t1\t3\t0\t0\n1\t2\t4\t0\t0\n", "x 0 1 u 3 4 w 0 0 p 1 2",
         "U_z"},
        {"y,u,T\n0,1,3\n1,2,4\n", "x 0 1 T 3 4 w 1 2"},
        {"x,T,y\n0,1,\n1,2,\n", "x 0 1 T 1 2", "y"},
        {"z,u\n0,1\n1,2\n", "x 0 1 u 1 2"},
        {"x v\n0 1\n1 2\n", "x 0 1 u 1 2"},
        {"x,u,v,w\n0,1,2,3\n", "x 0 u 1 w 2", "w"},
        {"x,u,w,p_xy,q_y\n0,1,2,3,4\n", "x 0 u 1 w 2 p_xy 3 q_y 4"},
        {"# Athena++ data at time=2.5e-01  cycle=17  variables=cons \n# i x1v dens Etot mom1 mom2 "
         "mom3\n"
         "0002 0 2 9 6 2 0\n0003 1 4 9 8 0 0\n",
         "t=0.25 x 0 1 rho 2 4 u 3 2 w 1 0", "i, Etot, mom3"},
        {"# j x2v rho press vel1 vel2 vel3\n2 0 1 2 3 4 5\n3 1 1 2 3 4 5\n",
         "x 0 1 rho 1 1 u 4 4 w 3 3 p 2 2", "j, vel3"},
        {"# [1]=i-zone [2]=x1 [3]=d [4]=V1 [5]=P\n4 0 1 2 3\n", "x 0 rho 1 u 2 p 3", "[1]=i-zone"},
        {"# 1-d slice in x-direction, file: plt00040\n# time = 0.2\n"
         "#   x   density   xmom   rho_E   Temp   X(He4)   x_velocity\n0 2 6 9 5 1 3\n",
         "t=0.2 x 0 rho 2 u 3 T 5", "xmom, rho_E, X(He4)"},
        {"% Model: tube.mph\n% Date: Jan 5 2024, 10:15\n% Nodes: 2\n% Description: Density, "
         "Pressure\n"
         "% x    hmnf.rho (kg/m^3) @ t=0.1 T (K) @ t=0.1    hmnf.rho (kg/m^3) @ t=0.2 T (K) @ "
         "t=0.2\n"
         "0 1 2 3 4\n1 5 6 7 8\n",
         "t=0.1 x 0 1 rho 1 5 T 2 6 / t=0.2 x 0 1 rho 3 7 T 4 8"},
        {"% X,T (K) @ t=1,spf.U (m/s) @ t=1\n0,2,9\n", "t=1 x 0 T 2", "spf.U (m/s) @ t=1"},
        {"% x    Velocity field, x-component (m/s) Temperature (K)\n0 1 2\n", "x 0 u 1 T 2"},
        {"% x   T (K) @ 2: t=0.5, a=3   p (Pa) @ 2: t=0.5, a=3\n0 1 2\n", "t=0.5 x 0 T 1 p 2"},
        {"# 1:x 2:rho 3:e\n0 1 9\n", "x 0 rho 1", "3:e"},
        {"# 1: x  2: rho (kg m^-3)\n0 1\n", "x 0 rho 1"},
        {"# (1) x (2) T\n0 1\n", "x 0 T 1"},
        {"# Columns: x rho\n0 1\n", "x 0 rho 1"},
        {"x_m,T_K,p/Pa,T_wall\n0,1,2,3\n", "x 0 T 1 p 2", "T_wall"},
        {"Position[X] (m),Velocity[0] (m/s),T,Temp\n0,1,2,3\n", "x 0 u 1 T 2", "Temp"},
        {"nodenumber, x-coordinate, y-coordinate, x-velocity\n1, 0, 5, 2\n", "x 0 u 2",
         "nodenumber, y-coordinate"},
    };
    check(samples, KN_COUNT(samples));
}

Test(table_formats, times_jumps_and_the_users_names) {
    static const sample samples[] = {
        {"# Sod's tube at t = 0.2 s\nx T\n0 1\n", "t=0.2 x 0 T 1"},
        {"# step = 7 time = 3\n# CPU time = 9\nx T\n0 1\n", "t=3 x 0 T 1"},
        {"# A jump at t = 0, dt = 1, T = 2\n# Time: 12:30\n# time = 5 ms\nx T\n0 1\n", "x 0 T 1"},
        {"# t = 1\n# x T u\n0 1 2\n\n\n# t = 2\n# x u T\n0 3 4\n",
         "t=1 x 0 u 2 T 1 / t=2 x 0 u 3 T 4"},
        {"x,T\n0,1\nx,T\n1,2\n", "x 0 1 T 1 2"},
        {"x,T\n0,1\n1,1\n1,2\n2,2\n", "x 0 1 1 2 T 1 1 2 2"},
        {"x,T\n2,2\n1,2\n1,1\n0,1\n", "x 0 1 1 2 T 1 1 2 2"},
        {"x,T\n0,1\n1,2\n1,2\n", "x 0 1 T 1 2"},
        {"Run 3 of 5\n0 1 9 2\n1 3 9 4\n", "x 0 1 rho 1 3 T 2 4", "column 3", "x,rho,-,T"},
        {"a;b;c\n0;1,5;9\n", "x 0 p 1.5", "e", "x, p, e"},
    };
    check(samples, KN_COUNT(samples));
}

Test(table_formats, doubt_gets_a_message) {
    static const char *const mistakes[][3] = {
        {VARIABLES "ZONE I=3 F=POINT\n0 1\n1 1\n", "a:2: the zone has too few values"},
        {VARIABLES "ZONE\n0 1\n1\n", "too few values"},
        {VARIABLES "ZONE I=1 F=POINT\n0 1\n1 1\n", "more values than its size"},
        {VARIABLES "ZONE I=1e12\n0 1\n", "cannot have I=1e12"},
        {VARIABLES "ZONE I=4\n0 1 2\n3 1 1\n1 1\n", "DATAPACKING"},
        {VARIABLES "ZONE I=2\n0 1\n1 ****\n", "a:4: rho is '****'"},
        {VARIABLES "ZONE I=1 VARSHARELIST=([1])\n1\n", "shares values"},
        {VARIABLES "ZONE I=2 F=POINT PASSIVEVARLIST=[2]\n0\n1\n", "PASSIVEVARLIST"},
        {VARIABLES "ZONE\n0 1\n1 1\nZONE\n0 2\n1 2\n", "give each zone its time"},
        {VARIABLES "ZONE\n0 1\n2 1\nZONE\n1 2\n3 2\n", "overlaps another"},
        {VARIABLES, "no rows"},
        {"# i x rho\n7 0 1\tgood\n8 1 1\tgood\n", "no row has one value under each of the 3 names"},
        {STEP("1") CELLS "1 0 0 1 1 1\n", "truncated, with 1 of the step's 2 rows"},
        {STEP("1") CELLS "1 0 0 1 1 1\n2 1 0 1 1 1\n" STEP("2"), "the last step has no rows"},
        {STEP("1") "ITEM: CELLS id xc c_1[1]\n", "'id xc c_1[1]' do not include x and one of"},
        {STEP("1") CELLS, "has 6 columns and 'x,T' names 2", "x,T"},
        {"x,y,T\n0,0,1\n1,0,1\n1,1,2\n2,1,2\n", "not planar"},
        {"x,T\n0,1\n1,1\n1,2\n1,3\n2,3\n", "x = 1 is also on line"},
        {"x,y,T\n0,0,1\n0,,1\n0,2,1\n", "a:3: y is empty"},
        {"x,xmom\n0,1\n", "a momentum needs a density"},
        {"% x  T @ t=1  u @ t=1  T @ t=2\n0 1 1 1\n", "t = 2 has other columns"},
        {"% x  T @ a=1  T @ a=2\n0 1 1\n", "two columns are headed T"},
        {"0 1 2\n", "a:1: 3 values for the 2 columns 'x,T'", "x,T"},
        {"0 1o\n1 2\n", "a:1: T is '1o'", "x,T"},
        {"0 1\n", "unknown column 'rh0'", "x,rh0"},
        {"0 1\n", "need x and at least one field", "rho,T"},
        {"0 1 2\n", "name T twice", "x,T,T"},
    };
    for (size_t i = 0; i < KN_COUNT(mistakes); i++) {
        kn_profile *table;
        kn_error error = {""};
        cr_expect_eq(
            kn_profile_parse_with(mistakes[i][0], "a", mistakes[i][2], &table, NULL, &error),
            KN_BAD_INPUT, "%s", mistakes[i][0]);
        cr_expect(strstr(error.message, mistakes[i][1]), "expected '%s' in: %s", mistakes[i][1],
                  error.message);
    }
}
