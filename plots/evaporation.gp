# Steady evaporation against the Mach number: a row of panels for each of d = 1 (index 0) and d = 3.
# The columns are Mach, p and T of the BGK equation, then p, T and the error of four predictions.
array names[4] = ['exact, downstream', 'Marshak, downstream', 'exact, wall', 'Marshak, wall']
top = 1.25

set multiplot
set key at screen 0.5, screen 1 - 0.05/height center top vertical maxrows 2
set xlabel 'Mach number'
set xrange [0:0.95]
set xtics 0.3
do for [row = 0:1] {
    set label 1 italic('d').(row ? ' = 3' : ' = 1') at graph 0.94, graph 0.92 right
    unset logscale y
    do for [f = 1:2] {
        eval panel(f, 3, row + 1, 2, top)
        eval axis_range('y', 0, 1.05)
        set ylabel italic(word('p T', f)).' / '.italic(word('p T', f)).'_w'
        plot data index row using 1:(column(f + 1)) with points linestyle exact pointsize 0.9 \
                 title 'nonlinear BGK', \
             for [k = 1:4] data index row using 1:(column(3*k + f)) linetype k title names[k]
        unset key
    }
    unset label 1
    eval panel(3, 3, row + 1, 2, top)
    eval measure_positive('0:1', '6 9 12 15')
    eval decade_axis('y', low, high)
    set ylabel 'relative error'
    plot for [k = 1:4] data index row using 1:(column(3*k + 3) > 0 ? column(3*k + 3) : NaN) linetype k
}
