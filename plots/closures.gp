# D against ε with the exact closure and with Marshak's: index 0 near the walls, index 1 in the
# interior. The columns are eps, then for each of rho, u and T: exact, bar, Marshak, bar.
fields = 'ρ u T'
open = '6 4 8'
D(f, marshak) = column(4*f - 2 + 2*marshak) > 0 ? column(4*f - 2 + 2*marshak) : NaN
bar(f, marshak) = column(4*f - 1 + 2*marshak)

set multiplot
eval key_on_top(0.05)
eval measure('0', 1)
eval eps_axis(low, high)
eval measure_positive('0:1', '2 4 6 8 10 12')
eval decade_axis('y', low, high)
set ylabel italic('D') norotate
set errorbars 0.6
do for [k = 0:1] {
    eval panel(k + 1, 2, 1, 1, 0.75)
    set label 1 (k ? 'interior' : 'near the walls') at graph 0.96, graph 0.08 right
    plot for [f = 1:3] data index k using \
             1:(D(f, 0)):(on_axis(D(f, 0) - bar(f, 0))):(on_axis(D(f, 0) + bar(f, 0))) \
             with yerrorlines linetype f title italic(word(fields, f)), \
         for [f = 1:3] data index k using \
             1:(D(f, 1)):(on_axis(D(f, 1) - bar(f, 1))):(on_axis(D(f, 1) + bar(f, 1))) \
             with yerrorlines linetype f linewidth 1 pointtype int(word(open, f)) pointsize 1.1 notitle, \
         NaN with points linestyle exact pointtype 7 pointsize 0.7 title 'exact', \
         NaN with points linestyle exact pointsize 1.1 title 'Marshak'
    unset key
}
