# Cost against cells, against velocities, and against the Galerkin layer's N. The data's indices are
# cells, velocities, the layer's set-up and its solve; the columns are size, median, least and
# greatest. `exact_closure` is the exact closure's set-up.
set multiplot
set logscale x
set errorbars 0.5
unset key
top = 0.3
panel_left = 1.6

do for [k = 1:2] {
    eval panel(k, 3, 1, 1, top)
    eval measure(sprintf('%d', k - 1), 1)
    set xrange [low/1.3:high*1.3]
    eval measure(sprintf('%d', k - 1), 4)
    eval linear_axis('y', 0, 1.1*high, 0)
    set xlabel word('cells velocities', k)
    set ylabel 'ns per update'
    plot data index k - 1 using 1:2:3:4 with yerrorlines linetype 1
}

eval panel(3, 3, 1, 1, top)
eval measure('2', 1)
set xrange [low/1.3:high*1.3]
set logscale x 2
set logscale y
eval measure('2:3', 2)
set yrange [(low < exact_closure ? low : exact_closure)/2:high*40]
set ytics 10
set format y '10^{%T}'
set xlabel italic('N')
set ylabel 'μs per layer'
set key left top
plot data index 2 using 1:2 with linespoints linetype 1 title 'Galerkin set-up', \
     data index 3 using 1:2 with linespoints linetype 2 title 'Galerkin solve', \
     exact_closure linetype 3 title 'exact set-up'
