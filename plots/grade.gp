# A code's errors in each of `fields` against `abscissa`, with the answer's `error_bar` if it is
# near, and a slope of `order` if that is not 0. The data has the columns abscissa, the worst
# error, and the fields' errors, in the `norm` 1 or 2.
panel_left = 1.7
panel_right = 2.9
eval panel(1, 1, 1, 1, 0.3)
set key at screen 1 - (panel_right - 0.1)/width, graph 1 left top

eval measure_positive('0', '1')
first = low; last = high
set logscale x
set xrange [first/1.3:last*1.3]
if (abscissa eq 'cells') {
    set xtics ()
    unset mxtics
    doublings = ceil(log(2.0*last/first)/log(2))
    do for [k = 0:doublings:(doublings + 5)/6] { set xtics add (first*2**k) }
} else {
    eval decade_axis('x', first, last)
}
set xlabel abscissa

eval measure_positive('0', '2')
slope(n) = 2*high*(n/first)**-order
bottom = error_bar > low/1000 ? least(low/30, error_bar/2) : low/30
eval decade_axis('y', bottom, 2*high)
set ylabel sprintf('relative %s^%d error', italic('L'), norm)

plot for [f = 1:words(fields)] data using 1:f + 2 with linespoints linetype f \
         title field_symbol(word(fields, f)), \
     for [k = 1:order > 0] data using 1:(slope($1)) linestyle guide title sprintf('order %g', order), \
     for [k = 1:error_bar > bottom] error_bar linestyle guide dashtype (2, 4) title 'error bar'
