# Two profiles, named `first` and `second`, and beside them their difference; a row for each of
# `fields`. The data has the indices first, second and difference, with the columns x and the fields.
rows = words(fields)
top = heading eq '' ? 0.8 : 1.3

set multiplot
eval heading_on_top
eval key_on_top(top - 0.7)
set xlabel italic('x')
eval measure('0:1', 1)
eval linear_axis('x', low, high, 0.01)
panel_right = greatest(0.3, x_tic_width/2)
do for [f = 1:rows] {
    symbol = field_symbol(word(fields, f))
    eval measure('0:1', f + 1)
    eval linear_axis('y', low, high, 0.06)
    panel_left = greatest(2.1, 1.1 + y_tic_width)
    eval panel(1, 2, f, rows, top)
    set ylabel symbol norotate
    plot data index 0 using 1:f + 1 linetype 1 title first noenhanced, \
         data index 1 using 1:f + 1 linetype 2 title second noenhanced
    unset key
    unset label

    eval measure('2', f + 1)
    eval linear_axis('y', low, high, 0.06)
    panel_left = greatest(2.1, 1.1 + y_tic_width)
    eval panel(2, 2, f, rows, top)
    set ylabel symbol.': solid − dashed' rotate by 90
    plot data index 2 using 1:f + 1 linestyle exact
}
