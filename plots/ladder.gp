# ρ, u and T for x_from <= x <= x_to: a kinetic curve for each ε of `ladder`, and the coupled one
# unless its title `coupled` is empty. A box frames box_from <= x <= box_to if those differ.
# The data has an index for each curve, with the columns x, rho, u and T.
curves = words(ladder)
last = coupled eq '' ? curves - 1 : curves
all = sprintf('0:%d', last)
top = 0.7
panel_left = 1.45

# The kinetic curves grow more solid as ε falls; the coupled one is black.
array kinetic_types[5] = [1, 5, 2, 3, 4]
kinetic_type(k) = kinetic_types[curves - k + 1]

set multiplot
eval key_on_top(0.05)
set xlabel italic('x')
tic_parts = 4
eval linear_axis('x', x_from, x_to, 0)
tic_parts = 5.5
do for [f = 1:3] {
    eval panel(f, 3, 1, 1, top)
    if (box_from < box_to) {
        eval measure_between(all, f + 1, box_from, box_to)
        box_low = low
        box_high = high
    }
    eval measure(all, f + 1)
    eval linear_axis('y', low, high, 0.07)
    if (box_from < box_to) {
        room = axis_pad(low, high, 0.03)
        set object 1 rectangle from box_from, box_low - room to box_to, box_high + room \
            fillstyle empty border linecolor rgb '#666666' linewidth 1 front
    }
    symbol = field_symbol(word('rho u T', f))
    set ylabel (linear > 0 ? '~'.symbol.(f == 3 ? '{0.75\~}' : '{0.45\~}') : symbol) norotate offset 1, 0
    plot for [k = 1:curves] data index k - 1 using 1:(column(f + 1)) \
             linetype kinetic_type(k) title italic('ε').' = '.word(ladder, k), \
         for [k = curves:last] data index k using 1:(column(f + 1)) linestyle exact title coupled
    unset key
}
