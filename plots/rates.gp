# D against ε with its error bars, and beside it the local slopes. Index 0 has the converged values
# and, if `paper`, index 1 those on the paper's grids: eps, then for each of rho, u and T the columns
# D, bar, slope, bar. A slope stands between the two ε that it joins.
fields = 'ρ u T'
open = '6 4 8'
D(f) = column(4*f - 2) > 0 ? column(4*f - 2) : NaN
slope(f) = column(4*f)
bar(f, of_slope) = column(4*f - 1 + 2*of_slope)
blocks = paper > 0 ? '0:1' : '0'

set multiplot
eval key_on_top(0.05)
set key width (paper > 0 ? -2 : 0)
eval measure(blocks, 1)
eval eps_axis(low, high)
set errorbars 0.6

eval panel(1, 2, 1, 1, 0.75)
eval measure_positive(blocks, '2 6 10')
eval decade_axis('y', low, high)
set ylabel italic('D') norotate
plot for [f = 1:3] data index 0 using \
             1:(D(f)):(on_axis(D(f) - bar(f, 0))):(on_axis(D(f) + bar(f, 0))) \
         with yerrorlines linetype f title italic(word(fields, f)), \
     for [f = 1:3*int(paper)] data index 1 using 1:(D(f)) with points linetype f linewidth 1 \
         pointtype int(word(open, f)) pointsize 1.1 notitle, \
     for [once = 1:int(paper)] NaN with points linestyle exact pointsize 1.1 title "paper's grids"
unset key

panel_right = 0.9
eval panel(2, 2, 1, 1, 0.75)
unset logscale y
least_slope = 0
greatest_slope = 1
do for [f = 1:3] {
    eval measure(blocks, 4*f)
    least_slope = least(least_slope, low)
    greatest_slope = greatest(greatest_slope, high)
}
eval linear_axis('y', least_slope, greatest_slope, 0.05)
set ylabel 'local slope' rotate by 90
do for [k = 1:4] {
    set arrow k from graph 0, first k/4.0 to graph 1, first k/4.0 nohead linestyle guide back
    set label k word('1/4 1/2 3/4 1', k) at graph 1, first k/4.0 left offset 0.5, 0
}
plot for [f = 1:3] data index 0 using ($1*sqrt(2)):(slope(f)):(bar(f, 1)) with yerrorlines linetype f, \
     for [f = 1:3*int(paper)] data index 1 using ($1*sqrt(2)):(slope(f)) with points linetype f \
         linewidth 1 pointtype int(word(open, f)) pointsize 1.1
