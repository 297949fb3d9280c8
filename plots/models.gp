# D against ε for two fluid models or closures, named `baseline` and `rival`. Each of `field_count`
# fields has an index, with the columns eps, then D and its error bar for each of the two.
fields = 'ρ u T w'
count = int(field_count)
blocks = sprintf('0:%d', count - 1)
D(k) = column(2*k) > 0 ? column(2*k) : NaN

set multiplot
eval key_on_top(0.05)
eval measure('0', 1)
eval eps_axis(low, high)
eval power_tics('x', 2, high/low > 40 ? 3 : 2, low, high)
eval measure_positive(blocks, '2 4')
eval decade_axis('y', low, high)
set ylabel italic('D') norotate
set errorbars 0.6
do for [f = 1:count] {
    eval panel(f, count, 1, 1, 0.75)
    set label 1 italic(word(fields, f)) at graph 0.94, graph 0.08 right
    plot for [k = 1:2] data index f - 1 using \
        1:(D(k)):(on_axis(D(k) - column(2*k + 1))):(on_axis(D(k) + column(2*k + 1))) \
        with yerrorlines linetype k title (k == 1 ? baseline : rival)
    unset key
    unset ylabel
}
