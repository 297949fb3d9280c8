# ρ, u and T for x_from <= x <= x_to: a kinetic curve for each ε of `eps_labels`, and the coupled one
# unless its title `coupled` is empty. A box frames box_from <= x <= box_to if those differ.
# The data has an index for each curve, with the columns x, rho, u and T.
curves = words(eps_labels)
last = coupled eq '' ? curves - 1 : curves
boxed = box_from < box_to

# The ranges are measured once, for all formats.
if (format_number == 1) {
    array y_low[3]; array y_high[3]; array box_low[3]; array box_high[3]
    do for [f = 1:3] {
        eval measure(sprintf('0:%d', last), f + 1)
        y_low[f] = low; y_high[f] = high
        if (boxed) { eval measure_between(sprintf('0:%d', last), f + 1, box_from, box_to) }
        box_low[f] = low; box_high[f] = high
    }
}

# Only the coupled curve is solid; the dashes of the kinetic ones lengthen as ε falls.
set linetype 1 dashtype (20, 4)
set linetype 5 dashtype (9, 4, 2, 4, 2, 4)

set multiplot
eval key_on_top(0.05)
set key samplen 3.5
set xlabel italic('x')
tic_parts = 4
eval linear_axis('x', x_from, x_to, 0)
if (x_tic_width > 0.9) { tic_parts = 2.5; eval linear_axis('x', x_from, x_to, 0) }
panel_right = greatest(0.35, x_tic_width/2)
tic_parts = 7
do for [f = 1:3] {
    eval linear_axis('y', y_low[f], y_high[f], 0.07)
    panel_left = greatest(1.6, 0.6 + y_tic_width)
    eval panel(f, 3, 1, 1, 0.7)
    if (boxed) {
        room = axis_pad(y_low[f], y_high[f], 0.03)
        set object 1 rectangle from box_from, box_low[f] - room to box_to, box_high[f] + room \
            fillstyle empty border linecolor rgb '#666666' linewidth 1 front
    }
    symbol = field_symbol(word('rho u T', f))
    if (linear > 0) { symbol = '~'.symbol.(f == 3 ? '{0.75\~}' : '{0.45\~}') }
    set label 1 symbol at screen (f - 1)/3.0 + 0.3/width, graph 0.5 center
    plot for [k = 1:curves] data index k - 1 using 1:f + 1 \
             linetype curves - k + 1 title italic('ε').' = '.word(eps_labels, k), \
         for [k = curves:last] data index k using 1:f + 1 linestyle exact title coupled
    unset key
}
